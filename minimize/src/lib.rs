//! DFA minimisation, by five algorithms that give one result.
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
//! Call [`minimize`] unless you want one algorithm in particular. For *n* states and *m*
//! transitions:
//!
//! | Function | Time | Note |
//! |---|---|---|
//! | [`hopcroft`] | O(*m* log *n*) | |
//! | [`valmari`] | O(*m* log *n*) | |
//! | [`moore`] | O(*m* *n*) | [`moore_rounds`] shows its work |
//! | [`brzozowski`] | exponential | stops at the limits |
//! | [`revuz`] | O(*m*) | finite languages only |
//!
//! States with different payloads are kept apart. Every result is *canonical*: it has no useless
//! state, no two classes that behave alike, and its states are numbered breadth-first. Two automata
//! therefore have the same language and payloads exactly if their minimal forms are `==`.
//! [`quotient`] gives that form to the result of a minimiser of your own.
//!
//! What it takes to build a DFA by hand and to run one is re-exported from `kleene-dfa`.

#![forbid(unsafe_code)]

// The algorithms stand on `error`, `partition` and `canonical`, and `minimizer` chooses among them.
mod brzozowski;
mod canonical;
mod error;
mod hopcroft;
mod minimizer;
mod moore;
mod partition;
mod revuz;
mod valmari;

pub use brzozowski::brzozowski;
pub use canonical::quotient;
pub use error::Error;
pub use hopcroft::hopcroft;
pub use kleene_dfa::{Automaton, Dfa, DfaBuilder, Limit, LimitError, Limits, StateId};
pub use minimizer::{Minimizer, minimize};
pub use moore::{Round, moore, moore_rounds};
pub use revuz::revuz;
pub use valmari::valmari;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
