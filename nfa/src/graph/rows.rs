//! Adjacency lists without a vector a state.

/// A list of lists in two flat arrays, such as the edges of each state. It holds fewer than 2³²
/// items in all, as anything within [`Limit::Memory`](crate::Limit::Memory) does if an item takes
/// more than four bytes. A row that is out of range panics, as in a slice.
///
/// ```
/// let edges = [(2, 'a'), (0, 'b'), (2, 'c')];
/// let rows = kleene_nfa::Rows::group(3, edges.into_iter());
/// assert_eq!(rows.row(2), ['a', 'c']);
/// assert!(rows.row(1).is_empty());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<T> {
    /// Row `i` is `items[offsets[i]..offsets[i + 1]]`.
    offsets: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts `entries`, each the number of a row and an item, into `count` rows by counting. Items
    /// keep their order within a row.
    #[inline]
    pub fn group(count: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // `offsets[row + 1]` is first the row's size, then its start, and once it is filled its end.
        let mut offsets = vec![0u32; count + 1];
        let ends = &mut offsets[1..];
        entries.clone().for_each(|(row, _)| ends[row] += 1);
        let mut total = 0;
        for end in ends.iter_mut() {
            total += std::mem::replace(end, total);
        }
        let mut items = vec![T::default(); total as usize];
        entries.for_each(|(row, item)| {
            items[ends[row] as usize] = item;
            ends[row] += 1;
        });
        Self { offsets, items }
    }
}

impl<T> Rows<T> {
    /// No row yet, and room for some.
    pub fn with_capacity(rows: usize, items: usize) -> Self {
        let mut offsets = Vec::with_capacity(rows + 1);
        offsets.push(0);
        Self { offsets, items: Vec::with_capacity(items) }
    }

    /// Adds a row after the others.
    #[inline]
    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.offsets.push(self.items.len() as u32);
    }

    /// The number of rows.
    #[inline]
    pub fn count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The items of one row.
    #[inline]
    pub fn row(&self, row: usize) -> &[T] {
        &self.items[self.range(row)]
    }

    /// Where `row` is among the [`items`](Self::items).
    #[inline]
    pub fn range(&self, row: usize) -> std::ops::Range<usize> {
        self.offsets[row] as usize..self.offsets[row + 1] as usize
    }

    /// The items of all rows in turn.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The [`items`](Self::items) alone.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    /// The bytes in use.
    #[inline]
    pub fn memory_usage(&self) -> usize {
        size_of_val(&self.offsets[..]) + size_of_val(&self.items[..])
    }
}

impl<T: Copy + Ord> Rows<T> {
    /// Sorts each row and drops its repeats.
    pub(crate) fn sort_and_dedup(&mut self) {
        if (0..self.count()).all(|row| self.row(row).is_sorted_by(|a, b| a < b)) {
            return;
        }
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
