//! `--log`.

use std::path::Path;

use anyhow::Result;
use ds1620_3wire::{Degrees, Unit};

use super::monitor::State;
use crate::{CsvLog, Session};

/// A row for each reading. Its unit stays, whatever the display is switched to.
#[derive(Debug)]
pub(super) struct Log {
    file: CsvLog,
    unit: Unit,
}

impl Log {
    pub(super) fn open(path: &Path, unit: Unit) -> Result<Self> {
        let file = CsvLog::open(path, &["temperature", "low", "high", "unit", "source"])?;
        Ok(Self { file, unit })
    }

    pub(super) fn append(&mut self, session: &Session, state: State) -> Result<()> {
        let Ok(reading) = state.reading else {
            return Ok(());
        };
        let number = |degrees: Degrees| format!("{degrees:#}");
        let [low, high] =
            [state.stored.low(), state.stored.high()].map(|limit| number(limit.display(self.unit)));
        // A spreadsheet that guesses the encoding would garble a degree sign.
        let unit = self.unit.to_string().replace('°', "");
        let temperature = number(reading.display(self.unit));
        self.file.append(
            &session.date_time(),
            &[&temperature, &low, &high, &unit, &session.source()],
        )
    }
}
