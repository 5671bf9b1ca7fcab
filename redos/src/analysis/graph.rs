//! Two searches of a directed graph, neither of which recurses.

use std::hash::Hash;

use kleene_nfa::LimitError;

use crate::budget::{Budget, Numbered};

/// A path, whose edges are `E` and whose ends are `N`.
pub(super) struct Path<N, E> {
    pub(super) from: N,
    pub(super) edges: Vec<E>,
    pub(super) to: N,
}

/// A shortest path from one of `sources` to a goal. `expand` lists the edges of a node, each with
/// its target, so only as much of the graph is made as is needed.
pub(super) fn shortest_path<N: Hash + Eq + Copy, E: Copy>(
    sources: impl IntoIterator<Item = N>,
    mut expand: impl FnMut(N, &mut dyn FnMut(E, N) -> Result<(), LimitError>) -> Result<(), LimitError>,
    is_goal: impl Fn(N) -> bool,
    budget: &mut Budget<'_>,
) -> Result<Option<Path<N, E>>, LimitError> {
    let mut found = Numbered::from_iter(sources);
    let mut parents = vec![None; found.len()];
    budget.visit(found.len())?;
    let mut at = 0;
    while found.get_index(at).is_some_and(|&node| !is_goal(node)) {
        expand(found[at], &mut |edge, target| {
            if budget.number(&mut found, target)? == parents.len() {
                parents.push(Some((at, edge)));
            }
            Ok(())
        })?;
        at += 1;
    }
    let Some(&to) = found.get_index(at) else { return Ok(None) };
    let mut edges = Vec::new();
    while let Some((parent, edge)) = parents[at] {
        edges.push(edge);
        at = parent;
    }
    edges.reverse();
    Ok(Some(Path { from: found[at], edges, to }))
}

/// The strongly connected components of a graph, numbered so that no edge leads to a greater one.
pub(super) struct Components {
    pub(super) of_node: Vec<usize>,
    /// The nodes, by component and then in order.
    nodes: Vec<usize>,
    ends: Vec<usize>,
}

impl Components {
    /// Tarjan's algorithm ("Depth-first search and linear graph algorithms", 1972), in linear time.
    pub(super) fn new<I: Iterator<Item = usize>>(
        count: usize,
        successors: impl Fn(usize) -> I,
    ) -> Self {
        const UNSET: usize = usize::MAX;
        let mut found = Self { of_node: vec![UNSET; count], nodes: Vec::new(), ends: vec![0] };
        // The nodes that have no component yet, and the lowest place there that each can reach.
        let (mut open, mut lowest) = (Vec::new(), vec![UNSET; count]);
        let mut calls = Vec::new();
        for root in 0..count {
            let mut next = (lowest[root] == UNSET).then_some(root);
            loop {
                if let Some(node) = next.take() {
                    lowest[node] = open.len();
                    calls.push((node, open.len(), successors(node).peekable()));
                    open.push(node);
                }
                let Some(&mut (node, place, ref mut targets)) = calls.last_mut() else { break };
                while let Some(target) = targets.next_if(|&target| lowest[target] != UNSET) {
                    if found.of_node[target] == UNSET {
                        lowest[node] = lowest[node].min(lowest[target]);
                    }
                }
                next = targets.peek().copied();
                if next.is_none() {
                    calls.pop();
                    if lowest[node] == place {
                        found.push(open.drain(place..));
                    }
                }
            }
        }
        found
    }

    fn push(&mut self, nodes: impl Iterator<Item = usize>) {
        for node in nodes {
            self.of_node[node] = self.count();
            self.nodes.push(node);
        }
        let start = self.ends[self.count()];
        self.nodes[start..].sort_unstable();
        self.ends.push(self.nodes.len());
    }

    pub(super) fn count(&self) -> usize {
        self.ends.len() - 1
    }

    pub(super) fn nodes(&self, component: usize) -> &[usize] {
        &self.nodes[self.ends[component]..self.ends[component + 1]]
    }
}
