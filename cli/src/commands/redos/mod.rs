//! `kleene redos`: whether a pattern can stall a backtracking engine.

mod explain;

use std::io::Write;

use clap::Args;
use kleene_nfa::Limits;
use kleene_redos::{Checker, Growth, Report, Witness};
use serde::Serialize;

use super::Outcome;
use crate::args::{LimitArgs, Operands, PatternArgs, PatternText, Source, pattern_text};
use crate::error::{Error, Result};
use crate::io::{Output, report, warn};

const EXAMPLES: &str = "\
The exit code is 0 if every pattern is linear, 2 if any has no verdict, and otherwise 1.
With --fix, it is 1 if some pattern could not be mended.

Examples:
  kleene redos '^(\\w+\\s?)*$'
  kleene redos --dialect javascript --json -f patterns.txt
  kleene redos --fix '\\s+$'";

#[derive(Args, Debug)]
#[command(override_usage = "kleene redos [OPTIONS] (PATTERN | -e PATTERN | -f FILE)...")]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("file", |arg| arg.help("A file with a pattern a line, each checked by itself")))]
#[command(mut_arg("load", |arg| arg.hide(true)))]
pub(super) struct Redos {
    /// Try only a match at the start of the text, as Python's re.match does
    #[arg(long)]
    anchored: bool,

    /// Print one line of JSON for each pattern
    #[arg(long)]
    json: bool,

    /// Print a linear pattern that finds a match in just the same texts
    #[arg(long, conflicts_with = "json")]
    fix: bool,

    #[command(flatten)]
    operands: Operands,

    #[command(flatten)]
    patterns: PatternArgs,

    #[command(flatten)]
    limits: LimitArgs,

    /// The most work for each analysis; a billion is a second or so [default: 4000000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_steps: Option<usize>,
}

/// One pattern, and its file and line if it has them.
struct Entry<'a> {
    pattern: &'a str,
    place: Option<(&'a str, usize)>,
}

#[derive(Serialize)]
struct Line<'a> {
    pattern: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    growth: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    degree: Option<u32>,
    #[serde(flatten)]
    alarm: Option<Alarm<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

#[derive(Serialize)]
struct Alarm<'a> {
    bounded: bool,
    witness: Texts<'a>,
    spans: Vec<[usize; 2]>,
}

#[derive(Serialize)]
struct Texts<'a> {
    prefixes: &'a [String],
    pumps: &'a [String],
    suffix: &'a str,
}

impl Redos {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (source, others) = self.operands.source()?;
        let Source::Patterns(mut texts) = source else {
            return Err(Error::new(
                "an automaton has no order of preference, so it cannot be checked",
            )
            .hint("give the pattern as the engine gets it"));
        };
        texts.extend(others.into_iter().map(PatternText::Argument));
        let parser = self.patterns.parser()?;
        let is_bytes = parser.is_bytes();
        let checker = Checker::new().parser(parser).anchored(self.anchored).limits(self.limits());
        out.outlast_reader();
        let (mut has_slow, mut has_unknown) = (false, false);
        for entry in entries(&texts)? {
            let outcome = match self.fix {
                true => fix(&entry, &checker, out)?,
                false => self.check(&entry, &checker, is_bytes, out)?,
            };
            has_slow |= outcome == Outcome::No;
            has_unknown |= outcome == Outcome::Failed;
        }
        Ok(if has_unknown { Outcome::Failed } else { Outcome::from(!has_slow) })
    }

    fn limits(&self) -> Limits {
        let limits = self.limits.limits();
        self.max_steps.into_iter().fold(limits, Limits::max_steps)
    }

    fn check(
        &self,
        entry: &Entry<'_>,
        checker: &Checker,
        is_bytes: bool,
        out: &mut Output,
    ) -> Result<Outcome> {
        let result = checker.check(entry.pattern);
        if self.json {
            out.json_line(&Line::new(entry, result.as_ref()))?;
        }
        let report = match result {
            Ok(report) => report,
            Err(error) => return entry.fail(error, out),
        };
        if !self.json {
            let place = entry.place.map(|(file, line)| format!("{file}:{line}: "));
            write!(out, "{}", place.unwrap_or_default())?;
            explain::print(entry.pattern, &report, checker, is_bytes, out)?;
        }
        Ok(Outcome::from(report.growth() == Growth::Linear))
    }
}

/// Empty lines are skipped, and spaces count.
fn entries<'a>(texts: &'a [PatternText<'_>]) -> Result<Vec<Entry<'a>>> {
    let mut entries = Vec::new();
    for text in texts {
        match text {
            PatternText::Argument(argument) => {
                entries.push(Entry { pattern: pattern_text(argument)?, place: None });
            }
            PatternText::File(file) => {
                let lines = file.lines().filter(|(_, pattern)| !pattern.is_empty());
                entries.extend(
                    lines
                        .map(|(line, pattern)| Entry { pattern, place: Some((file.name(), line)) }),
                );
            }
        }
    }
    Ok(entries)
}

fn fix(entry: &Entry<'_>, checker: &Checker, out: &mut Output) -> Result<Outcome> {
    let fix = match checker.fix(entry.pattern) {
        Ok(fix) => fix,
        Err(error) => return entry.fail(error, out),
    };
    let Some(fix) = fix else {
        entry.warn("no linear pattern was found that matches in the same texts", out)?;
        return Ok(Outcome::No);
    };
    writeln!(out, "{}", fix.pattern())?;
    if !fix.keeps_matches() {
        entry.warn(
            "it finds a match in the same texts, but the match or its groups can differ",
            out,
        )?;
    }
    Ok(Outcome::Yes)
}

impl Entry<'_> {
    fn locate(&self, error: Error) -> Error {
        match self.place {
            Some((file, line)) => error.at_line(file, line),
            None => error,
        }
    }

    /// Flushing first keeps the two streams in order.
    fn warn(&self, message: &str, out: &mut Output) -> Result<()> {
        out.flush()?;
        warn(self.locate(Error::new(message)).message());
        Ok(())
    }

    /// Reports that the pattern has no verdict. The run goes on.
    fn fail(&self, error: kleene_redos::Error, out: &mut Output) -> Result<Outcome> {
        let error = match error {
            kleene_redos::Error::Syntax(error) => error.into(),
            kleene_redos::Error::Limit(error) => error.into(),
            other => Error::new(other),
        };
        out.flush()?;
        report(&self.locate(error));
        Ok(Outcome::Failed)
    }
}

impl<'a> Line<'a> {
    fn new(entry: &Entry<'a>, result: Result<&'a Report, &kleene_redos::Error>) -> Self {
        let (growth, degree) = match result.map(Report::growth) {
            Ok(Growth::Linear) => ("linear", None),
            Ok(Growth::Polynomial(degree)) => ("polynomial", Some(degree)),
            Ok(Growth::Exponential) => ("exponential", None),
            Err(_) => ("unknown", None),
        };
        let (file, line) = entry.place.unzip();
        let alarm = result.ok().and_then(|report| Some(Alarm::new(report, report.witness()?)));
        let reason = result.err().and_then(|it| it.to_string().lines().next().map(str::to_owned));
        Self { pattern: entry.pattern, file, line, growth, degree, alarm, reason }
    }
}

impl<'a> Alarm<'a> {
    fn new(report: &Report, witness: &'a Witness) -> Self {
        let (prefixes, pumps, suffix) = (witness.prefixes(), witness.pumps(), witness.suffix());
        Self {
            bounded: report.is_bounded(),
            witness: Texts { prefixes, pumps, suffix },
            spans: report.spans().iter().map(|span| [span.start, span.end]).collect(),
        }
    }
}
