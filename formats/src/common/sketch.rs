//! Where a file's author put its states.

use std::collections::VecDeque;

use kleene_nfa::{Nfa, StateId, Symbol};

/// In pixels, to the right and downwards.
pub(crate) type Point = [f64; 2];

/// Where the author of a JFLAP file put its states. Give it to
/// [`Writer::sketch`](crate::Writer::sketch).
#[derive(Clone, Debug)]
pub struct Sketch {
    /// The file's automaton.
    pub(crate) nfa: Nfa,
    /// A state that was added inside a label of several characters has no place.
    pub(crate) places: Vec<Option<Point>>,
}

impl Sketch {
    /// The places of the states of `nfa`, which is the file's automaton or one made from it.
    ///
    /// The two are walked in step. A state takes the place of the author's state that the same
    /// string leads to. If some string leads to several of those, `nfa` is another machine than the
    /// one that was drawn, and there is no answer.
    pub(crate) fn places_in(&self, nfa: &Nfa) -> Option<Vec<Option<Point>>> {
        if *nfa == self.nfa {
            return Some(self.places.clone());
        }
        let ([start], 0) = (nfa.starts(), nfa.epsilon_count() + self.nfa.epsilon_count()) else {
            return None;
        };
        let mut places = vec![None; nfa.state_count()];
        let mut is_seen = vec![false; nfa.state_count()];
        is_seen[start.index()] = true;
        let mut queue = VecDeque::from([(*start, self.nfa.starts().to_vec())]);
        while let Some((state, twins)) = queue.pop_front() {
            let mut drawn = twins.iter().filter_map(|twin| self.places[twin.index()]);
            places[state.index()] = drawn.next();
            if drawn.next().is_some() {
                return None;
            }
            for edge in nfa.edges(state) {
                if !std::mem::replace(&mut is_seen[edge.target().index()], true) {
                    let symbol = nfa.symbols(edge.label()).first()?;
                    queue.push_back((edge.target(), self.step(&twins, symbol)));
                }
            }
        }
        Some(places)
    }

    fn step(&self, states: &[StateId], symbol: Symbol) -> Vec<StateId> {
        let (class, mut targets) = (self.nfa.classes().class_of(symbol), Vec::new());
        for &state in states {
            self.nfa.for_each_target(state, class, |target| targets.push(target));
        }
        targets.sort_unstable();
        targets.dedup();
        targets
    }
}
