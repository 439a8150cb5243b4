//! The DS1620's model, behind the K134's diode and pull-up.

use std::time::Duration;

use ds1620_3wire::sim::{Chip, Inputs};
use embedded_hal::digital::PinState::{self, High, Low};
use parport_hal::sim::Port;

use crate::wiring::SensorWiring;

/// 10 kΩ into a cable of 200 pF.
const RISE_TIME: Duration = Duration::from_micros(2);

/// Without the cable, the board's resistors decide.
const UNPLUGGED: Inputs = Inputs {
    rst: Low,
    clk: Low,
    dq: High,
};

pub(super) struct Sensor {
    pub(super) chip: Chip,
    pub(super) wiring: SensorWiring,
    pub(super) violations_taken: usize,
    connector: Inputs,
    /// DQ if only the port pulled on it. The chip judges the port by this.
    host_side: PulledUp,
    /// DQ with both pulling on it.
    wire: PulledUp,
}

impl Sensor {
    pub(super) fn new(wiring: SensorWiring) -> Self {
        let mut chip = Chip::new();
        chip.set_inputs(Duration::ZERO, UNPLUGGED);
        Self {
            chip,
            wiring,
            violations_taken: 0,
            connector: UNPLUGGED,
            host_side: PulledUp::CHARGED,
            wire: PulledUp::CHARGED,
        }
    }

    pub(super) fn follow(&mut self, port: Option<&Port>) {
        self.connector = port.map_or(UNPLUGGED, |port| Inputs {
            rst: port.level(self.wiring.rst),
            clk: port.level(self.wiring.clk),
            dq: port.level(self.wiring.dq_out),
        });
    }

    /// Brings the chip and DQ up to `now`, and returns DQ.
    pub(super) fn settle(&mut self, now: Duration) -> PinState {
        // The diode conducts only towards the port.
        let from_port = (self.connector.dq == Low).then_some(Low);
        let dq = self.host_side.level(now, from_port);
        self.chip.set_inputs(
            now,
            Inputs {
                dq,
                ..self.connector
            },
        );
        self.wire.level(now, from_port.or(self.chip.dq(now)))
    }

    /// When DQ may next change although the port does nothing.
    pub(super) fn next_change(&self, now: Duration) -> Option<Duration> {
        let times = [
            self.host_side.high_from,
            self.wire.high_from,
            self.chip.drives_dq_from(),
        ];
        times.into_iter().flatten().filter(|&time| time > now).min()
    }
}

/// A line that follows a driver at once, and its pull-up slowly.
struct PulledUp {
    /// `None` while it is held low.
    high_from: Option<Duration>,
}

impl PulledUp {
    const CHARGED: Self = Self {
        high_from: Some(Duration::ZERO),
    };

    fn level(&mut self, now: Duration, driven: Option<PinState>) -> PinState {
        self.high_from = match driven {
            Some(Low) => None,
            Some(High) => Some(now),
            None => self.high_from.or(Some(now + RISE_TIME)),
        };
        PinState::from(self.high_from.is_some_and(|time| time <= now))
    }
}
