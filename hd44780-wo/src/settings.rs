//! The choices that a display offers.

/// Left or right, on the glass.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards column 0.
    Left,
    /// Towards the last column.
    Right,
}

impl Direction {
    pub(crate) const fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// What writing a character does. The direction is the one in which the text runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum EntryMode {
    /// The cursor moves on and the text stands still. Rightwards is the default.
    MoveCursor(Direction),
    /// The display also shifts the other way, so that the cursor seems to stand still.
    ShiftDisplay(Direction),
}

impl Default for EntryMode {
    fn default() -> Self {
        Self::PLAIN
    }
}

impl EntryMode {
    /// The mode in which a write touches its own cell and nothing else.
    pub(crate) const PLAIN: Self = Self::MoveCursor(Direction::Right);

    pub(crate) const fn direction(self) -> Direction {
        let (Self::MoveCursor(direction) | Self::ShiftDisplay(direction)) = self;
        direction
    }
}

/// How the cursor looks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorStyle {
    /// Not at all.
    #[default]
    Hidden,
    /// A line under the cell.
    Underline,
    /// A blinking block.
    Blink,
    /// Both.
    UnderlineAndBlink,
}

/// The state of the display or of its backlight.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Switch {
    /// Dark.
    Off,
    /// Lit.
    On,
}

/// The brightness of a VFD, or of a US2066 OLED.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Brightness {
    /// 100%.
    #[default]
    Full,
    /// 75%.
    ThreeQuarters,
    /// 50%.
    Half,
    /// 25%.
    Quarter,
}

/// The contrast of an ST7032, or the brightness of a US2066, whose datasheet calls it contrast.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Contrast {
    percent: u8,
}

impl Contrast {
    /// This share of the controller's range. More than 100 is all of it.
    pub const fn from_percent(percent: u8) -> Self {
        Self {
            percent: if percent > 100 { 100 } else { percent },
        }
    }

    /// The nearest level of a register that goes from 0 to `highest`.
    pub(crate) const fn level(self, highest: u8) -> u8 {
        ((self.percent as u16 * highest as u16 + 50) / 100) as u8
    }
}

/// The colour of an RGB backlight. Each part goes from 0, dark, to 255.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)]
pub struct Color {
    pub red: u8,
    pub green: u8,
    pub blue: u8,
}

impl Color {
    /// All three parts at full.
    pub const WHITE: Self = Self::new(255, 255, 255);

    /// The colour with these parts.
    pub const fn new(red: u8, green: u8, blue: u8) -> Self {
        Self { red, green, blue }
    }
}

/// How many data lines a bus has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Width {
    /// DB4 to DB7.
    Four,
    /// DB0 to DB7.
    Eight,
}

/// The lines that a controller drives, and its font: N and F of the function set.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LineMode {
    /// One line of 5x8 cells, at addresses 0x00 to 0x4F.
    One,
    /// The same with 5x10 cells.
    OneTall,
    /// Two lines of 5x8 cells, from 0x00 and from 0x40. Nearly every module needs this.
    Two,
}

/// The size of a character cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Font {
    /// Eight rows of dots, and eight glyph slots.
    #[default]
    Dots5x8,
    /// Ten rows and a cursor row, and four glyph slots. For one-line modules only.
    Dots5x10,
}

impl Font {
    /// Rows of dots in a cell, the cursor's included.
    pub(crate) const fn height(self) -> u8 {
        match self {
            Self::Dots5x8 => 8,
            Self::Dots5x10 => 11,
        }
    }

    /// How far apart the character codes of neighbouring glyph slots are.
    pub(crate) const fn code_stride(self) -> u8 {
        match self {
            Self::Dots5x8 => 1,
            Self::Dots5x10 => 2,
        }
    }
}
