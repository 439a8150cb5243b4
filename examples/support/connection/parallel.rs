//! Taking a port's pins over, and making a display bus and a sensor of them.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use anyhow::Result;
use ds1620_3wire::{Ds1620, SplitDq};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};
use hd44780_wo::bus::{self, WordBus, WriteLines};
use parport_hal::{Delay, Input, Output, OutputGroup, ParallelPort, PinNumber};

use super::signal::{Signal, word_bus};
use crate::wiring::Wiring;
use crate::{Board, Flags, Session};

/// Between two steps of the takeover: more than any hold time, also at the end of a long cable.
pub(super) const SETTLE_US: u32 = 10;

/// The display's bus, whatever the wiring.
pub type PortBus = WordBus<PortWriter>;

/// A DS1620 on a port.
pub type PortSensor = Ds1620<Output, Output, SplitDq<Output, Input>, Delay>;

/// The pins of a wiring, idle and ready for the drivers.
#[derive(Debug)]
pub struct Lines {
    /// For `Lcd::builder`.
    pub bus: PortBus,
    /// If the wiring has a DS1620.
    pub sensor: Option<SensorLines>,
    /// The port's delay.
    pub delay: Delay,
}

/// The pins of a DS1620.
#[derive(Debug)]
pub struct SensorLines {
    rst: Output,
    clk: Output,
    /// DQ, for a test of the cable.
    pub dq: SplitDq<Output, Input>,
    delay: Delay,
}

impl Lines {
    /// Opens the port for `board`, which comes from [`Flags::board`], and takes it over.
    pub fn open(flags: &Flags, board: Board) -> Result<(Session, Self)> {
        let wiring = flags.wiring()?;
        let session = flags.session(board)?;
        let port = flags.port.port().open(session.board())?;
        Ok((session, Self::take_over(&port, &wiring)?))
    }

    /// Takes the pins, and makes them idle one signal at a time.
    ///
    /// Linux hands a port over with E, R/W and RST high on most wirings. E falls first and alone,
    /// so that the stray byte it latches is a whole one; CLK rises last, so that the DS1620 does
    /// not take it for a bit.
    pub fn take_over(port: &ParallelPort, wiring: &Wiring) -> Result<Self> {
        let (writer, sensor) = PortWriter::take_over(port, wiring, &[])?;
        Ok(Self {
            bus: word_bus(wiring, writer),
            sensor,
            delay: port.delay(),
        })
    }
}

impl PortWriter {
    /// As [`Lines::take_over`]. Those of `more` that the display does not use are held low.
    pub(super) fn take_over(
        port: &ParallelPort,
        wiring: &Wiring,
        more: &[PinNumber],
    ) -> Result<(Self, Option<SensorLines>)> {
        let mut signals = Signal::all(wiring);
        let spare = more
            .iter()
            .filter(|&&pin| wiring.outputs().all(|used| used != pin));
        signals.extend(spare.map(|&pin| (pin, Signal::Held(PinState::Low))));
        let mut numbers: BTreeSet<_> = signals.iter().map(|&(number, _)| number).collect();
        numbers.extend(
            wiring
                .sensor
                .iter()
                .flat_map(|pins| [pins.rst, pins.clk, pins.dq_out]),
        );
        let mut outputs = BTreeMap::new();
        for number in numbers {
            outputs.insert(number, port.output(number)?.shared());
        }
        let output = |number: PinNumber| Output::from(outputs[&number].clone());

        let lowered = wiring
            .enables()
            .chain(wiring.sensor.map(|pins| pins.rst))
            .chain(wiring.rw);
        let steps = lowered.map(|number| (number, PinState::Low));
        for (number, level) in steps.chain(wiring.sensor.map(|pins| (pins.clk, PinState::High))) {
            output(number).set_state(level)?;
            port.delay().delay_us(SETTLE_US);
        }

        let sensor = match wiring.sensor {
            Some(pins) => Some(SensorLines {
                rst: output(pins.rst),
                clk: output(pins.clk),
                dq: SplitDq::new(output(pins.dq_out), port.input(pins.dq_in)?),
                delay: port.delay(),
            }),
            None => None,
        };
        let group = OutputGroup::new(signals.iter().map(|&(number, _)| output(number)))?;
        Ok((Self { group, signals }, sensor))
    }

    /// The word that puts `lines` on the pins.
    pub(super) fn word(&self, lines: bus::Lines) -> u16 {
        self.gather(|_, signal| signal.level(lines))
    }

    /// The word that is on the pins.
    pub(super) fn levels(&self, port: &ParallelPort) -> Result<u16> {
        let levels = port.levels()?;
        Ok(self.gather(|pin, _| levels.get(pin)))
    }

    /// The word in which only `pin` is high.
    pub(super) fn bit(&self, pin: PinNumber) -> u16 {
        self.gather(|each, _| PinState::from(each == pin))
    }

    pub(super) fn write(&mut self, word: u16) -> Result<(), parport_hal::Error<io::Error>> {
        self.group.write(word)
    }

    fn gather(&self, level: impl Fn(PinNumber, Signal) -> PinState) -> u16 {
        let levels = self.signals.iter().map(|&(pin, signal)| level(pin, signal));
        levels.rfold(0, |word, level| word << 1 | u16::from(bool::from(level)))
    }
}

impl SensorLines {
    /// The driver, with its timing for cables and weak pull-ups.
    pub fn into_driver(self) -> Result<PortSensor> {
        Ok(Ds1620::new(self.rst, self.clk, self.dq, self.delay)?)
    }
}

/// Sets all of a display's lines with one write for each register that changes.
#[derive(Debug)]
pub struct PortWriter {
    group: OutputGroup,
    /// What each pin of the group carries.
    signals: Vec<(PinNumber, Signal)>,
}

impl WriteLines for PortWriter {
    type Error = parport_hal::Error<io::Error>;

    fn write_lines(&mut self, lines: bus::Lines) -> Result<(), Self::Error> {
        self.write(self.word(lines))
    }
}
