//! Trimming: keep the states that lie on a path from a start to an accepting state. One search
//! forwards and one backwards, in linear time.

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::{Rows, StateId, StateSet};
use crate::limits::Limits;

/// `nfa` without the states that no path from a start to an accepting state passes. The others keep
/// their order, and edges their preference. A guard counts as a way through.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(r"a|bcd[^\s\S]")?)?;
/// assert_eq!(kleene_nfa::trim(&nfa, &Default::default())?.edge_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn trim<P: Clone>(nfa: &Nfa<P>, limits: &Limits) -> Result<Nfa<P>, Error> {
    let useful = useful(nfa);
    let mut builder = NfaBuilder::new();
    let labels = builder.import_labels(nfa, Clone::clone);
    let copies =
        Vec::from_iter(nfa.states().map(|s| useful.contains(s).then(|| builder.add_state())));
    for (state, from) in nfa.states().zip(&copies).filter_map(|(state, &copy)| Some((state, copy?)))
    {
        if let Some(payload) = nfa.payload_of(state) {
            builder.set_accepting(from, payload.clone());
        }
        for edge in nfa.edges(state) {
            if let Some(to) = copies[edge.target.index()] {
                builder.add_labelled_edge(from, labels[edge.label.index()], to);
            }
        }
        for edge in nfa.epsilons(state) {
            if let Some(to) = copies[edge.target.index()] {
                builder.add_silent(from, edge.guard.map(|guard| guard.relabelled(&labels)), to);
            }
        }
    }
    for start in nfa.starts().iter().filter_map(|start| copies[start.index()]) {
        builder.add_start(start);
    }
    builder.build_with(limits)
}

fn useful<P>(nfa: &Nfa<P>) -> StateSet {
    let targets = |state| {
        let reading = nfa.edges(state).iter().map(|edge| edge.target);
        reading.chain(nfa.epsilons(state).iter().map(|edge| edge.target))
    };
    let reached = spread(nfa.state_count(), nfa.starts().iter().copied(), targets);
    let reached = reached.as_slice().iter().copied();
    let turned = reached.clone().flat_map(|from| targets(from).map(move |to| (to, from)));
    let sources = Rows::group(nfa.state_count(), &Vec::from_iter(turned));
    let accepting = reached.filter(|&state| nfa.is_accepting(state));
    spread(nfa.state_count(), accepting, |state| sources.row(state.index()).iter().copied())
}

/// `seeds`, and all that `next` leads to from them.
fn spread<I: Iterator<Item = StateId>>(
    state_count: usize,
    seeds: impl Iterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) -> StateSet {
    let mut found = StateSet::new(state_count);
    found.extend(seeds);
    let mut done = 0;
    while let Some(&state) = found.as_slice().get(done) {
        found.extend(next(state));
        done += 1;
    }
    found
}
