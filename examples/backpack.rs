//! A program to copy: two rows on a 16x2 display with a PCF8574 backpack, on Linux, as on a Pi.
//!
//! `cargo run --example backpack -- /dev/i2c-1`
//!
//! It needs `hd44780-wo` and `linux-embedded-hal`.

use std::error::Error;
use std::process::ExitCode;

fn main() -> ExitCode {
    let path = std::env::args().nth(1).unwrap_or("/dev/i2c-1".into());
    if path.starts_with('-') {
        eprintln!("usage: backpack [DEVICE], where the default is /dev/i2c-1");
        return ExitCode::from(if path.contains("-h") { 0 } else { 2 });
    }
    if let Err(error) = hello(&path) {
        eprintln!("error: {path}: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[cfg(target_os = "linux")]
fn hello(path: &str) -> Result<(), Box<dyn Error>> {
    use hd44780_wo::{Geometry, I2cBus, Lcd, bus::PinMap};
    use linux_embedded_hal::{Delay, I2cdev};

    // A PCF8574AT is at 0x3F, and jumpers change either address. `i2cdetect -y 1` shows it.
    let bus = I2cBus::pcf8574(I2cdev::new(path)?, 0x27, PinMap::USUAL);
    let mut lcd = Lcd::builder(bus, Delay).geometry(Geometry::C16_R2).init()?;
    write!(lcd, "Hello,\nit is {}°C", 21.5)?;
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn hello(_: &str) -> Result<(), Box<dyn Error>> {
    Err("only Linux has such a device".into())
}
