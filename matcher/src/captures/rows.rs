//! A table with a row for each state and an entry for each [column](super::columns).

/// A state, as the offset of its row in bytes. That is quicker to load from than an index, which must
/// be scaled. Values from [`Row::FIRST_SPECIAL`] on are no row, and mean what their table says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Row(u32);

impl Row {
    /// Far past the most that a cache may hold.
    const FIRST_SPECIAL: u32 = 1 << 31;
    /// The target of a transition that has not been made yet.
    pub(super) const UNKNOWN: Self = Self(u32::MAX);

    pub(super) const fn special(number: usize) -> Self {
        Self(Self::FIRST_SPECIAL + number as u32)
    }

    /// The number that it was made from, unless it is a row.
    #[inline(always)]
    pub(super) fn as_special(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_SPECIAL).map(|number| number as usize)
    }

    #[inline(always)]
    pub(super) fn is_special(self) -> bool {
        self.0 >= Self::FIRST_SPECIAL
    }
}

#[derive(Debug)]
pub(super) struct Rows<T> {
    entries: Vec<T>,
    width: usize,
}

impl<T: Copy> Rows<T> {
    pub(super) fn new(width: usize) -> Self {
        Self { entries: Vec::new(), width }
    }

    /// The bytes allocated, used or not.
    pub(super) fn memory(&self) -> usize {
        self.entries.capacity() * size_of::<T>()
    }

    /// The row with this number. Any that are missing up to it are added, full of `blank`.
    pub(super) fn row(&mut self, number: usize, blank: T) -> Row {
        self.entries.resize(self.entries.len().max((number + 1) * self.width), blank);
        let offset = u32::try_from(number * self.width * size_of::<T>()).map(Row);
        offset.ok().filter(|row| !row.is_special()).expect("a cache is far under 2 GiB")
    }

    pub(super) fn number_of(&self, row: Row) -> usize {
        Self::index(row, 0) / self.width
    }

    #[inline(always)]
    pub(super) fn get(&self, row: Row, column: u32) -> T {
        self.entries[Self::index(row, column)]
    }

    pub(super) fn set(&mut self, row: Row, column: u32, entry: T) {
        self.entries[Self::index(row, column)] = entry;
    }

    /// Like [`get`](Self::get), for the loop over a text. Only one load lies between `row` and the
    /// entry, and its latency is the time that a byte takes.
    ///
    /// # Safety
    ///
    /// `row` must have come from this table's [`row`](Self::row), and `column` be under its width.
    #[inline(always)]
    pub(super) unsafe fn get_unchecked(&self, row: Row, column: u32) -> &T {
        debug_assert!(
            (column as usize) < self.width && Self::index(row, column) < self.entries.len()
        );
        // SAFETY: that row is whole, and rows are never removed.
        unsafe { &*self.entries.as_ptr().add(column as usize).byte_add(row.0 as usize) }
    }

    #[inline(always)]
    fn index(row: Row, column: u32) -> usize {
        row.0 as usize / size_of::<T>() + column as usize
    }
}
