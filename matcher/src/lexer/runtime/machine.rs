//! The minimal DFA of the rules as flat tables, and how it reads a text.

use super::host::{Table, count_step};
use super::item::{NO_RULE, RuleId};
use super::modes::{Effect, Mode};
use super::text::{EDGE, INVALID, LONGEST_CHAR, Text, characters_after, decode};

pub(crate) type State = u32;
pub(crate) type Class = u32;

/// In place of a rule, `QUESTION + state` says that it depends on one more symbol. The state has no
/// edges, and its row of `accepts` has the answer for each, which may be another question.
pub(crate) const QUESTION: RuleId = 1 << 30;

/// A DFA over classes of symbols. Assertions see one symbol on each side of a token: the one
/// before it picks the start state, and the one after it picks what a state accepts.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    /// Whether the symbols are bytes, and not the characters of UTF-8.
    pub(crate) is_bytes: bool,
    /// Whether an error is all that one failed attempt read, as in logos, and not the whole run of
    /// text in which no token starts.
    pub(crate) error_is_attempt: bool,
    /// The class of each of the first symbols, which saves searching `ranges`.
    pub(crate) low_classes: Table<Class>,
    /// The first symbol and the class of each range of symbols, in order from 0.
    pub(crate) ranges: Table<(u32, Class)>,
    /// For each class, its column in `starts`.
    pub(crate) lookbehinds: Table<u32>,
    pub(crate) lookbehind_count: usize,
    /// A row a mode: the state in which a token starts.
    pub(crate) starts: Table<State>,
    /// For each class, its column in `accepts`.
    pub(crate) lookaheads: Table<u32>,
    pub(crate) lookahead_count: usize,
    /// A row a state: the rule whose token ends there, if any, or a [`QUESTION`].
    pub(crate) accepts: Table<RuleId>,
    /// State `i` has `edges[rows[i]..rows[i + 1]]`.
    pub(crate) rows: Table<u32>,
    /// A first class, a last class, and the state to which the classes between them lead.
    pub(crate) edges: Table<(Class, Class, State)>,
    /// For each rule.
    pub(crate) effects: Table<Effect>,
}

impl Machine {
    #[inline]
    pub(crate) fn class_of(&self, symbol: u32) -> Class {
        match self.low_classes.get(symbol as usize) {
            Some(&class) => class,
            None => self.ranges[self.ranges.partition_point(|range| range.0 <= symbol) - 1].1,
        }
    }

    /// The class and the length of the symbol at `at`, unless that depends on text yet to come.
    /// The end of the text has length 0.
    #[inline]
    pub(crate) fn class_at(&self, text: &Text<'_>, at: usize) -> Option<(Class, usize)> {
        let (symbol, len) = match text.after(at) {
            [byte, ..] if byte.is_ascii() || self.is_bytes => (u32::from(*byte), 1),
            [] => text.is_complete.then_some((EDGE, 0))?,
            rest => decode(rest).or(text.is_complete.then_some((INVALID, 1)))?,
        };
        Some((self.class_of(symbol), len))
    }

    /// The class of the symbol that ends at `at`.
    #[inline(never)]
    fn class_before(&self, text: &Text<'_>, at: usize) -> Class {
        let before = &text.bytes[..at - text.offset];
        let last = |len: usize| decode(&before[before.len() - len..]).filter(|c| c.1 == len);
        self.class_of(match before {
            [] => EDGE,
            [.., byte] if byte.is_ascii() || self.is_bytes => u32::from(*byte),
            _ => (2..=before.len().min(LONGEST_CHAR)).find_map(last).map_or(INVALID, |c| c.0),
        })
    }

    /// Which of `starts` is for a token of `mode` at `at`.
    #[inline(always)]
    pub(crate) fn start_index(&self, text: &Text<'_>, at: usize, mode: Mode) -> usize {
        if self.lookbehind_count == 1 {
            return mode as usize;
        }
        let column = self.lookbehinds[self.class_before(text, at) as usize] as usize;
        mode as usize * self.lookbehind_count + column
    }

    #[inline]
    pub(crate) fn edges_of(&self, state: State) -> &[(Class, Class, State)] {
        &self.edges[self.rows[state as usize] as usize..self.rows[state as usize + 1] as usize]
    }

    #[inline]
    pub(crate) fn next(&self, state: State, class: Class) -> Option<State> {
        count_step();
        let edges = self.edges_of(state);
        let edge = edges.get(edges.partition_point(|edge| edge.1 < class))?;
        (edge.0 <= class).then_some(edge.2)
    }

    /// Whether `state` has an edge for some character of several bytes that begins with `byte`.
    pub(crate) fn reads_first_byte(&self, state: State, byte: u8) -> bool {
        let (first, last) = characters_after(byte);
        let from = self.ranges.partition_point(|range| range.0 <= first) - 1;
        let mut ranges = self.ranges[from..].iter().take_while(|range| range.0 <= last);
        first <= last && ranges.any(|range| self.next(state, range.1).is_some())
    }

    /// The rule whose token ends in `state`, if a symbol of `class` follows.
    #[inline]
    pub(crate) fn accepted(&self, state: State, class: Class) -> RuleId {
        let column = self.lookaheads[class as usize] as usize;
        self.accepts[state as usize * self.lookahead_count + column]
    }

    /// Reads on from `at` until `rule` is no [`QUESTION`], unless the text at hand ends first. Rules
    /// look ahead by a bounded length, and the end of the text settles every question.
    #[inline]
    pub(crate) fn settle(
        &self,
        text: &Text<'_>,
        mut rule: RuleId,
        mut at: usize,
    ) -> Option<RuleId> {
        while is_question(rule) {
            count_step();
            let (class, len) = self.class_at(text, at)?;
            (rule, at) = (self.accepted(rule - QUESTION, class), at + len);
        }
        Some(rule)
    }

    /// What `state` accepts whatever follows, if it can go no further.
    pub(crate) fn accepted_for_certain(&self, state: State) -> Option<RuleId> {
        let row = &self.accepts[state as usize * self.lookahead_count..][..self.lookahead_count];
        let is_certain = self.edges_of(state).is_empty() && row.iter().all(|&rule| rule == row[0]);
        (is_certain && !is_question(row[0])).then_some(row[0])
    }
}

#[inline]
pub(crate) fn is_question(rule: RuleId) -> bool {
    (QUESTION..NO_RULE).contains(&rule)
}
