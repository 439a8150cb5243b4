//! Keys on a parallel port's status lines, wired as for LCDproc.
//!
//! A key joins a column to ground, or to a row. The rows are mostly the display's own lines, which
//! it ignores while E is low. So a scan can come between any two strobes, also in mid-draw.

use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use anyhow::Result;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use hd44780_wo::bus::{Lines, WordBus, WriteLines};
use hd44780_wo::input::matrix;
use parport_hal::{ParallelPort, PinNumber};

use super::parallel::{PortWriter, SETTLE_US};
use super::signal::word_bus;
use crate::wiring::Wiring;

type PortResult<T> = Result<T, parport_hal::Error<io::Error>>;

const COLUMNS: [PinNumber; 5] = [
    PinNumber::ACK,
    PinNumber::BUSY,
    PinNumber::PAPER_OUT,
    PinNumber::SELECT,
    PinNumber::ERROR,
];
/// A strobe is over by then, unless its thread has lost the processor.
const STROBE: Duration = Duration::from_micros(50);

/// Where a key is, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contact {
    /// Pin 10, 11, 12, 13 or 15.
    pub column: u8,
    /// `None` for a key to ground.
    pub row: Option<u8>,
}

/// The keypad of a [connection](super::Connection::with_keypad). Clones share it between threads.
#[derive(Clone, Debug, Default)]
pub struct PortKeypad(Arc<Mutex<Option<Shared>>>);

#[derive(Debug)]
struct Shared {
    port: ParallelPort,
    writer: PortWriter,
    /// Each row's bit in the writer's word.
    rows: Vec<u16>,
    /// What the display wrote last, and what is on the pins.
    wanted: u16,
    driven: u16,
    is_strobing: bool,
    /// Columns that have been low from the start, as an unused one may be.
    stuck: u8,
}

impl PortKeypad {
    /// The pins of the rows, from the first.
    pub fn rows(wiring: &Wiring) -> Vec<PinNumber> {
        let numbers: &[u8] = match (wiring.data.len(), wiring.rs.get()) {
            (4, _) => &[2, 3, 4, 5, 6, 7, 1, 14, 16, 17],
            (_, 1) => &[2, 3, 4, 5, 6, 7, 8, 9, 1, 17],
            _ => &[2, 3, 4, 5, 6, 7, 8, 9],
        };
        let switches = wiring.backlights().chain(wiring.power);
        let sensor = wiring.sensor.iter().flat_map(|pins| [pins.rst, pins.clk]);
        let mut taken: Vec<_> = wiring.enables().chain(sensor).collect();
        taken.extend(switches.map(|switch| switch.pin));
        let pins = numbers.iter().flat_map(|&number| PinNumber::new(number));
        pins.filter(|pin| !taken.contains(pin)).collect()
    }

    /// The key that is down. Several at once count as none, and so does a port that is not open.
    pub fn pressed(&self) -> Result<Option<Contact>> {
        loop {
            match &mut *self.lock() {
                None => return Ok(None),
                Some(shared) if !shared.is_strobing => return Ok(shared.scan()?),
                Some(_) => {}
            }
            thread::sleep(STROBE);
        }
    }

    /// Takes the port over, and gives the display's share of it.
    pub(super) fn take_over(&self, port: ParallelPort, wiring: &Wiring) -> Result<WordBus<Self>> {
        let rows = Self::rows(wiring);
        let (writer, _) = PortWriter::take_over(&port, wiring, &rows)?;
        let levels = writer.levels(&port)?;
        *self.lock() = Some(Shared {
            rows: rows.into_iter().map(|pin| writer.bit(pin)).collect(),
            port,
            writer,
            wanted: levels,
            driven: levels,
            is_strobing: false,
            stuck: u8::MAX,
        });
        Ok(word_bus(wiring, self.clone()))
    }

    fn lock(&self) -> MutexGuard<'_, Option<Shared>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl WriteLines for PortKeypad {
    type Error = parport_hal::Error<io::Error>;

    fn write_lines(&mut self, lines: Lines) -> PortResult<()> {
        let mut shared = self.lock();
        let shared = shared.as_mut().expect("only `take_over` makes a bus");
        // RS and R/W must be back before E rises.
        shared.drive(shared.wanted)?;
        let word = shared.writer.word(lines);
        shared.writer.write(word)?;
        (shared.wanted, shared.driven) = (word, word);
        shared.is_strobing = [lines.enable, lines.second_enable].contains(&PinState::High);
        Ok(())
    }
}

impl Shared {
    /// The rows are left low, so that a look at an idle keypad is one read.
    fn scan(&mut self) -> PortResult<Option<Contact>> {
        let all_rows = self.rows.iter().sum();
        let low = self.low_columns(all_rows)?;
        self.stuck &= low;
        if low == self.stuck {
            return Ok(None);
        }
        let keys = |row| [1, 2, 3, 4, 5].map(|column| Contact { column, row });
        let grounded = self.low_columns(0)? & !self.stuck;
        if grounded != 0 {
            return Ok(matrix(&[keys(None)], [!grounded]));
        }
        let (mut rows, mut levels) = (Vec::new(), Vec::new());
        for (number, bit) in (1..).zip(self.rows.clone()) {
            rows.push(keys(Some(number)));
            levels.push(!self.low_columns(bit)? | self.stuck);
        }
        Ok(matrix(&rows, levels))
    }

    /// A bit for each column that is low while just `low_rows` are.
    fn low_columns(&mut self, low_rows: u16) -> PortResult<u8> {
        let all_rows: u16 = self.rows.iter().sum();
        self.drive((self.wanted | all_rows) & !low_rows)?;
        let levels = self.port.levels()?;
        let are_low = COLUMNS.map(|pin| levels.get(pin) == PinState::Low);
        Ok(are_low
            .iter()
            .rfold(0, |bits, &low| bits << 1 | u8::from(low)))
    }

    /// The waits are the display's hold time, and then its set-up time or the rise of a column.
    fn drive(&mut self, word: u16) -> PortResult<()> {
        if word != self.driven {
            self.port.delay().delay_us(1);
            self.writer.write(word)?;
            self.driven = word;
            self.port.delay().delay_us(SETTLE_US);
        }
        Ok(())
    }
}
