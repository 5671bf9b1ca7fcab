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
//! - [`plain_powerset`] is the construction as the book has it, and the place to start reading.
//! - A [`Table`] is a DFA laid out for testing whole strings, and can be run from stored bytes.
//! - A [`LazyDfa`] builds only the states that the input reaches, in a cache of bounded size.
//! - [`Successor`] is one step of the construction, with the orders of preference that searching
//!   and lexing need.
//! - [`union`], [`intersection`], [`difference`] and [`complement`] combine DFAs.
//! - [`equivalence`], [`inclusion`], [`universality`] and [`overlap`] compare NFAs without building
//!   their DFAs in full, and give a shortest string as proof.
//! - [`words`] lists a language, and [`restrict_length`] keeps its strings of one length.
//!
//! The types that this crate's signatures take from `kleene-nfa` are re-exported.
//!
//! # Features
//!
//! - `counting` (default): `count_words` and `sample_words`, with big integers and random numbers.
//! - `regex` (default): `derivatives`, from a pattern's syntax tree straight to a DFA.
//! - `quickcheck`: `Arbitrary`, with shrinking, for [`Dfa`].
//! - `serde`: `Serialize` and `Deserialize` for [`Dfa`]. What is read is checked as a builder
//!   checks it.

#![forbid(unsafe_code)]

// Each part uses only those before it in this order: error, data, determinise, derivatives, combine,
// decide, words, table.
mod combine;
mod data;
mod decide;
#[cfg(feature = "regex")]
mod derivatives;
mod determinise;
mod error;
mod table;
mod words;

pub use combine::{complement, difference, intersection, symmetric_difference, union};
pub use data::{Dfa, DfaBuilder, RowBuilder, Transition, trim};
pub use decide::{
    Operand, OverlappingPair, Verdict, emptiness, equivalence, finiteness, inclusion, overlap,
    overlapping_pairs, universality,
};
#[cfg(feature = "regex")]
pub use derivatives::{derivatives, derivatives_with};
pub use determinise::{
    Cut, LazyDfa, LazyState, Order, Subsets, Successor, Threads, plain_powerset, powerset,
    powerset_with, powerset_with_subsets,
};
pub use error::Error;
pub use kleene_nfa::{
    Alphabet, Automaton, Budget, ClassId, Classes, Interner, Label, Limit, LimitError, Limits, Nfa,
    NfaBuilder, Size, StateId, Symbol, SymbolSet, Work,
};
pub use table::{Table, TableError, TableState};
#[cfg(feature = "counting")]
pub use words::{Count, Samples, count_words, sample_words};
pub use words::{Words, restrict_length, words};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
