//! Concatenation: ε-edges from the ends of one automaton to the starts of the next.
//!
//! Guards are resolved first. Each operand is a set of whole strings, so the `$` of `a$` must not
//! come to see what is put after it. The rest takes linear time.

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::StateId;
use crate::limits::Limits;
use crate::transform::resolve_guards;

/// The automaton for a string of `left` followed by a string of `right`. Payloads are lost.
///
/// ```
/// use kleene_nfa::{Automaton, Limits, Simulator, thompson};
/// use regex_syntax_mini::parse;
///
/// let (left, right) = (thompson(&parse("^a+$")?)?, thompson(&parse("^b$")?)?);
/// let both = kleene_nfa::concat(&left, &right, &Limits::new())?;
/// assert!(Simulator::new(&both).accepts("aab".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn concat<P: Clone>(left: &Nfa<P>, right: &Nfa<P>, limits: &Limits) -> Result<Nfa, Error> {
    let mut builder = NfaBuilder::new();
    let [start, middle, end] = builder.add_states();
    builder.add_start(start).set_accepting(end, ());
    add_between(&mut builder, start, left, middle, limits)?;
    add_between(&mut builder, middle, right, end, limits)?;
    builder.build_with(limits)
}

/// Adds paths from `from` to `to` that read just the strings of `nfa`.
pub(crate) fn add_between<P: Clone>(
    builder: &mut NfaBuilder,
    from: StateId,
    nfa: &Nfa<P>,
    to: StateId,
    limits: &Limits,
) -> Result<(), Error> {
    let nfa = resolve_guards(nfa, limits)?;
    let copy = builder.add_copy(&nfa, Clone::clone);
    for &start in nfa.starts() {
        builder.add_epsilon(from, copy(start));
    }
    for end in nfa.states().filter(|&state| nfa.is_accepting(state)) {
        builder.add_epsilon(copy(end), to);
    }
    Ok(())
}
