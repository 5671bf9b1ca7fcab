//! What a lexer yields.

use std::fmt;
use std::ops::Range;

use crate::PatternId;

/// A piece of text that a rule matched. It is never empty.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Token<'l, T = String> {
    pub(super) kind: &'l T,
    pub(super) rule: PatternId,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<T> Clone for Token<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Token<'_, T> {}

impl<'l, T> Token<'l, T> {
    /// The token type of the rule. For a rules file, this is the rule's name.
    #[inline]
    pub fn kind(&self) -> &'l T {
        self.kind
    }

    /// The rule's position in [`Lexer::rules`](super::Lexer::rules).
    #[inline]
    pub fn rule(&self) -> PatternId {
        self.rule
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// The offsets of the bytes, for slicing the text.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// A run of text, as long as it can be, in which no token starts. Lexing goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unmatched {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Unmatched {
    /// The offset of the first byte.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    pub fn end(&self) -> usize {
        self.end
    }

    /// The offsets of the bytes, for slicing the text.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for Unmatched {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no rule matches the text at bytes {}..{}", self.start, self.end)
    }
}

impl std::error::Error for Unmatched {}
