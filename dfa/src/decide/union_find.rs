//! The states of two DFAs that are supposed equal, as a union–find forest.

use kleene_nfa::StateId;

/// The forest grows by this many nodes, so that most look-ups need not grow it.
const NODES_AT_ONCE: u32 = 64;

/// Node 0 is the dead state; the others are the states of each side in turn.
#[derive(Default)]
pub(super) struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// Joins a state on the left and one on the right. Returns whether they were apart.
    #[inline]
    pub(super) fn join(&mut self, pair: [Option<StateId>; 2]) -> bool {
        let [p, q] =
            [0, 1].map(|side| self.root(pair[side].map_or(0, |s| 2 * s.index() + side + 1)));
        self.parents[p.max(q)] = p.min(q) as u32;
        p != q
    }

    #[inline]
    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(self.parents.as_slice())
    }

    /// Halves the path on the way, which keeps the trees shallow.
    #[inline]
    fn root(&mut self, mut node: usize) -> usize {
        if node >= self.parents.len() {
            self.parents
                .extend(self.parents.len() as u32..=(node as u32).saturating_add(NODES_AT_ONCE));
        }
        while self.parents[node] as usize != node {
            self.parents[node] = self.parents[self.parents[node] as usize];
            node = self.parents[node] as usize;
        }
        node
    }
}
