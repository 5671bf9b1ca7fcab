//! Union: two automata side by side, with the start states of both. Linear time.

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::limits::Limits;

/// The automaton for the strings of `left` and those of `right`. Payloads and guards are kept, and
/// `left` is preferred.
///
/// ```
/// use kleene_nfa::{Automaton, Limits, Simulator, thompson};
/// use regex_syntax_mini::parse;
///
/// let (left, right) = (thompson(&parse("a+")?)?, thompson(&parse("b")?)?);
/// let either = kleene_nfa::union(&left, &right, &Limits::new())?;
/// assert!(Simulator::new(&either).accepts("b".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn union<P: Clone>(left: &Nfa<P>, right: &Nfa<P>, limits: &Limits) -> Result<Nfa<P>, Error> {
    let mut builder = NfaBuilder::new();
    for nfa in [left, right] {
        let copy = builder.add_copy(nfa, Clone::clone);
        for &start in nfa.starts() {
            builder.add_start(copy(start));
        }
        for state in nfa.states() {
            if let Some(payload) = nfa.payload_of(state) {
                builder.set_accepting(copy(state), payload.clone());
            }
        }
    }
    builder.build_with(limits)
}
