//! An NFA as nothing but lettered edges, so that it looks the same from both ends.
//!
//! A new *source* leads to each start by a letter of its own. Each accepting state leads to a new
//! *sink* by a letter for its payload. The other letters are the classes, with those that every
//! state treats alike made one. A reduction thus keeps starts and payloads by keeping edges.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::{Rows, StateId, useful};
use crate::limits::{Limits, Size};
use crate::symbols::SymbolSet;
use crate::transform::remove_epsilons_with;

/// The start's letter, then one for each class, then one for each payload.
pub(super) type Letter = u32;
const START: Letter = 0;

/// Every state is on a path from the source to the sink, if there is such a path.
pub(super) struct Graph {
    /// Each row is in order, without repeats.
    edges: Rows<(Letter, StateId)>,
    pub(super) source: StateId,
    pub(super) sink: StateId,
}

impl Graph {
    fn new(
        state_count: usize,
        edges: impl Iterator<Item = (StateId, Letter, StateId)> + Clone,
        [source, sink]: [StateId; 2],
    ) -> Self {
        let mut edges =
            Rows::group(state_count, edges.map(|(p, letter, q)| (p.index(), (letter, q))));
        edges.sort_and_dedup();
        Self { edges, source, sink }
    }

    pub(super) fn state_count(&self) -> usize {
        self.edges.count()
    }

    /// Its states and edges together.
    pub(super) fn size(&self) -> usize {
        self.state_count() + self.edges.items().len()
    }

    pub(super) fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    #[inline]
    pub(super) fn edges(&self, state: StateId) -> &[(Letter, StateId)] {
        self.edges.row(state.index())
    }

    pub(super) fn all_edges(&self) -> impl Iterator<Item = (StateId, Letter, StateId)> + Clone {
        self.states().flat_map(|p| self.edges(p).iter().map(move |&(letter, q)| (p, letter, q)))
    }

    pub(super) fn is_deterministic(&self) -> bool {
        self.states().all(|state| self.edges(state).is_sorted_by(|a, b| a.0 < b.0))
    }

    /// Every state, each after those that it leads to as far as cycles allow: the order in which a
    /// depth-first search leaves them.
    pub(super) fn targets_first(&self) -> Vec<StateId> {
        let (mut order, mut is_met) = (Vec::new(), vec![false; self.state_count()]);
        for root in std::iter::once(self.source).chain(self.states()) {
            let is_new = !std::mem::replace(&mut is_met[root.index()], true);
            let mut path = Vec::from_iter(is_new.then(|| (root, self.edges(root).iter())));
            while let Some((state, edges)) = path.last_mut() {
                if let Some(&(_, target)) = edges.find(|(_, target)| !is_met[target.index()]) {
                    is_met[target.index()] = true;
                    path.push((target, self.edges(target).iter()));
                } else {
                    order.push(*state);
                    path.pop();
                }
            }
        }
        order
    }

    /// The graph with every edge turned round.
    pub(super) fn turned(&self) -> Self {
        let edges = self.all_edges().map(|(p, letter, q)| (q, letter, p));
        Self::new(self.state_count(), edges, [self.sink, self.source])
    }

    /// The graph of `edges` alone, in which each state is replaced by its `leader`, and those that
    /// are then useless are dropped. The others keep their order.
    pub(super) fn merged(
        &self,
        edges: impl Iterator<Item = (StateId, Letter, StateId)> + Clone,
        leader: impl Fn(StateId) -> StateId,
    ) -> Self {
        let edges = edges.map(|(p, letter, q)| (leader(p), letter, leader(q)));
        Self::new(self.state_count(), edges, [self.source, self.sink].map(&leader)).trimmed()
    }

    fn trimmed(self) -> Self {
        let targets = |state| self.edges(state).iter().map(|&(_, target)| target);
        let mut is_kept = useful(self.state_count(), [self.source], [self.sink], targets);
        (is_kept[self.source.index()], is_kept[self.sink.index()]) = (true, true);
        let (mut numbers, mut count) = (Vec::with_capacity(is_kept.len()), 0);
        for &is_kept in &is_kept {
            numbers.push(StateId::new(count));
            count += usize::from(is_kept);
        }
        if count == self.state_count() {
            return self;
        }
        let mut edges = Rows::with_capacity(count, self.edges.items().len());
        for state in self.states().filter(|state| is_kept[state.index()]) {
            let kept = self.edges(state).iter().filter(|(_, target)| is_kept[target.index()]);
            edges.push(kept.map(|&(letter, target)| (letter, numbers[target.index()])));
        }
        Self { edges, source: numbers[self.source.index()], sink: numbers[self.sink.index()] }
    }
}

/// What the letters of a graph stand for.
pub(super) struct Legend<P> {
    classes: Vec<SymbolSet>,
    payloads: IndexSet<P>,
}

impl<P: Clone + Eq + Hash> Legend<P> {
    pub(super) fn graph_of(
        nfa: &Nfa<P>,
        fold: impl FnMut(P, &P) -> P,
        limits: &Limits,
    ) -> Result<(Graph, Self), Error> {
        let plain = (nfa.epsilon_count() > 0).then(|| remove_epsilons_with(nfa, fold, limits));
        let plain = plain.transpose()?;
        let nfa = plain.as_ref().unwrap_or(nfa);
        let transitions = nfa.states().flat_map(|from| {
            nfa.edges(from).iter().flat_map(move |edge| {
                let classes = nfa.label_classes(edge.label).iter();
                classes.map(move |class| (class.index(), (from, edge.target)))
            })
        });
        // Each is held in a column or a list, and in the graph, its turned form and the next graph.
        let count: usize = nfa.edges.items().iter().map(|e| nfa.label_classes(e.label).len()).sum();
        Size::bytes(count.saturating_mul(size_of::<[(Letter, StateId); 5]>())).check(limits)?;
        let mut columns = Rows::group(nfa.classes().count(), transitions);
        columns.sort_and_dedup();
        let (classes, letters) = nfa.classes().merge(|class| columns.row(class.index()));

        let [source, sink] = [0, 1].map(|more| StateId::new(nfa.state_count() + more));
        let mut edges = Vec::from_iter(nfa.starts().iter().map(|&start| (source, START, start)));
        // Joined classes are numbered in the order of their first parts.
        let mut letter = START;
        for (class, joined) in letters.iter().enumerate() {
            if joined.index() == letter as usize {
                letter += 1;
                edges.extend(columns.row(class).iter().map(|&(from, to)| (from, letter, to)));
            }
        }
        let mut payloads = IndexSet::new();
        for state in nfa.states() {
            if let Some(payload) = nfa.payload_of(state) {
                let place = payloads.insert_full(payload.clone()).0 as Letter;
                edges.push((state, letter + 1 + place, sink));
            }
        }
        let graph = Graph::new(sink.index() + 1, edges.iter().copied(), [source, sink]);
        Ok((graph.trimmed(), Self { classes: classes.sets(), payloads }))
    }

    /// The NFA of a graph that faces forwards, with one edge for each pair of states.
    pub(super) fn nfa_of(
        &self,
        graph: &Graph,
        mut fold: impl FnMut(P, &P) -> P,
        limits: &Limits,
    ) -> Result<Nfa<P>, Error> {
        let mut builder = NfaBuilder::new();
        let is_inner = |state| state != graph.source && state != graph.sink;
        let copies =
            Vec::from_iter(graph.states().map(|s| is_inner(s).then(|| builder.add_state())));
        let (mut labels, mut row) = (FxHashMap::default(), Vec::new());
        for state in graph.states() {
            graph.edges(state).clone_into(&mut row);
            row.sort_by_key(|&(_, target)| target);
            for same in row.chunk_by(|a, b| a.1 == b.1) {
                let letters = same.iter().map(|&(letter, _)| letter as usize);
                match (copies[state.index()], copies[same[0].1.index()]) {
                    (Some(from), Some(to)) => {
                        let label =
                            labels.entry(Vec::from_iter(letters.clone())).or_insert_with(|| {
                                let ranges = letters.flat_map(|at| self.classes[at - 1].ranges());
                                builder.label(SymbolSet::from_ranges(ranges))
                            });
                        builder.add_labelled_edge(from, *label, to);
                    }
                    (Some(from), None) => {
                        let mut all = letters.map(|at| &self.payloads[at - 1 - self.classes.len()]);
                        if let Some(first) = all.next() {
                            builder.set_accepting(from, all.fold(first.clone(), &mut fold));
                        }
                    }
                    (None, to) => to.into_iter().for_each(|start| _ = builder.add_start(start)),
                }
            }
        }
        builder.build_with(limits)
    }
}
