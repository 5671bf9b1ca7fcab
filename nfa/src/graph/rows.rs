//! Adjacency lists without a vector a state.

use crate::graph::StateId;

/// A list of lists in two flat arrays.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows<T> {
    /// Row `i` is `items[offsets[i]..offsets[i + 1]]`.
    pub(crate) offsets: Vec<u32>,
    pub(crate) items: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    pub(crate) fn new() -> Self {
        Self { offsets: vec![0], items: Vec::new() }
    }

    /// Sorts `entries` into `count` rows by counting, keeping their order within a row.
    pub(crate) fn group(count: usize, entries: &[(StateId, T)]) -> Self {
        let mut offsets = vec![0u32; count + 1];
        entries.iter().for_each(|(row, _)| offsets[row.index()] += 1);
        (1..=count).for_each(|row| offsets[row] += offsets[row - 1]);
        let mut items = vec![T::default(); entries.len()];
        for &(row, item) in entries.iter().rev() {
            offsets[row.index()] -= 1;
            items[offsets[row.index()] as usize] = item;
        }
        Self { offsets, items }
    }

    pub(crate) fn push(&mut self, row: &[T]) {
        self.items.extend_from_slice(row);
        self.offsets.push(self.items.len() as u32);
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[T] {
        &self.items[self.offsets[row] as usize..self.offsets[row + 1] as usize]
    }
}

impl<T: Copy + Ord> Rows<T> {
    /// Sorts each row and drops its repeats.
    pub(crate) fn sort_and_dedup(&mut self) {
        let (mut from, mut kept) = (0, 0);
        for end in &mut self.offsets[1..] {
            let (row, first) = (from..*end as usize, kept);
            self.items[row.clone()].sort_unstable();
            for at in row.clone() {
                if kept == first || self.items[kept - 1] != self.items[at] {
                    self.items[kept] = self.items[at];
                    kept += 1;
                }
            }
            (from, *end) = (row.end, kept as u32);
        }
        self.items.truncate(kept);
    }
}
