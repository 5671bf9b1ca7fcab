//! Nondeterministic finite automata over any symbols.
//!
//! An [`Nfa`] is plain data. Make one from a pattern with [`thompson`], [`glushkov`] or
//! [`antimirov`], or by hand with an [`NfaBuilder`], and run it with
//! a [`Simulator`] or a [`BitSimulator`]:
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
//! - [`reduce()`] makes an automaton smaller, by bisimulation and simulation.
//! - [`union`], [`intersection`], [`concat()`], [`star`] and [`reverse`] combine automata, and
//!   [`pattern_by_elimination`] turns one back into a pattern.
//! - [`all_paths`] is Kleene's algorithm over any [`Semiring`].
//!
//! # A stage of your own
//!
//! The other crates of Kleene use only what is documented here, so your stage can do all that theirs
//! do. A [`Budget`] holds it to the [`Limits`]. [`Rows`], [`StateSet`], [`HashIndex`] and
//! [`reachable`] are the containers and the search that most algorithms on automata need.
//!
//! # Features
//!
//! - `regex` (default): constructions from a pattern's syntax tree.
//! - `unicode` (default): the syntax crate's Unicode tables.
//! - `quickcheck`: `Arbitrary`, with shrinking, for [`Nfa`].
//! - `serde`: `Serialize` and `Deserialize` for [`Nfa`], [`Alphabet`] and their parts. What is read
//!   is checked as a builder checks it.

#![forbid(unsafe_code)]

// Each part uses only those before it in this order: limits, graph, symbols, error, data, transform,
// run, combine, reduce, construct, paths, show.
mod combine;
#[cfg(feature = "regex")]
mod construct;
mod data;
mod error;
mod graph;
mod limits;
mod paths;
mod reduce;
mod run;
mod show;
mod symbols;
mod transform;

pub use combine::{concat, intersection, star, union};
#[cfg(feature = "regex")]
pub use construct::{
    Construction, DerivativeTable, antimirov, antimirov_with, derivative_table, glushkov,
    glushkov_with, thompson, thompson_with,
};
pub use data::{Context, Edge, Epsilon, Guard, Nfa, NfaBuilder, Side};
pub use error::Error;
pub use graph::{ClassId, HashIndex, Label, Rows, StateId, StateSet, mix, reachable};
pub use limits::{Budget, Limit, LimitError, Limits, Size, Work, table_bytes};
pub use paths::{Distance, MinPlus, Paths, Semiring, all_paths};
#[cfg(feature = "regex")]
pub use paths::{pattern_by_closure, pattern_by_elimination};
pub use reduce::{Direction, is_simulated, reduce, reduce_by_bisimulation, reduce_by_simulation};
pub use run::{Automaton, BitSimulation, BitSimulator, Prefixes, Run, Simulation, Simulator};
pub use show::Diagram;
pub use symbols::{Alphabet, AlphabetKind, Classes, Interner, Symbol, SymbolSet};
pub use transform::{
    lower_to_utf8, remove_epsilons, remove_epsilons_with, remove_epsilons_with_origins,
    resolve_guards, resolve_guards_with_origins, reverse, trim,
};

/// The former path of [`is_simulated`].
#[deprecated(note = "use `kleene_nfa::is_simulated`")]
pub mod support {
    pub use crate::is_simulated;
}

#[cfg(all(doctest, feature = "regex"))]
#[doc = include_str!("../README.md")]
struct Readme;
