//! The cache of states. *Reuse* is the bytes of text passed for each transition that had to be computed.

/// The default capacity in bytes: room for the states that a list of 40,000 words meets in English text.
pub(crate) const DEFAULT_CAPACITY: usize = 32 << 20;
/// A list can have many parts, so each gets only this fraction of the capacity.
pub(crate) const PART_DIVISOR: usize = 8;
/// A cache may grow to this many bytes before its reuse is judged. A text shows most of its
/// states early, so a smaller one would be judged too soon.
pub(crate) const FIRST_LIMIT: usize = 2 << 20;

/// Below this reuse, most steps compute a transition, and storing them is wasted.
pub(crate) const REUSE_WORTH_STORING: usize = 2;
/// Computing a transition takes about as long as this many bytes take the bit-parallel NFA.
pub(crate) const REUSE_WORTH_STAYING: usize = 32;
/// Below [`REUSE_WORTH_STAYING`], this many bytes for each transition are left to the fallback, so that
/// trying the DFA again costs a few per cent at worst.
pub(crate) const FALLBACK_BYTES_A_TRANSITION: usize = 1024;
/// Below [`REUSE_WORTH_STORING`], this many steps for each transition are taken without storing.
pub(crate) const UNCACHED_STEPS_A_TRANSITION: usize = 8;

/// An array grows by this fraction of its size, and a cache is full when that much more would not fit.
pub(crate) const GROWTH_DIVISOR: usize = 4;
/// But by at least this many items, so that a small cache is made in few steps.
pub(crate) const LEAST_GROWTH: usize = 128;

/// A state is accelerated if it loops on this many ASCII bytes. Fewer seldom run for a vector's length.
pub(crate) const FEWEST_LOOPING_BYTES: usize = 90;
/// Skipping is tried only with this many bytes left, which is one vector.
pub(crate) const FEWEST_BYTES_TO_SKIP: usize = 32;
/// A skip takes as long as walking this many bytes. After a shorter one, a walk tries no more.
pub(crate) const SKIP_COST: usize = 8;
