//! Which chip is modelled, and how long it takes.

use core::time::Duration;

/// The make of controller.
///
/// The first two follow their datasheets. The others are an HD44780U with the
/// differences that other drivers report of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variant {
    /// Hitachi's original: 37 µs a byte at 270 kHz.
    Hd44780,
    /// Samsung's clone, the slowest: 39 µs an instruction and 43 µs a data byte.
    Ks0066,
    /// Sitronix's clone: a 1,200 ns E cycle.
    St7066,
    /// A clone whose Clear leaves the address counter where it was.
    StickyClear,
    /// Noritake CU-U VFD: 260 ms to power up; data straight after function set is brightness.
    NoritakeCuU,
    /// PT6314 VFD: brightness in the low two bits of function set.
    Pt6314,
    /// WS0010 OLED: 6.2 ms to clear, lines of 64 cells, and a 4-bit bus that only five zero
    /// nibbles bring into step.
    Ws0010,
}

/// The frequency of the chip's RC oscillator, with which execution times scale.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Oscillator {
    khz: u64,
}

impl Oscillator {
    /// 190 kHz.
    pub const SLOWEST: Self = Self { khz: 190 };
    /// 270 kHz, for which the datasheet gives its times.
    pub const NOMINAL: Self = Self { khz: 270 };
    /// 350 kHz.
    pub const FASTEST: Self = Self { khz: 350 };

    fn scale(self, nominal_us: u64) -> Duration {
        Duration::from_nanos((nominal_us * 1000 * Self::NOMINAL.khz).div_ceil(self.khz))
    }
}

/// The classes of work that differ in execution time.
#[derive(Debug, Clone, Copy)]
pub(super) enum Work {
    Instruction,
    Data,
    Home,
    Clear,
}

impl Variant {
    pub(super) fn execution_time(self, work: Work, oscillator: Oscillator) -> Duration {
        match (work, self) {
            (Work::Clear, Self::Ws0010) => Duration::from_micros(6200),
            // Hitachi gives no figure. This is the 2.4 ms reported from the field, at 190 kHz.
            (Work::Clear, _) => oscillator.scale(1689),
            (Work::Home, Self::Ks0066) => oscillator.scale(1530),
            (Work::Home, _) => oscillator.scale(1520),
            (Work::Data, Self::Ks0066) => oscillator.scale(43),
            (Work::Instruction, Self::Ks0066) => oscillator.scale(39),
            (Work::Data | Work::Instruction, _) => oscillator.scale(37),
        }
    }

    pub(super) fn memory_size(self) -> usize {
        if self == Self::Ws0010 { 128 } else { 80 }
    }

    pub(super) fn power_up_time(self) -> Duration {
        Duration::from_millis(if self == Self::NoritakeCuU { 260 } else { 40 })
    }

    pub(super) fn enable_cycle(self) -> Duration {
        Duration::from_nanos(if self == Self::St7066 { 1200 } else { 1000 })
    }
}
