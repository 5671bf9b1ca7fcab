//! The text of a LANG: read from its files, but not yet parsed.

use std::ffi::OsStr;

use regex_syntax_mini::Parser;

use super::load::AutomatonFile;
use super::outline::ends_in_plain_space;
use super::pattern::{Pattern, PatternArgs, parse_lines};
use crate::error::Result;
use crate::io::{TextFile, advise};

/// The text of one LANG, with its files read.
#[derive(Debug)]
pub(crate) enum Source<'a> {
    Patterns(Vec<PatternText<'a>>),
    Automaton(AutomatonFile),
}

impl Source<'_> {
    /// The patterns and the names of the files, as they were typed.
    pub(crate) fn title(&self) -> String {
        let title = |text: &PatternText<'_>| match text {
            PatternText::Argument(pattern) => pattern.to_string_lossy().into_owned(),
            PatternText::File(file) => file.base_name(),
        };
        match self {
            Self::Patterns(texts) => Vec::from_iter(texts.iter().map(title)).join(" | "),
            Self::Automaton(automaton) => automaton.file.base_name(),
        }
    }

    /// For when nothing has matched: points out the first line of a file that ends in a space.
    pub(crate) fn advise_on_trailing_space(&self, flags: &PatternArgs) {
        let Self::Patterns(texts) = self else { return };
        let is_stray = |&(_, text): &(usize, &str)| {
            text.ends_with([' ', '\t'])
                && (flags.fixed_strings || !flags.textbook && ends_in_plain_space(text))
        };
        for text in texts {
            if let PatternText::File(file) = text
                && let Some((line, _)) = file.lines().find(is_stray)
            {
                let name = file.name();
                return advise(
                    format_args!(
                        "{name}:{line}: nothing matched, and this line ends in a space or tab"
                    ),
                    "spaces in a file of patterns count; remove any that are not meant",
                );
            }
        }
    }
}

#[derive(Debug)]
pub(crate) enum PatternText<'a> {
    Argument(&'a OsStr),
    File(TextFile),
}

impl PatternText<'_> {
    /// The patterns of `texts`, in order. An empty file gives none.
    pub(crate) fn parse_all(texts: &[Self], parser: &Parser) -> Result<Vec<Pattern>> {
        let mut patterns = Vec::new();
        for text in texts {
            match text {
                Self::Argument(text) => patterns.push(Pattern::from_argument(text, parser)?),
                Self::File(file) if patterns.is_empty() => patterns = parse_lines(file, parser)?,
                Self::File(file) => patterns.append(&mut parse_lines(file, parser)?),
            }
        }
        Ok(patterns)
    }
}
