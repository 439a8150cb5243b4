//! The programs in `programs/`: what each must show, and its limits.

/// The second row of every program.
pub const TIMED_ROW: &str = "The quick brown fox.";

pub struct Program {
    pub name: &'static str,
    pub label: &'static str,
    /// A glyph from CGRAM is `▒`.
    pub first_row: &'static str,
    pub wiring: Wiring,
    /// A peer may break rules and lose text.
    pub is_ours: bool,
    pub limits: Limits,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wiring {
    Pins,
    Backpack,
}

impl Wiring {
    /// The program whose flash is not counted.
    pub fn baseline(self) -> &'static str {
        match self {
            Self::Pins => "empty",
            Self::Backpack => "backpack-empty",
        }
    }

    pub fn heading(self) -> &'static str {
        match self {
            Self::Pins => "On pins",
            Self::Backpack => "On a PCF8574 at 100 kHz",
        }
    }
}

pub struct Limits {
    pub microseconds_a_character: Option<u32>,
    pub static_ram: Option<u32>,
    pub stack: Option<u32>,
    pub flash: Option<u32>,
}

const NO_LIMITS: Limits = Limits {
    microseconds_a_character: None,
    static_ram: None,
    stack: None,
    flash: None,
};

pub const PROGRAMS: &[Program] = &[
    Program {
        name: "instructions",
        label: "the instruction level",
        first_row: "Hello, Uno",
        wiring: Wiring::Pins,
        is_ours: true,
        limits: Limits {
            microseconds_a_character: Some(68),
            static_ram: Some(30),
            stack: None,
            flash: Some(480),
        },
    },
    Program {
        name: "bytes",
        label: "`write_bytes`",
        first_row: "Hello, Uno",
        wiring: Wiring::Pins,
        is_ours: true,
        limits: Limits {
            microseconds_a_character: Some(80),
            static_ram: Some(64),
            stack: None,
            flash: Some(2200),
        },
    },
    Program {
        name: "text",
        label: "`write_str`",
        first_row: "21°C 5µs",
        wiring: Wiring::Pins,
        is_ours: true,
        limits: Limits {
            microseconds_a_character: Some(85),
            static_ram: Some(96),
            stack: None,
            flash: Some(5600),
        },
    },
    Program {
        name: "screen",
        label: "`Screen`: write and draw",
        first_row: "21°C 5▒",
        wiring: Wiring::Pins,
        is_ours: true,
        limits: Limits {
            microseconds_a_character: Some(160),
            static_ram: Some(128),
            stack: None,
            flash: Some(9200),
        },
    },
    Program {
        name: "alphabets",
        label: "the same with all alphabets",
        first_row: "▒▒▒ 5°",
        wiring: Wiring::Pins,
        is_ours: true,
        limits: NO_LIMITS,
    },
    Program {
        name: "peer-lcd",
        label: "the crate `lcd`",
        first_row: "Hello, Uno",
        wiring: Wiring::Pins,
        is_ours: false,
        limits: NO_LIMITS,
    },
    Program {
        name: "backpack-bytes",
        label: "`write_bytes`",
        first_row: "Hello, Uno",
        wiring: Wiring::Backpack,
        is_ours: true,
        limits: Limits {
            microseconds_a_character: Some(430),
            static_ram: Some(96),
            stack: Some(300),
            flash: Some(4900),
        },
    },
    Program {
        name: "backpack-text",
        label: "`write_str`",
        first_row: "21°C 5µs",
        wiring: Wiring::Backpack,
        is_ours: true,
        limits: Limits {
            microseconds_a_character: Some(440),
            static_ram: Some(96),
            stack: Some(320),
            flash: Some(9100),
        },
    },
    Program {
        name: "backpack-screen",
        label: "`Screen`: write and draw",
        first_row: "21°C 5▒",
        wiring: Wiring::Backpack,
        is_ours: true,
        limits: Limits {
            microseconds_a_character: Some(485),
            static_ram: Some(96),
            stack: Some(840),
            flash: Some(13300),
        },
    },
    Program {
        name: "backpack-no-clock",
        label: "`write_bytes`, not told the clock",
        first_row: "Hello, Uno",
        wiring: Wiring::Backpack,
        is_ours: true,
        limits: NO_LIMITS,
    },
];
