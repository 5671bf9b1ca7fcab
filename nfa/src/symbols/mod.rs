//! What an automaton reads: symbols, sets and classes of them, and what they mean.

mod alphabet;
mod classes;
mod interner;
mod names;
mod symbol;

#[cfg(feature = "serde")]
pub(crate) use alphabet::FIRST_NAME;
pub use alphabet::{Alphabet, AlphabetKind};
pub use classes::Classes;
pub use interner::Interner;
pub use symbol::{Symbol, SymbolSet};
