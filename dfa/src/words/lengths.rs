//! What is quickly known of the lengths of the strings that each state accepts.
//!
//! The least, the greatest, and a step that divides their differences all spread backwards from the
//! accepting states. The first two take linear time; a step can be halved only log *n* times.

use std::ops::RangeInclusive;

use kleene_nfa::{Nfa, Rows, StateId};

#[derive(Clone, Debug)]
pub(super) struct Lengths {
    /// `None` for a state that accepts nothing.
    shortest: Vec<Option<usize>>,
    /// `None` for one that accepts nothing, or infinitely much.
    longest: Vec<Option<usize>>,
    /// 0 where there is just one length.
    steps: Vec<usize>,
}

impl Lengths {
    /// `nfa` has no ε-edges.
    pub(super) fn of_nfa(nfa: &Nfa) -> Self {
        let targets = |state| nfa.edges(state).iter().map(|edge| edge.target());
        Self::new(nfa.states().map(|state| nfa.is_accepting(state)), targets)
    }

    #[cfg(feature = "counting")]
    pub(super) fn of_dfa<P>(dfa: &crate::Dfa<P>) -> Self {
        let targets = |state| dfa.transitions(state).iter().map(|t| t.target());
        Self::new(dfa.states().map(|state| dfa.is_accepting(state)), targets)
    }

    fn new<I: Iterator<Item = StateId> + Clone>(
        is_accepting: impl Iterator<Item = bool>,
        targets: impl Fn(StateId) -> I,
    ) -> Self {
        let mut shortest = Vec::from_iter(is_accepting.map(|is| is.then_some(0)));
        let turned = |from| targets(from).map(move |to| (to.index(), from));
        let states = (0..shortest.len()).map(StateId::new);
        let sources = Rows::group(shortest.len(), states.flat_map(&turned));
        let sources = |state: usize| sources.row(state).iter().map(|source| source.index());
        let mut live: Vec<_> = (0..shortest.len()).filter(|&s| shortest[s].is_some()).collect();
        // The transitions of each state whose targets are live, and have no longest length yet.
        let mut waiting = vec![0u32; shortest.len()];
        let mut done = 0;
        while let Some(&state) = live.get(done) {
            for source in sources(state) {
                waiting[source] += 1;
                if shortest[source].is_none() {
                    shortest[source] = shortest[state].map(|length| length + 1);
                    live.push(source);
                }
            }
            done += 1;
        }

        let mut longest = vec![None; shortest.len()];
        let mut ready: Vec<_> = live.iter().copied().filter(|&s| waiting[s] == 0).collect();
        while let Some(state) = ready.pop() {
            let onward = targets(StateId::new(state)).filter_map(|to| longest[to.index()]).max();
            longest[state] = Some(onward.map_or(0, |length: usize| length + 1));
            for source in sources(state) {
                waiting[source] -= 1;
                ready.extend((waiting[source] == 0).then_some(source));
            }
        }

        let (mut steps, mut changed) = (vec![0; shortest.len()], live);
        let least = |state: usize| shortest[state].unwrap_or_default();
        while let Some(state) = changed.pop() {
            for source in sources(state) {
                let step = gcd(gcd(steps[source], steps[state]), least(state) + 1 - least(source));
                changed.extend((step != steps[source]).then_some(source));
                steps[source] = step;
            }
        }
        Self { shortest, longest, steps }
    }

    /// From the least length to the greatest, unless `state` accepts nothing.
    pub(super) fn span(&self, state: StateId) -> Option<RangeInclusive<usize>> {
        Some(self.shortest[state.index()]?..=self.longest[state.index()].unwrap_or(usize::MAX))
    }

    /// `false` only if `state` accepts no string of `length`. It is exact for the length 0.
    #[inline]
    pub(super) fn may_accept(&self, state: StateId, length: usize) -> bool {
        let at = state.index();
        let more = self.shortest[at].and_then(|shortest| length.checked_sub(shortest));
        more.is_some_and(|more| more.is_multiple_of(self.steps[at]))
            && self.longest[at].is_none_or(|longest| length <= longest)
    }

    /// The states that `start` could reach if it accepts finitely much, each after all that it leads
    /// to. `None` if it accepts infinitely much.
    #[cfg(feature = "counting")]
    pub(super) fn bottom_up(&self, start: StateId) -> Option<Vec<StateId>> {
        let top = self.longest[start.index()];
        if top.is_none() && self.shortest[start.index()].is_some() {
            return None;
        }
        let is_below = |&state: &usize| self.longest[state].is_some() && self.longest[state] <= top;
        let mut states: Vec<_> =
            (0..self.longest.len()).filter(is_below).map(StateId::new).collect();
        states.sort_by_key(|state| self.longest[state.index()]);
        Some(states)
    }
}

fn gcd(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
