//! `kleene grep`: the lines that hold a match, printed as GNU grep prints them.

mod chunks;
mod ordered;
mod outbox;
mod print;
mod search;
mod segments;
mod select;
mod targets;

use std::num::NonZeroUsize;
use std::path::Path;

use clap::{ArgAction, Args};
use kleene_matcher::{LineRegex, Parser, Regex};
use regex_syntax_mini::{Assertion, Ast, WordChars};

use super::Outcome;
use super::find::match_kind;
use crate::args::{LimitArgs, PatternArgs, PatternOperands};
use crate::error::Result;
use crate::output::{Colour, Output};
use print::{Around, Report, Style};
use search::Search;
use select::Selector;

const EXAMPLES: &str = "\
With no PATH, standard input is read, or with -r the current folder.

Examples:
  kleene grep 'Holmes\\b.*\\bWatson' book.txt
  kleene grep -rn -i 'todo|fixme' src
  kleene grep error --and disk --not retrying server.log
  kleene grep -ow --longest -F -f words.txt book.txt";

#[derive(Args, Debug)]
#[command(
    override_usage = "kleene grep [OPTIONS] PATTERN [PATH]...",
    after_help = EXAMPLES,
    disable_help_flag = true
)]
pub(super) struct Grep {
    /// Select the lines with no match
    #[arg(short = 'v', long)]
    invert_match: bool,

    /// Let a match be only a whole line
    #[arg(short = 'x', long)]
    line_regexp: bool,

    /// Let a match have no word character on either side
    #[arg(short, long)]
    word_regexp: bool,

    /// Select only lines that also hold a match of PATTERN; repeatable
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    and: Vec<String>,

    /// Select no line that holds a match of PATTERN; repeatable
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    not: Vec<String>,

    /// Stop reading a file after N selected lines
    #[arg(short, long, value_name = "N")]
    max_count: Option<u64>,

    /// Search the files in folders, in order of name
    #[arg(short, long)]
    recursive: bool,

    /// Print the lines of binary files too
    #[arg(short = 'a', long)]
    text: bool,

    /// Use at most N threads [default: one for each core]
    #[arg(short = 'j', long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// Accepted for habit's sake: patterns are always extended
    #[arg(short = 'E', long, hide = true)]
    extended_regexp: bool,

    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: (),

    #[command(flatten)]
    printing: PrintArgs,

    #[command(flatten)]
    operands: PatternOperands,

    #[command(flatten)]
    patterns: PatternArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Output")]
struct PrintArgs {
    /// Print only the number of selected lines in each file
    #[arg(short, long)]
    count: bool,

    /// Print only the names of files with a selected line
    #[arg(short = 'l', long, overrides_with = "files_without_match")]
    files_with_matches: bool,

    /// Print only the names of files with none
    #[arg(short = 'L', long)]
    files_without_match: bool,

    /// Print nothing, and stop at the first selected line
    #[arg(short, long)]
    quiet: bool,

    /// Print each match on a line of its own
    #[arg(short, long)]
    only_matching: bool,

    /// Print or colour the leftmost longest match, as POSIX does
    #[arg(long)]
    longest: bool,

    /// Print each line's number, from 1
    #[arg(short = 'n', long)]
    line_number: bool,

    /// Print the offset in bytes of each line, or with -o of each match
    #[arg(short, long)]
    byte_offset: bool,

    /// Print each line's file, even if there is only one
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    with_filename: bool,

    /// Do not print each line's file
    #[arg(short = 'h', long)]
    no_filename: bool,

    /// Print N lines after each selected line
    #[arg(short = 'A', long, value_name = "N")]
    after_context: Option<usize>,

    /// Print N lines before each selected line
    #[arg(short = 'B', long, value_name = "N")]
    before_context: Option<usize>,

    /// Print N lines on each side of each selected line
    #[arg(short = 'C', long, value_name = "N")]
    context: Option<usize>,

    /// When to use colour
    #[arg(long, alias = "colour", value_name = "WHEN", default_value = "auto")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    color: Colour,
}

impl Grep {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let parser = self.patterns.parser()?;
        let (patterns, paths) = self.operands.patterns(&parser)?;
        let paths: Vec<&Path> = paths.into_iter().map(Path::new).collect();
        let asts = self.bounded(patterns.into_iter().map(|p| p.ast).collect(), self.line_regexp);
        let search = Search {
            selector: self.selector(&asts, &parser)?,
            style: self.style(&asts, &parser, &paths)?,
            as_it_is: self.patterns.bytes,
            threads: self.threads,
        };
        search.run(targets::targets(&paths, self.recursive), out)
    }

    /// `asts` with the bounds that `-w` and `-x` put on a match.
    fn bounded(&self, asts: Vec<Ast>, is_whole_line: bool) -> Vec<Ast> {
        let word = if self.patterns.bytes { WordChars::Ascii } else { WordChars::Unicode }.class();
        let [before, after] = match (is_whole_line, self.word_regexp) {
            (true, _) => [Assertion::StartText, Assertion::EndText],
            (_, true) => [Assertion::NotLookBehind(word.clone()), Assertion::NotLookAhead(word)],
            _ => return asts,
        };
        vec![Ast::concat([Ast::Assertion(before), Ast::alternation(asts), Ast::Assertion(after)])]
    }

    fn selector(&self, asts: &[Ast], parser: &Parser) -> Result<Selector> {
        let builder = LineRegex::builder().syntax(parser.clone()).limits(self.limits.limits());
        let mut conditions = Vec::new();
        for (patterns, must_match) in [(&self.and, true), (&self.not, false)] {
            for pattern in patterns {
                let asts = self.bounded(vec![parser.parse(pattern)?], false);
                conditions.push((builder.build_from_asts(&asts)?, must_match));
            }
        }
        Ok(Selector {
            regex: builder.build_from_asts(asts)?,
            invert: self.invert_match,
            conditions,
        })
    }

    fn style(&self, asts: &[Ast], parser: &Parser, paths: &[&Path]) -> Result<Style> {
        let flags = &self.printing;
        let report = match flags {
            PrintArgs { quiet: true, .. } => Report::Nothing,
            PrintArgs { files_with_matches: true, .. } => Report::NameIfFound,
            PrintArgs { files_without_match: true, .. } => Report::NameIfNotFound,
            PrintArgs { count: true, .. } => Report::Count,
            PrintArgs { only_matching: true, .. } => Report::Matches,
            _ => Report::Lines,
        };
        let is_coloured = flags.color.is_on(&std::io::stdout());
        let needs_matches = report == Report::Matches || report == Report::Lines && is_coloured;
        let builder = Regex::builder().syntax(parser.clone()).limits(self.limits.limits());
        let builder = builder.match_kind(match_kind(flags.longest));
        let has_several = paths.len() > 1 || self.recursive && paths.iter().all(|p| p.is_dir());
        let sides = [flags.before_context, flags.after_context].map(|side| side.or(flags.context));
        let [before, after] = sides.map(|side| side.unwrap_or(0));
        Ok(Style {
            report,
            matches: needs_matches.then(|| builder.build_from_asts(asts)).transpose()?,
            is_inverted: self.invert_match,
            around: (report.has_lines() && sides != [None; 2]).then_some(Around { before, after }),
            max_count: self.max_count.unwrap_or(u64::MAX),
            has_names: flags.with_filename || has_several && !flags.no_filename,
            has_numbers: flags.line_number && report.has_lines(),
            has_offsets: flags.byte_offset,
            hides_binary: !self.text && report.has_lines(),
            is_coloured,
        })
    }
}
