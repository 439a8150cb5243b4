//! From the flags and the file to the settings, the connection and the keys.

use std::path::PathBuf;

use anyhow::Result;
use support::{Connection, Flags};

use crate::config::Config;
use crate::flags::ServerFlags;
use crate::keys::{Hardware, Keys};
use crate::model::Settings;

#[derive(clap::Args, Debug)]
pub struct SetupFlags {
    /// An LCDd.conf. Other flags win over it
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// port, plate, gpio,5=Up or /dev/input/eventN
    ///
    /// Repeat the flag for more sources. After the source come names for its keys, as KEY=NAME. Enter/Escape is Escape on a long
    /// press. The keys of port, which is the display's parallel port, are LCDproc's columns 1 to 5,
    /// or COLUMN.ROW in a matrix. Those of Adafruit's plate are 1 to 5. Those of gpio, or of
    /// /dev/gpiochipN, are lines that a button joins to ground. An input device's are Linux's codes,
    /// and cw and ccw for a knob.
    #[arg(long, value_name = "SOURCE")]
    keys: Vec<Keys>,
}

/// All that has been chosen, checked against each other. Nothing is open yet.
pub struct Setup {
    pub settings: Settings,
    pub connection: Connection,
    pub keys: Hardware,
}

impl SetupFlags {
    /// Fills in `flags` from the file.
    pub fn resolve(self, server: &ServerFlags, flags: &mut Flags) -> Result<Setup> {
        let mut config = Config::default();
        if let Some(path) = &self.config {
            config = Config::read(path, flags)?;
            config.remarks.iter().for_each(support::warn);
            support::note(format_args!("the display is {}", as_flags(flags)));
        }
        let keys = if self.keys.is_empty() {
            config.keys
        } else {
            self.keys
        };
        let (keys, connection) = Hardware::new(keys, &flags.port.port(), flags.connection()?)?;
        Ok(Setup {
            settings: server.over(config.settings, &flags.lcd),
            connection,
            keys,
        })
    }
}

/// What the other programs need to be told to reach the same display.
fn as_flags(flags: &Flags) -> String {
    let wiring = flags
        .wiring
        .as_ref()
        .map(|text| format!(" --wiring '{text}'"));
    let address = flags.i2c.address.map(|at| format!(" --address {at:#04x}"));
    let [wiring, address] = [wiring, address].map(Option::unwrap_or_default);
    let (port, panel) = (flags.port.port(), flags.lcd.size.panel);
    let (columns, rows) = (panel.columns(), panel.rows());
    let is_linear = rows == 1 && panel == hd44780_wo::sim::Panel::new(columns, 1);
    let layout = if is_linear { "-linear" } else { "" };
    format!("--port {port}{wiring}{address} --size {columns}x{rows}{layout}")
}
