//! The guard that a program links only those parts of the LCD's driver that it names.

use crate::{Program, has_any};

/// The program that names them all, to show that each check can fail.
pub const EVERY_PART: &str = "every-part";

/// A table with no symbol has no owner that could be seen. So a program may have only this many
/// bytes of such data, which is room for its own strings and a bus's few constants.
const MOST_NAMELESS_BYTES: u64 = 64;

/// What gives a part away in an ELF file.
enum Sign {
    /// A module: any code from its source file, even inlined, or any symbol within it.
    Module(&'static str),
    /// The same for all the files in a folder.
    Folder(&'static str),
    /// A table, by part of its symbol.
    Table(&'static str),
}

use Sign::{Folder, Module, Table};

/// Each part, its sign, and the programs that name it. A pattern matches all names that contain it.
#[rustfmt::skip]
const PARTS: &[(&str, Sign, &[&str])] = &[
    // An `Lcd` points to its ROM's table even if it is given only bytes.
    ("ROM A00",               Table("5known3A00"),       &["bytes", "encoded", "unicode", "screen", "menu"]),
    ("ROM A02",               Table("5known3A02"),       &["other-rom"]),
    ("the Cyrillic ROM",      Table("5known8CYRILLIC"),  &[]),
    ("ROM 0B",                Table("5known4ST0B"),      &[]),
    ("the ST7032's ROM",      Table("5known6ST7032"),    &[]),
    ("the US2066's ROMs",     Table("5known8US2066_"),   &[]),
    ("the Latin alphabet",    Table("LATIN_GLYPHS"),     &[]),
    ("the Cyrillic alphabet", Table("CYRILLIC_GLYPHS"),  &[]),
    ("the Greek alphabet",    Table("GREEK_GLYPHS"),     &["other-rom"]),
    ("the symbols",           Table("SYMBOL_GLYPHS"),    &[]),
    ("transliteration",       Module("transliteration"), &["other-rom"]),
    ("the bus on pins",       Module("pins"),            &["pins-"]),
    ("I²C",                   Folder("bus/i2c"),         &["backpack-"]),
    ("the PCF8574",           Module("pcf8574"),         &["backpack-"]),
    ("the MCP230xx",          Module("mcp230xx"),        &[]),
    ("the 74HC595",           Module("hc595"),           &[]),
    ("the AiP31068",          Module("aip31068"),        &[]),
    ("the RGB backlights",    Module("rgb"),             &[]),
    ("the ST7032",            Module("st7032"),          &[]),
    ("the US2066",            Module("us2066"),          &[]),
    ("the menus",             Folder("menu"),            &["menu"]),
    ("the text editor",       Module("text_editor"),     &["menu"]),
    ("the input decoders",    Folder("input"),           &["menu"]),
    ("the encoder",           Module("encoder"),         &[]),
];

impl Sign {
    fn is_in(&self, program: &Program) -> bool {
        // In a symbol, each name of a path follows its length.
        let has_symbol_in = |path: &str| {
            let names = path.split('/').map(|name| format!("{}{name}", name.len()));
            program.symbol(&names.collect::<String>()).is_some()
        };
        // The line tables name each file that has code in the program.
        match self {
            Module(name) => program.text.contains(&format!("{name}.rs")) || has_symbol_in(name),
            Folder(path) => program.text.contains(&format!("src/{path}")) || has_symbol_in(path),
            Table(symbol) => program.symbol(symbol).is_some(),
        }
    }
}

pub fn check(
    empty: &Program,
    every_part: &Program,
    ours: &[(&str, Program)],
    faults: &mut Vec<String>,
) {
    for (part, sign, named_by) in PARTS {
        if !sign.is_in(every_part) {
            faults.push(format!("the check cannot see {part}"));
        }
        for (name, program) in ours {
            if sign.is_in(program) && !has_any(name, named_by) {
                faults.push(format!("`{name}` links {part}"));
            }
        }
    }

    let nameless = |program: &Program| program.nameless_tables - empty.nameless_tables;
    if nameless(every_part) <= MOST_NAMELESS_BYTES {
        faults.push("the check cannot see tables that have no name".into());
    }
    for (name, program) in ours {
        let bytes = nameless(program);
        if bytes > MOST_NAMELESS_BYTES {
            faults.push(format!(
                "`{name}` links {bytes} B of tables that have no name"
            ));
        }
    }
}
