//! What is printed, and how it looks.

use std::ffi::OsString;

use clap::Args;

use crate::io::{Colour, STDIN_NAME, Terminator};

#[derive(Args, Debug)]
#[command(next_help_heading = "Output")]
pub(super) struct PrintArgs {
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
    #[arg(short, long, alias = "silent")]
    quiet: bool,

    /// Print each match on a line of its own
    #[arg(short, long)]
    only_matching: bool,

    /// Print or colour the leftmost longest match, as POSIX does
    #[arg(long)]
    pub(super) longest: bool,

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

    /// Print N lines on each side of each selected line; also -N, as in -3
    #[arg(short = 'C', long, value_name = "N")]
    context: Option<usize>,

    /// Print TEXT between groups of lines with context [default: --]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    #[arg(overrides_with = "no_group_separator")]
    group_separator: Option<OsString>,

    /// Print nothing between such groups
    #[arg(long)]
    no_group_separator: bool,

    /// Follow each file's name with a NUL
    #[arg(short = 'Z', long)]
    null: bool,

    /// The name to print for standard input
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    label: Option<OsString>,

    /// Flush each line, as is always done when reading a pipe
    #[arg(long)]
    line_buffered: bool,

    /// Say nothing of files that cannot be read; the exit code is still 2
    #[arg(short = 's', long)]
    no_messages: bool,

    /// When to use colour
    #[arg(long, alias = "colour", value_name = "WHEN", default_value = "auto")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    color: Colour,
}

/// What is printed of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Report {
    Lines,
    Matches,
    Count,
    NameIfFound,
    NameIfNotFound,
    Nothing,
}

impl Report {
    pub(super) fn has_lines(self) -> bool {
        matches!(self, Self::Lines | Self::Matches)
    }
}

/// How many lines of context go with a selected line.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Around {
    pub(super) before: usize,
    pub(super) after: usize,
}

pub(super) struct Style {
    pub(super) report: Report,
    pub(super) terminator: Terminator,
    pub(super) around: Option<Around>,
    pub(super) has_names: bool,
    pub(super) has_numbers: bool,
    pub(super) has_offsets: bool,
    pub(super) is_coloured: bool,
    pub(super) is_line_buffered: bool,
    pub(super) hides_file_errors: bool,
    pub(super) stdin_name: OsString,
    has_nul_after_names: bool,
    group_separator: Option<OsString>,
}

/// A part of the output that has its own colour.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Match,
    Name,
    Number,
    Separator,
}

impl Style {
    pub(super) fn new(flags: &PrintArgs, terminator: Terminator, has_several_files: bool) -> Self {
        let report = match flags {
            PrintArgs { quiet: true, .. } => Report::Nothing,
            PrintArgs { files_with_matches: true, .. } => Report::NameIfFound,
            PrintArgs { files_without_match: true, .. } => Report::NameIfNotFound,
            PrintArgs { count: true, .. } => Report::Count,
            PrintArgs { only_matching: true, .. } => Report::Matches,
            _ => Report::Lines,
        };
        let sides = [flags.before_context, flags.after_context].map(|side| side.or(flags.context));
        let [before, after] = sides.map(|side| side.unwrap_or(0));
        let separator = flags.group_separator.clone().unwrap_or("--".into());
        Self {
            report,
            terminator,
            around: (report.has_lines() && sides != [None; 2]).then_some(Around { before, after }),
            has_names: flags.with_filename || has_several_files && !flags.no_filename,
            has_numbers: flags.line_number && report.has_lines(),
            has_offsets: flags.byte_offset,
            is_coloured: flags.color.is_on(&std::io::stdout()),
            is_line_buffered: flags.line_buffered,
            hides_file_errors: flags.no_messages,
            stdin_name: flags.label.clone().unwrap_or(STDIN_NAME.into()),
            has_nul_after_names: flags.null,
            group_separator: (!flags.no_group_separator).then_some(separator),
        }
    }

    /// Whether the matches within a line are printed or coloured.
    pub(super) fn needs_matches(&self) -> bool {
        self.report == Report::Matches || self.report == Report::Lines && self.is_coloured
    }

    /// The colours are GNU grep's defaults.
    #[inline]
    pub(super) fn paint(&self, out: &mut Vec<u8>, part: Part, text: &[u8]) {
        if !self.is_coloured {
            return out.extend_from_slice(text);
        }
        let colour: &[u8] = match part {
            Part::Match => b"01;31",
            Part::Name => b"35",
            Part::Number => b"32",
            Part::Separator => b"36",
        };
        for piece in [b"\x1B[", colour, b"m\x1B[K", text, b"\x1B[m\x1B[K"] {
            out.extend_from_slice(piece);
        }
    }

    /// Writes a file's name, and after it `mark` or the NUL of `-Z`.
    #[inline]
    pub(super) fn name(&self, out: &mut Vec<u8>, name: &[u8], mark: u8) {
        self.paint(out, Part::Name, name);
        match mark {
            _ if self.has_nul_after_names => out.push(0),
            b'\n' => out.push(mark),
            _ => self.paint(out, Part::Separator, &[mark]),
        }
    }

    /// The line between two groups of lines, if there is one.
    pub(super) fn group_separator(&self) -> Vec<u8> {
        let mut line = Vec::new();
        if let Some(separator) = &self.group_separator {
            self.paint(&mut line, Part::Separator, separator.as_encoded_bytes());
            line.push(b'\n');
        }
        line
    }
}
