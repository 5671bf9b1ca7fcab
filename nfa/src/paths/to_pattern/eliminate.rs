//! State elimination: remove one state at a time, and let edges around it say what it did.
//!
//! From Brzozowski and McCluskey, "Signal flow graph techniques for sequential circuit state
//! diagrams" (1963). The order decides the length of the result. Next to go is the state whose
//! removal adds the least text (Delgado and Morais, "Approximation to the smallest regular expression
//! for a given regular language", 2004). Removing a state takes an operation on terms for each pair
//! of an edge in and an edge out.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::mem;

use super::Graph;
use super::terms::{SLACK, Term, Terms};
use crate::error::Error;
use crate::graph::StateId;
use crate::limits::{Limit, Limits, table_bytes};

/// The first node of a `BTreeMap` has room for this many, however few it holds.
const LEAST_ROOM: usize = 11;

/// The term for all paths from the source to the sink.
pub(super) fn all_states(graph: Graph, terms: &mut Terms, limits: &Limits) -> Result<Term, Error> {
    let Graph { edges, source, sink } = graph;
    let state_bytes =
        (sink.index() + 1) * (size_of::<State>() + size_of::<[[(StateId, Term); LEAST_ROOM]; 2]>());
    terms.check_with(state_bytes)?;
    let states = vec![State::default(); sink.index() + 1];
    let mut network = Network { terms, states, size: 0, edge_count: 0 };
    for (from, term, to) in edges {
        network.add(from, term, to);
        network.terms.check_with(state_bytes)?;
    }
    let first_size = network.size;

    // A state is queued again when its cost changes, and stale entries are passed over.
    let entry = |network: &Network<'_>, state| Reverse((network.cost(state), state));
    let mut queue: BinaryHeap<_> =
        (0..source.index()).map(|state| entry(&network, StateId::new(state))).collect();
    while let Some(next @ Reverse((_, state))) = queue.pop() {
        if network.states[state.index()].ins.edges.is_empty() || next != entry(&network, state) {
            continue;
        }
        let State { ins, outs, around } = network.remove(state);
        let around = network.terms.any_number_of(around.unwrap_or(Term::NOTHING));
        for (&from, &there) in &ins.edges {
            for (&to, &on) in &outs.edges {
                let through = network.terms.concat(&[there, around, on]);
                // Every state is useful, so every edge is a part of the answer.
                if through.is_past_limit() {
                    return Ok(through);
                }
                network.add(from, through, to);
            }
            limits.check(Limit::PatternLength, network.size.saturating_sub(first_size) / SLACK)?;
            // Each edge is in the fans of both its ends.
            let edges = table_bytes::<(StateId, Term)>(2 * network.edge_count);
            let bytes = edges + size_of_val(&next) * queue.len();
            network.terms.check_with(state_bytes + bytes)?;
        }
        let neighbours = ins.edges.keys().chain(outs.edges.keys());
        queue.extend(neighbours.filter(|&&s| s < source).map(|&state| entry(&network, state)));
    }
    Ok(network.states[source.index()].outs.edges.get(&sink).copied().unwrap_or(Term::NOTHING))
}

/// A graph with at most one edge from any state to any other.
struct Network<'a> {
    terms: &'a mut Terms,
    states: Vec<State>,
    /// Of the terms on all edges between different states.
    size: usize,
    edge_count: usize,
}

#[derive(Clone, Default)]
struct State {
    ins: Fan,
    outs: Fan,
    around: Option<Term>,
}

/// The edges on one side of a state, by the state at their other end.
#[derive(Clone, Default)]
struct Fan {
    edges: BTreeMap<StateId, Term>,
    size: usize,
}

impl Network<'_> {
    /// Adds `term` as one more way from `from` to `to`.
    fn add(&mut self, from: StateId, term: Term, to: StateId) {
        if from == to {
            let around = &mut self.states[from.index()].around;
            *around = Some(self.terms.union(around.unwrap_or(Term::NOTHING), term));
            return;
        }
        let old = self.states[from.index()].outs.edges.get(&to).copied();
        let new = self.terms.union(old.unwrap_or(Term::NOTHING), term);
        let (old_size, new_size) = (old.map_or(0, |old| self.weight(old)), self.weight(new));
        let set = |fan: &mut Fan, other| {
            fan.edges.insert(other, new);
            fan.size = fan.size + new_size - old_size;
        };
        set(&mut self.states[from.index()].outs, to);
        set(&mut self.states[to.index()].ins, from);
        self.size = self.size + new_size - old_size;
        self.edge_count += usize::from(old.is_none());
    }

    /// Takes out `state` and its edges.
    fn remove(&mut self, state: StateId) -> State {
        let removed = mem::take(&mut self.states[state.index()]);
        let forget = |fan: &mut Fan, size| {
            fan.edges.remove(&state);
            fan.size -= size;
        };
        for (from, &term) in &removed.ins.edges {
            let size = self.weight(term);
            forget(&mut self.states[from.index()].outs, size);
        }
        for (to, &term) in &removed.outs.edges {
            let size = self.weight(term);
            forget(&mut self.states[to.index()].ins, size);
        }
        self.size -= removed.ins.size + removed.outs.size;
        self.edge_count -= removed.ins.edges.len() + removed.outs.edges.len();
        removed
    }

    /// An ε-edge is not free: each copy of it is one more branch.
    fn weight(&self, term: Term) -> usize {
        self.terms.facts(term).size.max(1)
    }

    /// The text that removing `state` adds, and then the text that it handles. The second makes a
    /// long chain join in halves, in O(*n* log *n*).
    fn cost(&self, state: StateId) -> (usize, usize) {
        let State { ins, outs, around } = &self.states[state.index()];
        let around = around.map_or(0, |term| self.weight(term));
        let (m, n) = (ins.edges.len(), outs.edges.len());
        let copies = [(ins.size, n), (outs.size, m), (around, m.saturating_mul(n))];
        let added = copies.map(|(size, copies)| size.saturating_mul(copies.saturating_sub(1)));
        (added.into_iter().fold(0, usize::saturating_add), ins.size + outs.size + around)
    }
}
