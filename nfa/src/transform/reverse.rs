//! Reversal: turn every edge round, and swap the start and accepting states. Linear time.

use crate::data::{Guard, Nfa, NfaBuilder, Side};
use crate::error::Error;
use crate::limits::Limits;

/// The automaton for the reversed strings of `nfa`. States keep their numbers, and guards change
/// sides. Payloads and the order of preference are lost.
///
/// ```
/// use kleene_nfa::{Automaton, Limits, Simulator};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("ab+")?)?;
/// let reversed = kleene_nfa::reverse(&nfa, &Limits::new())?;
/// assert!(Simulator::new(&reversed).accepts("bba".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reverse<P>(nfa: &Nfa<P>, limits: &Limits) -> Result<Nfa, Error> {
    let mut builder = NfaBuilder::new();
    let labels = builder.import_labels(nfa, Clone::clone);
    let turned = |guard: Guard| Guard {
        side: if guard.side == Side::Ahead { Side::Behind } else { Side::Ahead },
        label: labels[guard.label.index()],
    };
    for state in nfa.states() {
        builder.add_state();
        if nfa.is_accepting(state) {
            builder.add_start(state);
        }
        for edge in nfa.edges(state) {
            builder.add_labelled_edge(edge.target, labels[edge.label.index()], state);
        }
        for edge in nfa.epsilons(state) {
            builder.add_silent(edge.target, edge.guard.map(turned), state);
        }
    }
    for &start in nfa.starts() {
        builder.set_accepting(start, ());
    }
    builder.build_with(limits)
}
