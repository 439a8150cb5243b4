//! Shows the temperature on a K134 board, where pin 14 is both the LCD's RS and the sensor's DQ.
//!
//! `pc /dev/parport0` uses a real port, and `pc sim` a model of the board.

mod model;

use std::error::Error;
use std::process::ExitCode;

use ds1620_3wire::{Ds1620, SplitDq};
use embedded_hal::digital::OutputPin;
use hd44780_wo::{EightBit, Lcd};
use parport_hal::ParallelPort;

fn main() -> ExitCode {
    let outcome = match std::env::args().nth(1).as_deref() {
        Some("sim") => on_model(),
        Some(device) => on_device(device),
        None => {
            eprintln!("usage: pc sim | pc /dev/parportN");
            return ExitCode::from(2);
        }
    };
    if let Err(error) = outcome {
        eprintln!("pc: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn on_device(device: &str) -> Result<(), Box<dyn Error>> {
    show_temperature(&ParallelPort::open(device)?)
}

fn on_model() -> Result<(), Box<dyn Error>> {
    let board = model::K134::new();
    show_temperature(&ParallelPort::boxed(board.clone()))?;
    for row in board.rows()? {
        println!("|{row}|");
    }
    Ok(())
}

fn show_temperature(port: &ParallelPort) -> Result<(), Box<dyn Error>> {
    let mut pins = port.split()?;
    // Linux hands the port over with E high. It must fall before the sensor moves pin 14.
    pins.strobe.set_low()?;
    let pin_14 = pins.auto_feed.shared();

    let dq = SplitDq::new(pin_14.clone(), pins.ack);
    let mut sensor = Ds1620::new(pins.init, pins.select_in, dq, port.delay())?;
    let bus = EightBit::new(pin_14, pins.strobe, |byte| pins.data.write(byte));
    let mut lcd = Lcd::builder(bus, port.delay()).init()?;

    writeln!(lcd, "Now {}", sensor.measure()?)?;
    let limits = sensor.limits()?;
    write!(lcd, "{:#} to {}", limits.low(), limits.high())?;
    Ok(())
}
