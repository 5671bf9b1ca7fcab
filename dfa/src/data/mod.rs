//! The DFA as plain data, and the checked ways to make one.

#[cfg(feature = "quickcheck")]
mod arbitrary;
mod builder;
mod dfa;
#[cfg(feature = "serde")]
mod serial;
mod trim;

pub use builder::{DfaBuilder, RowBuilder};
pub use dfa::{Dfa, Transition};
pub use trim::trim;
