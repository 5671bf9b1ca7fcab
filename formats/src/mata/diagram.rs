//! Functions of Boolean variables as reduced, ordered decision diagrams.
//!
//! A node tests one variable, and equal nodes are shared, so equal functions are the same node. Two
//! diagrams are combined by walking them together, in time bounded by the product of their sizes
//! (Bryant, "Graph-based algorithms for Boolean function manipulation", 1986). Leaves are any numbers:
//! 0 and 1 for a formula, and classes for a partition.

use std::ops::RangeInclusive;

use indexmap::IndexSet;
use kleene_nfa::{Limit, Limits};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::report::{Error, Result};

/// Some formulas have no small diagram. So many nodes take about a second and 100 MB to reach.
const MOST_NODES: usize = 2_000_000;
/// A node with its place in the index, or a remembered result.
const BYTES_PER_NODE: usize = 40;
/// Visiting a pair of nodes is a look-up in two hash tables, which takes as long as this many steps.
const STEPS_PER_VISIT: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id(u32);

pub(super) const FALSE: Id = Id(0);
pub(super) const TRUE: Id = Id(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// Where to go if the variable is 0, and if it is 1. Only later variables are tested there.
    Test(u8, [Id; 2]),
    Leaf(u32),
}

pub(super) struct Diagrams<'a> {
    nodes: IndexSet<Node, FxBuildHasher>,
    visits: usize,
    limits: &'a Limits,
}

impl<'a> Diagrams<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        Self { nodes: IndexSet::from_iter([Node::Leaf(0), Node::Leaf(1)]), visits: 0, limits }
    }

    pub(super) fn node(&self, id: Id) -> Node {
        self.nodes[id.0 as usize]
    }

    /// The one copy of `node`. A test whose answer does not matter is left out.
    pub(super) fn add(&mut self, node: Node) -> Id {
        match node {
            Node::Test(_, [low, high]) if low == high => low,
            _ => Id(self.nodes.insert_full(node).0 as u32),
        }
    }

    /// The first variable that `id` tests. A leaf comes after them all.
    pub(super) fn top(&self, id: Id) -> u8 {
        match self.node(id) {
            Node::Test(variable, _) => variable,
            Node::Leaf(_) => u8::MAX,
        }
    }

    /// What is left of `id` once `variable`, which is not past its top, is 0, and once it is 1.
    fn branches(&self, id: Id, variable: u8) -> [Id; 2] {
        match self.node(id) {
            Node::Test(tested, next) if tested == variable => next,
            _ => [id, id],
        }
    }

    pub(super) fn not(&mut self, formula: Id) -> Result<Id> {
        self.combine(formula, TRUE, |_, formula, _| match formula {
            FALSE => Some(TRUE),
            TRUE => Some(FALSE),
            _ => None,
        })
    }

    /// The conjunction if `absorbing` is [`FALSE`], and the disjunction if it is [`TRUE`].
    pub(super) fn join(&mut self, left: Id, right: Id, absorbing: Id) -> Result<Id> {
        self.combine(left, right, |_, left, right| match (left, right) {
            _ if left == absorbing || right == absorbing => Some(absorbing),
            (FALSE | TRUE, other) | (other, FALSE | TRUE) => Some(other),
            _ => (left == right).then_some(left),
        })
    }

    /// Walks two diagrams together until `settle` gives the result, as it must for two leaves.
    pub(super) fn combine(
        &mut self,
        left: Id,
        right: Id,
        mut settle: impl FnMut(&mut Self, Id, Id) -> Option<Id>,
    ) -> Result<Id> {
        self.walk([left, right], &mut settle, &mut FxHashMap::default())
    }

    /// The recursion is as deep as there are variables.
    fn walk(
        &mut self,
        pair: [Id; 2],
        settle: &mut impl FnMut(&mut Self, Id, Id) -> Option<Id>,
        known: &mut FxHashMap<[Id; 2], Id>,
    ) -> Result<Id> {
        if let Some(result) = settle(self, pair[0], pair[1]).or_else(|| known.get(&pair).copied()) {
            return Ok(result);
        }
        self.count_visit(known.len())?;
        let variable = self.top(pair[0]).min(self.top(pair[1]));
        let [left, right] = pair.map(|id| self.branches(id, variable));
        let low = self.walk([left[0], right[0]], settle, known)?;
        let high = self.walk([left[1], right[1]], settle, known)?;
        let result = self.add(Node::Test(variable, [low, high]));
        known.insert(pair, result);
        Ok(result)
    }

    fn count_visit(&mut self, remembered: usize) -> Result<()> {
        self.visits += 1;
        let size = self.nodes.len() + remembered;
        if size > MOST_NODES {
            return Err(Error::unsupported(format_args!(
                "the formulas tell too many assignments apart: \
                 their decision diagram is past the limit of {MOST_NODES} nodes"
            )));
        }
        self.limits.check(Limit::Memory, size * BYTES_PER_NODE)?;
        Ok(self.limits.check(Limit::Steps, self.visits.saturating_mul(STEPS_PER_VISIT))?)
    }

    /// The assignments to `width` variables that satisfy `formula`, as numbers whose highest bit is
    /// the first variable. The ranges are in order.
    pub(super) fn ranges(&self, formula: Id, width: u8) -> Vec<RangeInclusive<u32>> {
        let (mut ranges, mut pending) = (Vec::new(), vec![(formula, 0, 0)]);
        while let Some((id, variable, first)) = pending.pop() {
            let count = 1 << (width - variable);
            if id == TRUE {
                ranges.push(first..=first + count - 1);
            } else if id != FALSE {
                let [low, high] = self.branches(id, variable);
                pending
                    .extend([(high, variable + 1, first + count / 2), (low, variable + 1, first)]);
            }
        }
        ranges
    }
}
