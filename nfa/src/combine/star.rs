//! The Kleene star: a loop through the automaton, on a new state that starts and accepts.
//!
//! The state must be new: were an old start made to accept, `a*b` starred would accept `a`.

use super::concat::add_between;
use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::limits::Limits;

/// The automaton for any number of strings of `nfa`, one after another. Guards are resolved first,
/// so each is judged as a whole string. Payloads are lost.
///
/// ```
/// use kleene_nfa::{Automaton, Limits, Simulator};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("^a*b$")?)?;
/// let many = kleene_nfa::star(&nfa, &Limits::new())?;
/// assert!(Simulator::new(&many).accepts("abb".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn star<P: Clone>(nfa: &Nfa<P>, limits: &Limits) -> Result<Nfa, Error> {
    let mut builder = NfaBuilder::new();
    let hub = builder.add_state();
    builder.add_start(hub).set_accepting(hub, ());
    add_between(&mut builder, hub, nfa, hub, limits)?;
    builder.build_with(limits)
}
