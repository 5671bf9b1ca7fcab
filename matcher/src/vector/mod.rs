//! The loops that test many bytes at once. Each has a portable twin, which is its definition.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

use std::ops::Range;

use crate::lazy_dfa::{Entry, Flags};

/// The most probes in one search. More would cost more than they save.
pub(crate) const MOST_PROBES: usize = 4;

/// No probe is further than this from its position.
pub(crate) const FURTHEST_PROBE: usize = 31;

/// A test on the byte `offset` places after a position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe<T> {
    pub(crate) offset: usize,
    pub(crate) test: T,
}

/// Passes the bytes that equal `value` once the bits `free` are set. One free bit covers both cases
/// of a letter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Masked {
    pub(crate) free: u8,
    pub(crate) value: u8,
}

/// Eight sets of bytes, a bit each. A byte is in a set if both its halves have the set's bit, which
/// two shuffles look up for a whole vector. This is the heart of Hyperscan's Teddy (Qiu and others,
/// "Teddy: an efficient SIMD-based literal matching engine", 2021).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Nibbles {
    low: [u8; 16],
    high: [u8; 16],
}

impl Nibbles {
    /// Adds `byte` to the sets whose bits are in `sets`, and with it every mix of their halves.
    pub(crate) fn insert(&mut self, byte: u8, sets: u8) {
        self.low[usize::from(byte & 15)] |= sets;
        self.high[usize::from(byte >> 4)] |= sets;
    }

    /// The sets that hold `byte`.
    #[inline]
    pub(crate) fn sets_of(&self, byte: u8) -> u8 {
        self.low[usize::from(byte & 15)] & self.high[usize::from(byte >> 4)]
    }
}

/// From one to [`MOST_PROBES`] probes, the most selective first. A position passes if it passes all
/// of them; with [`Nibbles`], in one and the same set.
#[derive(Clone, Debug)]
pub(crate) enum Probes {
    Masked(Vec<Probe<Masked>>),
    Nibbles(Vec<Probe<Nibbles>>),
}

/// The instructions to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Vector {
    /// Set only where the processor was found to have them.
    #[cfg(target_arch = "x86_64")]
    has_avx2: bool,
}

impl Vector {
    /// The best that this processor has.
    pub(crate) fn detect() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            has_avx2: is_x86_feature_detected!("avx2"),
        }
    }

    #[cfg(test)]
    pub(crate) const PORTABLE: Self = Self {
        #[cfg(target_arch = "x86_64")]
        has_avx2: false,
    };

    /// The first result of `confirm` on the `positions` of `text`. It is asked in order, about at
    /// least those that pass the probes, where a probe past the end passes only if any byte would.
    #[inline]
    pub(crate) fn find<T>(
        self,
        probes: &Probes,
        text: &[u8],
        positions: Range<usize>,
        confirm: impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::find(probes, text, positions, confirm) };
        }
        portable::find(probes, text, positions, confirm)
    }

    /// How many bytes at the start of `text` are in one of `sets`.
    pub(crate) fn span(self, sets: &Nibbles, text: &[u8]) -> usize {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::span(sets, text) };
        }
        portable::span(sets, text)
    }

    /// Writes a bit for each of `entries`, set if it has any of `flags`, 64 to a word.
    #[inline]
    pub(crate) fn flagged(self, entries: &[[Entry; 64]], flags: Flags, words: &mut [u64]) {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::flagged(entries, flags, words) };
        }
        portable::flagged(entries, flags, words);
    }
}

/// The positions of the set bits of `word`, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}
