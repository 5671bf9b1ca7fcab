//! An automaton as a picture.

use kleene_nfa::Diagram;

use super::Subject;
use crate::error::Result;
use crate::pictures;

pub(super) fn dot(subject: &Subject<'_>) -> Result<String> {
    let nfa = subject.nfa()?;
    let mut diagram = Diagram::new(&nfa, subject.alphabet);
    if subject.state_names.is_some() {
        diagram = diagram.names(|state| subject.state_name(state));
    }
    Ok(diagram.to_dot())
}

pub(super) fn svg(subject: &Subject<'_>) -> Result<String> {
    let name = |state| subject.state_name(state);
    Ok(pictures::draw(&*subject.nfa()?, subject.alphabet, name)?.to_file())
}
