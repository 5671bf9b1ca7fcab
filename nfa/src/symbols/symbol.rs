//! Symbols, and sets of them as ranges.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use smallvec::SmallVec;

/// The characters on either side of the surrogates, which are code points but no characters.
const AROUND_SURROGATES: (char, char) = ('\u{D7FF}', '\u{E000}');

/// What an automaton reads in one step: a character, a byte, or any other numbered value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// What a guard sees before the first symbol of a text and after its last. Reserved.
    pub const EDGE: Self = Self(u32::MAX);

    /// A byte of text that is not part of valid UTF-8. Reserved.
    pub const INVALID: Self = Self(u32::MAX - 1);

    /// The symbol with this number.
    #[inline]
    pub const fn new(value: u32) -> Self {
        Self(value)
    }

    /// The symbol's number: for a character its code point, for a byte its value.
    #[inline]
    pub const fn value(self) -> u32 {
        self.0
    }

    /// The character with this number, if there is one.
    pub const fn to_char(self) -> Option<char> {
        char::from_u32(self.0)
    }
}

impl From<char> for Symbol {
    #[inline]
    fn from(c: char) -> Self {
        Self(c.into())
    }
}

impl From<u8> for Symbol {
    #[inline]
    fn from(byte: u8) -> Self {
        Self(byte.into())
    }
}

impl From<u32> for Symbol {
    #[inline]
    fn from(value: u32) -> Self {
        Self(value)
    }
}

/// A set of symbols, held as sorted ranges that neither overlap nor touch.
///
/// ```
/// use kleene_nfa::SymbolSet;
///
/// let vowels: SymbolSet = "aeiou".chars().collect();
/// let consonants = SymbolSet::from('a'..='z').difference(&vowels);
/// assert_eq!(consonants.len(), 21);
/// ```
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SymbolSet {
    /// Both ends are included.
    ranges: SmallVec<[(u32, u32); 2]>,
}

impl SymbolSet {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The union of ranges, which may come in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = RangeInclusive<Symbol>>) -> Self {
        let ranges = ranges.into_iter().filter(|range| !range.is_empty());
        Self::normalised(ranges.map(|range| (range.start().0, range.end().0)).collect())
    }

    /// The union of ranges of characters. The surrogate code points inside a range are left out.
    pub fn from_char_ranges(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        let (below, above) = AROUND_SURROGATES;
        let ends =
            ranges.into_iter().map(|range| (u32::from(*range.start()), u32::from(*range.end())));
        let mut parts = SmallVec::from_iter(ends);
        if parts.iter().any(|(first, last)| first > last) {
            parts.retain(|(first, last)| first <= last);
        }
        // Once they are in order and apart, only one can span the surrogates.
        let Self { mut ranges } = Self::normalised(parts);
        let at = ranges.partition_point(|range| range.1 < above.into());
        if let Some(&(first, _)) = ranges.get(at).filter(|range| range.0 <= below.into()) {
            ranges[at].0 = above.into();
            ranges.insert(at, (first, below.into()));
        }
        Self { ranges }
    }

    fn normalised(mut ranges: SmallVec<[(u32, u32); 2]>) -> Self {
        if ranges.is_sorted_by(|a, b| a.1.saturating_add(1) < b.0) {
            return Self { ranges };
        }
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self { ranges }
    }

    /// Adds a range that comes after all the others, and does not touch them.
    #[inline]
    pub(crate) fn push(&mut self, range: RangeInclusive<Symbol>) {
        self.ranges.push((range.start().0, range.end().0));
    }

    /// The bytes that the ranges take.
    pub(crate) fn memory_usage(&self) -> usize {
        size_of_val(&self.ranges[..])
    }

    /// The ranges, in order.
    #[inline]
    pub fn ranges(
        &self,
    ) -> impl ExactSizeIterator<Item = RangeInclusive<Symbol>> + DoubleEndedIterator + Clone {
        self.ranges.iter().map(|&(first, last)| Symbol(first)..=Symbol(last))
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl Iterator<Item = Symbol> + Clone {
        self.ranges.iter().flat_map(|&(first, last)| (first..=last).map(Symbol))
    }

    /// The least symbol.
    pub fn first(&self) -> Option<Symbol> {
        self.ranges.first().map(|range| Symbol(range.0))
    }

    /// The number of symbols.
    pub fn len(&self) -> u64 {
        self.ranges.iter().map(|&(first, last)| u64::from(last - first) + 1).sum()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `symbol` is in the set.
    pub fn contains(&self, symbol: impl Into<Symbol>) -> bool {
        let Symbol(value) = symbol.into();
        let at = self.ranges.partition_point(|range| range.1 < value);
        self.ranges.get(at).is_some_and(|range| range.0 <= value)
    }

    /// The symbols in either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::normalised(self.ranges.iter().chain(&other.ranges).copied().collect())
    }

    /// The symbols in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        let mut ranges = SmallVec::new();
        for &(first, last) in &self.ranges {
            let from = other.ranges.partition_point(|range| range.1 < first);
            let overlapping = other.ranges[from..].iter().take_while(|range| range.0 <= last);
            ranges.extend(overlapping.map(|range| (range.0.max(first), range.1.min(last))));
        }
        Self { ranges }
    }

    /// The symbols in this set and not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        let mut gaps = SmallVec::new();
        let mut next = Some(0);
        for &(first, last) in &other.ranges {
            gaps.extend(next.filter(|&next| next < first).map(|next| (next, first - 1)));
            next = last.checked_add(1);
        }
        gaps.extend(next.map(|next| (next, u32::MAX)));
        self.intersection(&Self { ranges: gaps })
    }
}

impl Clone for SymbolSet {
    /// One copy of memory, where `SmallVec` would push each range.
    #[inline]
    fn clone(&self) -> Self {
        Self { ranges: SmallVec::from_slice(&self.ranges) }
    }
}

impl Hash for SymbolSet {
    /// A word a range, which is twice as quick as a word an end.
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.ranges.len());
        for &(first, last) in &self.ranges {
            state.write_u64(u64::from(last) << u32::BITS | u64::from(first));
        }
    }
}

impl<S: Into<Symbol>> From<S> for SymbolSet {
    fn from(symbol: S) -> Self {
        let Symbol(value) = symbol.into();
        Self { ranges: smallvec::smallvec![(value, value)] }
    }
}

impl From<RangeInclusive<Symbol>> for SymbolSet {
    fn from(range: RangeInclusive<Symbol>) -> Self {
        Self::from_ranges([range])
    }
}

impl From<RangeInclusive<char>> for SymbolSet {
    fn from(range: RangeInclusive<char>) -> Self {
        Self::from_char_ranges([range])
    }
}

impl From<RangeInclusive<u8>> for SymbolSet {
    fn from(range: RangeInclusive<u8>) -> Self {
        Self::from_ranges([Symbol::from(*range.start())..=Symbol::from(*range.end())])
    }
}

impl<S: Into<Symbol>> FromIterator<S> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Self {
        Self::from_ranges(symbols.into_iter().map(Into::into).map(|symbol| symbol..=symbol))
    }
}
