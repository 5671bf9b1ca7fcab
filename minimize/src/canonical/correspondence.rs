//! Which state of the minimal DFA each old state became.
//!
//! A string that leads to an old state leads to its new one, so one walk through both automata side
//! by side tells, whichever algorithm made the second. Linear time but for searching rows.

use kleene_dfa::{ClassId, Dfa, StateId};

/// For each state of `dfa`, its state in `minimal`. `None` if no accepted string passes it.
pub(crate) fn correspondence<P>(dfa: &Dfa<P>, minimal: &Dfa<P>) -> Vec<Option<StateId>> {
    // The new classes are unions of the old.
    let mut new_classes = vec![ClassId::default(); dfa.classes().count()];
    for (range, class) in dfa.classes().ranges() {
        new_classes[class.index()] = minimal.classes().class_of(*range.start());
    }
    let mut new_states = vec![None; dfa.state_count()];
    let mut pending = Vec::from_iter(dfa.start_state().zip(minimal.start_state()));
    pending.iter().for_each(|&(old, new)| new_states[old.index()] = Some(new));
    while let Some((old, new)) = pending.pop() {
        for t in dfa.transitions(old) {
            if new_states[t.target().index()].is_none()
                && let Some(target) = minimal.next_by_class(new, new_classes[t.class().index()])
            {
                new_states[t.target().index()] = Some(target);
                pending.push((t.target(), target));
            }
        }
    }
    new_states
}
