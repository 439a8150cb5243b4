//! The controller's instruction codes, each followed by its flags.

pub(crate) const CLEAR: u8 = 0x01;
pub(crate) const HOME: u8 = 0x02;

pub(crate) const ENTRY_MODE: u8 = 0x04;
pub(crate) const INCREMENT: u8 = 0x02;
pub(crate) const SHIFT_ON_WRITE: u8 = 0x01;
/// The entry mode in which a write touches its own cell and nothing else.
pub(crate) const PLAIN_ENTRY: u8 = ENTRY_MODE | INCREMENT;

pub(crate) const DISPLAY_CONTROL: u8 = 0x08;
pub(crate) const DISPLAY_ON: u8 = 0x04;
pub(crate) const UNDERLINE: u8 = 0x02;
pub(crate) const BLINK: u8 = 0x01;
pub(crate) const CURSOR: u8 = UNDERLINE | BLINK;

pub(crate) const SHIFT_DISPLAY: u8 = 0x18;
pub(crate) const RIGHTWARDS: u8 = 0x04;

pub(crate) const FUNCTION_SET: u8 = 0x20;
pub(crate) const EIGHT_BIT: u8 = 0x10;
pub(crate) const TWO_LINES: u8 = 0x08;
pub(crate) const TALL_FONT: u8 = 0x04;
/// VFDs only: 0 is the brightest.
pub(crate) const DIMMING: u8 = 0x03;

pub(crate) const SET_CGRAM_ADDRESS: u8 = 0x40;
pub(crate) const SET_DDRAM_ADDRESS: u8 = 0x80;

/// Character codes below this show glyphs. Each glyph starts at CGRAM address `8 * code`.
pub(crate) const GLYPH_CODES: u8 = 8;
