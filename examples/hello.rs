//! The program to copy: two rows on the 16x2 display of a K134 board, through Linux's ppdev.
//!
//! `cargo run --example hello -- /dev/parport0`

use std::error::Error;
use std::process::ExitCode;

use embedded_hal::digital::OutputPin;
use hd44780_wo::{EightBit, Geometry, Lcd};
use parport_hal::ParallelPort;

fn main() -> ExitCode {
    let path = std::env::args().nth(1).unwrap_or("/dev/parport0".into());
    if path.starts_with('-') {
        eprintln!("usage: hello [DEVICE], where the default is /dev/parport0");
        return ExitCode::from(if path.contains("-h") { 0 } else { 2 });
    }
    if let Err(error) = hello(&path) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn hello(path: &str) -> Result<(), Box<dyn Error>> {
    let port = ParallelPort::open(path)?;
    let mut pins = port.split()?;

    // Linux hands the port over with E and the DS1620's RST high, and its CLK low.
    pins.strobe.set_low()?;
    pins.init.set_low()?;
    pins.select_in.set_high()?;

    // RS is pin 14, E is pin 1, and DB0 to DB7 are pins 2 to 9.
    let bus = EightBit::new(pins.auto_feed, pins.strobe, |byte| pins.data.write(byte));
    let mut lcd = Lcd::builder(bus, port.delay())
        .geometry(Geometry::C16_R2)
        .init()?;
    lcd.write_str("Hello,\nworld")?;
    Ok(())
}
