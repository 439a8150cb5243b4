//! The blocking driver.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use crate::bus::Bus;
use crate::polled::Polled;
use crate::protocol::{Converter, Measurement, Step, Update, read};
use crate::{
    Error, Flags, Limit, Limits, Mode, PreciseTemperature, Standalone, Status, Temperature, Timing,
};

/// A DS1620 on three pins.
///
/// `DQ` is an open-drain pin with a pull-up, or a [`SplitDq`](crate::SplitDq). The driver owns RST
/// and CLK. It sets DQ afresh in every frame, so other code may use that pin between calls.
///
/// Chips that [share CLK](crate#several-chips) must all be set to [`Standalone::Disabled`].
///
/// # Errors
///
/// Any call that talks to the chip can fail with [`Error::Pin`], [`Error::NoAnswer`],
/// [`Error::DqStuckLow`] or [`Error::Garbled`]. The bus is then idle, or if a pin will not move,
/// the next call idles it first.
///
/// The EEPROM lasts 50,000 writes. Calls that change it write only what differs, take 10 ms a
/// write, and read it back. They can also fail with [`Error::WriteFailed`] or [`Error::Timeout`].
#[derive(Debug)]
pub struct Ds1620<RST, CLK, DQ, D> {
    pub(crate) bus: Bus<RST, CLK, DQ, D>,
    pub(crate) converter: Converter,
    pub(crate) polled: Option<Polled>,
}

impl<RST, CLK, DQ, D, E> Ds1620<RST, CLK, DQ, D>
where
    RST: OutputPin<Error = E>,
    CLK: OutputPin<Error = E>,
    DQ: OutputPin<Error = E> + InputPin,
    D: DelayNs,
{
    /// Idles the bus, and waits 10 ms in case the chip was just written to. It sends nothing, so
    /// it succeeds without a chip; [`status`](Self::status) tells whether one is there.
    pub fn new(rst: RST, clk: CLK, dq: DQ, delay: D) -> Result<Self, Error<E>> {
        let mut bus = Bus::new(rst, clk, dq, delay)?;
        bus.settle()?;
        Ok(Self::on(bus))
    }

    pub(crate) fn on(bus: Bus<RST, CLK, DQ, D>) -> Self {
        Self {
            bus,
            converter: Converter::default(),
            polled: None,
        }
    }

    /// Replaces the default of [`Timing::SAFE`].
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.bus.timing = timing;
        self
    }

    /// Lends the delay, for a board that has only one.
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.bus.delay
    }

    /// Gives RST, CLK, DQ and the delay back. A polled measurement is cancelled first.
    pub fn release(mut self) -> (RST, CLK, DQ, D) {
        let _ = self.cancel_measurement();
        self.bus.release()
    }

    /// Makes a conversion that begins after this call, and reads it. Nothing is written to the
    /// EEPROM, whatever the [`Mode`].
    ///
    /// | The chip is | It takes |
    /// |---|---|
    /// | idle, in one-shot mode | as long as the chip needs |
    /// | idle, in continuous mode | the [`Timing`]'s conversion time |
    /// | converting | that, and the rest of the conversion under way |
    /// | in continuous mode, with a DONE bit that never moves | up to four conversion times |
    ///
    /// **A chip in continuous mode is left converting,** also after an error, because it may be a
    /// thermostat. To have it idle between readings, call
    /// [`stop_conversion`](Self::stop_conversion) once, or set [`Mode::OneShot`].
    ///
    /// The measurement pauses continuous conversion, and a host that dies meanwhile leaves it
    /// paused. To follow a thermostat, [`temperature`](Self::temperature) is safer and quicker.
    ///
    /// # Errors
    ///
    /// [`Error::Timeout`] if DONE shows that a conversion does not end; [`Error::NoConversion`] if
    /// the chip loses power meanwhile.
    pub fn measure(&mut self) -> Result<Temperature, Error<E>> {
        let reading = self
            .convert()
            .and_then(|()| read::temperature(&mut self.bus));
        self.conclude(reading)
    }

    /// Like [`measure`](Self::measure), and refines the result by the chip's counter and slope.
    ///
    /// # Errors
    ///
    /// Also [`Error::InvalidCounts`].
    pub fn measure_precise(&mut self) -> Result<PreciseTemperature, Error<E>> {
        let reading = self.convert().and_then(|()| read::precise(&mut self.bus));
        self.conclude(reading)
    }

    /// Reads the result of the last conversion, however old, without waiting.
    ///
    /// # Errors
    ///
    /// [`Error::NoConversion`] if there has been none since power-up or a brown-out. Either
    /// leaves the chip idle, so call [`start_conversion`](Self::start_conversion) again.
    pub fn temperature(&mut self) -> Result<Temperature, Error<E>> {
        read::temperature(self.link()?)
    }

    /// Starts one conversion or continuous ones, according to the [`Mode`].
    pub fn start_conversion(&mut self) -> Result<(), Error<E>> {
        self.polled = None;
        self.converter.start(&mut self.bus)
    }

    /// Lets the conversion under way be the last. The thermostat outputs then keep their state,
    /// and measurements leave the chip idle until [`start_conversion`](Self::start_conversion).
    pub fn stop_conversion(&mut self) -> Result<(), Error<E>> {
        self.polled = None;
        self.converter.stop(&mut self.bus)
    }

    /// Starts one conversion by a pulse on CLK/CONV, in either [`Mode`]. The chip then idles.
    ///
    /// # Errors
    ///
    /// [`Error::StandaloneDisabled`] if the chip would ignore the pulse.
    pub fn trigger_conversion(&mut self) -> Result<(), Error<E>> {
        self.cancel_measurement()?;
        self.converter.trigger(&mut self.bus)
    }

    /// Reads the configuration and the alarm flags.
    pub fn status(&mut self) -> Result<Status, Error<E>> {
        read::status(self.link()?)
    }

    /// Reads both limits.
    ///
    /// # Errors
    ///
    /// [`Error::CrossedLimits`] or [`Error::OutOfRange`] if the chip holds no valid pair.
    /// [`set_limits`](Self::set_limits) mends that.
    pub fn limits(&mut self) -> Result<Limits, Error<E>> {
        read::limits(self.link()?)
    }

    /// Reads one limit, whatever the other is.
    pub fn limit(&mut self, limit: Limit) -> Result<Temperature, Error<E>> {
        read::limit(self.link()?, limit)
    }

    /// Stores both limits, in an order that never leaves the low one above the high one.
    pub fn set_limits(&mut self, limits: Limits) -> Result<(), Error<E>> {
        self.update(Update::limits(limits))
    }

    /// Stores one limit.
    ///
    /// # Errors
    ///
    /// [`Error::CrossedLimits`] if it would cross the other one.
    pub fn set_limit(&mut self, limit: Limit, temperature: Temperature) -> Result<(), Error<E>> {
        self.update(Update::limit(limit, temperature))
    }

    /// Stores the mode. The other settings and the alarm flags stay.
    ///
    /// [`Mode::OneShot`] ends with a [`stop_conversion`](Self::stop_conversion).
    pub fn set_mode(&mut self, mode: Mode) -> Result<(), Error<E>> {
        self.cancel_measurement()?;
        self.update(Update::mode(mode))
    }

    /// Stores whether the chip can run without a host. The other settings and the alarm flags stay.
    pub fn set_standalone(&mut self, standalone: Standalone) -> Result<(), Error<E>> {
        self.update(Update::standalone(standalone))
    }

    /// Stores the limits and enables stand-alone mode. From then on the chip is a thermostat
    /// whenever RST and CLK are both held low, in either [`Mode`] and after any power cut.
    pub fn program_standalone(&mut self, limits: Limits) -> Result<(), Error<E>> {
        self.update(Update::standalone_thermostat(limits))
    }

    /// Clears alarm flags. They share a register with the settings, so this costs an EEPROM
    /// write if one of them is set.
    pub fn clear_flags(&mut self, flags: Flags) -> Result<(), Error<E>> {
        self.update(Update::clear_flags(flags))
    }

    /// The bus, once the chip has had any Start or Stop that a failed call still owes it.
    fn link(&mut self) -> Result<&mut Bus<RST, CLK, DQ, D>, Error<E>> {
        self.return_converter()?;
        Ok(&mut self.bus)
    }

    pub(crate) fn return_converter(&mut self) -> Result<(), Error<E>> {
        match self.polled {
            Some(_) => Ok(()),
            None => self.converter.restore(&mut self.bus),
        }
    }

    /// Ends a measurement, whether it gave a reading or not.
    pub(crate) fn conclude<T>(&mut self, reading: Result<T, Error<E>>) -> Result<T, Error<E>> {
        let restored = self.cancel_measurement();
        reading.and_then(|reading| restored.map(|()| reading))
    }

    fn convert(&mut self) -> Result<(), Error<E>> {
        let mut measurement = Measurement::new(self.bus.timing);
        while let Step::Wait(ms) = measurement.step(&mut self.bus, &mut self.converter)? {
            self.bus.wait_ms(ms);
            measurement.waited(ms);
        }
        Ok(())
    }

    fn update(&mut self, mut update: Update) -> Result<(), Error<E>> {
        self.return_converter()?;
        loop {
            let step = update.step(&mut self.bus, &mut self.converter);
            // Rest after a failed write too, so that no later poll has to.
            let rested = self.bus.settle();
            match step? {
                Step::Wait(ms) => rested.map(|()| self.bus.wait_ms(ms))?,
                Step::Done => return rested,
            }
        }
    }
}
