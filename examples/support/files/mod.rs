//! Writing files without harming what the user already has.

mod csv_log;
mod dialect;
pub(crate) mod outlet;
pub(crate) mod overwrite;

pub use csv_log::CsvLog;
