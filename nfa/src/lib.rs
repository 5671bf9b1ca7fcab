//! Nondeterministic finite automata over any symbols.
//!
//! An [`Nfa`] is plain data. Make one from a pattern with [`thompson`] or by hand with an
//! [`NfaBuilder`], and run it with a [`Simulator`]:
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
//!
//! # Features
//!
//! - `regex` (default): constructions from a pattern's syntax tree.
//! - `unicode` (default): the syntax crate's Unicode tables.
//! - `serde`: `Serialize` and `Deserialize` for [`Nfa`], [`Alphabet`] and their parts. What is read
//!   is checked as a builder checks it.

#![forbid(unsafe_code)]

mod alphabet;
mod automaton;
mod builder;
mod classes;
mod closure;
mod describe;
mod diagram;
mod error;
mod guards;
mod id;
mod interner;
mod limits;
mod nfa;
#[cfg(feature = "regex")]
mod pattern;
mod reverse;
mod rows;
#[cfg(feature = "serde")]
mod serial;
mod simulate;
mod state_set;
mod symbol;
#[cfg(feature = "regex")]
mod thompson;

pub use alphabet::{Alphabet, AlphabetKind};
pub use automaton::{Automaton, Prefixes, Run};
pub use builder::NfaBuilder;
pub use classes::Classes;
pub use closure::Context;
pub use diagram::Diagram;
pub use error::Error;
pub use guards::{resolve_guards, resolve_guards_with_origins};
pub use id::{ClassId, Label, StateId};
pub use interner::Interner;
pub use limits::{Limit, LimitError, Limits};
pub use nfa::{Edge, Epsilon, Guard, Nfa, Side};
pub use reverse::reverse;
pub use simulate::{Simulation, Simulator};
pub use state_set::StateSet;
pub use symbol::{Symbol, SymbolSet};
#[cfg(feature = "regex")]
pub use thompson::{thompson, thompson_with};
