//! Compiling a program.

/// A choice with more branches shares their beginnings. With fewer, a step is no slower without.
pub(crate) const MOST_PLAIN_BRANCHES: usize = 6;
/// A class of at most this many characters is a *letter* in its cases. No letter has more.
pub(crate) const MOST_CASES: usize = 4;
/// Comparing a class of more ranges than this takes longer than looking it up by its address.
pub(crate) const MOST_RANGES_COMPARED: usize = 8;

/// The edges of the bit-parallel NFA: eight words, which is all that stays in registers.
pub(crate) const MOST_BIT_PARALLEL_EDGES: usize = 512;
/// The bit-parallel NFA has a table for each kind of symbol behind and each kind ahead. With more pairs
/// than this, they cost more to make than they save.
pub(crate) const MOST_CONTEXTS: usize = 64;
