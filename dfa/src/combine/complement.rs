//! Complement: the difference from the automaton of all strings.

use kleene_nfa::{Alphabet, Limits};

use crate::combine::difference;
use crate::data::{Dfa, DfaBuilder};
use crate::error::Error;

/// The automaton for the strings over `alphabet` that `dfa` does not accept. It has at most one
/// state more.
///
/// ```
/// use kleene_dfa::{Alphabet, Automaton, Limits};
///
/// let dfa = kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse("a*")?)?)?;
/// let others = kleene_dfa::complement(&dfa, &Alphabet::from_names(["a", "b"]), &Limits::new())?;
/// assert!(others.accepts("ab".chars()));
/// assert!(!others.accepts("aa".chars()) && !others.accepts("c".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn complement<P>(dfa: &Dfa<P>, alphabet: &Alphabet, limits: &Limits) -> Result<Dfa, Error> {
    let mut all = DfaBuilder::new();
    let state = all.add_state();
    all.set_start(state).set_accepting(state, ());
    all.add_edge(state, alphabet.universe().clone(), state);
    difference(&all.build()?, dfa, limits)
}
