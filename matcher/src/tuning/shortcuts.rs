//! The ways of going faster. Tests force each on and off, and a benchmark shows what each gains.

use crate::vector::Vector;

/// A way of going faster that changes no answer. It is for this workspace's benchmarks, and is no API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcut {
    /// The answers that lengths and anchors give, and a search with no set-up on a short text.
    Short,
    /// Jumping to the literals that every match contains.
    Prefilter,
    /// Eight walks in one loop.
    Lanes,
    /// Skipping the bytes on which a state loops.
    Loops,
    /// Reading the runs of one class off a vector's bits.
    Runs,
    /// Finding where matches begin by a backward pass, where a DFA makes new states too often.
    Starts,
    /// The bit-parallel NFA, likewise.
    BitParallel,
    /// Aho–Corasick, for a dictionary that overflows the cache.
    WordList,
    /// Remembering the threads that fail, where searches overshoot their matches.
    Failures,
    /// Taking a list of rules apart.
    Split,
    /// Matching a rule that has no choice in it with no automaton.
    Straight,
    /// Marking where a look-around holds in the whole text.
    Marks,
    /// The tagged DFA, in place of the PikeVM.
    TaggedDfa,
}

impl Shortcut {
    /// Every shortcut.
    pub const ALL: [Self; 13] = [
        Self::Short,
        Self::Prefilter,
        Self::Lanes,
        Self::Loops,
        Self::Runs,
        Self::Starts,
        Self::BitParallel,
        Self::WordList,
        Self::Failures,
        Self::Split,
        Self::Straight,
        Self::Marks,
        Self::TaggedDfa,
    ];
}

/// When a shortcut is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Never,
    WhereItPays,
    Always,
}

impl Use {
    #[inline]
    pub(crate) fn is_taken(self, pays: bool) -> bool {
        self == Self::Always || pays && self == Self::WhereItPays
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcuts {
    uses: [Use; Shortcut::ALL.len()],
    pub(crate) vector: Vector,
}

impl Default for Shortcuts {
    fn default() -> Self {
        Self { uses: [Use::WhereItPays; _], vector: Vector::detect() }
    }
}

impl Shortcuts {
    #[inline]
    pub(crate) fn get(&self, shortcut: Shortcut) -> Use {
        self.uses[shortcut as usize]
    }

    pub(crate) fn set(&mut self, shortcut: Shortcut, wanted: Use) {
        self.uses[shortcut as usize] = wanted;
    }

    #[inline]
    pub(crate) fn allows(&self, shortcut: Shortcut) -> bool {
        self.get(shortcut) != Use::Never
    }

    #[inline]
    pub(crate) fn forces(&self, shortcut: Shortcut) -> bool {
        cfg!(test) && self.get(shortcut) == Use::Always
    }
}
