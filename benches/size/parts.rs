//! The parts of the LCD's driver that a program must link only if it names them.

/// The program that names them all.
pub const EVERY_PART: &str = "every-part";

const ON_PINS: &[&str] = &[
    "instructions",
    "bytes",
    "encoded",
    "unicode",
    "screen",
    "other-rom",
];

const ON_A_PCF8574: &[&str] = &[
    "backpack",
    "pcf8574-new",
    "nb-bytes",
    "async-bytes",
    "backpack-screen",
    "nb-screen",
    "async-screen",
];

/// An `Lcd` points to its ROM's table even if it is given only bytes.
const ON_THE_DEFAULT_ROM: &[&str] = &[
    "bytes",
    "encoded",
    "unicode",
    "screen",
    "backpack",
    "pcf8574-new",
    "nb-bytes",
    "async-bytes",
    "backpack-screen",
    "nb-screen",
    "async-screen",
];

/// Each part, what gives it away in an ELF file, and the programs that name it.
///
/// A table has a symbol. Code may be inlined, but the line tables still name its source file.
pub const PARTS: &[(&str, &str, &[&str])] = &[
    ("ROM A00", "5known3A00", ON_THE_DEFAULT_ROM),
    ("ROM A02", "5known3A02", &["other-rom"]),
    ("the Cyrillic ROM", "5known8CYRILLIC", &[]),
    ("ROM 0B", "5known4ST0B", &[]),
    ("the ST7032's ROM", "5known6ST7032", &[]),
    ("the US2066's ROMs", "5known8US2066_", &[]),
    ("the Latin alphabet", "LATIN_GLYPHS", &[]),
    ("the Cyrillic alphabet", "CYRILLIC_GLYPHS", &[]),
    ("the Greek alphabet", "GREEK_GLYPHS", &["other-rom"]),
    ("transliteration", "transliteration", &["other-rom"]),
    ("the bus on pins", "pins.rs", ON_PINS),
    ("the I²C expanders", "expander.rs", ON_A_PCF8574),
    ("the MCP230xx", "mcp230xx.rs", &[]),
    ("the 74HC595", "hc595.rs", &[]),
    ("the AiP31068", "aip31068.rs", &[]),
    ("the ST7032", "st7032.rs", &[]),
    ("the US2066", "us2066.rs", &[]),
];
