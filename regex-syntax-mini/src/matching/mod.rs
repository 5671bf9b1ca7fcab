//! Matching straight from the definition, as an oracle for the automata.
//!
//! The definition says that `rs` matches a string if some split of it has `r` match the left part
//! and `s` the right. To try every split at once, [`Oracle::ends`] takes the set of positions at
//! which an expression may start, and gives the set at which it can then end.
//!
//! Two things keep that polynomial. A loop never starts twice from one position with the same
//! things left to match, so patterns without counts take time about linear in the text. And a
//! counted repeat that is asked too often remembers its ends from each start.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::ptr;

use crate::tree::{Ast, Repeat};

impl Ast {
    /// Whether the expression matches the whole of `text`.
    ///
    /// It builds no automaton, and is meant to be right rather than fast. Time is polynomial in
    /// the sizes of the tree and the text, whatever the counts of the repeats. Like `Clone`, it
    /// recurses on the tree, which should be no deeper than [`Ast::MAX_DEPTH`].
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
        let mut oracle = Oracle { text, calls: HashMap::new(), known: HashMap::new() };
        oracle.ends(self, vec![start], &mut Tried::new())
    }
}

/// Byte offsets into the text, in increasing order.
type Positions = Vec<usize>;

/// The positions from which each repeat has been started, with the same things left to match.
/// What follows from those is already on its way to the caller.
type Tried = HashSet<(*const Repeat, usize)>;

struct Oracle<'a> {
    text: &'a str,
    /// How often each counted repeat has been asked for its ends.
    calls: HashMap<*const Repeat, usize>,
    /// The ends of a counted repeat from one start.
    known: HashMap<(*const Repeat, usize), Positions>,
}

impl Oracle<'_> {
    /// Where `ast` can end if it starts at any of `starts`.
    fn ends(&mut self, ast: &Ast, mut starts: Positions, tried: &mut Tried) -> Positions {
        match ast {
            _ if starts.is_empty() => starts,
            Ast::Concat(parts) => {
                for part in parts {
                    starts = self.ends(part, starts, tried);
                }
                starts
            }
            Ast::Alternation(branches) => {
                let mut ends = Vec::new();
                for branch in branches {
                    ends.extend(self.ends(branch, starts.clone(), tried));
                }
                sorted(ends)
            }
            Ast::Group(group) => self.ends(group.ast(), starts, tried),
            Ast::Repeat(repeat) if repeat.min() <= 1 && matches!(repeat.max(), None | Some(1)) => {
                self.simple_repeat(repeat, starts, tried)
            }
            Ast::Repeat(repeat) => self.counted_repeat(repeat, untried(repeat, starts, tried)),
            leaf => starts.into_iter().filter_map(|start| self.leaf_end(leaf, start)).collect(),
        }
    }

    fn leaf_end(&self, leaf: &Ast, start: usize) -> Option<usize> {
        let (before, after) = self.text.split_at(start);
        let next = after.chars().next();
        match leaf {
            Ast::Empty => Some(start),
            Ast::Literal(text) => after.starts_with(text.as_str()).then_some(start + text.len()),
            Ast::Class(class) => next.filter(|&c| class.contains(c)).map(|c| start + c.len_utf8()),
            Ast::Assertion(assertion) => {
                assertion.holds(before.chars().next_back(), next).then_some(start)
            }
            _ => None,
        }
    }

    /// `?`, `*` and `+`: what is left to match is the same after every round.
    fn simple_repeat(
        &mut self,
        repeat: &Repeat,
        mut starts: Positions,
        tried: &mut Tried,
    ) -> Positions {
        let mut ends = if repeat.min() == 0 { starts.clone() } else { Vec::new() };
        loop {
            starts = self.ends(repeat.ast(), untried(repeat, starts, tried), tried);
            ends.extend(&starts);
            if starts.is_empty() || repeat.max().is_some() {
                return sorted(ends);
            }
        }
    }

    fn counted_repeat(&mut self, repeat: &Repeat, starts: Positions) -> Positions {
        let calls = self.calls.entry(repeat).or_default();
        *calls += 1;
        // Only a repeat inside another is asked more often than there are positions.
        if *calls <= self.text.len() + 1 {
            return self.rounds(repeat, starts);
        }
        let mut ends = Vec::new();
        for start in starts {
            let key = (ptr::from_ref(repeat), start);
            if !self.known.contains_key(&key) {
                let found = self.rounds(repeat, vec![start]);
                self.known.insert(key, found);
            }
            ends.extend(&self.known[&key]);
        }
        sorted(ends)
    }

    /// Goes round a counted repeat. A round moves on or stays put, so after as many rounds as
    /// there are positions nothing changes, and both loops stop.
    fn rounds(&mut self, repeat: &Repeat, mut reached: Positions) -> Positions {
        let mut done = 0;
        while done < repeat.min() {
            let next = self.ends(repeat.ast(), reached.clone(), &mut Tried::new());
            // Once a round loses no position, no later one does, so the rest are as if optional.
            if is_subset(&reached, &next) {
                break;
            }
            reached = next;
            done += 1;
        }
        // A position that is reached again has fewer optional rounds left, so it adds nothing.
        let (mut ends, mut tried) = (reached.clone(), Tried::new());
        while !reached.is_empty() && repeat.max().is_none_or(|max| done < max) {
            reached = self.ends(repeat.ast(), untried(repeat, reached, &mut tried), &mut tried);
            ends.extend(&reached);
            done = done.saturating_add(1);
        }
        sorted(ends)
    }
}

/// Those of `starts` that are new for `repeat`. They are noted as tried.
fn untried(repeat: &Repeat, mut starts: Positions, tried: &mut Tried) -> Positions {
    starts.retain(|&start| tried.insert((repeat, start)));
    starts
}

fn is_subset(inner: &Positions, outer: &Positions) -> bool {
    inner.iter().all(|position| outer.binary_search(position).is_ok())
}

fn sorted(mut positions: Vec<usize>) -> Positions {
    positions.sort();
    positions.dedup();
    positions
}
