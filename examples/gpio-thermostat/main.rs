//! `thermostat` on a Raspberry Pi or its like. Only opening the lines differs.

mod hardware;

use std::collections::BTreeSet;
use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use clap::Parser;
use ds1620_3wire::Ds1620;
use embedded_hal::delay::DelayNs;
use hardware::{Hardware, Role};
use hd44780_wo::bus::Bus;
use hd44780_wo::{FourBit, Pcf8574};
use support::flags::{LcdFlags, parse_seconds};
use support::thermostat::{KEYS_HELP, Plan, ThermostatFlags};
use support::wiring::Controllers;
use support::{Display, Session, wrong_call};

/// The thermostat on GPIO lines, with the LCD on GPIO or on an I²C backpack
///
/// Lines are numbered as the GPIO chip numbers them: on a Raspberry Pi, by their BCM numbers. Tie
/// the LCD's R/W to ground. Run the DS1620 on the GPIO's own voltage, and pull DQ up to that with
/// 4.7 to 10 kΩ.
#[derive(Parser)]
#[command(name = "gpio-thermostat", version, after_help = KEYS_HELP)]
struct Args {
    #[command(flatten)]
    thermostat: ThermostatFlags,

    /// Stop after N seconds
    #[arg(long, value_name = "N", value_parser = parse_seconds)]
    seconds: Option<Duration>,

    #[command(flatten)]
    lines: LineFlags,

    #[command(flatten)]
    lcd: LcdFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Lines")]
struct LineFlags {
    /// sim, or a GPIO chip such as /dev/gpiochip0 [default: sim]
    #[arg(long)]
    chip: Option<PathBuf>,
    /// The DS1620's RST
    #[arg(long, value_name = "LINE", default_value_t = 5)]
    rst: u32,
    /// The DS1620's CLK
    #[arg(long, value_name = "LINE", default_value_t = 6)]
    clk: u32,
    /// The DS1620's DQ
    #[arg(long, value_name = "LINE", default_value_t = 13)]
    dq: u32,
    /// The LCD's RS
    #[arg(long, value_name = "LINE", default_value_t = 25)]
    rs: u32,
    /// The LCD's E
    #[arg(long, value_name = "LINE", default_value_t = 24)]
    e: u32,
    /// The second E of a 40x4
    #[arg(long, value_name = "LINE")]
    e2: Option<u32>,
    /// The LCD's DB4 to DB7
    #[arg(long, value_name = "LINES", default_value = "23,17,18,22", value_parser = four_lines)]
    data: [u32; 4],
    /// The LCD is on a PCF8574 backpack instead, on this bus: sim, or one such as /dev/i2c-1
    #[arg(long, value_name = "BUS", conflicts_with_all = ["rs", "e", "e2", "data"])]
    i2c: Option<PathBuf>,
    /// The backpack's address, in hexadecimal: usually 0x27 or 0x3F
    #[arg(long, default_value = "0x27", requires = "i2c", value_parser = address)]
    address: u8,
}

fn main() -> ExitCode {
    support::main(|args: Args| {
        args.lines.check(args.lcd.size.controllers())?;
        let board = hardware::board(&args.lines, &args.lcd)?;
        if board.is_simulated() {
            run(args, &board, board.port().delay())
        } else {
            // It spins through short waits, which a sleep would stretch tenfold.
            run(args, &board, parport_hal::linux::Delay::new())
        }
    })
}

fn run(args: Args, board: &support::Board, delay: impl DelayNs + Clone) -> Result<()> {
    let lines = &args.lines;
    let plan = Plan::new(args.thermostat.clone(), board)?;
    let screenshot = args.lcd.screenshot()?;
    let mut hardware = Hardware::open(lines.chip.as_deref(), board)?;
    let mut session = Session::new(board.clone(), &hardware.name(), args.seconds)?;
    session.set_screenshot(screenshot);

    let rst = hardware.output(lines.rst, Role::Rst)?;
    let clk = hardware.output(lines.clk, Role::Clk)?;
    let sensor = Ds1620::new(rst, clk, hardware.open_drain(lines.dq)?, delay.clone())?;

    if let Some(path) = &lines.i2c {
        let bus = Pcf8574::new(hardware.i2c(path, delay.clone())?, lines.address);
        return plan.run(display(bus, &args.lcd, session, delay)?, sensor);
    }
    let [db4, db5, db6, db7] =
        [0, 1, 2, 3].map(|bit| hardware.output(lines.data[bit], Role::Data(bit)));
    let (rs, e) = (
        hardware.output(lines.rs, Role::Rs)?,
        hardware.output(lines.e, Role::E)?,
    );
    let bus = FourBit::new(rs, e, [db4?, db5?, db6?, db7?]);
    match lines.e2 {
        Some(e2) => {
            let bus = bus.with_second_enable(hardware.output(e2, Role::E2)?);
            plan.run(display(bus, &args.lcd, session, delay)?, sensor)
        }
        None => plan.run(display(bus, &args.lcd, session, delay)?, sensor),
    }
}

fn display<B, D>(bus: B, flags: &LcdFlags, session: Session, delay: D) -> Result<Display<B, D>>
where
    B: Bus<Error: Error + Send + Sync + 'static>,
    D: DelayNs,
{
    Ok(Display::new(session, flags.builder(bus, delay).init()?))
}

impl LineFlags {
    fn check(&self, controllers: Controllers) -> Result<()> {
        if controllers == Controllers::Two && self.e2.is_none() {
            return Err(wrong_call(
                "a 40x4 has a second enable; give it a line with --e2 (a backpack has none)",
            ));
        }
        let mut lines = vec![self.rst, self.clk, self.dq];
        if self.i2c.is_none() {
            lines.extend(
                [self.rs, self.e]
                    .into_iter()
                    .chain(self.e2)
                    .chain(self.data),
            );
        }
        let mut seen = BTreeSet::new();
        match lines.into_iter().find(|&line| !seen.insert(line)) {
            Some(line) => Err(wrong_call(format_args!(
                "line {line} is used twice; --help lists the defaults"
            ))),
            None => Ok(()),
        }
    }
}

fn four_lines(text: &str) -> Result<[u32; 4], &'static str> {
    let lines: Option<Vec<_>> = text
        .split(',')
        .map(|line| line.trim().parse().ok())
        .collect();
    lines
        .and_then(|lines| lines.try_into().ok())
        .ok_or("give four line numbers, as in 23,17,18,22")
}

/// Hexadecimal with or without `0x`, as `i2cdetect` prints it.
fn address(text: &str) -> Result<u8, &'static str> {
    let address = u8::from_str_radix(text.trim().to_lowercase().trim_start_matches("0x"), 16).ok();
    let is_backpack = |address: &u8| matches!(address, 0x20..=0x27 | 0x38..=0x3F);
    address
        .filter(is_backpack)
        .ok_or("a PCF8574 is at 0x20 to 0x27, and a PCF8574A at 0x38 to 0x3F")
}
