//! Pushes and pops that do not balance.

use std::fmt;
use std::ops::Range;

use crate::PatternId;
use crate::lexer::runtime::item::Item;
use crate::lexer::runtime::modes::Modes;

/// A token whose push or pop has no partner. Lexing goes on all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeError {
    is_unclosed: bool,
    rule: PatternId,
    start: usize,
    end: usize,
}

impl ModeError {
    /// The first pop that had nothing to return to, and the last push that is still open.
    pub(super) fn all_of(modes: &Modes) -> impl Iterator<Item = Self> + use<> {
        modes.faults().into_iter().flatten().map(|(Item { rule, start, end }, is_unclosed)| Self {
            is_unclosed,
            rule: PatternId::new(rule as usize),
            start,
            end,
        })
    }

    /// Whether the token entered a mode that was not left. If not, it popped with nothing to return to.
    pub fn is_unclosed(&self) -> bool {
        self.is_unclosed
    }

    /// The position of the token's rule in [`Lexer::rules`](super::Lexer::rules).
    pub fn rule(&self) -> PatternId {
        self.rule
    }

    /// The offsets of the token's bytes.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for ModeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match self.is_unclosed {
            true => "enters a mode that is never left",
            false => "pops with no mode to return to",
        };
        write!(f, "the token at bytes {}..{} {fault}", self.start, self.end)
    }
}

impl std::error::Error for ModeError {}
