//! Random automata for property tests, with shrinking.

use kleene_nfa::{Limits, StateId};
use quickcheck::{Arbitrary, Gen};

use crate::data::{Dfa, DfaBuilder};

const MOST_STATES: usize = 16;

/// Up to 16 states over `a`, `b`, `c` and `é`. Transitions may be missing, and states useless or
/// equivalent. Shrinking drops a state or an edge.
///
/// ```
/// use kleene_dfa::{Dfa, Limits, trim};
///
/// fn trimming_adds_nothing(dfa: Dfa) -> bool {
///     trim(&dfa, &Limits::new()).unwrap().state_count() <= dfa.state_count()
/// }
/// quickcheck::quickcheck(trimming_adds_nothing as fn(_) -> _);
/// ```
impl<P: Arbitrary> Arbitrary for Dfa<P> {
    fn arbitrary(g: &mut Gen) -> Self {
        // `choose` is uniform, where `usize::arbitrary` favours the extremes.
        let below = |g: &mut Gen, end| g.choose(&Vec::from_iter(0..end)).copied().unwrap_or(0);
        let count = 1 + below(g, g.size().clamp(1, MOST_STATES));
        // Few symbols and few payloads make equivalent states likely.
        let (width, payloads) = (1 + below(g, 4), [(); 2].map(|()| P::arbitrary(g)));
        let mut builder = DfaBuilder::new();
        for _ in 0..count {
            let state = builder.add_state();
            if let Some(payload) = payloads.get(below(g, 5)) {
                builder.set_accepting(state, payload.clone());
            }
            for symbol in "abcé".chars().take(width) {
                if below(g, 5) > 0 {
                    builder.add_edge(state, symbol, StateId::new(below(g, count)));
                }
            }
        }
        builder.set_start(StateId::new(0));
        builder.build().expect("each symbol has one edge")
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let Ok(nfa) = self.to_nfa(&Limits::new()) else { return quickcheck::empty_shrinker() };
        // A part of a deterministic automaton is one too.
        Box::new(nfa.shrink().filter_map(|part| {
            let mut builder = DfaBuilder::new();
            for state in part.states() {
                builder.add_state();
                if let Some(payload) = part.payload_of(state) {
                    builder.set_accepting(state, payload.clone());
                }
                for edge in part.edges(state) {
                    builder.add_edge(state, part.symbols(edge.label()).clone(), edge.target());
                }
            }
            builder.set_start(*part.starts().first()?);
            builder.build().ok()
        }))
    }
}
