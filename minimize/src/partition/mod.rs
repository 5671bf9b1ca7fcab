//! Partitions of a DFA's states, and what it takes to refine one.

pub(crate) mod incoming;
pub(crate) mod labelling;
pub(crate) mod read_ahead;
pub(crate) mod refinable;
pub(crate) mod signatures;
