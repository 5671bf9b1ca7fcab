//! Simulation: *q* simulates *p* if it can answer each edge *p* → *p′* by an edge *q* → *q′* on the same
//! letter, where *q′* simulates *p′*. Then *q* accepts all that *p* does.
//!
//! Each state has a row of bits for the states that may simulate it, at first those with all of its
//! letters. When the row of *p′* has changed, each *p* before it keeps only the states that lead into
//! that row on the same letter (Henzinger, Henzinger and Kopke, "Computing simulations on finite and
//! infinite graphs", 1995, without their counters). The states nearest the sink go first, so a row
//! is mostly small by the time that it is read. The worst case is O(*mn*²), and O(*mn*) is usual.
//!
//! States that simulate each other are merged. An edge is dropped if its state has another on the
//! same letter to a state that simulates its target (Bustan and Grumberg, "Simulation-based
//! minimization", 2003).

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::graph::{Graph, Letter};
use crate::error::Error;
use crate::graph::{StateId, ones};
use crate::limits::{Budget, Size, Work};

/// `graph` with its similar states merged, and its needless edges dropped.
pub(super) fn reduce(graph: &Graph, budget: &mut Budget) -> Result<Graph, Error> {
    let simulation = Simulation::new(graph, budget)?;
    let leader = |p| simulation.above(p).find(|&q| simulation.holds(q, p)).unwrap_or(p);
    let leaders = Vec::from_iter(graph.states().map(leader));
    let mut edges = Vec::new();
    for from in graph.states().filter(|state| leaders[state.index()] == *state) {
        for same in graph.edges(from).chunk_by(|a, b| a.0 == b.0) {
            budget.spend(Work::Scan, same.len() * same.len());
            budget.check(Size::default())?;
            for &(letter, to) in same {
                let is_better = |q| simulation.holds(to, q) && !simulation.holds(q, to);
                if !same.iter().any(|&(_, other)| is_better(other)) {
                    edges.push((from, letter, to));
                }
            }
        }
    }
    Ok(graph.merged(edges.iter().copied(), |state| leaders[state.index()]))
}

/// For each state, those that simulate it.
pub(super) struct Simulation(Vec<FixedBitSet>);

impl Simulation {
    pub(super) fn new(graph: &Graph, budget: &mut Budget) -> Result<Self, Error> {
        let count = graph.state_count();
        let words = count.div_ceil(usize::BITS as usize);
        let letters =
            graph.all_edges().map(|(_, letter, _)| letter as usize + 1).max().unwrap_or(0);
        // The rows are written, and counted, before there is any other check.
        let rows = count + 2 * letters;
        budget.spend(Work::Visit, rows.saturating_mul(words));
        budget.check(Size::bytes(rows.saturating_mul(words * size_of::<usize>())))?;

        let turned = graph.turned();
        let (leaves, entered) = (by_letter(graph, letters), by_letter(&turned, letters));
        let mut rows = Vec::from_iter(graph.states().map(|state| first_row(graph, state, &leaves)));
        let mut sizes = Vec::from_iter(rows.iter().map(|row| row.count_ones(..)));

        // Each state is queued when its row changes, and when the search from the sink first meets it.
        let (mut queue, mut is_met) = (VecDeque::from([graph.sink]), vec![false; count]);
        let (mut is_queued, mut answers) = (vec![false; count], FixedBitSet::with_capacity(count));
        while let Some(after) = queue.pop_front() {
            is_queued[after.index()] = false;
            for same in turned.edges(after).chunk_by(|a, b| a.0 == b.0) {
                let letter = same[0].0;
                answers.clear();
                let entered = entered[letter as usize].as_slice().iter();
                let both = entered.zip(rows[after.index()].as_slice()).map(|(a, b)| a & b);
                ones(both).map(StateId::new).for_each(|other| {
                    let before = on_letter(turned.edges(other), letter);
                    before.iter().for_each(|&(_, state)| answers.insert(state.index()));
                    budget.spend(Work::Visit, 1);
                    budget.spend(Work::Compare, before.len());
                });
                for at in same.iter().map(|&(_, state)| state.index()) {
                    rows[at].intersect_with(&answers);
                    let size = rows[at].count_ones(..);
                    if (size < sizes[at] || !is_met[at]) && !is_queued[at] {
                        queue.push_back(StateId::new(at));
                        is_queued[at] = true;
                    }
                    (sizes[at], is_met[at]) = (size, true);
                }
                budget.spend(Work::Scan, words * same.len());
            }
            budget.check(Size::default())?;
        }
        Ok(Self(rows))
    }

    /// Whether `q` simulates `p`.
    pub(super) fn holds(&self, p: StateId, q: StateId) -> bool {
        self.0[p.index()].contains(q.index())
    }

    /// The states that simulate `p`, in order.
    fn above(&self, p: StateId) -> impl Iterator<Item = StateId> {
        self.0[p.index()].ones().map(StateId::new)
    }
}

/// For each letter, the states with an edge on it.
fn by_letter(graph: &Graph, letters: usize) -> Vec<FixedBitSet> {
    let mut states = vec![FixedBitSet::with_capacity(graph.state_count()); letters];
    graph.all_edges().for_each(|(from, letter, _)| states[letter as usize].insert(from.index()));
    states
}

/// The states that have every letter of `state`.
fn first_row(graph: &Graph, state: StateId, by_letter: &[FixedBitSet]) -> FixedBitSet {
    let mut row = FixedBitSet::with_capacity(graph.state_count());
    row.insert_range(..);
    for same in graph.edges(state).chunk_by(|a, b| a.0 == b.0) {
        row.intersect_with(&by_letter[same[0].0 as usize]);
    }
    row
}

#[inline]
fn on_letter(edges: &[(Letter, StateId)], letter: Letter) -> &[(Letter, StateId)] {
    let edges = &edges[edges.partition_point(|edge| edge.0 < letter)..];
    &edges[..edges.iter().take_while(|edge| edge.0 == letter).count()]
}
