//! The last step of every minimiser: from a partition to the one canonical automaton.

mod columns;
mod correspondence;
mod quotient;

pub(crate) use columns::join_columns;
pub(crate) use correspondence::correspondence;
pub(crate) use quotient::canonical;
pub use quotient::quotient;
