//! Sending everything again, a short step at a time.
//!
//! On I²C a round of steps waits for the module to power up, brings the bus into step, waits for a
//! booster, restores the modes and the shift, and then sends the screen in slices. On any other bus it
//! is three steps, which are too short for those waits.

use super::Draw;
use crate::protocol::{Driver, Healing, HealingStep, Job, Link, Recover, Sent, Stage, Stamp};
use crate::settings::Width;
use crate::timing::Pause;
use crate::transfer::Act;
use crate::transfer::script::{Controller, Mishap};
use crate::transfer::traits::Wired;

/// The longest that a step may take on I²C.
const STEP_US: u32 = 19_800;
/// A step that only waits takes these pauses for their lengths: 10, 4.1 and 4.1 ms.
const WAIT: [Pause; 3] = [Pause::TenMs, Pause::FirstSync, Pause::FirstSync];
const WAIT_MS: u16 = 18;
/// The most instructions around a slice: its addresses, the entry mode and the cursor.
const INSTRUCTIONS_AROUND_A_SLICE: u32 = 7;
/// What the transfers of a synchronisation come to, counted as whole bytes.
const BYTES_OF_A_SYNCHRONISATION: u32 = 7;
/// A slice any shorter would make a round too long.
const SHORTEST_SLICE: u32 = 6;

/// One step of a round.
#[derive(Debug)]
pub(crate) struct Heal<'a> {
    draw: Draw<'a>,
    work: Work,
    next: HealingStep,
}

#[derive(Debug, Clone)]
enum Work {
    Wait {
        left: u8,
    },
    /// The first half of a recovery. The rest is left to the next call only if it was owed before.
    Synchronise {
        was_recovering: bool,
    },
    Restore {
        until: u8,
    },
    Redraw,
}

impl Work {
    const WAIT: Self = Self::Wait {
        left: WAIT.len() as u8,
    };
}

impl<'a> Heal<'a> {
    /// Chooses the step's work.
    pub(crate) fn new<L: Link>(driver: &mut Driver<L>, mut draw: Draw<'a>) -> Self {
        let (limits, state) = (Limits::of(driver), &mut driver.state);
        let (work, next) = match state.healing {
            HealingStep::Synchronise { calls_waited }
                if calls_waited < limits.calls_for_power_up =>
            {
                let calls_waited = calls_waited + 1;
                (Work::WAIT, HealingStep::Synchronise { calls_waited })
            }
            HealingStep::Synchronise { .. } => {
                let was_recovering = state.is_recovering();
                state.recovery.mishap = state.recovery.mishap.min(Mishap::BoosterStarting);
                state.plan_recovery(Mishap::BrokenTransfer);
                let next = HealingStep::Restore { calls_waited: 0 };
                (Work::Synchronise { was_recovering }, next)
            }
            HealingStep::Restore { calls_waited } if calls_waited < limits.calls_for_booster => {
                let calls_waited = calls_waited + 1;
                (Work::WAIT, HealingStep::Restore { calls_waited })
            }
            HealingStep::Restore { .. } => {
                state.plan_restore();
                if state.stamp == Stamp::UNKNOWN {
                    // The steps to come write over it.
                    driver.link.bus_mut().forget_doubt();
                }
                let until = driver.places_left().saturating_sub(limits.bytes);
                (
                    Work::Restore { until },
                    HealingStep::Redraw { bytes_sent: 0 },
                )
            }
            step if state.recovery.stage == Stage::Shift => {
                let until = driver.places_left().saturating_sub(limits.bytes);
                (Work::Restore { until }, step)
            }
            HealingStep::Redraw { bytes_sent } => {
                // After a power cut since the last step, a 4-bit bus would turn the text into garbage.
                if limits.synchronises_each_slice && !state.is_recovering() {
                    state.plan_recovery(Mishap::None);
                }
                let next = match limits.bytes {
                    u8::MAX => {
                        state.stamp = Stamp::UNKNOWN;
                        None
                    }
                    most => draw.keep_to_slice(state, bytes_sent, most),
                };
                let next = next.map(|bytes_sent| HealingStep::Redraw { bytes_sent });
                (Work::Redraw, next.unwrap_or(HealingStep::FIRST))
            }
        };
        Self { draw, work, next }
    }

    /// What the call is to say once the step is done.
    pub(crate) fn outcome(&self) -> Healing {
        match self.next {
            HealingStep::FIRST => Healing::Finished,
            _ => Healing::Unfinished,
        }
    }
}

impl Job for Heal<'_> {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        match self.work {
            Work::Wait { left } => {
                for left in (0..left).rev() {
                    self.work = Work::Wait { left };
                    driver.send(Act::Nothing, driver.controllers(), WAIT[usize::from(left)])?;
                }
            }
            Work::Synchronise { was_recovering } => {
                driver.synchronise()?;
                if !was_recovering {
                    driver.skip_rest_of_recovery()?;
                }
            }
            Work::Restore { until } => {
                driver.synchronise()?;
                driver.restore(until)?;
            }
            Work::Redraw => {
                Recover.run(driver)?;
                self.draw.run(driver)?;
            }
        }
        driver.state.healing = self.next;
        Ok(())
    }
}

/// What one step can do on a bus.
struct Limits {
    calls_for_power_up: u8,
    calls_for_booster: u8,
    /// Of the screen, or places of the shift. `u8::MAX` stands for all.
    bytes: u8,
    synchronises_each_slice: bool,
}

impl Limits {
    fn of<L: Link>(driver: &Driver<L>) -> Self {
        let (bus, timing, controller) =
            (driver.link.bus(), &driver.state.timing, driver.controller());
        let Some(byte_us) = bus.microseconds_a_byte(timing) else {
            return Self {
                calls_for_power_up: 0,
                calls_for_booster: 0,
                bytes: u8::MAX,
                synchronises_each_slice: controller.keeps_shift(),
            };
        };
        let calls = |tens_of_ms| (u16::from(tens_of_ms) * 10).div_ceil(WAIT_MS) as u8;
        // A synchronisation has one long wait, and so has a Home.
        let time_us = STEP_US.saturating_sub(timing.microseconds(Pause::FirstSync));
        let bytes = (time_us / u32::from(byte_us)).saturating_sub(INSTRUCTIONS_AROUND_A_SLICE);
        let synchronises_each_slice = bus.wiring().width == Width::Four
            && controller.keeps_shift()
            && bytes >= BYTES_OF_A_SYNCHRONISATION + SHORTEST_SLICE;
        let bytes = bytes - u32::from(synchronises_each_slice) * BYTES_OF_A_SYNCHRONISATION;
        Self {
            calls_for_power_up: calls(timing.power_up_10ms),
            calls_for_booster: calls(controller.booster_10ms()),
            bytes: bytes.clamp(SHORTEST_SLICE, 80) as u8,
            synchronises_each_slice,
        }
    }
}
