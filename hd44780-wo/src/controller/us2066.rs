//! The US2066 and the SSD1311, for OLEDs. They have three tables of instructions (tables 6-1 to 6-3).

use super::opcode;
use crate::geometry::Memory;
use crate::settings::{Contrast, Width};
use crate::timing::Pause;
use crate::transfer::Act;
use crate::transfer::script::{Controller, Script, Setup};

/// In a function set: selects the extended table.
const RE: u8 = 0x02;

// The extended table. The arguments of the function selections go as data.
const ONE_OR_TWO_LINES: u8 = 0x08;
const THREE_OR_FOUR_LINES: u8 = 0x09;
const UPRIGHT: u8 = 0x06;
const SHIFT_BY_CELLS: u8 = 0x1D;
const FUNCTION_SELECTION_A: u8 = 0x71;
/// As after power-up: whether the regulator for 5 V works is then up to the pin REGVDD.
const REGULATOR_ON: u8 = 0x5C;
const FUNCTION_SELECTION_B: u8 = 0x72;
const LEAVE_OLED_TABLE: u8 = 0x78;
const ENTER_OLED_TABLE: u8 = 0x79;

// The OLED table. Its arguments go as instructions. The fixed ones are those of Newhaven's driver.
const CONTRAST: u8 = 0x81;
const SEGMENT_PINS: u8 = 0xDA;
const DISPLAY_CLOCK: [u8; 2] = [0xD5, 0x70];
const INTERNAL_VSL: [u8; 2] = [0xDC, 0x00];
const PHASE_LENGTH: [u8; 2] = [0xD9, 0xF1];
const VCOMH_LEVEL: [u8; 2] = [0xDB, 0x40];

/// The chip of an [`I2cBus`](crate::I2cBus) that is a US2066 or an SSD1311.
#[derive(Debug, Clone, Copy)]
pub struct Us2066 {
    pub(crate) contrast: Contrast,
    pub(crate) segments: SegmentOrder,
    pub(crate) memory: Memory,
    /// The argument of function selection B: the ROM, with eight glyph slots.
    pub(crate) rom_selection: u8,
}

/// How a US2066's outputs are wired to the columns of the glass. With the wrong one, text is a jumble.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SegmentOrder {
    /// Odd and even ones from opposite sides: most modules, and the default.
    Alternating,
    /// In order: Newhaven's 0216AW and 0216MW.
    Sequential,
}

impl Controller for Us2066 {
    fn synchronise(self, setup: Setup, out: &mut impl Script) {
        // In the OLED table nothing else is heeded, and the first may be taken for an argument.
        // In the basic table these only set the address of CGRAM.
        instructions([LEAVE_OLED_TABLE; 2], out);

        let function_set = function_set(setup);
        // This clears IS, which would give the extended table's shift another meaning.
        out.instruction(function_set);
        out.instruction(function_set | RE);
        select(FUNCTION_SELECTION_A, REGULATOR_ON, out);
        select(FUNCTION_SELECTION_B, self.rom_selection, out);
        out.instruction(match self.memory {
            Memory::OneLine | Memory::TwoLines => ONE_OR_TWO_LINES,
            Memory::FourLines => THREE_OR_FOUR_LINES,
        });
        instructions([UPRIGHT, SHIFT_BY_CELLS], out);

        out.instruction(ENTER_OLED_TABLE);
        let segments = match self.segments {
            SegmentOrder::Alternating => 0x10,
            SegmentOrder::Sequential => 0x00,
        };
        instructions(DISPLAY_CLOCK, out);
        instructions([SEGMENT_PINS, segments], out);
        instructions(INTERNAL_VSL, out);
        instructions([CONTRAST, self.contrast.level(255)], out);
        instructions(PHASE_LENGTH, out);
        instructions(VCOMH_LEVEL, out);
        instructions([LEAVE_OLED_TABLE, function_set], out);
    }

    fn set_level(self, setup: Setup, out: &mut impl Script) {
        let function_set = function_set(setup);
        instructions([function_set | RE, ENTER_OLED_TABLE], out);
        instructions([CONTRAST, self.contrast.level(255)], out);
        instructions([LEAVE_OLED_TABLE, function_set], out);
    }
}

fn instructions([first, second]: [u8; 2], out: &mut impl Script) {
    out.instruction(first);
    out.instruction(second);
}

fn select(function: u8, argument: u8, out: &mut impl Script) {
    out.instruction(function);
    out.send(Act::Data(argument), Pause::Execution);
}

/// This chip has no DL bit, and `Width::Four` leaves that bit clear.
fn function_set(setup: Setup) -> u8 {
    opcode::function_set(Width::Four, setup.lines)
}
