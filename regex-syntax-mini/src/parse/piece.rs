//! The pieces that a pattern is written in.

use std::ops::Range;

use super::flags::Flags;
use crate::class::Class;
use crate::tree::{Ast, Look};

/// A kind of group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Opening<'a> {
    /// `(?:…)`, or `(?flags:…)`.
    Plain,
    Capture {
        index: u32,
        name: Option<&'a str>,
    },
    LookAround(Look),
    Atomic,
    /// `(?|…)`, whose branches number their groups alike.
    BranchReset,
}

/// A repeat operator. `min` does not exceed `max`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Quantifier {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) greedy: bool,
    pub(crate) possessive: bool,
}

/// What a piece is.
#[derive(PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// A character, a class, an assertion or the use of a definition.
    Atom(Ast),
    /// A character, a range or a class in brackets. The atom for the brackets follows the last.
    Member(Class),
    /// `(?flags)`.
    Flags,
    Open(Opening<'a>),
    Bar,
    /// A closing parenthesis, and the group's tree if it is atomic or a look-behind.
    Close(Option<Ast>),
    /// A quantifier, and the repeat's tree if it is possessive.
    Repeat(Quantifier, Option<Ast>),
}

/// A piece as it was read. The parser lists these for a translation.
pub(crate) struct Piece<'a> {
    pub(crate) token: Token<'a>,
    /// Where it is written. The characters of a quotation share one span.
    pub(crate) span: Range<usize>,
    /// The flags that hold after it.
    pub(crate) flags: Flags,
}
