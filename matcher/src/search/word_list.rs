//! Searching for a list of words whose DFA does not fit the cache.
//!
//! The scan table has a dense row for every beginning of a word that the text holds. A large list
//! over many bytes, such as a Chinese dictionary, can need more rows than any cache has. The
//! Aho–Corasick automaton (1975) has sparse ones, so it takes over once the cache has overflowed.

use std::ops::Range;
use std::sync::OnceLock;

use aho_corasick::{AhoCorasick, AhoCorasickKind, Input, MatchKind};
use regex_syntax_mini::Ast;

use crate::lazy_dfa::{Goal, Program};
use crate::{Match, PatternId};

#[derive(Debug, Default)]
pub(crate) struct WordList {
    /// The words one after another, in the order of preference.
    bytes: Vec<u8>,
    /// Where each is in `bytes`, and its pattern.
    words: Vec<(Range<usize>, PatternId)>,
    is_longest: bool,
    automaton: OnceLock<Option<AhoCorasick>>,
}

impl WordList {
    /// The list, if `patterns` are nothing but words and `program` looks for one match at a time.
    pub(crate) fn new(patterns: &[&Ast], program: &Program) -> Option<Self> {
        if program.is_anchored || program.goal == Goal::Ends {
            return None;
        }
        let mut list = Self { is_longest: program.goal == Goal::Longest, ..Self::default() };
        for (id, pattern) in patterns.iter().enumerate() {
            list.add(pattern, PatternId::new(id), program.encoding.bytes)?;
        }
        let crosses_lines = list.bytes.iter().any(|&byte| program.encoding.is_in_line_ending(byte));
        (!crosses_lines).then_some(list)
    }

    /// Recursion is bounded by [`Ast::MAX_DEPTH`].
    fn add(&mut self, ast: &Ast, id: PatternId, is_bytes: bool) -> Option<()> {
        match ast {
            Ast::Alternation(_) | Ast::Group(_) => {
                ast.children().iter().try_for_each(|child| self.add(child, id, is_bytes))
            }
            Ast::Literal(word) if !word.is_empty() && (!is_bytes || word.is_ascii()) => {
                self.words.push((self.bytes.len()..self.bytes.len() + word.len(), id));
                self.bytes.extend_from_slice(word.as_bytes());
                Some(())
            }
            _ => None,
        }
    }

    /// The function from a text and an offset to the next match, unless the list is too large.
    pub(crate) fn finder(&self) -> Option<impl Fn(&[u8], usize) -> Option<Match>> {
        let automaton = self.automaton.get_or_init(|| self.build()).as_ref()?;
        Some(|text: &[u8], from: usize| {
            let found = automaton.find(Input::new(text).range(from.min(text.len())..))?;
            Some(Match::new(found.range(), self.words[found.pattern()].1))
        })
    }

    fn build(&self) -> Option<AhoCorasick> {
        let kind =
            if self.is_longest { MatchKind::LeftmostLongest } else { MatchKind::LeftmostFirst };
        let words = self.words.iter().map(|(place, _)| &self.bytes[place.clone()]);
        let mut builder = AhoCorasick::builder();
        builder.match_kind(kind).kind(Some(AhoCorasickKind::ContiguousNFA)).prefilter(false);
        builder.build(words).ok()
    }
}
