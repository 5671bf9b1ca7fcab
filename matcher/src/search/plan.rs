//! What a pattern settles about a search before any text is read.
//!
//! A plan is plain data, made in one pass over the trees. It often answers a call by itself: no
//! UUID is 20 bytes long.

use memchr::memmem::Finder;
use regex_syntax_mini::{Assertion, Ast};

use crate::text::Encoding;

/// Stands for no bound on a length.
const UNBOUNDED: usize = usize::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// Bounds on the bytes of a match.
    pub(crate) lengths: Lengths,
    /// Whether every match begins, or ends, with the text.
    pub(crate) starts_with_text: bool,
    pub(crate) ends_with_text: bool,
    /// Whether a match must begin where its search does, for that reason or by an option.
    pub(crate) is_anchored: bool,
    /// The search for the one string that matches, if there is just one and it may stand anywhere.
    pub(crate) literal: Option<Box<Finder<'static>>>,
}

/// The least and the most bytes. A language with no string has a least of [`UNBOUNDED`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Plan {
    /// The plan for a choice between `patterns`, which are no deeper than [`Ast::MAX_DEPTH`].
    pub(crate) fn new(patterns: &[Ast], encoding: Encoding, is_anchored: bool) -> Self {
        let all_have = |side, anchor| {
            encoding.lines.is_none() && patterns.iter().all(|ast| has_anchor(ast, side, anchor))
        };
        let starts_with_text = all_have(<[Ast]>::first, &Assertion::StartText);
        let literal = plain_literal(patterns, encoding).filter(|_| !is_anchored);
        Self {
            lengths: Lengths::of_choice(patterns, encoding),
            starts_with_text,
            ends_with_text: all_have(<[Ast]>::last, &Assertion::EndText),
            is_anchored: is_anchored || starts_with_text,
            literal: literal.map(|bytes| Box::new(Finder::new(&bytes).into_owned())),
        }
    }

    /// The plan for an automaton, of which only this much is asked.
    pub(super) fn without_pattern(is_nullable: bool, is_anchored: bool) -> Self {
        Self {
            lengths: Lengths { least: usize::from(!is_nullable), most: UNBOUNDED },
            starts_with_text: false,
            ends_with_text: false,
            is_anchored,
            literal: None,
        }
    }

    /// Whether lengths and anchors leave room for a match in a text of `len` bytes, from `from` on.
    #[inline]
    pub(crate) fn allows(&self, len: usize, from: usize) -> bool {
        let Some(left) = len.checked_sub(from) else { return false };
        let takes_all = self.is_anchored & self.ends_with_text;
        // Not short-circuited, so that all the tests share one branch.
        (left >= self.lengths.least)
            & !(takes_all & (left > self.lengths.most))
            & !(self.starts_with_text & (from > 0))
    }

    /// The position after which the longest match just fits in `text`.
    #[inline]
    pub(crate) fn last_room(&self, encoding: Encoding, text: &[u8]) -> usize {
        encoding.boundary_from(text, text.len().saturating_sub(self.lengths.most))
    }
}

impl Lengths {
    const NO_STRING: Self = Self { least: UNBOUNDED, most: 0 };

    const fn exactly(len: usize) -> Self {
        Self { least: len, most: len }
    }

    /// The length of every match, if all have one.
    #[inline]
    pub(super) fn fixed(self) -> Option<usize> {
        (self.least == self.most).then_some(self.least)
    }

    /// The most, if there is one.
    pub(crate) fn bounded(self) -> Option<usize> {
        (self.most != UNBOUNDED).then_some(self.most)
    }

    fn of_choice(branches: &[Ast], encoding: Encoding) -> Self {
        branches.iter().map(|ast| Self::of(ast, encoding)).fold(Self::NO_STRING, |a, b| Self {
            least: a.least.min(b.least),
            most: a.most.max(b.most),
        })
    }

    pub(crate) fn of(ast: &Ast, encoding: Encoding) -> Self {
        let len_of = |c: char| if encoding.bytes { 1 } else { c.len_utf8() };
        match ast {
            Ast::Nothing => Self::NO_STRING,
            Ast::Empty | Ast::Assertion(_) | Ast::LookAround(_) => Self::exactly(0),
            Ast::Literal(text) if encoding.bytes => Self::exactly(text.chars().count()),
            Ast::Literal(text) => Self::exactly(text.len()),
            Ast::Class(class) => match (class.ranges().next(), class.ranges().last()) {
                (Some(low), Some(high)) => {
                    Self { least: len_of(*low.start()), most: len_of(*high.end()) }
                }
                _ => Self::NO_STRING,
            },
            Ast::Alternation(branches) => Self::of_choice(branches, encoding),
            Ast::Concat(_) | Ast::Group(_) => {
                let parts = ast.children().iter().map(|part| Self::of(part, encoding));
                parts.fold(Self::exactly(0), |a, b| Self {
                    least: a.least.saturating_add(b.least),
                    most: a.most.saturating_add(b.most),
                })
            }
            Ast::Repeat(repeat) => {
                let once = Self::of(repeat.ast(), encoding);
                Self {
                    least: once.least.saturating_mul(repeat.min() as usize),
                    most: once.most.saturating_mul(repeat.max().map_or(UNBOUNDED, |n| n as usize)),
                }
            }
            _ => Self { least: 0, most: UNBOUNDED },
        }
    }
}

/// Whether every match of `ast` has `anchor` at the end that `side` picks.
fn has_anchor(ast: &Ast, side: fn(&[Ast]) -> Option<&Ast>, anchor: &Assertion) -> bool {
    match ast {
        Ast::Assertion(assertion) => assertion == anchor,
        Ast::Concat(_) | Ast::Group(_) => {
            side(ast.children()).is_some_and(|part| has_anchor(part, side, anchor))
        }
        Ast::Alternation(branches) => branches.iter().all(|ast| has_anchor(ast, side, anchor)),
        _ => false,
    }
}

/// The bytes of `patterns`, if they are one literal and no more.
pub(super) fn plain_literal(patterns: &[Ast], encoding: Encoding) -> Option<Vec<u8>> {
    match patterns {
        [Ast::Literal(text)] if text.is_empty() || encoding.lines.is_some() => None,
        [Ast::Literal(text)] if encoding.bytes => text.chars().map(|c| c.try_into().ok()).collect(),
        [Ast::Literal(text)] => Some(text.as_bytes().to_vec()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(pattern: &str) -> Plan {
        Plan::new(&[regex_syntax_mini::parse(pattern).unwrap()], Encoding::default(), false)
    }

    #[test]
    fn lengths_are_in_bytes() {
        let lengths = |pattern| (plan(pattern).lengths.least, plan(pattern).lengths.most);
        assert_eq!(lengths(r"\bя[a-z]{2,3}"), (4, 5));
        assert_eq!(lengths(r"\d|abcde"), (1, 5));
        assert_eq!(lengths("(ab)+"), (2, UNBOUNDED));
        assert_eq!(lengths(r"(?:\b)*x[^\s\S]?"), (1, 1));
    }

    #[test]
    fn anchors_and_lengths_rule_texts_out() {
        let allowed =
            |pattern, from| Vec::from_iter((0..7).filter(|&n| plan(pattern).allows(n, from)));
        assert_eq!(allowed("^a{2,3}$", 0), [2, 3]);
        assert_eq!(allowed("^a{2,3}$|bbbbb", 1), [3, 4, 5, 6]);
        assert_eq!(allowed("^a*", 1), [0; 0]);
    }
}
