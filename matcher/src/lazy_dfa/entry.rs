//! One cell of the scan table: the next state, and what happened on the way there.

use std::ops::{BitOr, BitOrAssign};

/// A state of the scan table, as the offset of its row, so that a step needs no multiplication.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct State(u32);

impl State {
    /// Stands for the one state that is kept outside the cache. Its row is all [`Entry::UNKNOWN`].
    pub(crate) const LOOSE: Self = Self(0);
    /// Offsets share an entry with the flags.
    pub(crate) const MOST_OFFSETS: usize = 1 << 24;

    pub(super) fn at(offset: usize) -> Self {
        assert!(offset < Self::MOST_OFFSETS, "the cache's capacity bounds every offset");
        Self(offset as u32)
    }

    #[inline]
    pub(crate) fn offset(self) -> usize {
        self.0 as usize
    }
}

/// What a transition reports. Only the last byte of a symbol reports anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags(u8);

impl Flags {
    pub(crate) const NONE: Self = Self(0);
    /// A match ends just before this symbol.
    pub(crate) const MATCH: Self = Self(1 << 2);
    /// The search is over, and its last `MATCH` stands. For lines: a line with a match ends here.
    pub(crate) const DONE: Self = Self(1 << 3);
    /// Every thread now alive began with this symbol.
    pub(crate) const FRESH: Self = Self(1 << 4);
    /// With `MATCH`: it began at the last `FRESH` symbol.
    pub(crate) const KNOWN: Self = Self(1 << 5);
    /// No thread is alive.
    pub(crate) const IDLE: Self = Self(1 << 6);
    /// The entry is [`Entry::UNKNOWN`] or [`Entry::BROKEN`].
    pub(crate) const SLOW: Self = Self(1 << 7);

    /// The two lowest bits hold the symbol's length in bytes, less one.
    pub(super) fn symbol_len(len: usize) -> Self {
        Self(len as u8 - 1)
    }

    #[inline]
    pub(crate) fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    /// These flags if `condition` holds, and otherwise none.
    #[inline]
    pub(crate) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    #[inline]
    pub(crate) fn bits(self) -> u8 {
        self.0
    }
}

impl BitOr for Flags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Flags {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// A [`State`] above a byte of [`Flags`]. The flags are on the transition and not in the state, so
/// they multiply no rows, and one test catches every rare case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Entry(u32);

impl Entry {
    /// Not computed yet. It leads to a row of the same, so a loop may run on and look afterwards.
    pub(crate) const UNKNOWN: Self = Self(Flags::SLOW.0 as u32);
    /// The byte does not continue its symbol, and the bytes before it have something to report.
    pub(crate) const BROKEN: Self = Self(Flags::SLOW.0 as u32 | 1);

    #[inline]
    pub(crate) fn new(state: State, flags: Flags) -> Self {
        Self(state.0 << 8 | u32::from(flags.0))
    }

    #[inline]
    pub(crate) fn state(self) -> State {
        State(self.0 >> 8)
    }

    #[inline]
    pub(crate) fn flags(self) -> Flags {
        Flags(self.0 as u8)
    }

    #[inline]
    pub(crate) fn has(self, any: Flags) -> bool {
        self.flags().has(any)
    }
}

/// The flags of a transition, with the position just after its byte. It is one word, so that a scan
/// loop can keep the latest one without a branch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Mark(u64);

impl Mark {
    pub(crate) const NONE: Self = Self(0);

    #[inline]
    pub(crate) fn new(after: usize, entry: Entry) -> Self {
        Self((after as u64) << 8 | u64::from(entry.flags().0))
    }

    #[inline]
    pub(crate) fn has(self, any: Flags) -> bool {
        Flags(self.0 as u8).has(any)
    }

    /// Where the symbol began.
    #[inline]
    pub(crate) fn position(self) -> usize {
        ((self.0 >> 8) - (self.0 & 3) - 1) as usize
    }
}
