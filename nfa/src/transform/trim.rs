//! Trimming: keep the states that lie on a path from a start to an accepting state. One search
//! forwards and one backwards, in linear time.

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::useful;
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
    let accepting = nfa.states().filter(|&state| nfa.is_accepting(state));
    let useful =
        useful(nfa.state_count(), nfa.starts().iter().copied(), accepting, |s| nfa.targets(s));
    let mut builder = NfaBuilder::new();
    let labels = builder.import_labels(nfa, Clone::clone);
    let copies =
        Vec::from_iter(useful.iter().map(|is_useful| is_useful.then(|| builder.add_state())));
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
