//! A thermostat for the micro:bit v1, on the blocking drivers and `nrf51-hal`.

#![no_std]
#![no_main]

mod delay;

use core::convert::Infallible;

use defmt::{info, unwrap, warn};
use ds1620_3wire::{Ds1620, SplitDq};
use embedded_hal::delay::DelayNs;
use hd44780_wo::{FourBit, Lcd};
use nrf51_hal::gpio::{Level, OpenDrainConfig, p0};
use nrf51_hal::pac::Peripherals;
use thermostat_face::{Face, LIMITS};
use {defmt_rtt as _, panic_probe as _};

use delay::Delay;

#[cortex_m_rt::entry]
fn main() -> ! {
    let Err(error) = run(unwrap!(Peripherals::take()));
    defmt::panic!("display: {}", error)
}

fn run(chip: Peripherals) -> Result<Infallible, hd44780_wo::Error<Infallible>> {
    let pins = p0::Parts::new(chip.GPIO);

    let rs = pins.p0_18.into_push_pull_output(Level::Low); // P8
    let enable = pins.p0_20.into_push_pull_output(Level::Low); // P12
    let data = (
        pins.p0_23.into_push_pull_output(Level::Low), // P13
        pins.p0_22.into_push_pull_output(Level::Low), // P14
        pins.p0_21.into_push_pull_output(Level::Low), // P15
        pins.p0_16.into_push_pull_output(Level::Low), // P16
    );
    let mut lcd = Lcd::builder(FourBit::new(rs, enable, data), Delay::new(chip.TIMER0)).init()?;

    let rst = pins.p0_03.into_push_pull_output(Level::Low); // P0
    let clk = pins.p0_02.into_push_pull_output(Level::High); // P1
    // The HAL's open-drain pins have no pull-up, so a second pin brings one and reads the line.
    let drain = OpenDrainConfig::Standard0Disconnect1;
    let dq = SplitDq::new(
        pins.p0_01.into_open_drain_output(drain, Level::High), // P2
        pins.p0_04.into_pullup_input(),                        // P3
    );
    let mut sensor = unwrap!(Ds1620::new(rst, clk, dq, Delay::new(chip.TIMER1)));

    let mut pause = Delay::new(chip.TIMER2);
    let (mut face, mut screen) = (Face::default(), lcd.screen());
    loop {
        // The limits are written only if they differ, as on a sensor that was just plugged in.
        let reading = sensor.set_limits(LIMITS).and_then(|()| sensor.measure());
        match reading {
            Ok(temperature) => info!("{}", temperature),
            Err(error) => warn!("sensor: {}", error),
        }
        face.show(&mut screen, reading)?;
        // Unlike `draw`, this also heals the display after noise or a power cut.
        lcd.restore(&mut screen)?;
        pause.delay_ms(1000);
    }
}
