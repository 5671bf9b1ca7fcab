//! Random automata for property tests, with shrinking.
//!
//! They read a few characters, so that random strings over the same few are often accepted.

use quickcheck::{Arbitrary, Gen};

use crate::data::{Nfa, NfaBuilder, Side};
use crate::graph::StateId;
use crate::symbols::{Symbol, SymbolSet};

/// The DFA then has at most a few hundred states.
const MOST_STATES: usize = 8;

fn below(g: &mut Gen, limit: usize) -> usize {
    // `choose` is uniform, where `usize::arbitrary` favours the extremes.
    g.choose(&Vec::from_iter(0..limit)).copied().unwrap_or_default()
}

fn symbols(g: &mut Gen) -> SymbolSet {
    let sets = ["a", "a", "b", "b", "c", "ab", "bc", "abc", "aé", "☃"];
    sets[below(g, sets.len())].chars().collect()
}

/// Up to 8 states over `a`, `b`, `c`, `é` and `☃`. There may be ε-cycles, guards, several starts or
/// none, and useless states. Shrinking drops a state or an edge.
///
/// ```
/// use kleene_nfa::{Limits, Nfa, trim};
///
/// fn trimming_adds_nothing(nfa: Nfa) -> bool {
///     trim(&nfa, &Limits::new()).unwrap().state_count() <= nfa.state_count()
/// }
/// quickcheck::quickcheck(trimming_adds_nothing as fn(_) -> _);
/// ```
impl<P: Arbitrary> Arbitrary for Nfa<P> {
    fn arbitrary(g: &mut Gen) -> Self {
        let count = 1 + below(g, g.size().clamp(1, MOST_STATES));
        let state = |g: &mut Gen| StateId::new(below(g, count));
        let mut builder = NfaBuilder::new();
        for _ in 0..count {
            let new = builder.add_state();
            if below(g, 3) == 0 {
                builder.set_accepting(new, P::arbitrary(g));
            }
        }
        // Mostly one start, often two, and seldom none.
        for _ in 0..below(g, 12).div_ceil(8) {
            builder.add_start(state(g));
        }
        for _ in 0..count + below(g, 3 * count) {
            let (from, to, set) = (state(g), state(g), symbols(g));
            let or_edge = || set.union(&Symbol::EDGE.into());
            // Three edges in four read, and a third of the others have a guard.
            match below(g, 24) {
                0 => builder.add_guard(from, Side::Behind, or_edge(), to),
                1 => builder.add_guard(from, Side::Ahead, or_edge(), to),
                2..6 => builder.add_epsilon(from, to),
                _ => builder.add_edge(from, set, to),
            };
        }
        builder.build().expect("a small automaton is within the limits")
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (nfa, edges) = (self.clone(), self.edge_count() + self.epsilon_count());
        let cuts = self.states().map(Cut::State).chain((0..edges).map(Cut::Edge));
        Box::new(cuts.filter_map(move |cut| without(&nfa, cut)))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Cut {
    State(StateId),
    /// By its place among the edges of all states in turn.
    Edge(usize),
}

fn without<P: Clone>(nfa: &Nfa<P>, cut: Cut) -> Option<Nfa<P>> {
    let mut builder = NfaBuilder::new();
    let labels = builder.import_labels(nfa, Clone::clone);
    let copies = nfa.states().map(|state| (cut != Cut::State(state)).then(|| builder.add_state()));
    let copies = Vec::from_iter(copies);
    let mut places = 0..;
    let mut ends = |from: StateId, to: StateId| {
        let is_kept = places.next().map(Cut::Edge) != Some(cut);
        copies[from.index()].zip(copies[to.index()]).filter(|_| is_kept)
    };
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            if let Some((from, to)) = ends(state, edge.target) {
                builder.add_labelled_edge(from, labels[edge.label.index()], to);
            }
        }
        for edge in nfa.epsilons(state) {
            if let Some((from, to)) = ends(state, edge.target) {
                builder.add_silent(from, edge.guard.map(|guard| guard.relabelled(&labels)), to);
            }
        }
        if let Some((copy, payload)) = copies[state.index()].zip(nfa.payload_of(state)) {
            builder.set_accepting(copy, payload.clone());
        }
    }
    for start in nfa.starts().iter().filter_map(|start| copies[start.index()]) {
        builder.add_start(start);
    }
    builder.build().ok()
}
