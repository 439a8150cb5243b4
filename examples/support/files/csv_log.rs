//! A CSV file that grows by one row at a time, over many runs.

use std::fmt::Display;
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};
use jiff::ZonedDateTime;

use super::dialect::Dialect;
use super::outlet::Outlet;
use super::overwrite::{self, Kind};
use crate::text::{Encoding, decode};

/// The header must lie within this much of the file's start.
const HEAD_BYTES: u64 = 16 * 1024;

/// A log whose first column, `time`, is in ISO 8601 with the local offset.
///
/// If a spreadsheet has saved the file in its own way, new rows follow that way. Columns that the
/// user has added stay empty in them, and columns may have been moved. The file may be saved,
/// rotated or removed during a run: each row goes to what bears its name then.
#[derive(Debug)]
pub struct CsvLog {
    file: File,
    path: PathBuf,
    header: Vec<String>,
    /// The file as the last write left it. A pipe or a terminal has none.
    version: Option<Version>,
    dialect: Dialect,
    /// For each of the file's columns, which of a row's fields goes there.
    layout: Vec<Option<usize>>,
}

impl CsvLog {
    /// Opens or creates the log. `columns` are those after `time`.
    ///
    /// A file that lacks any of them is refused, and left as it is.
    pub fn open(path: &Path, columns: &[&str]) -> Result<Self> {
        let header = ["time"].iter().chain(columns).map(|&name| name.into());
        Self::prepare(path, header.collect())
            .with_context(|| format!("cannot log to {}", path.display()))
    }

    /// Adds a row in one write, so that it is in the file at once. It is whole, or not there.
    pub fn append(&mut self, time: &ZonedDateTime, fields: &[&dyn Display]) -> Result<()> {
        let added = self.add_row(time, fields);
        added.with_context(|| format!("cannot log to {}", self.path.display()))
    }

    fn add_row(&mut self, time: &ZonedDateTime, fields: &[&dyn Display]) -> Result<()> {
        let named = || File::open(&self.path).and_then(|file| Version::of(&file));
        if self.version.is_some() && named().ok() != self.version {
            *self = Self::prepare(&self.path, self.header.clone())?;
        }
        let mut row = vec![time.strftime("%Y-%m-%dT%H:%M:%S%.3f%:z").to_string()];
        row.extend(fields.iter().map(|field| self.dialect.field(field)));
        let field = |place: &Option<usize>| row.get((*place)?).map(String::as_str);
        let fields = self.layout.iter().map(field).map(Option::unwrap_or_default);
        self.write_row(&fields.collect::<Vec<_>>())?;
        if self.version.is_some() {
            self.version = Some(Version::of(&self.file)?);
        }
        Ok(())
    }

    fn prepare(path: &Path, header: Vec<String>) -> Result<Self> {
        if !path.exists() {
            overwrite::check(path, Kind::Log)?;
        }
        let mut options = OpenOptions::new();
        let file = options.read(true).append(true).create(true).open(path)?;
        let mut head = Vec::new();
        // Reading a pipe or a terminal would wait for ever.
        let is_file = file.metadata()?.is_file();
        if is_file {
            (&file).take(HEAD_BYTES).read_to_end(&mut head)?;
        }
        let text = decode(&head);
        let mut log = Self {
            file,
            path: path.to_owned(),
            dialect: Dialect::new(Encoding::detect(&head), &text),
            layout: (0..header.len()).map(Some).collect(),
            header,
            version: None,
        };
        if text.trim().is_empty() {
            log.write_row(&log.header)?;
        } else {
            log.layout = log.dialect.follow(&text, &log.header)?;
            log.file.rewind()?;
            log.write_whole(&log.dialect.missing_end(&log.file)?)?;
        }
        log.version = is_file.then(|| Version::of(&log.file)).transpose()?;
        Ok(log)
    }

    fn write_row(&self, fields: &[impl AsRef<[u8]>]) -> Result<()> {
        let mut writer = csv::WriterBuilder::new()
            .delimiter(self.dialect.delimiter)
            .from_writer(Vec::new());
        writer.write_record(fields)?;
        let row = String::from_utf8(writer.into_inner()?)?.replace('\n', self.dialect.newline);
        self.write_whole(&row)
    }

    /// A full disk takes the start of a write and refuses the rest. That start is cut off again.
    fn write_whole(&self, text: &str) -> Result<()> {
        let length = self.file.metadata()?.len();
        let written = Outlet(&self.file).write_all(&self.dialect.encoding.encode(text));
        if written.is_err() {
            // A pipe cannot be cut, and the first error says more in any case.
            let _ = self.file.set_len(length);
        }
        Ok(written?)
    }
}

/// What changes when a file is saved or replaced.
#[derive(Debug, PartialEq, Eq)]
struct Version {
    inode: u64,
    length: u64,
    modified: SystemTime,
    /// Some file systems keep the time to two seconds, and a new separator keeps the length.
    start: [u8; 64],
}

impl Version {
    fn of(file: &File) -> io::Result<Self> {
        let (metadata, mut start) = (file.metadata()?, [0; _]);
        file.read_at(&mut start, 0)?;
        Ok(Self {
            inode: metadata.ino(),
            length: metadata.len(),
            modified: metadata.modified()?,
            start,
        })
    }
}
