//! The minimal DFA of the rules as flat tables, and how it reads a text.

use std::borrow::Cow;
use std::ops::Range;

/// Borrowed in generated code, and owned in a lexer that is built at run time.
pub(crate) type Table<T> = Cow<'static, [T]>;

/// The symbol for a byte that is not part of valid UTF-8.
pub(crate) const INVALID: u32 = u32::MAX - 1;
/// The symbol before the start of the text and after its end.
pub(crate) const EDGE: u32 = u32::MAX;

/// What a piece of text is: one of the constants, or a token of rule `n - FIRST_RULE`.
pub(crate) type Outcome = u32;
/// Nothing ends here.
pub(crate) const NOTHING: Outcome = 0;
/// No rule matches.
pub(crate) const UNMATCHED: Outcome = 1;
/// A token that is dropped.
pub(crate) const SKIPPED: Outcome = 2;
pub(crate) const FIRST_RULE: Outcome = 3;

/// A piece of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Item {
    pub(crate) outcome: Outcome,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// The part of a text that is at hand. Positions always count from the start of the whole text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    /// The position of `bytes[0]`.
    pub(crate) offset: usize,
    /// Whether the text ends with `bytes`.
    pub(crate) is_complete: bool,
}

impl<'a> Text<'a> {
    pub(crate) fn whole(bytes: &'a [u8]) -> Self {
        Self { bytes, offset: 0, is_complete: true }
    }

    pub(crate) fn end(&self) -> usize {
        self.offset + self.bytes.len()
    }

    #[inline]
    pub(crate) fn after(&self, at: usize) -> &'a [u8] {
        &self.bytes[at - self.offset..]
    }
}

/// A DFA over classes of symbols. Assertions see one symbol on each side of a token: the one
/// before it picks the start state, and the one after it picks what a state accepts.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    /// Whether the symbols are bytes, and not the characters of UTF-8.
    pub(crate) is_bytes: bool,
    /// The class of each symbol below 256.
    pub(crate) low_classes: [u32; 256],
    /// The first symbol and the class of each range of symbols, in order from 0.
    pub(crate) ranges: Table<(u32, u32)>,
    /// For each class, the state in which a token starts after it.
    pub(crate) starts: Table<u32>,
    /// For each class, its column in `accepts`.
    pub(crate) lookaheads: Table<u32>,
    pub(crate) lookahead_count: usize,
    /// A row a state: the token that ends there, if any.
    pub(crate) accepts: Table<Outcome>,
    /// State `i` has `edges[rows[i]..rows[i + 1]]`.
    pub(crate) rows: Table<u32>,
    /// A first class, a last class, and the state to which the classes between them lead.
    pub(crate) edges: Table<(u32, u32, u32)>,
}

impl Machine {
    #[inline]
    pub(crate) fn class_of(&self, symbol: u32) -> u32 {
        match self.low_classes.get(symbol as usize) {
            Some(&class) => class,
            None => self.range_of(symbol).1,
        }
    }

    /// The range that holds `symbol`, and its class.
    pub(crate) fn range_of(&self, symbol: u32) -> (Range<u32>, u32) {
        let next = self.ranges.partition_point(|range| range.0 <= symbol);
        let (first, class) = self.ranges[next - 1];
        (first..self.ranges.get(next).map_or(EDGE, |range| range.0), class)
    }

    /// The class and the length of the symbol at `at`, unless that depends on text yet to come.
    /// The end of the text has length 0.
    #[inline]
    pub(crate) fn class_at(&self, text: &Text<'_>, at: usize) -> Option<(u32, usize)> {
        let (symbol, len) = match text.after(at) {
            [byte, ..] if byte.is_ascii() || self.is_bytes => (u32::from(*byte), 1),
            [] => text.is_complete.then_some((EDGE, 0))?,
            rest => decode(rest).or(text.is_complete.then_some((INVALID, 1)))?,
        };
        Some((self.class_of(symbol), len))
    }

    /// The class of the symbol that ends at `at`.
    #[inline]
    pub(crate) fn class_before(&self, text: &Text<'_>, at: usize) -> u32 {
        let before = &text.bytes[..at - text.offset];
        let last = |len: usize| decode(&before[before.len() - len..]).filter(|c| c.1 == len);
        self.class_of(match before {
            [] => EDGE,
            [.., byte] if byte.is_ascii() || self.is_bytes => u32::from(*byte),
            _ => (2..=before.len().min(4)).find_map(last).map_or(INVALID, |c| c.0),
        })
    }

    #[inline]
    pub(crate) fn edges_of(&self, state: u32) -> &[(u32, u32, u32)] {
        &self.edges[self.rows[state as usize] as usize..self.rows[state as usize + 1] as usize]
    }

    #[inline]
    pub(crate) fn next(&self, state: u32, class: u32) -> Option<u32> {
        let edges = self.edges_of(state);
        let edge = edges.get(edges.partition_point(|edge| edge.1 < class))?;
        (edge.0 <= class).then_some(edge.2)
    }

    /// The token that ends in `state`, if a symbol of `class` follows.
    #[inline]
    pub(crate) fn outcome(&self, state: u32, class: u32) -> Outcome {
        let column = self.lookaheads[class as usize] as usize;
        self.accepts[state as usize * self.lookahead_count + column]
    }

    /// The token that ends in `state` whatever follows, if it can go no further.
    pub(crate) fn certain_outcome(&self, state: u32) -> Option<Outcome> {
        let row = &self.accepts[state as usize * self.lookahead_count..][..self.lookahead_count];
        let is_certain = self.edges_of(state).is_empty() && row.iter().all(|&o| o == row[0]);
        is_certain.then_some(row[0])
    }
}

/// The symbol that `bytes` begins with and its length, unless `bytes` stops inside it. The first
/// byte is not ASCII, or else counts as invalid.
#[inline]
pub(crate) fn decode(bytes: &[u8]) -> Option<(u32, usize)> {
    let len = bytes[0].leading_ones() as usize;
    if !(2..=4).contains(&len) {
        return Some((INVALID, 1));
    }
    let mut value = u32::from(bytes[0] & (0x7F >> len));
    for at in 1..len {
        if bytes.get(at)? & 0xC0 != 0x80 {
            return Some((INVALID, 1));
        }
        value = (value << 6) | u32::from(bytes[at] & 0x3F);
    }
    let is_shortest_form = char::from_u32(value).is_some_and(|c| c.len_utf8() == len);
    Some(if is_shortest_form { (value, len) } else { (INVALID, 1) })
}
