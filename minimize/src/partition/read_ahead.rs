//! Waiting for many cache misses at once.
//!
//! A large automaton is read at random, and each step of a minimiser branches on what it has just
//! read, so the processor waits for one miss after another. A loop without branches that touches
//! what the next few steps will need lets those waits overlap. It changes no result.

/// An automaton with fewer states mostly stays in the cache.
const LEAST_STATES: usize = 1 << 15;

/// How many steps to read ahead for, in an automaton of `state_count`.
pub(crate) fn batch_size(state_count: usize) -> usize {
    if state_count < LEAST_STATES { 1 } else { BATCH }
}

/// Whether `list`, of items among `count`, is to be read ahead for by itself.
#[inline]
pub(crate) fn is_long(list: &[u32], count: usize) -> bool {
    list.len() > MOST_MEMBERS && count >= LEAST_STATES
}

/// Enough steps for their misses to overlap, and few enough that what they read stays in the cache.
pub(crate) const BATCH: usize = 128;

/// Fewer steps than this have too little to overlap.
pub(crate) const LEAST_BATCH: usize = 4;
/// Of a larger block, only the first members are read ahead for.
pub(crate) const MOST_MEMBERS: usize = 16;

/// Computes `values` and drops them, in a way that the compiler does not see through.
#[inline]
pub(crate) fn touch(values: impl Iterator<Item = u32>) {
    std::hint::black_box(values.fold(0, |all, value| all ^ value));
}
