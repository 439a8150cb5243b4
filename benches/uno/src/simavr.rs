//! The process that runs simavr. `harness.c` describes what it says.

use std::io::{BufRead, BufReader, Lines, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, bail};

const CYCLES_A_MICROSECOND: u64 = 16;

pub(crate) fn duration_of(cycles: u64) -> Duration {
    Duration::from_nanos(cycles * 1000 / CYCLES_A_MICROSECOND)
}

/// In a set of pins, bit N is the Uno's pin DN.
pub(crate) enum Event {
    Pins { outputs: u16, levels: u16 },
    ReadPortB,
    ReadPortD,
    Analog,
    Address { address: u8, period: Duration },
    Data { byte: u8, period: Duration },
    Stack { pointer: u16 },
    Cell { address: u8, code: u8 },
    Spent { address: u32, cycles: u64 },
    Halt,
}

pub(crate) struct Simavr {
    process: Child,
    answers: ChildStdin,
    events: Lines<BufReader<ChildStdout>>,
}

impl Simavr {
    /// Runs `elf` for at most `limit` of the processor's time.
    pub(crate) fn start(elf: &Path, limit: Duration) -> Result<Self> {
        let cycles = limit.as_micros() * u128::from(CYCLES_A_MICROSECOND);
        let mut process = Command::new(concat!(env!("OUT_DIR"), "/harness"))
            .arg(elf)
            .arg(cycles.to_string())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let answers = process.stdin.take().context("no pipe to simavr")?;
        let events = process.stdout.take().context("no pipe from simavr")?;
        Ok(Self {
            process,
            answers,
            events: BufReader::new(events).lines(),
        })
    }

    /// The next event, and its time since the reset.
    pub(crate) fn next_event(&mut self) -> Result<(Duration, Event)> {
        let line = self.events.next();
        let line = line.context("the firmware crashed, or ran out of time")??;
        let [name, cycle, first, second] = line.split(' ').collect::<Vec<_>>()[..] else {
            bail!("simavr said {line:?}");
        };
        let event = match name {
            "pins" => Event::Pins {
                outputs: first.parse()?,
                levels: second.parse()?,
            },
            "read" if first == "0" => Event::ReadPortB,
            "read" => Event::ReadPortD,
            "analog" => Event::Analog,
            "address" => Event::Address {
                address: first.parse()?,
                period: duration_of(second.parse()?),
            },
            "data" => Event::Data {
                byte: first.parse()?,
                period: duration_of(second.parse()?),
            },
            "stack" => Event::Stack {
                pointer: first.parse()?,
            },
            "cell" => Event::Cell {
                address: first.parse()?,
                code: second.parse()?,
            },
            "spent" => Event::Spent {
                address: first.parse()?,
                cycles: second.parse()?,
            },
            "halt" => Event::Halt,
            _ => bail!("simavr said {line:?}"),
        };
        Ok((duration_of(cycle.parse()?), event))
    }

    /// Answers a read with the set of wires that are high, A0 with millivolts, or a byte on I²C with 1 or 0.
    pub(crate) fn answer(&mut self, answer: u16) -> Result<()> {
        Ok(self.answers.write_all(format!("{answer}\n").as_bytes())?)
    }
}

impl Drop for Simavr {
    fn drop(&mut self) {
        // It may have ended by itself.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
