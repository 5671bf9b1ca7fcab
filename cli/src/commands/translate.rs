//! `kleene translate`.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use regex_syntax_mini::{Dialect, Parser};

use crate::args::{PatternArgs, dialect_parser, pattern_text};
use crate::error::{Error, Outcome, Result};
use crate::io::{Output, TextFile, warn};

const EXAMPLES: &str = r"The result needs no flag but JavaScript's u. With --bytes, it is for a search of bytes.

Examples:
  kleene translate --dialect python --to javascript '^(?P<id>\d+)$'
  kleene translate --dialect pcre --to regex -f rules.txt";

#[derive(Args, Debug)]
#[command(
    override_usage = "kleene translate [--dialect FROM] --to DIALECT PATTERN",
    after_help = EXAMPLES,
    group = ArgGroup::new("source").required(true)
)]
pub(super) struct Translate {
    /// The engine that the result is for
    #[arg(long, value_name = "DIALECT", value_parser = dialect_parser())]
    to: Dialect,

    #[arg(hide = true, group = "source")]
    pattern: Option<OsString>,

    /// The pattern, which may start with a hyphen
    #[arg(short = 'e', long, value_name = "PATTERN", allow_hyphen_values = true, group = "source")]
    regexp: Option<OsString>,

    /// A file with a pattern a line, each of which is translated
    #[arg(short, long, value_name = "FILE", group = "source")]
    file: Option<PathBuf>,

    #[command(flatten)]
    patterns: PatternArgs,
}

impl Translate {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let parser = self.patterns.parser()?;
        let mut lines = Vec::new();
        if let Some(pattern) = self.pattern.as_ref().or(self.regexp.as_ref()) {
            lines.push(self.translate(&parser, pattern_text(pattern)?, "")?);
        }
        if let Some(path) = &self.file {
            let file = TextFile::read(path)?;
            for (line, text) in file.lines() {
                // An empty line is no pattern, and stays, so that the lines keep their numbers.
                let translated = match text {
                    "" => Ok(String::new()),
                    _ => self.translate(&parser, text, &format!("{}:{line}: ", file.name())),
                };
                lines.push(translated.map_err(|error| error.at_line(file.name(), line))?);
            }
        }
        // A list that lacks some of its patterns would pass for the whole, so all or none are printed.
        lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
        Ok(Outcome::Yes)
    }

    /// The translation. Its caveats are printed as warnings, after `place`.
    fn translate(&self, parser: &Parser, pattern: &str, place: &str) -> Result<String, Error> {
        let translation = parser.translate(pattern, self.to)?;
        translation.caveats().iter().for_each(|caveat| warn(format_args!("{place}{caveat}")));
        Ok(translation.to_string())
    }
}
