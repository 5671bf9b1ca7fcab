//! A set of NFA states as a bit set, of which only the words that are not zero are stored.
//!
//! A set of one state takes one chunk however large the NFA is, and a dense set is joined, hashed
//! and compared 32 states at a time.

use kleene_nfa::{StateId, mix};

/// The states in a chunk. With its index it then fills one machine word.
pub(super) const WIDTH: usize = u32::BITS as usize;

/// The members of a set from state `index * WIDTH` up to the next chunk's. There is at least one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Chunk {
    pub(super) index: u32,
    pub(super) bits: u32,
}

impl Chunk {
    /// The chunk with just `state` in it.
    #[inline]
    pub(super) fn of(state: StateId) -> Self {
        Self { index: (state.index() / WIDTH) as u32, bits: 1 << (state.index() % WIDTH) }
    }

    #[inline]
    pub(super) fn states(self) -> impl Iterator<Item = StateId> {
        let mut left = self.bits;
        std::iter::from_fn(move || {
            let lowest = (left != 0).then(|| left.trailing_zeros() as usize)?;
            left &= left - 1;
            Some(StateId::new(self.index as usize * WIDTH + lowest))
        })
    }

    /// The least of its states.
    #[inline]
    pub(super) fn first(self) -> StateId {
        StateId::new(self.index as usize * WIDTH + self.bits.trailing_zeros() as usize)
    }

    #[inline]
    pub(super) fn len(self) -> usize {
        self.bits.count_ones() as usize
    }

    /// The whole chunk as one word to hash.
    #[inline]
    pub(super) fn word(self) -> u64 {
        u64::from(self.bits) << u32::BITS | u64::from(self.index)
    }

    /// A bit for each of its states, modulo 64.
    #[inline]
    pub(crate) fn signature(self) -> u64 {
        u64::from(self.bits).rotate_left(self.index.wrapping_mul(u32::BITS))
    }
}

/// The member of `set`, if it has just one.
#[inline]
pub(super) fn only_member(set: &[Chunk]) -> Option<StateId> {
    match set {
        [chunk] if chunk.bits & (chunk.bits - 1) == 0 => Some(chunk.first()),
        _ => None,
    }
}

/// A sum, so that the order of the chunks does not matter and nothing need be sorted.
#[inline]
pub(super) fn hash(set: &[Chunk]) -> u64 {
    set.iter().fold(0, |sum, chunk| sum.wrapping_add(mix(0, chunk.word())))
}

/// The set in hand: a full bit set, which knows its words in use and so is quickly emptied.
pub(crate) struct OpenSet {
    words: Vec<u32>,
    used: Vec<u32>,
}

impl OpenSet {
    pub(crate) fn new(state_count: usize) -> Self {
        let count = state_count.div_ceil(WIDTH);
        Self { words: vec![0; count], used: Vec::with_capacity(count) }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.used.drain(..).for_each(|index| self.words[index as usize] = 0);
    }

    /// Adds the states of `chunk`, and returns those that are new as bits.
    #[inline]
    pub(crate) fn add(&mut self, chunk: Chunk) -> u32 {
        let old = self.words[chunk.index as usize];
        if old == 0 {
            self.used.push(chunk.index);
        }
        self.words[chunk.index as usize] = old | chunk.bits;
        chunk.bits & !old
    }

    /// The members in the chunk at `index`.
    #[inline]
    pub(super) fn bits(&self, index: u32) -> u32 {
        self.words[index as usize]
    }

    #[inline]
    fn holds(&self, chunk: Chunk) -> bool {
        chunk.bits & !self.words[chunk.index as usize] == 0
    }

    /// Whether every state of `set` is in this one.
    #[inline]
    pub(crate) fn is_superset(&self, set: &[Chunk]) -> bool {
        set.len() <= self.used.len() && set.iter().all(|&chunk| self.holds(chunk))
    }

    /// Whether every state of this set is in `set`.
    #[inline]
    pub(crate) fn is_subset(&self, set: &[Chunk]) -> bool {
        let covers = |chunk: &&Chunk| {
            let ours = self.words[chunk.index as usize];
            ours != 0 && ours & !chunk.bits == 0
        };
        set.len() >= self.used.len() && set.iter().filter(covers).count() == self.used.len()
    }

    #[inline]
    pub(super) fn chunks(&self) -> impl Iterator<Item = Chunk> {
        self.used.iter().map(|&index| Chunk { index, bits: self.words[index as usize] })
    }
}
