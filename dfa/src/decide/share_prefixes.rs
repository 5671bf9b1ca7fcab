//! Joining the states of an NFA that the same strings reach, as a trie joins words.
//!
//! Two states are reached by the same strings if they have the same edges in, from states that are
//! already joined, and the same loops on themselves. One pass in topological order finds these, in
//! time linear in the edges but for sorting. States on or after a longer cycle are left apart.

use std::ops::RangeInclusive;

use kleene_nfa::{Label, Limits, Nfa, NfaBuilder, StateId};
use rustc_hash::FxHashMap;

use crate::error::Error;

/// Many automata as one.
pub(super) struct Shared {
    /// It has no ε-edges, and a string reaches a sorted list of the automata that accept it.
    pub(super) nfa: Nfa<Vec<usize>>,
    /// For each state, the first and the last of the automata that have it.
    pub(super) sharers: Vec<RangeInclusive<usize>>,
}

/// `nfa` is of automata side by side, each of which accepts with its place.
pub(super) fn share_prefixes(nfa: &Nfa<usize>, limits: &Limits) -> Result<Shared, Error> {
    let nfa = kleene_nfa::remove_epsilons_with(nfa, |owner, _| owner, limits)?;
    let mut builder = NfaBuilder::new();
    let joined = join_states(&nfa, &mut builder);

    let mut sharers = vec![(usize::MAX, 0); builder.state_count()];
    for (state, owner) in joined.iter().zip(owners_of_states(&nfa)) {
        let (first, last) = &mut sharers[state.index()];
        (*first, *last) = owner.map_or((*first, *last), |it| (it.min(*first), it.max(*last)));
    }
    let mut owners = vec![Vec::new(); builder.state_count()];
    let mut labels = vec![None; nfa.label_count()];
    for state in nfa.states() {
        let from = joined[state.index()];
        owners[from.index()].extend(nfa.payload_of(state));
        for edge in nfa.edges(state) {
            let new_label = || builder.label(nfa.symbols(edge.label()).clone());
            let label = *labels[edge.label().index()].get_or_insert_with(new_label);
            builder.add_labelled_edge(from, label, joined[edge.target().index()]);
        }
    }
    for (state, mut owners) in owners.into_iter().enumerate().filter(|(_, o)| !o.is_empty()) {
        owners.sort_unstable();
        builder.set_accepting(StateId::new(state), owners);
    }
    for start in nfa.starts() {
        builder.add_start(joined[start.index()]);
    }
    let sharers = sharers.into_iter().map(|(first, last)| first..=last).collect();
    Ok(Shared { nfa: builder.build_with(limits)?, sharers })
}

/// The payload that each state can reach, if any.
fn owners_of_states(nfa: &Nfa<usize>) -> Vec<Option<usize>> {
    let mut sources = vec![Vec::new(); nfa.state_count()];
    for state in nfa.states() {
        nfa.edges(state).iter().for_each(|edge| sources[edge.target().index()].push(state));
    }
    let mut owners = Vec::from_iter(nfa.states().map(|state| nfa.payload_of(state).copied()));
    let mut pending = Vec::from_iter(nfa.states().filter(|&state| nfa.is_accepting(state)));
    while let Some(state) = pending.pop() {
        for source in std::mem::take(&mut sources[state.index()]) {
            if owners[source.index()].is_none() {
                owners[source.index()] = owners[state.index()];
                pending.push(source);
            }
        }
    }
    owners
}

/// A reason for being in a state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Way {
    Start,
    Loop(Label),
    From(StateId, Label),
}

/// Adds a state to `builder` for each group of joined states. Returns that of each state of `nfa`.
fn join_states<P, Q>(nfa: &Nfa<P>, builder: &mut NfaBuilder<Q>) -> Vec<StateId> {
    let mut ways = vec![Vec::new(); nfa.state_count()];
    let mut edges_to_come = vec![0u32; nfa.state_count()];
    nfa.starts().iter().for_each(|start| ways[start.index()].push(Way::Start));
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            match edge.target() {
                target if target == state => ways[state.index()].push(Way::Loop(edge.label())),
                target => edges_to_come[target.index()] += 1,
            }
        }
    }

    let mut ready: Vec<_> = nfa.states().filter(|s| edges_to_come[s.index()] == 0).collect();
    let (mut groups, mut joined) = (FxHashMap::default(), vec![None; nfa.state_count()]);
    while let Some(state) = ready.pop() {
        let mut key = std::mem::take(&mut ways[state.index()]);
        key.sort_unstable();
        key.dedup();
        let group = *groups.entry(key).or_insert_with(|| builder.add_state());
        joined[state.index()] = Some(group);
        for edge in nfa.edges(state).iter().filter(|edge| edge.target() != state) {
            let target = edge.target().index();
            ways[target].push(Way::From(group, edge.label()));
            edges_to_come[target] -= 1;
            ready.extend((edges_to_come[target] == 0).then_some(edge.target()));
        }
    }
    joined.into_iter().map(|group| group.unwrap_or_else(|| builder.add_state())).collect()
}
