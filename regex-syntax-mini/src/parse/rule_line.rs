//! The parts of one line of a rules file.

use std::ops::Range;

use crate::error::{Error, ErrorKind};

/// What a line of a rules file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DefinitionKind {
    /// `let name = …` only names a pattern.
    Let,
    /// `name = …` is a rule that makes tokens.
    Token,
    /// `skip name = …` is a rule whose tokens are dropped.
    Skip,
}

/// What a rule does to the stack of modes.
#[derive(Clone, Debug)]
pub(super) enum Switch<Name> {
    Stay,
    Push(Name),
    Pop,
}

/// A line that defines something.
pub(super) struct Line<'a> {
    pub(super) text: &'a str,
    pub(super) kind: DefinitionKind,
    pub(super) name: Range<usize>,
    pub(super) switch: Switch<Range<usize>>,
    pub(super) pattern: Range<usize>,
}

/// The mode that `text` starts, if it is a line `mode NAME`.
pub(super) fn mode_started_by(text: &str) -> Option<&str> {
    let first = name_after(text, 0);
    let name = name_after(text, first.end);
    let is_all = !name.is_empty() && after_spaces(text, name.end) == text.len();
    (&text[first] == "mode" && is_all).then(|| &text[name])
}

impl<'a> Line<'a> {
    pub(super) fn split(text: &'a str) -> Result<Line<'a>, Error> {
        // `let` and `skip` are keywords only before a name, so `let = let` defines a token.
        let first = name_after(text, 0);
        let as_token = Self::split_as(text, DefinitionKind::Token, first.clone());
        let kind = match (&text[first.clone()], sign_at(text, after_spaces(text, first.end))) {
            ("let", None) => DefinitionKind::Let,
            ("skip", None) => DefinitionKind::Skip,
            _ => return as_token,
        };
        let after_keyword = Self::split_as(text, kind, name_after(text, first.end));
        after_keyword.or_else(|error| as_token.or(Err(error)))
    }

    fn split_as(text: &'a str, kind: DefinitionKind, name: Range<usize>) -> Result<Self, Error> {
        let error = |kind, at: usize| Error::new(kind, text, at..text.ceil_char_boundary(at + 1));
        let word = name_after(text, name.end);
        let (switch, end) = match &text[word.clone()] {
            "push" if kind != DefinitionKind::Let => {
                let mode = name_after(text, word.end);
                if mode.is_empty() {
                    return Err(error(ErrorKind::ExpectedMode, mode.start));
                }
                (Switch::Push(mode.clone()), mode.end)
            }
            "pop" if kind != DefinitionKind::Let => (Switch::Pop, word.end),
            _ => (Switch::Stay, name.end),
        };
        let at = after_spaces(text, end);
        let Some(sign) = sign_at(text, at).filter(|_| !name.is_empty()) else {
            let is_bad_name = name.is_empty() || (at == end && at < text.len());
            return Err(error(
                if is_bad_name { ErrorKind::ExpectedName } else { ErrorKind::ExpectedEquals },
                at,
            ));
        };

        let start = after_spaces(text, at + sign.len());
        if start == text.len() {
            return Err(error(ErrorKind::ExpectedPattern, start));
        }
        // The space of a final `\ ` belongs to the pattern.
        let trimmed = text.trim_end();
        let backslashes = trimmed.len() - trimmed.trim_end_matches('\\').len();
        let keeps_space = backslashes % 2 == 1 && text[trimmed.len()..].starts_with(' ');
        let pattern = start..trimmed.len() + usize::from(keeps_space);
        Ok(Line { text, kind, name, switch, pattern })
    }

    pub(super) fn name(&self) -> &'a str {
        &self.text[self.name.clone()]
    }
}

fn after_spaces(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_start().len()
}

fn name_after(text: &str, at: usize) -> Range<usize> {
    let start = after_spaces(text, at);
    start..start + name_length(&text[start..])
}

fn sign_at(text: &str, at: usize) -> Option<&'static str> {
    ["=", "->", "→"].into_iter().find(|sign| text[at..].starts_with(sign))
}

pub(super) fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The length of the name that `text` starts with, or 0.
pub(super) fn name_length(text: &str) -> usize {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return 0;
    }
    text.find(|c| !is_name_char(c)).unwrap_or(text.len())
}
