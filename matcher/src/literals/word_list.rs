//! Searching for a list of words whose DFA does not fit the cache.
//!
//! The lazy DFA has a dense row for every beginning of a word that the text holds. A large list
//! over many bytes, such as a Chinese dictionary, can need more rows than any cache has. The
//! Aho–Corasick automaton (1975) has sparse ones, so it takes over once the cache has overflowed.

use aho_corasick::{AhoCorasick, AhoCorasickKind, Input, MatchKind};
use regex_syntax_mini::Ast;

use crate::dfa::{Goal, Mode};
use crate::text::Encoding;
use crate::{Match, PatternId};

#[derive(Debug)]
pub(crate) struct WordList {
    automaton: AhoCorasick,
    /// The pattern of each word.
    patterns: Vec<PatternId>,
}

impl WordList {
    /// The list, if `patterns` are nothing but words and the search is for one match at a time.
    pub(crate) fn new(patterns: &[Ast], mode: Mode, encoding: Encoding) -> Option<Self> {
        if mode.is_anchored || mode.goal == Goal::Ends || patterns.is_empty() {
            return None;
        }
        let (mut words, mut ids) = (Vec::new(), Vec::new());
        for (id, pattern) in patterns.iter().enumerate() {
            add_words(pattern, encoding, &mut words)?;
            ids.resize(words.len(), PatternId::new(id));
        }
        let kind = match mode.goal {
            Goal::Longest => MatchKind::LeftmostLongest,
            _ => MatchKind::LeftmostFirst,
        };
        let mut builder = AhoCorasick::builder();
        builder.match_kind(kind).kind(Some(AhoCorasickKind::ContiguousNFA)).prefilter(false);
        Some(Self { automaton: builder.build(words).ok()?, patterns: ids })
    }

    /// The next match from `from` on.
    pub(crate) fn find(&self, text: &[u8], from: usize) -> Option<Match> {
        let found = self.automaton.find(Input::new(text).range(from.min(text.len())..))?;
        Some(Match::new(found.range(), self.patterns[found.pattern()]))
    }
}

/// Recursion is bounded by [`Ast::MAX_DEPTH`].
fn add_words<'a>(ast: &'a Ast, encoding: Encoding, words: &mut Vec<&'a str>) -> Option<()> {
    match ast {
        Ast::Alternation(_) | Ast::Group(_) => {
            ast.children().iter().try_for_each(|child| add_words(child, encoding, words))
        }
        Ast::Literal(word) if !word.is_empty() && (!encoding.bytes || word.is_ascii()) => {
            words.push(word);
            (!word.bytes().any(|byte| encoding.is_in_line_ending(byte))).then_some(())
        }
        _ => None,
    }
}
