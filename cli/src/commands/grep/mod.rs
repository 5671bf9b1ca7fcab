//! `kleene grep`: the lines that hold a match, printed as GNU grep prints them.
//!
//! `patterns` and `targets` turn the arguments into a `select`or and a list of files. `files` shares
//! those among threads, and `segments` one large file. Either way `scan` reads the lines and gives
//! them to `print`, whose text goes through an `outbox` to the one thread that writes.

mod files;
mod globs;
mod long_line;
mod ordered;
mod outbox;
mod patterns;
mod print;
mod scan;
mod segments;
mod select;
mod style;
mod targets;

use std::io::Write;
use std::num::{NonZeroUsize, ParseIntError};
use std::path::Path;
use std::sync::Arc;

use clap::{ArgAction, Args, ValueEnum};
use regex_syntax_mini::{Assertion, WordChars};

use super::search::{Finder, Habits, Query};
use crate::args::{LimitArgs, Operands, PatternArgs, ReadArgs, Source, TextArgs};
use crate::error::{Outcome, Result};
use crate::io::{Output, Terminator};
use outbox::Inbox;
use patterns::{PatternReader, Syntax, SyntaxArgs};
use scan::{Binary, Search};
use select::{Selector, Test};
use style::{PrintArgs, Style};
use targets::TargetArgs;

const EXAMPLES: &str = "\
With no PATH, standard input is read, or with -r the current folder.

Examples:
  kleene grep 'Holmes\\b.*\\bWatson' book.txt
  kleene grep -rnI -i --include '*.rs' --exclude-dir target 'todo|fixme'
  kleene grep error --and disk --not retrying server.log
  kleene grep -G 'colou\\?r\\|hue' --encoding windows-1252 notes.txt
  kleene grep -ow --longest -F -f words.txt book.txt";

#[derive(Args, Debug)]
#[command(
    override_usage = "kleene grep [OPTIONS] PATTERN [PATH]...",
    after_help = EXAMPLES,
    version,
    disable_help_flag = true,
    infer_long_args = true
)]
pub(super) struct Grep {
    /// Select the lines with no match
    #[arg(short = 'v', long)]
    invert_match: bool,

    /// Match only whole lines
    #[arg(short = 'x', long)]
    line_regexp: bool,

    /// Match only where no word character is on either side
    #[arg(short, long)]
    word_regexp: bool,

    /// Select only lines that also match PATTERN; repeatable
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    and: Vec<String>,

    /// Select only lines that do not match PATTERN; repeatable
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    not: Vec<String>,

    /// Stop reading a file after N selected lines
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = parse_max_count)]
    max_count: Option<u64>,

    /// Use at most N threads [default: one for each core]
    #[arg(short = 'j', long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: (),

    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    targets: TargetArgs,

    #[command(flatten)]
    printing: PrintArgs,

    #[command(flatten)]
    operands: Operands,

    #[command(flatten)]
    patterns: PatternArgs,

    #[command(flatten)]
    syntax: SyntaxArgs,

    #[command(flatten)]
    reading: ReadArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
struct InputArgs {
    /// End lines only at LF, so that CR can be searched for
    #[arg(short = 'U', long)]
    binary: bool,

    /// End lines at NUL, in the input and the output
    #[arg(short = 'z', long)]
    null_data: bool,

    /// What to do with a file that contains a NUL [default: binary]
    #[arg(long, value_name = "TYPE", overrides_with_all = ["text", "skip_binary"])]
    binary_files: Option<BinaryFiles>,

    /// Print the lines of binary files too
    #[arg(short = 'a', long, overrides_with = "skip_binary")]
    text: bool,

    /// Treat binary files as having no match
    #[arg(short = 'I')]
    skip_binary: bool,

    #[command(flatten)]
    encoding: TextArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum BinaryFiles {
    /// Say that it matches, in place of its lines
    Binary,
    /// As -a
    Text,
    /// As -I
    WithoutMatch,
}

/// As in GNU grep, a negative count is no limit.
fn parse_max_count(text: &str) -> Result<u64, ParseIntError> {
    text.parse::<i128>().map(|count| count.try_into().unwrap_or(u64::MAX))
}

impl InputArgs {
    fn terminator(&self) -> Terminator {
        match self {
            Self { null_data: true, .. } => Terminator::Nul,
            Self { binary: true, .. } => Terminator::Lf,
            _ => Terminator::LfOrCrLf,
        }
    }

    fn binary(&self, style: &Style) -> Binary {
        let is = |choice| self.binary_files == Some(choice);
        if self.null_data || self.text || is(BinaryFiles::Text) {
            Binary::Text
        } else if self.skip_binary || is(BinaryFiles::WithoutMatch) {
            Binary::Skipped
        } else if style.report.has_lines() {
            Binary::Hidden
        } else {
            Binary::Text
        }
    }
}

impl Grep {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let terminator = self.input.terminator();
        let (source, paths) = self.operands.source()?;
        let paths: Vec<&Path> = paths.into_iter().map(Path::new).collect();
        let mut reader = PatternReader::new(&self.syntax, &self.patterns, terminator)?;
        let of_asts = |asts| Query::new(asts, self.patterns.bytes, self.limits.limits());
        let query = match &source {
            Source::Patterns(texts) => of_asts(reader.operands(texts, self.line_regexp)?),
            Source::Automaton(file) => {
                Query::load(file, &self.reading, &self.patterns, self.limits.limits())?
            }
        };
        let query = self.bounded(query, self.line_regexp)?;
        let decoding = self.input.encoding.decoding(query.is_bytes);
        let mut conditions = Vec::new();
        for (patterns, must_match) in [(&self.and, true), (&self.not, false)] {
            for pattern in patterns {
                let query = self.bounded(of_asts(reader.argument(pattern)?), false)?;
                conditions.push((Test::new(query, terminator)?, must_match));
            }
        }
        let PatternReader { syntax, habits, .. } = reader;

        let style = Style::new(&self.printing, terminator, self.targets.has_several(&paths));
        let longest = self.printing.longest || syntax == Syntax::Basic;
        let finder = style.needs_matches().then(|| Finder::new(query.clone(), longest, false));
        let main = Test::new(query, terminator)?;
        let search = Search {
            selector: Selector { main, invert: self.invert_match, conditions, terminator },
            finder: finder.transpose()?,
            max_count: self.max_count.unwrap_or(u64::MAX),
            binary: self.input.binary(&style),
            decoding,
            samples_encoding: habits.goes_beyond_ascii,
            threads: self.threads,
            style,
        };
        self.search(&search, &source, &paths, syntax, &habits, out)
    }

    fn search(
        &self,
        search: &Search,
        source: &Source<'_>,
        paths: &[&Path],
        syntax: Syntax,
        habits: &Habits,
        out: &mut Output,
    ) -> Result<Outcome> {
        habits.advise_on_classes();
        habits.advise_on_line_ends(search.style.terminator);
        let mut inbox = Inbox::new(&search.style, out);
        files::search(search, self.targets.files(paths)?, &mut inbox)?;
        let (outcome, has_matched) = (inbox.outcome(), inbox.has_matched);
        if !has_matched && search.max_count > 0 {
            out.flush()?;
            source.advise_on_trailing_space(&self.patterns);
            if syntax == Syntax::Default {
                habits.advise_on_syntax();
            }
        }
        Ok(outcome)
    }

    /// `query` with the bounds that `-w` and `-x` put on a match.
    fn bounded(&self, query: Query, is_whole_line: bool) -> Result<Arc<Query>> {
        let word = if query.is_bytes { WordChars::Ascii } else { WordChars::Unicode }.class();
        let query = if is_whole_line {
            query.between(Assertion::StartText, Assertion::EndText)?
        } else if self.word_regexp {
            query.between(Assertion::NotLookBehind(word.clone()), Assertion::NotLookAhead(word))?
        } else {
            query
        };
        Ok(Arc::new(query))
    }
}
