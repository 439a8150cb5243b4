//! Flash and RAM on a Cortex-M0: `cargo bench --bench size`.
//!
//! Prints its tables, and then fails if a program of ours passes a limit, or links panic, formatting
//! or soft-float code, or a part of the driver that it does not name.

mod parts;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection, ObjectSymbol, SectionKind};

const TARGET: &str = "thumbv6m-none-eabi";

/// A program or a symbol, its label, and the most bytes that it may take.
type Row = (&'static str, &'static str, Option<u64>);

#[rustfmt::skip]
const OURS: &[Row] = &[
    ("pins-instructions",     "pins: two rows at the instruction level", Some(372)),
    ("pins-bytes",            "pins: two rows of bytes on an `Lcd`",     Some(1200)),
    ("pins-encoded",          "the same with `encode!`",                 None),
    ("pins-unicode",          "pins: two rows of Unicode text",          Some(4300)),
    ("pins-screen",           "the same through a `Screen`",             Some(6450)),
    ("pins-other-rom",        "both, on ROM A02 and with Greek",         None),
    ("pins-menu",             "pins: a menu, and a keypad shield",       None),
    ("backpack-bytes",        "PCF8574: two rows of bytes",              Some(3600)),
    ("backpack-bytes-new",    "the same through `Pcf8574::new`",         Some(3300)),
    ("backpack-bytes-nb",     "the same on an `NbLcd`",                  None),
    ("backpack-bytes-async",  "the same on an `AsyncLcd`",               None),
    ("backpack-screen",       "PCF8574: a `Screen`",                     None),
    ("backpack-screen-nb",    "the same on an `NbLcd`",                  None),
    ("backpack-screen-async", "the same on an `AsyncLcd`",               None),
    ("ds1620",                "a fresh, checked DS1620 reading",         None),
];
const PEERS: &[Row] = &[
    ("peer-lcd", "two rows on `lcd`", None),
    ("peer-hd44780-driver", "two rows on `hd44780-driver`", None),
];

/// The symbols of the programs `ram` and `ram-async`.
#[rustfmt::skip]
const RAM: &[Row] = &[
    ("RAM_OF_LCD",      "`Lcd`, beside its pins",      Some(64)),
    ("RAM_OF_SCREEN",   "`Screen`, of any geometry",   Some(512)),
    ("RAM_OF_BACKPACK", "`Lcd` on a PCF8574",          None),
    ("RAM_OF_NB",       "`NbLcd` on a PCF8574",        None),
    ("RAM_OF_ASYNC",    "`AsyncLcd` on a PCF8574",     None),
    ("FUTURE_OF_INIT",  "the future of `init_async`",  None),
    ("FUTURE_OF_BYTES", "the future of `write_bytes`", None),
    ("FUTURE_OF_STR",   "the future of `write_str`",   None),
    ("FUTURE_OF_FMT",   "the future of `write!`",      None),
    ("FUTURE_OF_DRAW",  "the future of `draw`",        None),
    ("FUTURE_OF_HEAL",  "the future of `heal`",        None),
];

/// The compiler gives every `async fn` a panic, for a poll after its end. These symbols are its.
const ASYNC_PANIC: [&str; 3] = ["async_fn_resumed", "panic_fmt", "rust_begin_unwind"];

/// Each kind of code, and parts of the symbols that give it away.
const UNWANTED: [(&str, &[&str]); 3] = [
    ("panic", &["panic", "rust_begin_unwind"]),
    ("formatting", &["4core3fmt", "core..fmt"]),
    ("soft-float", &["__aeabi_f", "__aeabi_d", "5float"]),
];

const TABLES: &[SectionKind] = &[
    SectionKind::ReadOnlyData,
    SectionKind::ReadOnlyString,
    SectionKind::Data,
];

struct Program {
    code: u64,
    tables: u64,
    /// The bytes of `tables` that no symbol covers.
    nameless_tables: u64,
    symbols: Vec<(String, u64)>,
    /// The whole file, to be searched for names.
    text: String,
}

impl Program {
    fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).with_context(|| format!("cannot read {path:?}"))?;
        let elf = object::File::parse(&*bytes)?;
        let size_of = |kinds: &[SectionKind]| {
            let sections = elf.sections().filter(|each| kinds.contains(&each.kind()));
            sections.map(|each| each.size()).sum()
        };
        let defined = || elf.symbols().filter(|each| each.size() > 0);
        let symbols = defined().map(|each| Ok((each.name()?.into(), each.size())));
        let named_tables = defined().filter(|each| {
            let section = each
                .section_index()
                .and_then(|index| elf.section_by_index(index).ok());
            section.is_some_and(|section| TABLES.contains(&section.kind()))
        });
        Ok(Self {
            code: size_of(&[SectionKind::Text]),
            tables: size_of(TABLES),
            nameless_tables: size_of(TABLES) - named_tables.map(|each| each.size()).sum::<u64>(),
            symbols: symbols.collect::<Result<_>>()?,
            text: String::from_utf8_lossy(&bytes).into(),
        })
    }

    fn symbol(&self, part: &str) -> Option<&(String, u64)> {
        self.symbols.iter().find(|(name, _)| name.contains(part))
    }
}

fn build() -> Result<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for flags in [&[][..], &["--features=async", "--bin=*-async"]] {
        let status = Command::new(root.join(".ci/mcu-cargo"))
            .args([TARGET, "build", "--release", "--locked", "--quiet"])
            .args(flags)
            .current_dir(root.join("benches/size/programs"))
            .status()?;
        ensure!(status.success(), "the programs did not build");
    }
    Ok(root.join("target/mcu").join(TARGET).join("release"))
}

/// A figure and its limit, for a table. One above its limit is a fault.
fn judged(bytes: u64, &(name, _, limit): &Row, faults: &mut Vec<String>) -> String {
    let Some(limit) = limit else {
        return bytes.to_string();
    };
    if bytes > limit {
        faults.push(format!("`{name}` takes {bytes} B, and may take {limit}"));
    }
    format!("{bytes} (≤ {limit})")
}

fn print_flash(folder: &Path, faults: &mut Vec<String>) -> Result<()> {
    let empty = Program::read(&folder.join("empty"))?;
    println!("| Flash over an empty program | Bytes | Code | Tables |\n|---|--:|--:|--:|");
    for row @ (name, label, _) in OURS.iter().chain(PEERS) {
        let program = Program::read(&folder.join(name))?;
        let (code, tables) = (program.code - empty.code, program.tables - empty.tables);
        let bytes = judged(code + tables, row, faults);
        println!("| {label} | {bytes} | {code} | {tables} |");
    }
    Ok(())
}

fn print_ram(programs: &[Program], faults: &mut Vec<String>) -> Result<()> {
    println!("\n| RAM | Bytes |\n|---|--:|");
    for row @ (symbol, label, _) in RAM {
        let found = programs.iter().find_map(|it| it.symbol(symbol));
        let (_, size) = found.context(*symbol)?;
        println!("| {label} | {} |", judged(*size, row, faults));
    }
    Ok(())
}

fn has_any(text: &str, parts: &[&str]) -> bool {
    parts.iter().any(|part| text.contains(part))
}

fn check_unwanted(control: &Program, ours: &[(&str, Program)], faults: &mut Vec<String>) {
    for (kind, parts) in UNWANTED {
        let sign_in = |program: &Program| {
            let is_async = program.symbol(ASYNC_PANIC[0]).is_some();
            let mut names = program.symbols.iter().map(|(name, _)| name.clone());
            names.find(|name| has_any(name, parts) && !(is_async && has_any(name, &ASYNC_PANIC)))
        };
        if sign_in(control).is_none() {
            faults.push(format!("the check cannot see {kind} code"));
        }
        for (name, program) in ours {
            if let Some(sign) = sign_in(program) {
                faults.push(format!("`{name}` links {kind} code: {sign}"));
            }
        }
    }
}

fn main() -> Result<()> {
    let folder = build()?;
    let read = |name| Program::read(&folder.join(name));
    let control = read("control")?;
    let ours = OURS.iter().map(|&(name, ..)| Ok((name, read(name)?)));
    let ours = ours.collect::<Result<Vec<_>>>()?;

    let mut faults = Vec::new();
    print_flash(&folder, &mut faults)?;
    print_ram(&[read("ram")?, read("ram-async")?], &mut faults)?;
    check_unwanted(&control, &ours, &mut faults);
    parts::check(
        &read("empty")?,
        &read(parts::EVERY_PART)?,
        &ours,
        &mut faults,
    );
    ensure!(faults.is_empty(), "\n{}", faults.join("\n"));
    println!("\nNone of our programs links panic, formatting or soft-float code,");
    println!("nor a ROM, an alphabet, a chip, a menu or a decoder that it does not name.");
    Ok(())
}
