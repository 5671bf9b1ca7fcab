//! The work and the memory that one analysis has used.

use std::hash::Hash;

use indexmap::IndexSet;
use kleene_nfa::{Limit, LimitError, Limits};
use rustc_hash::FxBuildHasher;

/// The cost of following an edge, in the units of [`Limit::Steps`].
const VISIT: usize = 16;

/// The cost of making an item and putting it in a table that may be far larger than the cache.
const STORE: usize = 512;

/// What a hash table spends on an item besides the item.
const TABLE_BYTES: usize = 24;

/// Values that are numbered in the order of their discovery. A breadth-first search needs no
/// other queue.
pub(crate) type Numbered<T> = IndexSet<T, FxBuildHasher>;

/// Holds an analysis to its [`Limits`]. Memory that has been freed still counts.
pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    steps: usize,
    bytes: usize,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { limits, steps: 0, bytes: 0 }
    }

    pub(crate) fn limits(&self) -> &'a Limits {
        self.limits
    }

    /// Pays for looking at `count` states or edges.
    pub(crate) fn visit(&mut self, count: usize) -> Result<(), LimitError> {
        self.steps = self.steps.saturating_add(count.saturating_mul(VISIT));
        self.limits.check(Limit::Steps, self.steps)
    }

    pub(crate) fn visits_left(&self) -> usize {
        self.limits.get(Limit::Steps).saturating_sub(self.steps) / VISIT
    }

    /// Pays for keeping `items`, in a list that may have room for as many again.
    pub(crate) fn store<T>(&mut self, items: &[T]) -> Result<(), LimitError> {
        self.bytes = self.bytes.saturating_add(2 * size_of_val(items) + TABLE_BYTES);
        self.limits.check(Limit::Memory, self.bytes)?;
        self.visit(STORE / VISIT + items.len())
    }

    /// The number of `value` in `known`, which gains it if it is new.
    pub(crate) fn number<T: Hash + Eq + Copy>(
        &mut self,
        known: &mut Numbered<T>,
        value: T,
    ) -> Result<usize, LimitError> {
        let (number, is_new) = known.insert_full(value);
        if is_new { self.store(&[value]) } else { self.visit(2) }?;
        Ok(number)
    }
}
