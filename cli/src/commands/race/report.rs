//! The results of a race, as JSON and as tables.

use std::io::{self, Write};
use std::time::Duration;

use serde::Serialize;

#[derive(Serialize)]
pub(crate) struct Report {
    /// No entry has [`Status::Disagrees`].
    pub(crate) agree: bool,
    pub(super) constructions: Vec<Entry>,
    pub(super) determinizers: Vec<Entry>,
    pub(super) simulators: Vec<Entry>,
    pub(super) minimizers: Vec<Entry>,
    /// The length of the text that the simulators read, and how many of its prefixes they accept.
    pub(super) text_symbols: usize,
    pub(super) accepted_prefixes: usize,
}

/// How one algorithm did.
#[derive(Serialize)]
pub(super) struct Entry {
    name: String,
    pub(super) status: Status,
    /// Why the status is not [`Status::Ok`].
    reason: Option<String>,
    states: Option<usize>,
    edges: Option<usize>,
    ms: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Status {
    Ok,
    Disagrees,
    /// It gave a result, but comparing that with the first reached a limit.
    Unchecked,
    Limit,
    Unsuited,
    Skipped,
}

impl Entry {
    pub(super) fn new(name: &str, status: Status, reason: Option<String>) -> Self {
        Self { name: name.to_owned(), status, reason, states: None, edges: None, ms: None }
    }

    pub(super) fn with_result(self, size: Option<(usize, usize)>, time: Duration) -> Self {
        const NANOS_A_MILLI: f64 = 1e6;
        let (states, edges) = size.unzip();
        // A time of 0 would have no ratio.
        Self { states, edges, ms: Some(time.as_nanos().max(1) as f64 / NANOS_A_MILLI), ..self }
    }
}

impl Report {
    pub(crate) fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let stages = [
            ("construction", &self.constructions),
            ("determiniser", &self.determinizers),
            ("simulator", &self.simulators),
            ("minimiser", &self.minimizers),
        ];
        for (stage, entries) in stages.into_iter().filter(|(_, entries)| !entries.is_empty()) {
            print_table(stage, entries, out)?;
        }
        writeln!(out, "the simulators read {} random symbols", self.text_symbols)?;
        let mut entries = stages.into_iter().flat_map(|(_, entries)| entries);
        let verdict = match (self.agree, entries.any(|entry| entry.status == Status::Unchecked)) {
            (true, false) => "all agree",
            (true, true) => "all that could be checked agree",
            (false, _) => "they disagree, which is a bug in Kleene",
        };
        writeln!(out, "{verdict}")
    }
}

fn print_table(stage: &str, entries: &[Entry], out: &mut impl Write) -> io::Result<()> {
    let mut row = |name: &str, [states, edges, ms, ratio]: [&str; 4], note: &str| {
        let line = format!("{name:<15}{states:>10}{edges:>11}{ms:>11}{ratio:>11}  {note}");
        writeln!(out, "{}", line.trim_end())
    };
    row(stage, ["states", "edges", "ms", "÷ fastest"], "")?;
    let fastest = entries.iter().filter_map(|entry| entry.ms).fold(f64::INFINITY, f64::min);
    for entry in entries {
        let cells = [
            entry.states.map(|states| states.to_string()),
            entry.edges.map(|edges| edges.to_string()),
            entry.ms.map(|ms| format!("{ms:.3}")),
            entry.ms.map(|ms| format!("{:.2}", ms / fastest)),
        ];
        let cells = cells.each_ref().map(|cell| cell.as_deref().unwrap_or("-"));
        row(&entry.name, cells, entry.reason.as_deref().unwrap_or(""))?;
    }
    writeln!(out)
}
