//! Matching straight from the definition, as an oracle for the automata.
//!
//! The two parts define each other: an atomic group ends where its preferred match does, and the
//! preferred match asks where a look-around or a Boolean part ends.

mod ends;
mod preferred;

use std::collections::BTreeMap;
use std::ops::Range;

use crate::tree::Ast;
use ends::Oracle;
use preferred::{preferred, preferred_end};

impl Ast {
    /// Whether the expression matches the whole of `text`.
    ///
    /// It builds no automaton, and is meant to be right rather than fast. Time is polynomial in
    /// the sizes of the tree and the text, whatever the counts of the repeats outside atomic groups.
    /// Like `Clone`, it recurses on the tree, which should be no deeper than [`Ast::MAX_DEPTH`].
    ///
    /// ```
    /// let ast = regex_syntax_mini::parse("(a|b)*abb")?;
    /// assert!(ast.matches("babb") && !ast.matches("abba"));
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    pub fn matches(&self, text: &str) -> bool {
        self.matches_span(text, 0..text.len())
    }

    /// Whether an expression that was parsed in byte mode matches the whole of `bytes`.
    ///
    /// ```
    /// let ast = regex_syntax_mini::Parser::new().bytes(true).parse(r"é\xFF")?;
    /// assert!(ast.matches_bytes(b"\xC3\xA9\xFF"));
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    pub fn matches_bytes(&self, bytes: &[u8]) -> bool {
        self.matches(&bytes.iter().copied().map(char::from).collect::<String>())
    }

    /// Whether the expression matches `text[span]`, with assertions seeing the text around it.
    /// Nothing matches a span that is out of bounds or splits a character.
    ///
    /// ```
    /// let ast = regex_syntax_mini::parse(r"\bcat")?;
    /// assert!(ast.matches_span("a cat", 2..5) && !ast.matches_span("a scat", 3..6));
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    pub fn matches_span(&self, text: &str, span: Range<usize>) -> bool {
        self.match_ends(text, span.start).contains(&span.end)
    }

    /// Every `end`, in increasing order, for which the expression [matches](Ast::matches_span)
    /// the span `start..end` of `text`.
    ///
    /// ```
    /// let ast = regex_syntax_mini::parse("(ab)*")?;
    /// assert_eq!(ast.match_ends("xababa", 1), [1, 3, 5]);
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    pub fn match_ends(&self, text: &str, start: usize) -> Vec<usize> {
        if !text.is_char_boundary(start) {
            return Vec::new();
        }
        Oracle::new(text, preferred_end).ends_from(self, start)
    }

    /// The match from `start` that a leftmost-first search prefers: the span of each group that
    /// took part, by number, with the whole match as number 0. That starts at the last `\K`, if
    /// one was passed.
    ///
    /// The order is Perl's, except that a loop goes round empty only on its first round. `&` and
    /// `~` prefer their longest match. Groups inside them are never set, nor are those in a
    /// negative look-around. A look-behind of no fixed length is read leftwards, as in JavaScript.
    /// Time is polynomial in the text and in the tree with its counts written out.
    ///
    /// ```
    /// let ast = regex_syntax_mini::parse("(a|ab)(?=(b*c))")?;
    /// let groups = ast.preferred_match("abc", 0).unwrap();
    /// assert_eq!(Vec::from_iter(groups), [(0, 0..1), (1, 0..1), (2, 1..3)]);
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    pub fn preferred_match(&self, text: &str, start: usize) -> Option<BTreeMap<u32, Range<usize>>> {
        if !text.is_char_boundary(start) {
            return None;
        }
        let (end, mut groups) =
            preferred(&mut Oracle::new(text, preferred_end), self, start, BTreeMap::new())?;
        let start = groups.get(&0).map_or(start, |keep| keep.start);
        groups.insert(0, start..end);
        Some(groups)
    }
}
