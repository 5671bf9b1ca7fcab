//! A transition table, for people.

use super::Subject;
use crate::error::Result;

pub(super) fn write(subject: &Subject<'_>) -> Result<String> {
    let (nfa, mut text) = (subject.nfa()?, String::new());
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            let [from, to] = [state, edge.target()].map(|state| subject.state_name(state));
            text += &format!("{from} {:?} {to}\n", nfa.symbols(edge.label()));
        }
    }
    Ok(text)
}
