//! The search whose steps are in question.

use regex_syntax_mini::{Ast, Class};

/// A pattern, and how an engine runs it.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) ast: &'a Ast,
    /// Whether only the first start is tried.
    pub(crate) is_anchored: bool,
    /// Whether the text holds only the characters that stand for bytes.
    pub(crate) is_bytes: bool,
    pub(crate) empty_round: EmptyRound,
}

impl Search<'_> {
    /// Every character that a text can have.
    pub(crate) fn universe(&self) -> Class {
        if self.is_bytes { Class::new(['\0'..='\u{FF}']) } else { Class::any() }
    }
}

/// What becomes of a repeat's round that reads nothing, once the least number of rounds is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EmptyRound {
    /// It fails, as in JavaScript.
    Fails,
    /// It is the last round, as in Perl and Python. That is a second way out of the repeat, so
    /// `^((a?)*b)*$` is exponential only here.
    IsLast,
}
