//! Inclusion by antichains: look for a string of the left automaton that the right one lacks.
//!
//! After a string, the left is in some state *p* and the right in the set *S* of all that it could
//! be in. The string is a witness if *p* accepts and nothing in *S* does. A smaller set is nearer to
//! that, so (*p*, *S*) need not be explored if (*p*, *T*) is, for *T* ⊆ *S*. What is kept for each *p*
//! is an antichain of sets, and is often tiny where the DFA is exponential (De Wulf, Doyen, Henzinger
//! and Raskin, "Antichains: a new algorithm for checking universality of finite automata", 2006).
//! The problem is PSPACE-complete, so the worst case stays exponential.
//!
//! A pair gives way only to one whose string is no longer, which keeps the witness shortest.

use std::ops::Range;

use kleene_nfa::{Budget, Context, Limits, Nfa, Size, StateId, StateSet, Work};
use rustc_hash::FxHashSet;

use super::witness::{Found, Scope, Spelling, Trail, Via};
use crate::determinise::{Chunk, OnDemand, OpenSet};
use crate::error::Error;

/// The most sets in an antichain. Further ones are remembered only exactly: against a large DFA, no
/// set holds another, and comparing them all would take quadratic time.
const MOST_COMPARED: usize = 512;

/// The antichains of more pairs than this, 6 MB of them, are read at the speed of memory.
const MOST_CACHED_PAIRS: usize = 1 << 18;

/// A shortest string in `scope` that `left` has and `right` lacks. Neither has guards.
///
/// `shortcut` hears of the steps so far, and may end the search with its own answer.
pub(super) fn search(
    left: &Nfa,
    right: &Nfa,
    Spelling { joint, choices }: &Spelling,
    scope: Scope,
    limits: &Limits,
    shortcut: &mut dyn FnMut(usize) -> Option<Found>,
) -> Result<Found, Error> {
    let mut search = Search::new(left, right, limits);
    if let Some(found) = search.visit(None, left.starts(), search.right.start())? {
        return Ok(Some((search.trail.word(found), ())));
    }
    let mut buckets = vec![Vec::new(); choices.len()];
    let (mut filled, mut row) = (Vec::new(), Vec::new());
    let mut string = 0;
    while let Some((pairs, set)) = search.strings.get(string).cloned()
        && search.trail.length(string) < scope.max_length
    {
        if let Some(found) = shortcut(search.budget.steps()) {
            return Ok(found);
        }
        if string == 0 || search.trail.length(string) > search.trail.length(string - 1) {
            search.first_of_level = search.states.len();
        }
        let mut targets = 0;
        for edge in search.states[pairs].iter().flatten().flat_map(|&state| left.edges(state)) {
            let classes = left.label_classes(edge.label()).iter();
            for &class in classes.flat_map(|&class| joint.inside_left(class)) {
                filled.extend(buckets[class].is_empty().then_some(class));
                buckets[class].push(edge.target());
                targets += 1;
            }
            Size::bytes(targets * size_of::<StateId>()).check(limits)?;
        }
        search.budget.spend(Work::Visit, targets);
        if targets > 0 {
            search.right.row(set, &mut search.budget)?.clone_into(&mut row);
        }
        filled.sort_unstable();
        let mut last = None;
        for &class in filled.iter().take_while(|&&class| scope.allows(choices[class])) {
            let at = row.binary_search_by_key(&joint.right_class(class), |t| t.class());
            let next = (&buckets[class], at.ok().map(|at| row[at].target()));
            if last.replace(next) != Some(next) {
                let via = Some((string, choices[class].symbol));
                if let Some(found) = search.visit(via, next.0, next.1)? {
                    return Ok(Some((search.trail.word(found), ())));
                }
                search.budget.check(search.size())?;
            }
        }
        filled.drain(..).for_each(|class| buckets[class].clear());
        string += 1;
    }
    Ok(None)
}

struct Search<'a> {
    left: &'a Nfa,
    right: OnDemand<'a>,
    trail: Trail,
    /// For each string of the trail, its part of `states`, and its set on the right.
    strings: Vec<(Range<usize>, Option<StateId>)>,
    /// The left state of each pair, or `None` if the pair has given way.
    states: Vec<Option<StateId>>,
    /// The first pair whose string is as long as those now being made.
    first_of_level: usize,
    /// For each left state.
    antichains: Vec<Vec<Member>>,
    overflow: FxHashSet<(StateId, Option<StateId>)>,
    closure: StateSet,
    /// The members of the set in hand.
    members: OpenSet,
    budget: Budget,
}

#[derive(Clone, Copy)]
struct Member {
    /// A bit for each state of the set, modulo 64. A subset has no other bits, which settles most
    /// comparisons.
    signature: u64,
    set: Option<StateId>,
    pair: usize,
}

impl<'a> Search<'a> {
    fn new(left: &'a Nfa, right: &'a Nfa, limits: &Limits) -> Self {
        Self {
            left,
            right: OnDemand::with_members(right),
            trail: Trail::default(),
            strings: Vec::new(),
            states: Vec::new(),
            first_of_level: 0,
            antichains: vec![Vec::new(); left.state_count()],
            overflow: FxHashSet::default(),
            closure: StateSet::new(left.state_count()),
            members: OpenSet::new(right.state_count()),
            budget: Budget::new(limits),
        }
    }

    fn size(&self) -> Size {
        let strings = size_of_val(&self.strings[..]) + self.trail.memory_usage();
        let pairs = self.states.len() * (size_of::<Option<StateId>>() + size_of::<Member>());
        let bytes = self.right.memory_usage() + strings + pairs;
        Size::dfa(self.right.state_count().max(self.strings.len()), bytes)
    }

    /// Adds the pairs of a string that leads to `targets` and to `set`. Returns the string's number
    /// if it is a witness.
    fn visit(
        &mut self,
        via: Via,
        targets: &[StateId],
        set: Option<StateId>,
    ) -> Result<Option<usize>, Error> {
        self.closure.clear();
        self.closure.extend(targets.iter().copied());
        self.left.close(&mut self.closure, Context::UNKNOWN);
        let accepts = |&state: &StateId| self.left.is_accepting(state);
        if !self.right.is_accepting(set) && self.closure.as_slice().iter().any(accepts) {
            return Ok(Some(self.trail.push(via)));
        }
        self.members.clear();
        let mut signature = 0;
        for &chunk in self.right.members(set) {
            self.members.add(chunk);
            signature |= chunk.signature();
        }
        self.budget.spend(Work::Visit, self.closure.len());
        self.budget.spend(Work::Compare, self.right.members(set).len());

        let first = self.states.len();
        for at in 0..self.closure.len() {
            let (state, pair) = (self.closure.as_slice()[at], self.states.len());
            if !self.left.edges(state).is_empty()
                && self.insert(state, Member { signature, set, pair })
            {
                self.states.push(Some(state));
            }
            // One string can have as many pairs as the left has states, each with large sets to read.
            self.budget.check(Size::default())?;
        }
        if self.states.len() > first {
            self.trail.push(via);
            self.strings.push((first..self.states.len(), set));
        }
        Ok(None)
    }

    /// Adds the set in hand to the antichain of `state`, unless that has a subset of it.
    fn insert(&mut self, state: StateId, new: Member) -> bool {
        let Self { right, members, states, budget, .. } = self;
        let antichain = &mut self.antichains[state.index()];
        // Each signature is compared both ways.
        budget.spend(Work::Compare, 2 * antichain.len());
        if states.len() > MOST_CACHED_PAIRS {
            budget.spend(Work::Allocate, 1);
            budget.spend(Work::Scan, antichain.len());
        }
        let read = |old: &Member, budget: &mut Budget| -> &[Chunk] {
            budget.spend(Work::Scan, right.members(old.set).len());
            right.members(old.set)
        };
        let may_be_below = |old: &Member| old.signature & !new.signature == 0;
        let may_be_above = |old: &Member| new.signature & !old.signature == 0;
        let mut has_superset = false;
        for old in antichain.iter().filter(|old| may_be_below(old) | may_be_above(old)) {
            if old.set == new.set || may_be_below(old) && members.is_superset(read(old, budget)) {
                return false;
            }
            has_superset =
                has_superset || may_be_above(old) && members.is_subset(read(old, budget));
        }
        if has_superset {
            budget.spend(Work::Scan, antichain.len());
            antichain.retain(|old| {
                let is_superset = may_be_above(old) && members.is_subset(read(old, budget));
                if is_superset && old.pair >= self.first_of_level {
                    states[old.pair] = None;
                }
                !is_superset
            });
        }
        if antichain.len() == MOST_COMPARED {
            return self.overflow.insert((state, new.set));
        }
        antichain.push(new);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each of the 2,000 pairs of the second string reads a set of 2,000 states, twice.
    #[test]
    fn the_limit_is_noticed_within_one_string() {
        const MOST_STEPS: usize = 200_000;
        let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a?){2000}").unwrap()).unwrap();
        let mut search = Search::new(&nfa, &nfa, &Limits::new().max_steps(MOST_STEPS));
        let start = search.right.start();
        assert_eq!(search.visit(None, nfa.starts(), start), Ok(None));
        let next = search.right.row(start, &mut search.budget).unwrap()[0].target();
        assert!(search.visit(Some((0, 'a'.into())), nfa.starts(), Some(next)).is_err());
        assert!(search.budget.steps() < MOST_STEPS + 10_000, "{}", search.budget.steps());
    }
}
