//! DFA minimisation, by several algorithms that give one result.
//!
//! ```
//! use kleene_dfa::{Automaton, Limits};
//!
//! let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a|b)*abb|(a|b)*babb")?)?;
//! let dfa = kleene_minimize::minimize(&kleene_dfa::powerset(&nfa)?, &Limits::new())?;
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.accepts("babb".chars()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Call [`minimize`], or [`minimal_dfa`] on an NFA, unless you want one algorithm in particular. For
//! *n* states and *m* transitions:
//!
//! | Function | Time | Note |
//! |---|---|---|
//! | [`hopcroft`] | O(*m* log *n*) | |
//! | [`plain_hopcroft`] | O(*m* log² *n*) | the same on one screen, to read first |
//! | [`valmari`] | O(*m* log *n*) | |
//! | [`moore`] | O(*m* *n*) | [`moore_rounds`] shows its work |
//! | [`brzozowski`] | exponential | stops at the limits |
//! | [`revuz`] | O(*m*) | finite languages only |
//! | [`daciuk`] | linear | from a sorted list of words, in the memory of the result |
//!
//! States with different payloads are kept apart. Every result is *canonical*: it has no useless
//! state, no two classes that behave alike, and its states are numbered breadth-first. Two automata
//! therefore have the same language and payloads exactly if their minimal forms are `==`.
//! [`quotient`] gives that form to the result of a minimiser of your own, and
//! [`Minimizer::minimize_with_map`] tells which new state each old one became.
//!
//! Every type in these signatures is re-exported, with what it takes to build a DFA by hand and to
//! run one. The error of `kleene-dfa` is [`DfaError`] here.

#![forbid(unsafe_code)]

// The algorithms stand on `error`, `partition` and `canonical`, and `minimizer` chooses among them.
mod brzozowski;
mod canonical;
mod daciuk;
mod error;
mod from_nfa;
mod hopcroft;
mod minimizer;
mod moore;
mod partition;
mod plain_hopcroft;
mod revuz;
mod valmari;

pub use brzozowski::brzozowski;
pub use canonical::quotient;
pub use daciuk::{daciuk, daciuk_with};
pub use error::Error;
pub use from_nfa::minimal_dfa;
pub use hopcroft::hopcroft;
pub use kleene_dfa::{
    Automaton, Budget, ClassId, Classes, Dfa, DfaBuilder, Error as DfaError, Limit, LimitError,
    Limits, Nfa, NfaBuilder, RowBuilder, Size, StateId, Symbol, SymbolSet, Transition, Work,
};
pub use minimizer::{Minimizer, minimize};
pub use moore::{Round, moore, moore_rounds};
pub use plain_hopcroft::plain_hopcroft;
pub use revuz::revuz;
pub use valmari::valmari;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
