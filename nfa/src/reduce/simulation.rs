//! Simulation: *q* simulates *p* if it can answer each edge *p* → *p′* by an edge *q* → *q′* on the same
//! letter, where *q′* simulates *p′*. Then *q* accepts all that *p* does.
//!
//! Each state has a row of bits for the states that may simulate it, at first those with all of its
//! letters. When the row of *p′* has changed, each *p* before it keeps only the states that lead into
//! that row on the same letter (Henzinger, Henzinger and Kopke, "Computing simulations on finite and
//! infinite graphs", 1995, without their counters). Targets go before their sources, so a row is mostly
//! final by the time that it is read. The worst case is O(*mn*²), and O(*mn*) is usual.
//!
//! States that simulate each other are merged. An edge is dropped if its state has another on the
//! same letter to a state that simulates its target (Bustan and Grumberg, "Simulation-based
//! minimization", 2003).

use fixedbitset::FixedBitSet;

use super::bisimulation;
use super::graph::{Graph, Letter};
use crate::error::Error;
use crate::graph::StateId;
use crate::limits::{Budget, Size, Work};

/// `graph` with its similar states merged, and its needless edges dropped.
pub(super) fn reduce(graph: &Graph, budget: &mut Budget) -> Result<Graph, Error> {
    if graph.is_deterministic() {
        // Then there is no edge to drop, and states that simulate each other are bisimilar.
        return bisimulation::reduce(graph, budget);
    }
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
        let (order, mut has_changed) = (graph.targets_first(), vec![true; count]);
        let mut answers = FixedBitSet::with_capacity(count);
        let mut both = FixedBitSet::with_capacity(count);
        while has_changed.contains(&true) {
            for &after in &order {
                if !std::mem::take(&mut has_changed[after.index()]) {
                    continue;
                }
                for same in turned.edges(after).chunk_by(|a, b| a.0 == b.0) {
                    // The states that lead into the row of `after` on this letter.
                    let letter = same[0].0;
                    both.clone_from(&entered[letter as usize]);
                    both.intersect_with(&rows[after.index()]);
                    answers.clear();
                    both.ones().map(StateId::new).for_each(|other| {
                        let before = on_letter(turned.edges(other), letter);
                        before.iter().for_each(|&(_, state)| answers.insert(state.index()));
                        budget.spend(Work::Visit, 1);
                        budget.spend(Work::Compare, before.len());
                    });
                    for at in same.iter().map(|&(_, state)| state.index()) {
                        if !rows[at].is_subset(&answers) {
                            rows[at].intersect_with(&answers);
                            has_changed[at] = true;
                        }
                    }
                    budget.spend(Work::Scan, words * same.len());
                }
                budget.check(Size::default())?;
            }
            budget.spend(Work::Scan, count);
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
