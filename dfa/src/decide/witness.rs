//! Witnesses that a person can read.
//!
//! A search reads one symbol of each class, the most readable, and tries the classes in the order of
//! those. That is not quite enough: an `a` may have to be followed by a control character where a
//! `b` need not. So a search whose witness is not plain is run again without such symbols.

use std::ops::RangeInclusive;

use kleene_nfa::{ClassId, Classes, Symbol};
use rustc_hash::FxHashMap;

use crate::combine::Joint;
use crate::error::Error;

/// How far into a range to look for a visible symbol. Invisible ranges can be a million long.
const MOST_TRIED: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Legibility {
    PrintableAscii,
    Visible,
    Invisible,
}

/// A symbol, in an order that puts the more readable first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Choice {
    legibility: Legibility,
    rank: u8,
    pub(super) symbol: Symbol,
}

impl Choice {
    pub(super) fn of(symbol: Symbol) -> Self {
        let (legibility, rank) = match symbol.to_char() {
            Some('a'..='z') => (Legibility::PrintableAscii, 0),
            Some('0'..='9') => (Legibility::PrintableAscii, 1),
            Some('A'..='Z') => (Legibility::PrintableAscii, 2),
            Some('!'..='~') => (Legibility::PrintableAscii, 3),
            Some(' ') => (Legibility::PrintableAscii, 4),
            Some('\t' | '\n' | '\r') => (Legibility::Invisible, 0),
            // The standard library escapes controls, odd spaces, combining marks and unassigned codes.
            Some(c) if c.escape_debug().len() > 1 => (Legibility::Invisible, 1),
            None if symbol >= Symbol::INVALID => (Legibility::Invisible, 2),
            _ => (Legibility::Visible, 0),
        };
        Self { legibility, rank, symbol }
    }

    /// The best of `so_far` and the symbols of `range`, which must come after it.
    #[inline]
    pub(super) fn best(so_far: Option<Self>, range: RangeInclusive<Symbol>) -> Self {
        let mut best = so_far.unwrap_or_else(|| Self::of(*range.start()));
        for value in (range.start().value()..=range.end().value()).take(MOST_TRIED) {
            if value > u32::from('~') && best.legibility < Legibility::Invisible {
                break;
            }
            best = best.min(Self::of(value.into()));
        }
        best
    }
}

/// The joint classes of two automata, the most readable first, and the symbol that stands for each.
pub(super) struct Spelling {
    pub(super) joint: Joint,
    pub(super) choices: Vec<Choice>,
}

impl Spelling {
    /// One sweep over the ranges of both partitions.
    pub(super) fn new(left: &Classes, right: &Classes) -> Self {
        let mut found: Vec<(Choice, (ClassId, ClassId))> = Vec::new();
        let mut places = FxHashMap::default();
        // `\w` has 1,600 ranges, which mostly repeat the last pair of their class.
        let mut latest = vec![None; left.count()];
        let (mut lefts, mut rights) = (left.ranges(), right.ranges());
        let (mut a, mut b) = (lefts.next(), rights.next());
        while let (Some((x, i)), Some((y, j))) = (&a, &b) {
            let (range, pair) = (*x.start().max(y.start())..=*x.end().min(y.end()), (*i, *j));
            let place = match latest[i.index()] {
                Some((known, place)) if known == *j => place,
                _ => *places.entry(pair).or_insert(found.len()),
            };
            latest[i.index()] = Some((*j, place));
            let (is_left_done, is_right_done) = (x.end() == range.end(), y.end() == range.end());
            match found.get_mut(place) {
                Some((best, _)) => *best = Choice::best(Some(*best), range),
                None => found.push((Choice::best(None, range), pair)),
            }
            if is_left_done {
                a = lefts.next();
            }
            if is_right_done {
                b = rights.next();
            }
        }
        found.sort_unstable();
        let (choices, pairs) = found.into_iter().unzip();
        Self { joint: Joint::new(pairs, [left, right]), choices }
    }
}

/// The strings that a search looks among.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scope {
    worst: Legibility,
    pub(super) max_length: usize,
}

impl Scope {
    pub(super) const ALL: Self = Self { worst: Legibility::Invisible, max_length: usize::MAX };

    /// The scopes that ask for readable symbols, the strictest first.
    pub(super) fn readable(max_length: usize) -> [Self; 2] {
        [Legibility::PrintableAscii, Legibility::Visible].map(|worst| Self { worst, max_length })
    }

    #[inline]
    pub(super) fn allows(self, choice: Choice) -> bool {
        choice.legibility <= self.worst
    }

    pub(super) fn allows_all(self, word: &[Symbol]) -> bool {
        word.iter().all(|&symbol| self.allows(Choice::of(symbol)))
    }
}

/// A witness, and whatever else a search says of it.
pub(super) type Found<T = ()> = Option<(Vec<Symbol>, T)>;

/// The most readable of the shortest witnesses. `search` finds a shortest one in a scope.
pub(super) fn most_readable<T>(
    mut search: impl FnMut(Scope) -> Result<Found<T>, Error>,
) -> Result<Found<T>, Error> {
    let Some(first) = search(Scope::ALL)? else { return Ok(None) };
    for scope in Scope::readable(first.0.len()) {
        if scope.allows_all(&first.0) {
            break;
        }
        // The question is answered, so a limit reached now is no failure.
        if let Ok(Some(better)) = search(scope) {
            return Ok(Some(better));
        }
    }
    Ok(Some(first))
}

/// The strings that a search has read, numbered from 0, as a tree of their last symbols.
#[derive(Default)]
pub(super) struct Trail(Vec<Step>);

struct Step {
    parent: u32,
    length: u32,
    symbol: Symbol,
}

/// A string of the trail and one symbol more, or `None` for the empty string.
pub(super) type Via = Option<(usize, Symbol)>;

impl Trail {
    #[inline]
    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&self.0[..])
    }

    /// Adds a string, and returns its number.
    #[inline]
    pub(super) fn push(&mut self, via: Via) -> usize {
        let (parent, symbol) = via.unwrap_or((0, Symbol::EDGE));
        let length = via.map_or(0, |_| self.0[parent].length + 1);
        self.0.push(Step { parent: parent as u32, length, symbol });
        self.0.len() - 1
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub(super) fn length(&self, string: usize) -> usize {
        self.0[string].length as usize
    }

    pub(super) fn word(&self, mut string: usize) -> Vec<Symbol> {
        let mut word = vec![Symbol::EDGE; self.length(string)];
        for symbol in word.iter_mut().rev() {
            (*symbol, string) = (self.0[string].symbol, self.0[string].parent as usize);
        }
        word
    }
}
