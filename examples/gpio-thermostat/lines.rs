//! The flags that say where the sensor and the LCD are.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use support::flags::{I2cFlags, LcdFlags, PortName};
use support::wiring::Controllers;
use support::{Connection, Wires, wrong_call};

#[derive(clap::Args)]
#[command(next_help_heading = "Lines")]
pub struct LineFlags {
    /// sim, gpio for a Raspberry Pi's header, or a chip such as /dev/gpiochip0 [default: sim]
    #[arg(long)]
    pub chip: Option<PathBuf>,
    /// The DS1620's RST
    #[arg(long, value_name = "LINE", default_value_t = 5)]
    pub rst: u32,
    /// The DS1620's CLK
    #[arg(long, value_name = "LINE", default_value_t = 6)]
    pub clk: u32,
    /// The DS1620's DQ
    #[arg(long, value_name = "LINE", default_value_t = 13)]
    pub dq: u32,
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
    /// The LCD is on this I²C bus instead: sim, or one such as /dev/i2c-1
    #[arg(long, value_name = "BUS", conflicts_with_all = ["rs", "e", "e2", "data"])]
    i2c: Option<PathBuf>,
    /// The backpack or the controller on that bus, as lcd-print names them [default: pcf8574]
    #[arg(long, requires = "i2c")]
    wiring: Option<String>,
    #[command(flatten)]
    bus: I2cFlags,
    /// Record the LCD's wires as a VCD, for PulseView or GTKWave
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
}

impl LineFlags {
    pub fn real_chip(&self) -> Option<&Path> {
        self.chip.as_deref().filter(|path| is_real(path))
    }

    /// The way to the LCD, as the other programs' `--port` and `--wiring` would give it.
    pub fn connection(&self, lcd: &LcdFlags) -> Result<Connection> {
        let controllers = lcd.size.controllers();
        self.check(controllers)?;
        let (port, wiring) = match (&self.i2c, self.real_chip()) {
            (Some(bus), chip) if is_real(bus) != chip.is_some() => {
                return Err(wrong_call(
                    "--chip and --i2c must both be real, or both be sim",
                ));
            }
            (Some(bus), _) => (PortName::I2c(bus.clone()), self.wiring.clone()),
            (None, chip) => (
                PortName::Gpio(chip.unwrap_or(Path::new("sim")).into()),
                Some(self.lcd_lines()),
            ),
        };
        let wires = Wires::new(&port, wiring.as_deref(), &self.bus, controllers)?;
        let port = self.real_chip().map_or(PortName::Simulator, |_| port);
        Connection::new(port, wires, lcd)
    }

    fn lcd_lines(&self) -> String {
        let Self { rs, e, .. } = self;
        let data = self.data.map(|line| line.to_string()).join("+");
        let e2 = self.e2.map_or("none".into(), |line| line.to_string());
        format!("rs={rs},e={e},e2={e2},data={data}")
    }

    fn check(&self, controllers: Controllers) -> Result<()> {
        if controllers == Controllers::Two && self.e2.is_none() && self.wiring.is_none() {
            return Err(wrong_call(match self.i2c {
                Some(_) => "a 40x4 has a second enable, as in --wiring pcf8574,rw=none,e2=1",
                None => "a 40x4 has a second enable; give it a line with --e2",
            }));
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

fn is_real(path: &Path) -> bool {
    !path.as_os_str().eq_ignore_ascii_case("sim")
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
