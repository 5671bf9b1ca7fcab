//! Nondeterministic finite automata over any symbols.
//!
//! An [`Nfa`] is plain data. Make one from a pattern with [`thompson`] or [`glushkov`], or by hand
//! with an [`NfaBuilder`], and run it with a [`Simulator`] or a [`BitSimulator`]:
//!
//! ```
//! use kleene_nfa::{Automaton, Simulator};
//!
//! let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a|b)*abb")?)?;
//! assert!(Simulator::new(&nfa).accepts("babb".chars()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - A [`Symbol`] is a character, a byte or a value of your own (see [`Interner`]). An automaton
//!   does not know which; an [`Alphabet`] says so.
//! - Symbols that no label tells apart form one class ([`Classes`]), so `\w` costs no more than `a`.
//! - An ε-edge may carry a [`Guard`] on the previous or the next symbol. Anchors and word boundaries
//!   are made of these.
//! - An accepting state carries a payload, such as a token type.
//! - [`remove_epsilons`], [`resolve_guards`], [`trim`] and [`lower_to_utf8`] change an automaton's form.
//! - [`union`], [`intersection`], [`concat()`], [`star`] and [`reverse`] combine automata, and
//!   [`pattern_by_elimination`] turns one back into a pattern.
//! - [`all_paths`] is Kleene's algorithm over any [`Semiring`].
//!
//! # Features
//!
//! - `regex` (default): constructions from a pattern's syntax tree.
//! - `unicode` (default): the syntax crate's Unicode tables.
//! - `quickcheck`: `Arbitrary`, with shrinking, for [`Nfa`].
//! - `serde`: `Serialize` and `Deserialize` for [`Nfa`], [`Alphabet`] and their parts. What is read
//!   is checked as a builder checks it.

#![forbid(unsafe_code)]

mod alphabet;
#[cfg(feature = "quickcheck")]
mod arbitrary;
mod automaton;
mod bit_parallel;
mod builder;
mod classes;
mod closure;
mod concat;
#[cfg(feature = "regex")]
mod construction;
mod describe;
mod diagram;
mod error;
#[cfg(feature = "regex")]
mod glushkov;
mod guards;
mod id;
mod interner;
mod intersection;
mod limits;
mod min_plus;
mod nfa;
#[cfg(feature = "regex")]
mod pattern;
mod remove_epsilons;
mod reverse;
mod rows;
mod semiring;
#[cfg(feature = "serde")]
mod serial;
mod simulate;
mod star;
mod state_set;
mod symbol;
#[cfg(feature = "regex")]
mod thompson;
#[cfg(feature = "regex")]
mod to_pattern;
mod trim;
mod union;
mod utf8;

pub use alphabet::{Alphabet, AlphabetKind};
pub use automaton::{Automaton, Prefixes, Run};
pub use bit_parallel::{BitSimulation, BitSimulator};
pub use builder::NfaBuilder;
pub use classes::Classes;
pub use closure::Context;
pub use concat::concat;
#[cfg(feature = "regex")]
pub use construction::Construction;
pub use diagram::Diagram;
pub use error::Error;
#[cfg(feature = "regex")]
pub use glushkov::{glushkov, glushkov_with};
pub use guards::{resolve_guards, resolve_guards_with_origins};
pub use id::{ClassId, Label, StateId};
pub use interner::Interner;
pub use intersection::intersection;
pub use limits::{Limit, LimitError, Limits};
pub use min_plus::{Distance, MinPlus};
pub use nfa::{Edge, Epsilon, Guard, Nfa, Side};
pub use remove_epsilons::{remove_epsilons, remove_epsilons_with, remove_epsilons_with_origins};
pub use reverse::reverse;
pub use semiring::{Paths, Semiring, all_paths};
pub use simulate::{Simulation, Simulator};
pub use star::star;
pub use state_set::StateSet;
pub use symbol::{Symbol, SymbolSet};
#[cfg(feature = "regex")]
pub use thompson::{thompson, thompson_with};
#[cfg(feature = "regex")]
pub use to_pattern::{pattern_by_closure, pattern_by_elimination};
pub use trim::trim;
pub use union::union;
pub use utf8::lower_to_utf8;

#[cfg(all(doctest, feature = "regex"))]
#[doc = include_str!("../README.md")]
struct Readme;
