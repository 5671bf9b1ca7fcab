//! One cell of the table: the next state, and what happened on the way there.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A state of the table, as the offset of its row in bytes, so that a step needs no multiplication.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct State(u32);

impl State {
    /// Stands for the one state that is kept outside the cache. Its row is all [`Entry::UNKNOWN`].
    pub(crate) const UNCACHED: Self = Self(0);
    /// Offsets share an entry with the flags.
    pub(crate) const MOST_BYTES: usize = 1 << Flags::FIRST_BIT;

    /// The state whose row begins so many bytes into the table.
    pub(super) fn at_byte(bytes: usize) -> Self {
        assert!(bytes < Self::MOST_BYTES, "the cache's capacity bounds every offset");
        Self(bytes as u32)
    }

    #[inline]
    pub(super) fn bytes(self) -> usize {
        self.0 as usize
    }
}

/// What a transition tells a search. Only the last byte of a symbol tells anything.
///
/// A search has two registers, *start* and *end*. `START` and `END` each store the position of the
/// symbol in one, and `DONE` reads them; [`crate::search`] has a worked example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags(u32);

impl Flags {
    const FIRST_BIT: u32 = 26;

    pub(crate) const NONE: Self = Self(0);
    /// No thread is alive that began before this symbol.
    pub(crate) const START: Self = Self(1 << Self::FIRST_BIT);
    /// A match ends just before this symbol.
    pub(crate) const END: Self = Self(2 << Self::FIRST_BIT);
    /// With `END`: the match may have begun after the last `START`, so only a reverse scan can tell
    /// where.
    pub(crate) const START_UNKNOWN: Self = Self(4 << Self::FIRST_BIT);
    /// The search is over, and its last `END` stands. For lines: a line with a match ends here.
    pub(crate) const DONE: Self = Self(8 << Self::FIRST_BIT);
    /// The state is *accelerated*: most bytes take this same transition, back to it.
    pub(crate) const LOOP: Self = Self(16 << Self::FIRST_BIT);
    /// The entry is [`Entry::UNKNOWN`], [`Entry::BROKEN`] or [`Entry::QUESTION`].
    pub(crate) const SLOW: Self = Self(32 << Self::FIRST_BIT);

    /// The two lowest bits, which an offset leaves free, hold the symbol's length less one.
    pub(crate) fn symbol_len(len: usize) -> Self {
        Self(len as u32 - 1)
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

    /// The place of a single flag in an entry.
    #[inline]
    pub(crate) fn bit(self) -> u32 {
        self.0.trailing_zeros()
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

impl BitAnd for Flags {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Flags {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// A [`State`] and [`Flags`] in one word. The flags are on the transition and not in the state, so
/// they multiply no rows, and one test catches every rare case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Entry(u32);

impl Entry {
    /// Not computed yet. It leads to a row of the same, so a loop may run on and look afterwards.
    pub(crate) const UNKNOWN: Self = Self(Flags::SLOW.0);
    /// The symbol is left unfinished, and its bytes must be read again one by one, as strays.
    pub(crate) const BROKEN: Self = Self(Flags::SLOW.0 | 1);
    /// The transition depends on a look-around.
    pub(crate) const QUESTION: Self = Self(Flags::SLOW.0 | 2);

    const STATE_BITS: u32 = (State::MOST_BYTES - size_of::<Self>()) as u32;

    #[inline]
    pub(crate) fn new(state: State, flags: Flags) -> Self {
        Self(state.0 | flags.0)
    }

    #[inline]
    pub(crate) fn state(self) -> State {
        State(self.0 & Self::STATE_BITS)
    }

    /// The state of an entry that has no flag, with no mask between one load and the next.
    #[inline]
    pub(crate) fn plain_state(self) -> State {
        debug_assert_eq!(self.0 & !Self::STATE_BITS, 0);
        State(self.0)
    }

    #[inline]
    pub(crate) fn has(self, any: Flags) -> bool {
        Flags(self.0).has(any)
    }

    #[inline]
    pub(crate) fn of_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// A number, for a place in a row that no transition uses.
    pub(super) fn of_number(number: usize) -> Self {
        Self(number as u32)
    }

    #[inline]
    pub(super) fn number(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(super) fn with(self, flags: Flags) -> Self {
        Self(self.0 | flags.0)
    }
}

impl From<Entry> for u32 {
    #[inline]
    fn from(entry: Entry) -> Self {
        entry.0
    }
}

/// The flags of a transition, below the position just after its byte. It is one word, so that a scan
/// loop can keep the latest one without a branch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Mark(u64);

impl Mark {
    pub(crate) const NONE: Self = Self(0);

    /// Turning an entry by this much brings its flags and the symbol's length into its lowest byte.
    const TURN: u32 = u32::BITS - Flags::FIRST_BIT;

    #[inline]
    pub(crate) fn new(after: usize, entry: Entry) -> Self {
        Self((after as u64) << u8::BITS | u64::from(entry.0.rotate_left(Self::TURN) as u8))
    }

    #[inline]
    pub(crate) fn has(self, any: Flags) -> bool {
        self.0 as u32 & any.0 >> Flags::FIRST_BIT != 0
    }

    /// Where the symbol began.
    #[inline]
    pub(crate) fn position(self) -> usize {
        let len = usize::from(self.0 as u8 >> Self::TURN) + 1;
        (self.0 >> u8::BITS) as usize - len
    }
}
