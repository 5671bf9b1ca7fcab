//! Trimming: keep the states that lie on a path from the start to an accepting state. One search
//! forwards and one backwards, in linear time.

use kleene_nfa::{Limits, Rows, Size, StateId, reachable};

use crate::data::{Dfa, Transition};
use crate::error::Error;

/// `dfa` without the states that no accepted string passes. The others keep their order.
///
/// ```
/// let mut builder = kleene_dfa::DfaBuilder::new();
/// let [start, trap, end, _unreachable] = builder.add_states();
/// builder.set_start(start).set_accepting(end, ());
/// builder.add_edge(start, 'a', end).add_edge(start, 'b', trap).add_edge(trap, 'b', trap);
/// let dfa = kleene_dfa::trim(&builder.build()?, &Default::default())?;
/// assert_eq!((dfa.state_count(), dfa.transition_count()), (2, 1));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn trim<P: Clone>(dfa: &Dfa<P>, limits: &Limits) -> Result<Dfa<P>, Error> {
    // The copy, and for each state its sources, its place in a queue and its new number.
    Size::bytes(dfa.memory_usage() + dfa.state_count() * size_of::<[StateId; 3]>())
        .check(limits)?;
    let mut kept = 0;
    let number = |is_useful: bool| {
        kept += usize::from(is_useful);
        is_useful.then(|| StateId::new(kept - 1))
    };
    let numbers: Vec<Option<StateId>> = useful(dfa).into_iter().map(number).collect();
    let mut trimmed = Dfa::over(dfa.classes.clone());
    trimmed.start = dfa.start.and_then(|start| numbers[start.index()]);
    for state in dfa.states().filter(|state| numbers[state.index()].is_some()) {
        let row = dfa.transitions(state).iter();
        let row =
            row.filter_map(|t| Some(Transition::new(t.class(), numbers[t.target().index()]?)));
        trimmed.transitions.extend(row);
        trimmed.end_state(dfa.payload_of(state).cloned());
    }
    Ok(trimmed)
}

/// For each state, whether an accepted string passes it.
fn useful<P>(dfa: &Dfa<P>) -> Vec<bool> {
    let count = dfa.state_count();
    let targets = |state| dfa.transitions(state).iter().map(|t| t.target());
    let turned = |from| targets(from).map(move |to| (to.index(), from));
    let sources = Rows::group(count, dfa.states().flat_map(turned));
    let accepting = dfa.states().filter(|&state| dfa.is_accepting(state));
    let is_live = reachable(count, accepting, |state| sources.row(state.index()).iter().copied());
    let live = |state: &StateId| is_live[state.index()];
    reachable(count, dfa.start.filter(live), |state| targets(state).filter(live))
}
