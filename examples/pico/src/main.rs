//! A 16x2 display behind a PCF8574 backpack, on GP4 (SDA) and GP5 (SCL). It counts its rounds.

#![no_std]
#![no_main]

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c};
use hd44780_wo::bus::{PinMap, i2c::Clock};
use hd44780_wo::{I2cBus, Lcd};
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::{I2C, Sio, Timer, Watchdog, fugit::RateExtU32, gpio::Pins, pac};

const ADDRESS: u8 = 0x27;
const CRYSTAL_HZ: u32 = 12_000_000;

// SAFETY: memory.x keeps this section for the boot loader alone.
#[unsafe(link_section = ".boot2")]
#[used]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

#[rp2040_hal::entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().unwrap();
    let (mut resets, mut watchdog) = (chip.RESETS, Watchdog::new(chip.WATCHDOG));
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        &mut resets,
        &mut watchdog,
    )
    .unwrap();
    let mut timer = Timer::new(chip.TIMER, &mut resets, &clocks);
    let bank = Sio::new(chip.SIO).gpio_bank0;
    let pins = Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut resets);
    let (sda, scl) = (pins.gpio4.reconfigure(), pins.gpio5.reconfigure());
    let system_clock = &clocks.system_clock;
    let mut i2c = I2C::i2c0(chip.I2C0, sda, scl, 100.kHz(), &mut resets, system_clock);

    // On this HAL only a read can tell that nothing answers. The LED is lit until something does.
    let mut led = pins.gpio25.into_push_pull_output();
    while i2c.read(ADDRESS, &mut [0]).is_err() {
        let Ok(()) = led.set_high();
        timer.delay_ms(100);
    }
    let Ok(()) = led.set_low();

    let bus = I2cBus::pcf8574(i2c, ADDRESS, PinMap::USUAL).with_clock(Clock::from_khz(100));
    let mut lcd = Lcd::builder(bus, timer).init().unwrap();
    let mut screen = lcd.screen();
    let mut round: u32 = 0;
    loop {
        screen.clear();
        let _ = write!(screen, "Hello, Pico!\nRound {round}");
        // Unlike `draw`, this also mends what noise or a loose wire has done.
        let _ = lcd.restore(&mut screen);
        timer.delay_ms(1000);
        round += 1;
    }
}
