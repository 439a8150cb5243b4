//! The table of results, printed a row at a time.

use std::fmt::Display;
use std::process::ExitCode;

/// A goal, and whether a figure reaches it.
pub struct Target {
    text: String,
    is_met: bool,
    is_binding: bool,
}

impl Target {
    pub fn new(text: impl Display, is_met: bool) -> Self {
        Self {
            text: text.to_string(),
            is_met,
            is_binding: true,
        }
    }

    /// The figure depends on the host's load, so a miss does not fail the run.
    #[cfg(target_os = "linux")]
    pub fn on_host(mut self) -> Self {
        self.is_binding = false;
        self
    }
}

#[derive(Default)]
pub struct Table {
    has_failed: bool,
    details: Vec<String>,
}

impl Table {
    pub fn start() -> Self {
        println!("| Measure | Ours | Beside it | Target | |\n|---|---|---|---|---|");
        Self::default()
    }

    pub fn row(&mut self, measure: &str, ours: &str, beside: &str, target: Option<Target>) {
        let (goal, verdict) = match &target {
            Some(target) if target.is_met => (target.text.as_str(), "met"),
            Some(target) => (target.text.as_str(), "**missed**"),
            None => ("", ""),
        };
        println!("| {measure} | {ours} | {beside} | {goal} | {verdict} |");
        self.has_failed |= target.is_some_and(|target| target.is_binding && !target.is_met);
    }

    /// Adds Markdown to print below the table.
    pub fn detail(&mut self, text: String) {
        self.details.push(text);
    }

    pub fn finish(self) -> ExitCode {
        self.details.iter().for_each(|text| println!("\n{text}"));
        ExitCode::from(u8::from(self.has_failed))
    }
}
