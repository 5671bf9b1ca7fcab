//! Deterministic finite automata, and the powerset construction that makes them.
//!
//! ```
//! use kleene_dfa::Automaton;
//!
//! let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a|b)*abb")?)?;
//! let dfa = kleene_dfa::powerset(&nfa)?;
//! assert!(dfa.accepts("babb".chars()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - A [`Dfa`] is plain data. It comes from [`powerset`], from a [`DfaBuilder`] by hand, or from a
//!   [`RowBuilder`] in a stage of your own.
//! - A [`LazyDfa`] builds only the states that the input reaches, in a cache of bounded size.
//! - [`Successor`] is one step of the construction, with the orders of preference that searching
//!   and lexing need.
//!
//! The types that this crate's signatures take from `kleene-nfa` are re-exported.
//!
//! The feature `serde` gives [`Dfa`] `Serialize` and `Deserialize`. What is read is checked as a
//! builder checks it.

#![forbid(unsafe_code)]

mod builder;
mod dfa;
mod error;
mod lazy;
mod powerset;
#[cfg(feature = "serde")]
mod serial;
mod set_arena;
mod successor;
mod trim;

pub use builder::{DfaBuilder, RowBuilder};
pub use dfa::{Dfa, Transition};
pub use error::Error;
pub use kleene_nfa::{
    Alphabet, Automaton, ClassId, Classes, Label, Limit, LimitError, Limits, Nfa, NfaBuilder,
    StateId, Symbol, SymbolSet,
};
pub use lazy::{LazyDfa, LazyState};
pub use powerset::{Subsets, powerset, powerset_with, powerset_with_subsets};
pub use successor::{Cut, Order, Successor, Threads};
pub use trim::trim;
