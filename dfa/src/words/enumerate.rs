//! Listing strings: for each length in turn, a depth-first search in the order of the symbols.
//!
//! The search holds the set of NFA states that the string so far reaches, less those that
//! [cannot accept](Lengths::may_accept) a string of the length that is left. Where a set turns out
//! to accept none after all, its states are remembered, so no dead end is explored twice. The time
//! to the next string is thus polynomial in its length and the NFA's size, however large the DFA.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::ops::RangeInclusive;

use kleene_nfa::{Budget, Label, Limits, Nfa, Size, StateId, StateSet, Symbol, Work, table_bytes};
use rustc_hash::FxHashSet;

use super::lengths::Lengths;
use crate::error::Error;

/// The strings of `nfa`, shortest first and then by symbol; or only those of one `length`. There
/// may be no end to them. After an error there are no more.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("b|a+b?")?)?;
/// let mut first = Vec::new();
/// for word in kleene_dfa::words(&nfa, None, &Default::default())?.take(4) {
///     first.push(word?.iter().filter_map(|symbol| symbol.to_char()).collect::<String>());
/// }
/// assert_eq!(first, ["a", "b", "aa", "ab"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn words(nfa: &Nfa, length: Option<usize>, limits: &Limits) -> Result<Words, Error> {
    let nfa = kleene_nfa::remove_epsilons_with(nfa, |(), ()| (), limits)?;
    let lengths = Lengths::of_nfa(&nfa);
    let spans = nfa.starts().iter().filter_map(|&start| lengths.span(start));
    let all = spans.reduce(|a, b| *a.start().min(b.start())..=*a.end().max(b.end()));
    Ok(Words {
        reached: StateSet::new(nfa.state_count()),
        nfa,
        lengths,
        budget: Budget::new(limits),
        to_come: length.map_or(all, |length| Some(length..=length)),
        length: 0,
        path: Vec::new(),
        members: Vec::new(),
        ways_memory: 0,
        fruitful: 0,
        dead_ends: FxHashSet::default(),
    })
}

/// The iterator of [`words`].
#[derive(Clone, Debug)]
pub struct Words {
    /// It has no ε-edges.
    nfa: Nfa,
    lengths: Lengths,
    /// For the search for one string.
    budget: Budget,
    /// The lengths not yet begun.
    to_come: Option<RangeInclusive<usize>>,
    length: usize,
    path: Vec<Frame>,
    /// The states of each frame in turn.
    members: Vec<StateId>,
    ways_memory: usize,
    /// How many frames, from the first, have led to a string.
    fruitful: usize,
    /// States, each with a length at which it accepts nothing.
    dead_ends: FxHashSet<(StateId, usize)>,
    /// The states that the next frame is to have.
    reached: StateSet,
}

#[derive(Clone, Debug)]
struct Frame {
    first_member: usize,
    ways: BinaryHeap<Reverse<Way>>,
    /// The symbol by which the path last left.
    symbol: Symbol,
}

/// An edge, with the least of its symbols that is not yet tried and the end of that one's range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    next: Symbol,
    last: Symbol,
    label: Label,
    target: StateId,
}

impl Way {
    /// The way by the symbols of `label` that come after `tried`, if there are any.
    fn after(tried: Option<Symbol>, nfa: &Nfa, label: Label, target: StateId) -> Option<Self> {
        let range = nfa.symbols(label).ranges().find(|range| Some(*range.start()) > tried)?;
        Some(Self { next: *range.start(), last: *range.end(), label, target })
    }
}

impl Iterator for Words {
    type Item = Result<Vec<Symbol>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.search();
        if next.is_err() {
            (self.to_come, self.path) = (None, Vec::new());
        }
        next.transpose()
    }
}

impl Words {
    fn search(&mut self) -> Result<Option<Vec<Symbol>>, Error> {
        self.budget = Budget::new(self.budget.limits());
        loop {
            self.reached.clear();
            if self.path.is_empty() {
                let Some(length) = self.to_come.as_mut().and_then(Iterator::next) else {
                    return Ok(None);
                };
                self.length = length;
                let starts = self.nfa.starts().iter().copied();
                self.budget.spend(Work::Lookup, starts.len());
                self.reached.extend(starts.filter(|&s| self.lengths.may_accept(s, length)));
            } else if !self.advance() {
                self.leave();
            }
            if !self.reached.is_empty() {
                if self.path.len() == self.length {
                    self.fruitful = self.length;
                    return Ok(Some(self.path.iter().map(|frame| frame.symbol).collect()));
                }
                self.enter()?;
            }
            self.budget.spend(Work::Lookup, 1);
            self.budget.check(Size::default())?;
        }
    }

    /// Reads the last frame's next symbol into `reached`. Returns whether there was one.
    fn advance(&mut self) -> bool {
        let left = self.length - self.path.len();
        let Some(Frame { ways, symbol, .. }) = self.path.last_mut() else { return false };
        let Some(Reverse(first)) = ways.peek() else { return false };
        *symbol = first.next;
        while let Some(mut top) = ways.peek_mut().filter(|top| top.0.next == *symbol) {
            let Way { next, last, label, target } = top.0;
            self.budget.spend(Work::Lookup, 1);
            if self.dead_ends.contains(&(target, left)) {
                PeekMut::pop(top);
                continue;
            }
            self.reached.insert(target);
            if next < last {
                top.0.next = Symbol::new(next.value() + 1);
            } else if let Some(way) = Way::after(Some(last), &self.nfa, label, target) {
                top.0 = way;
            } else {
                PeekMut::pop(top);
            }
        }
        true
    }

    /// Adds a frame for `reached`.
    fn enter(&mut self) -> Result<(), Error> {
        let (left, mut ways) = (self.length - self.path.len() - 1, Vec::with_capacity(1));
        for edge in self.reached.as_slice().iter().flat_map(|&state| self.nfa.edges(state)) {
            self.budget.spend(Work::Lookup, 1);
            if self.lengths.may_accept(edge.target(), left) {
                ways.extend(Way::after(None, &self.nfa, edge.label(), edge.target()).map(Reverse));
            }
        }
        self.ways_memory += size_of::<Way>() * ways.capacity();
        let first_member = self.members.len();
        self.path.push(Frame { first_member, ways: ways.into(), symbol: Symbol::EDGE });
        self.members.extend(self.reached.as_slice());

        // The whole path is counted now, so that a length that cannot fit is refused at once.
        let frames = self.length.saturating_mul(size_of::<Frame>() + size_of::<Way>());
        let dead_ends = table_bytes::<(StateId, usize)>(self.dead_ends.len());
        let rest = self.ways_memory + size_of_val(&self.members[..]) + dead_ends;
        Ok(self.budget.check(Size::bytes(frames).and_bytes(rest))?)
    }

    /// Removes the last frame.
    fn leave(&mut self) {
        let Some(frame) = self.path.pop() else { return };
        let (depth, members) = (self.path.len(), self.members.drain(frame.first_member..));
        if depth >= self.fruitful {
            self.dead_ends.extend(members.map(|state| (state, self.length - depth)));
        }
        self.fruitful = self.fruitful.min(depth);
        self.ways_memory -= size_of::<Way>() * frame.ways.capacity();
    }
}
