//! QEMU's trace, read as changes of pins and the time between them.

use std::time::Duration;

use embedded_hal::digital::PinState;

pub const PIN_EVENT: &str = "nrf51_gpio_update_output_irq";
const TIMER_EVENT: &str = "nrf51_timer_write";
/// The register that holds the count to wait for.
const COMPARE: &str = "0x540";

/// Where a change gets its time from. A loaded host cannot make either clock show a wait as short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// The sum of the counts given to the 1 MHz timers, as if code took no time. It resolves every
    /// rule, but suits only a firmware that starts a timer for each wait.
    Timers,
    /// The host's time stamps. They resolve the order of changes and the long waits, for power-up,
    /// initialisation and Clear. The emulator's own slowness can hide a short wait that is missing.
    Host,
}

#[derive(Clone, Copy, Debug)]
pub struct Change {
    /// The time since the change before.
    pub after: Duration,
    pub pin: usize,
    pub level: PinState,
}

pub struct Trace {
    clock: Clock,
    now: Duration,
    last_change: Option<Duration>,
}

impl Clock {
    pub fn qemu_flags(self) -> &'static [&'static str] {
        match self {
            // Counting instructions spares each wait a turn of the host's scheduler.
            Self::Timers => &["-trace", TIMER_EVENT, "-icount", "shift=10"],
            Self::Host => &[],
        }
    }

    /// The least time between changes: a cycle of the processor, or a step of the stamps.
    fn step(self) -> Duration {
        match self {
            Self::Timers => Duration::from_nanos(62),
            Self::Host => Duration::from_micros(1),
        }
    }
}

impl Trace {
    pub fn new(clock: Clock) -> Self {
        Self {
            clock,
            now: Duration::ZERO,
            last_change: None,
        }
    }

    /// Takes one line, and gives the change in it, if any. Anything but an event is an error.
    ///
    /// ```text
    /// 506@1797831816.775490:nrf51_gpio_update_output_irq line 3 value 0
    /// 506@1797831816.775502:nrf51_timer_write timer 0 write addr 0x540 data 0x3e size 4
    /// ```
    pub fn read(&mut self, line: &str) -> anyhow::Result<Option<Change>> {
        let fields: Vec<_> = line.split(['@', '.', ':', ' ']).collect();
        match fields[..] {
            [_, _, _, TIMER_EVENT, .., register, "data", count, "size", _] => {
                let micros = u64::from_str_radix(count.trim_start_matches("0x"), 16)?;
                if register == COMPARE {
                    self.now += Duration::from_micros(micros);
                }
                Ok(None)
            }
            [_, seconds, micros, PIN_EVENT, "line", pin, "value", value] => {
                if self.clock == Clock::Host {
                    self.now = Duration::new(seconds.parse()?, micros.parse::<u32>()? * 1000);
                }
                let last_change = self.last_change.replace(self.now).unwrap_or(self.now);
                Ok(Some(Change {
                    after: self.now.saturating_sub(last_change).max(self.clock.step()),
                    pin: pin.parse()?,
                    // A pin that is let go reads -1, and a pull-up lifts it.
                    level: PinState::from(value != "0"),
                }))
            }
            _ => anyhow::bail!("not an event"),
        }
    }
}
