//! What a pattern settles about a search before any text is read.
//!
//! A plan is plain data, made in one pass over the trees. It often answers a call by itself: no
//! UUID is 20 bytes long.

use memchr::memmem::Finder;
use regex_syntax_mini::{Assertion, Ast};

use super::options::Options;
use crate::literals::{Lengths, is_condition};
use crate::program::Features;
use crate::text::Encoding;
use crate::tuning::Shortcut;
use crate::tuning::scan::LONG_FOR_A_LITERAL;
use crate::{Match, PatternId};

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) encoding: Encoding,
    pub(crate) features: Features,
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

impl Plan {
    /// The plan for a choice between `patterns`, which are no deeper than [`Ast::MAX_DEPTH`].
    pub(super) fn new(patterns: &[Ast], features: Features, options: &Options) -> Self {
        let (encoding, lengths) =
            (options.encoding, Lengths::of_choice(patterns, options.encoding));
        if !options.shortcuts.allows(Shortcut::Short) {
            return Self { features, ..Self::without_pattern(lengths.least == 0, options) };
        }
        let all_have =
            |anchor| encoding.lines.is_none() && patterns.iter().all(|ast| has_anchor(ast, anchor));
        let starts_with_text = all_have(&Assertion::StartText);
        let literal = plain_literal(patterns, encoding).filter(|_| !options.is_anchored);
        Self {
            encoding,
            features,
            lengths,
            starts_with_text,
            ends_with_text: all_have(&Assertion::EndText),
            is_anchored: options.is_anchored || starts_with_text,
            literal: literal.map(|bytes| Box::new(Finder::new(&bytes).into_owned())),
        }
    }

    /// The plan for an automaton, of which only this much is asked.
    pub(super) fn without_pattern(is_nullable: bool, options: &Options) -> Self {
        Self {
            encoding: options.encoding,
            features: Features::default(),
            lengths: Lengths::at_least(usize::from(!is_nullable)),
            starts_with_text: false,
            ends_with_text: false,
            is_anchored: options.is_anchored,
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

    /// The first boundary between symbols from `from` on, unless no match is possible from there.
    #[inline(always)]
    pub(crate) fn first_start(&self, text: &[u8], from: usize) -> Option<usize> {
        let from = self.encoding.boundary_from(text, from);
        self.allows(text.len(), from).then_some(from)
    }

    /// The position after which the longest match just fits in `text`.
    #[inline]
    pub(crate) fn last_room(&self, text: &[u8]) -> usize {
        self.encoding.boundary_from(text, text.len().saturating_sub(self.lengths.most))
    }

    /// The search for the plain literal, if that is all that `bytes` of text need.
    #[inline(always)]
    pub(crate) fn literal_for(&self, bytes: usize) -> Option<&Finder<'static>> {
        self.literal.as_deref().filter(|_| bytes <= LONG_FOR_A_LITERAL)
    }
}

/// The first occurrence of `literal` from `from` on.
#[inline(always)]
pub(crate) fn find_literal(literal: &Finder<'_>, text: &[u8], from: usize) -> Option<Match> {
    let start = from + literal.find(&text[from..])?;
    Some(Match::new(start..start + literal.needle().len(), PatternId::new(0)))
}

/// Whether every match of `ast` passes `anchor`, which is the start or the end of the text, at that end
/// of its own.
fn has_anchor(ast: &Ast, anchor: &Assertion) -> bool {
    match ast {
        Ast::Assertion(assertion) => assertion == anchor,
        Ast::Concat(_) | Ast::Group(_) => {
            let is_decisive = |part: &&Ast| !is_condition(part) || has_anchor(part, anchor);
            let mut parts = ast.children().iter().filter(is_decisive);
            let outermost =
                if *anchor == Assertion::StartText { parts.next() } else { parts.next_back() };
            outermost.is_some_and(|part| has_anchor(part, anchor))
        }
        Ast::Alternation(branches) => branches.iter().all(|ast| has_anchor(ast, anchor)),
        _ => false,
    }
}

/// The bytes of `patterns`, if they are one literal and no more.
fn plain_literal(patterns: &[Ast], encoding: Encoding) -> Option<Vec<u8>> {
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
        let options = crate::Regex::builder().options;
        Plan::new(&[regex_syntax_mini::parse(pattern).unwrap()], Features::default(), &options)
    }

    #[test]
    fn lengths_are_in_bytes() {
        let lengths = |pattern| (plan(pattern).lengths.least, plan(pattern).lengths.most);
        assert_eq!(lengths(r"\bя[a-z]{2,3}"), (4, 5));
        assert_eq!(lengths(r"\d|abcde"), (1, 5));
        assert_eq!(lengths("(ab)+"), (2, usize::MAX));
        assert_eq!(lengths(r"(?:\b)*x[^\s\S]?"), (1, 1));
    }

    #[test]
    fn anchors_and_lengths_rule_texts_out() {
        let allowed =
            |pattern, from| Vec::from_iter((0..7).filter(|&n| plan(pattern).allows(n, from)));
        assert_eq!(allowed("^a{2,3}$", 0), [2, 3]);
        assert_eq!(allowed("^a{2,3}$|bbbbb", 1), [3, 4, 5, 6]);
        assert_eq!(allowed("(?<!xy)^a{2,3}$(?!xy)", 0), [2, 3]);
        assert_eq!(allowed("^a*", 1), [0; 0]);
    }
}
