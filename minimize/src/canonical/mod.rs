//! The last step of every minimiser: from a partition to the one canonical automaton.

mod columns;
mod quotient;

pub(crate) use quotient::canonical;
pub use quotient::quotient;
