//! The digital pins, by their numbers on the board: D0 to D7 are port D, and D8 to D13 port B.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::{Analog, Timer0, Timer1, Twi};

/// A port's three registers, in the order of their addresses.
#[derive(Clone, Copy)]
enum Register {
    /// PINx: the levels on the wires.
    Wire,
    /// DDRx: which pins are outputs.
    Direction,
    /// PORTx: the levels that outputs drive, and which inputs are pulled up.
    Drive,
}

const PORT_B: usize = 0x23;
const PORT_D: usize = 0x29;

impl Register {
    #[inline(always)]
    fn address(self, pin: u8) -> *mut u8 {
        let port = if pin < 8 { PORT_D } else { PORT_B };
        core::ptr::with_exposed_provenance_mut(port + self as usize)
    }

    #[inline(always)]
    fn read(self, pin: u8) -> u8 {
        // SAFETY: the address is a register of the ATmega328P, and reading it changes nothing.
        unsafe { self.address(pin).read_volatile() }
    }

    #[inline(always)]
    fn write(self, pin: u8, bits: u8) {
        // SAFETY: the address is a port's register, which no memory of the program overlaps.
        unsafe { self.address(pin).write_volatile(bits) }
    }

    #[inline(always)]
    fn is_set(self, pin: u8) -> bool {
        self.read(pin) & mask(pin) != 0
    }

    #[inline(always)]
    fn set(self, pin: u8) {
        self.write(pin, self.read(pin) | mask(pin));
    }

    #[inline(always)]
    fn clear(self, pin: u8) {
        self.write(pin, self.read(pin) & !mask(pin));
    }
}

#[inline(always)]
fn mask(pin: u8) -> u8 {
    1 << (pin % 8)
}

/// The pins that a program may use. D0 and D1 are the serial port.
#[derive(Debug)]
pub struct Pins {
    pub d2: Input<2>,
    pub d3: Input<3>,
    pub d4: Input<4>,
    pub d5: Input<5>,
    pub d6: Input<6>,
    pub d7: Input<7>,
    pub d8: Input<8>,
    pub d9: Input<9>,
    pub d10: Input<10>,
    pub d11: Input<11>,
    pub d12: Input<12>,
    pub d13: Input<13>,
    /// A4 and A5, for [`I2c`](crate::I2c).
    pub twi: Twi,
    pub a0: Analog,
    pub timer0: Timer0,
    pub timer1: Timer1,
}

impl Pins {
    /// For [`entry`](crate::entry) alone.
    #[doc(hidden)]
    pub fn at_reset() -> Self {
        Self {
            d2: Input(()),
            d3: Input(()),
            d4: Input(()),
            d5: Input(()),
            d6: Input(()),
            d7: Input(()),
            d8: Input(()),
            d9: Input(()),
            d10: Input(()),
            d11: Input(()),
            d12: Input(()),
            d13: Input(()),
            twi: Twi(()),
            a0: Analog(()),
            timer0: Timer0(()),
            timer1: Timer1(()),
        }
    }
}

/// A pin as a reset leaves it: floating.
#[derive(Debug)]
pub struct Input<const PIN: u8>(());

impl<const PIN: u8> Input<PIN> {
    /// Drives the pin, low at first.
    pub fn into_output(self) -> Output<PIN> {
        Register::Drive.clear(PIN);
        Register::Direction.set(PIN);
        Output(())
    }

    /// Drives the pin, high at first.
    pub fn into_output_high(self) -> Output<PIN> {
        Register::Drive.set(PIN);
        Register::Direction.set(PIN);
        Output(())
    }

    /// Pulls the pin up, for a contact to ground.
    pub fn into_pull_up_input(self) -> PullUp<PIN> {
        Register::Drive.set(PIN);
        PullUp(())
    }

    /// Makes the pin an open drain, released at first. It needs a pull-up resistor.
    pub fn into_opendrain_high(self) -> OpenDrain<PIN> {
        OpenDrain(())
    }
}

/// An input that is high unless something pulls it low.
#[derive(Debug)]
pub struct PullUp<const PIN: u8>(());

impl<const PIN: u8> ErrorType for PullUp<PIN> {
    type Error = Infallible;
}

impl<const PIN: u8> InputPin for PullUp<PIN> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(Register::Wire.is_set(PIN))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!Register::Wire.is_set(PIN))
    }
}

/// A pin that drives both levels.
#[derive(Debug)]
pub struct Output<const PIN: u8>(());

impl<const PIN: u8> ErrorType for Output<PIN> {
    type Error = Infallible;
}

impl<const PIN: u8> OutputPin for Output<PIN> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Register::Drive.clear(PIN);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Register::Drive.set(PIN);
        Ok(())
    }
}

/// A pin that pulls its wire low or lets go of it, and reads it.
#[derive(Debug)]
pub struct OpenDrain<const PIN: u8>(());

impl<const PIN: u8> ErrorType for OpenDrain<PIN> {
    type Error = Infallible;
}

impl<const PIN: u8> OutputPin for OpenDrain<PIN> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Register::Direction.set(PIN);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Register::Direction.clear(PIN);
        Register::Drive.clear(PIN);
        Ok(())
    }
}

impl<const PIN: u8> InputPin for OpenDrain<PIN> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(Register::Wire.is_set(PIN))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!Register::Wire.is_set(PIN))
    }
}
