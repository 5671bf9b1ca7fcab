//! `kleene find`: the matches in a whole input, across lines.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io::Write;
use std::path::Path;

use clap::Args;
use kleene_matcher::{MatchEnd, MatchKind, Regex, RegexSet};
use serde::Serialize;

use super::Outcome;
use crate::args::{LimitArgs, PatternArgs, PatternOperands};
use crate::error::{Error, Result};
use crate::output::Output;
use crate::strings::write_on_one_line;
use crate::text_reader::TextReader;

const EXAMPLES: &str = "\
Each line gives a match's offsets in bytes, its pattern's number if there are several, and its text.

Examples:
  kleene find '\\w+\\s+Holmes' book.txt
  kleene find --count -i -f words.txt book.txt
  kleene find --json -e '[0-9]+' -e '[a-z]+' notes.txt
  kleene find --overlapping -e he -e she -e hers notes.txt";

#[derive(Args, Debug)]
#[command(override_usage = "kleene find [OPTIONS] PATTERN [FILE]", after_help = EXAMPLES)]
pub(super) struct Find {
    /// Print a JSON object for each match
    #[arg(long)]
    json: bool,

    /// Print only the number of matches
    #[arg(short, long)]
    count: bool,

    /// Stop after N matches
    #[arg(short, long, value_name = "N")]
    max_count: Option<usize>,

    /// Report the leftmost longest match, as POSIX does, and not the one that the pattern prefers
    #[arg(long)]
    longest: bool,

    /// Let each match begin only where the last one ended
    #[arg(long)]
    anchored: bool,

    /// Report every place at which any match ends
    #[arg(long, conflicts_with = "longest")]
    overlapping: bool,

    #[command(flatten)]
    operands: PatternOperands,

    #[command(flatten)]
    patterns: PatternArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Serialize)]
struct Found<'a> {
    start: u64,
    end: u64,
    pattern: usize,
    text: Cow<'a, str>,
}

#[derive(Serialize)]
struct End {
    end: u64,
    pattern: usize,
}

/// The kind of match that `--longest` asks for.
pub(super) fn match_kind(longest: bool) -> MatchKind {
    if longest { MatchKind::LeftmostLongest } else { MatchKind::LeftmostFirst }
}

impl Find {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let parser = self.patterns.parser()?;
        let (patterns, paths) = self.operands.patterns(&parser)?;
        let path = match paths[..] {
            [] => OsStr::new("-"),
            [path] => path,
            _ => {
                let error = Error::new(format_args!("expected one file, not {}", paths.len()));
                return Err(error.hint("`kleene grep -o` searches several"));
            }
        };
        let open = || TextReader::open(Path::new(path), self.patterns.bytes);
        let (asts, limits) = (patterns.iter().map(|pattern| &pattern.ast), self.limits.limits());
        let count = if self.overlapping {
            let builder = RegexSet::builder().syntax(parser).limits(limits).anchored(self.anchored);
            self.ends(&builder.build_from_asts(asts)?, open()?, out)?
        } else {
            let builder = Regex::builder().syntax(parser).limits(limits).anchored(self.anchored);
            let regex = builder.match_kind(match_kind(self.longest)).build_from_asts(asts)?;
            self.matches(&regex, open()?, out)?
        };
        if self.count {
            writeln!(out, "{count}")?;
        }
        Ok((count > 0).into())
    }

    fn matches(&self, regex: &Regex, mut input: TextReader, out: &mut Output) -> Result<usize> {
        let text = input.read_all()?;
        let matches = regex.find_iter(&text).take(self.max_count.unwrap_or(usize::MAX));
        if self.count {
            return Ok(matches.count());
        }
        let mut count = 0;
        for found in matches {
            let [start, end] = [found.start(), found.end()].map(|at| input.origin + at as u64);
            let (pattern, bytes) = (found.pattern().index(), &text[found.range()]);
            if self.json {
                out.json_line(&Found {
                    start,
                    end,
                    pattern,
                    text: String::from_utf8_lossy(bytes),
                })?;
            } else {
                write!(out, "{start}..{end}\t")?;
                if regex.pattern_count() > 1 {
                    write!(out, "{pattern}\t")?;
                }
                write_on_one_line(out, bytes)?;
            }
            count += 1;
        }
        Ok(count)
    }

    /// Ends need nothing read twice, so they are printed as the input arrives.
    fn ends(&self, set: &RegexSet, mut input: TextReader, out: &mut Output) -> Result<usize> {
        let (most, origin) = (self.max_count.unwrap_or(usize::MAX), input.origin);
        let (mut stream, mut buffer, mut count) = (Some(set.stream()), vec![0; 1 << 16], 0);
        while count < most
            && let Some(mut open) = stream.take()
        {
            let mut written = Ok(());
            let on_end = |found: MatchEnd| {
                if count < most && written.is_ok() {
                    count += 1;
                    written = self.print_end(origin + found.end(), found.pattern().index(), out);
                }
            };
            match input.read_some(&mut buffer)? {
                0 => open.finish(on_end),
                len => {
                    open.feed(&buffer[..len], on_end);
                    stream = Some(open);
                }
            }
            written.and_then(|()| out.flush())?;
        }
        Ok(count)
    }

    fn print_end(&self, end: u64, pattern: usize, out: &mut Output) -> std::io::Result<()> {
        match (self.count, self.json) {
            (true, _) => Ok(()),
            (_, true) => out.json_line(&End { end, pattern }),
            _ => writeln!(out, "..{end}\t{pattern}"),
        }
    }
}
