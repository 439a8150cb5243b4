//! Building firmware for the Uno, and what its ELF file says of it.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

const TARGET: &str = "avr-none";
const INSTALL: &str = "it needs: apt-get install gcc-avr avr-libc";

/// A Cargo project, built for the Uno.
pub struct Project {
    /// Where its ELF files are.
    pub folder: PathBuf,
}

impl Project {
    /// Builds the project at `path` from the repository's root.
    pub fn build(path: &str) -> Result<Self> {
        Self::build_only(path, &[])
    }

    /// Builds these of its programs, or all if none is named.
    pub fn build_only(path: &str, programs: &[&str]) -> Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let root = root.canonicalize()?;
        let status = Command::new(root.join(".ci/mcu-cargo"))
            .args([TARGET, "build", "--release", "--quiet"])
            .args(programs.iter().flat_map(|name| ["--bin", name]))
            .current_dir(root.join(path))
            // Flags meant for the host would replace the project's choice of processor.
            .env_remove("RUSTFLAGS")
            .status()?;
        ensure!(status.success(), "{path} did not build; to link, {INSTALL}");
        let folder = root.join("target/mcu").join(TARGET).join("release");
        Ok(Self { folder })
    }

    /// One of its programs.
    pub fn firmware(&self, name: &str) -> Result<Firmware> {
        Firmware::read(self.folder.join(name).with_extension("elf"))
    }
}

/// A linked program.
pub struct Firmware {
    pub path: PathBuf,
    /// Bytes of code, of tables, and of the first values of what is in RAM.
    pub flash: u32,
    /// Bytes of RAM taken before the program starts.
    pub static_ram: u32,
}

/// A function or a table.
pub struct Symbol {
    pub name: String,
    pub address: u32,
    pub size: u32,
}

impl Firmware {
    fn read(path: PathBuf) -> Result<Self> {
        let sizes = binutils("avr-size", &["--format=berkeley"], &path)?;
        let figures = sizes.lines().last().unwrap_or_default().split_whitespace();
        let figures: Vec<u32> = figures.map_while(|each| each.parse().ok()).collect();
        let [text, data, bss, ..] = figures[..] else {
            bail!("avr-size said {sizes:?}");
        };
        Ok(Self {
            path,
            flash: text + data,
            static_ram: data + bss,
        })
    }

    /// Those that have a size.
    pub fn symbols(&self) -> Result<Vec<Symbol>> {
        let flags = ["--demangle", "--print-size", "--size-sort", "--radix=d"];
        let symbol = |line: &str| match line.splitn(4, ' ').collect::<Vec<_>>()[..] {
            [address, size, _kind, name] => Ok(Symbol {
                name: name.into(),
                address: address.parse()?,
                size: size.parse()?,
            }),
            _ => bail!("nm said {line:?}"),
        };
        // The host's, as avr-nm is too old to read Rust's names.
        let listing = binutils("nm", &flags, &self.path)?;
        listing.lines().map(symbol).collect()
    }
}

fn binutils(tool: &str, flags: &[&str], elf: &Path) -> Result<String> {
    let output = Command::new(tool).args(flags).arg(elf).output();
    let output = output.with_context(|| format!("cannot run {tool}; {INSTALL}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{tool} failed: {complaint}");
    Ok(String::from_utf8(output.stdout)?)
}
