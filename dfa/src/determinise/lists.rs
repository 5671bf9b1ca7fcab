//! Sets as lists of states, for an NFA of any size.
//!
//! A set's edges are walked once, dropping each target into a bucket for each class that the edge
//! reads. Only the buckets that were filled are closed and looked up, so the work follows the edges
//! that exist, and not the number of classes.

use kleene_nfa::{ClassId, Context, Edge, Limit, Limits, Nfa, StateId, StateSet};

use super::powerset::Sets;
use super::set_arena::SetArena;
use crate::data::Transition;
use crate::error::Error;

pub(super) struct Lists<'a, P> {
    closures: Closures<'a, P>,
    buckets: Vec<Vec<StateId>>,
    filled: Vec<ClassId>,
}

/// Numbers the closures of lists of states.
struct Closures<'a, P> {
    nfa: &'a Nfa<P>,
    is_important: Vec<bool>,
    sets: SetArena,
    scratch: StateSet,
    /// The closure of each state alone, once known. Where the NFA is nearly deterministic, as a
    /// trie is, most buckets hold one state.
    of_one: Vec<Option<StateId>>,
}

impl<P> Closures<'_, P> {
    #[inline]
    fn number(&mut self, states: &[StateId]) -> Option<StateId> {
        match *states {
            [only] if self.nfa.epsilons(only).is_empty() => {
                self.is_important[only.index()].then(|| self.sets.intern_one(only))
            }
            [only] => self.of_one[only.index()].or_else(|| {
                self.of_one[only.index()] = self.close(states);
                self.of_one[only.index()]
            }),
            _ => self.close(states),
        }
    }

    fn close(&mut self, states: &[StateId]) -> Option<StateId> {
        self.scratch.clear();
        self.scratch.extend(states.iter().copied());
        self.nfa.close(&mut self.scratch, Context::UNKNOWN);
        self.sets.intern(&self.scratch, |state| self.is_important[state.index()])
    }
}

impl<'a, P> Lists<'a, P> {
    pub(super) fn new(nfa: &'a Nfa<P>) -> Self {
        let is_important = |state| nfa.is_accepting(state) || !nfa.edges(state).is_empty();
        let mut closures = Closures {
            nfa,
            is_important: nfa.states().map(is_important).collect(),
            sets: SetArena::new(nfa.state_count()),
            scratch: StateSet::new(nfa.state_count()),
            of_one: vec![None; nfa.state_count()],
        };
        closures.number(nfa.starts());
        Self { closures, buckets: vec![Vec::new(); nfa.classes().count()], filled: Vec::new() }
    }

    pub(super) fn members(&self, set: StateId) -> &[StateId] {
        self.closures.sets.get(set)
    }
}

impl<P: Clone> Sets<P> for Lists<'_, P> {
    fn count(&self) -> usize {
        self.closures.sets.len()
    }

    #[inline]
    fn memory_usage(&self) -> usize {
        self.closures.sets.memory_usage()
    }

    #[inline]
    fn payload(&self, set: StateId, fold: impl FnMut(P, &P) -> P) -> Option<P> {
        match *self.members(set) {
            [only] => self.closures.nfa.payload_of(only).cloned(),
            ref members => self.closures.nfa.fold_payloads(members.iter().copied(), fold),
        }
    }

    fn push_row(
        &mut self,
        set: StateId,
        row: &mut Vec<Transition>,
        limits: &Limits,
    ) -> Result<(), Error> {
        let Self { closures, buckets, filled } = self;
        if let [only] = *closures.sets.get(set)
            && let edges = closures.nfa.edges(only)
            && is_deterministic(closures.nfa, edges)
        {
            for edge in edges {
                let class = closures.nfa.label_classes(edge.label())[0];
                row.extend(closures.number(&[edge.target()]).map(|to| Transition::new(class, to)));
                limits.check(Limit::Memory, closures.sets.memory_usage())?;
            }
            return Ok(());
        }
        let mut targets = 0;
        for &state in closures.sets.get(set) {
            for edge in closures.nfa.edges(state) {
                let classes = closures.nfa.label_classes(edge.label());
                for &class in classes {
                    let bucket = &mut buckets[class.index()];
                    if bucket.is_empty() {
                        filled.push(class);
                    }
                    bucket.push(edge.target());
                }
                targets += classes.len();
            }
            limits.check(Limit::Memory, targets * size_of::<StateId>())?;
        }
        filled.sort_unstable();
        // Neighbouring classes often differ only somewhere else in the NFA.
        let mut last: (&[StateId], _) = (&[], None);
        for &class in filled.iter() {
            let bucket = buckets[class.index()].as_slice();
            if bucket != last.0 {
                last = (bucket, closures.number(bucket));
                limits.check(Limit::Memory, closures.sets.memory_usage())?;
            }
            row.extend(last.1.map(|target| Transition::new(class, target)));
        }
        filled.drain(..).for_each(|class| buckets[class.index()].clear());
        Ok(())
    }
}

/// Whether `edges` read one class each, in rising order, as those of a trie do. They need no buckets.
#[inline]
fn is_deterministic<P>(nfa: &Nfa<P>, edges: &[Edge]) -> bool {
    let mut last = None;
    edges.iter().all(|edge| match *nfa.label_classes(edge.label()) {
        [class] => last.replace(class) < Some(class),
        _ => false,
    })
}
