//! Trimming: keep the states that lie on a path from the start to an accepting state. One search
//! forwards and one backwards, in linear time.

use kleene_nfa::{Limit, Limits, StateId};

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
    limits.check(Limit::Memory, dfa.memory_usage() + 12 * dfa.state_count())?;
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

fn useful<P>(dfa: &Dfa<P>) -> Vec<bool> {
    /// Ends a list. No automaton has this many transitions.
    const END: u32 = u32::MAX;

    // The forward search threads each transition that it takes onto a list for its target.
    let mut last_into = vec![END; dfa.state_count()];
    let mut lists: Vec<(StateId, u32)> = Vec::with_capacity(dfa.transition_count());
    let mut accepting = Vec::new();
    let mut stack = Vec::from_iter(dfa.start);
    while let Some(state) = stack.pop() {
        if dfa.is_accepting(state) {
            accepting.push(state);
        }
        for target in dfa.transitions(state).iter().map(|t| t.target()) {
            let before = std::mem::replace(&mut last_into[target.index()], lists.len() as u32);
            lists.push((state, before));
            if before == END && Some(target) != dfa.start {
                stack.push(target);
            }
        }
    }

    let mut is_useful = vec![false; dfa.state_count()];
    let mut stack = accepting;
    stack.iter().for_each(|state| is_useful[state.index()] = true);
    while let Some(state) = stack.pop() {
        let mut link = last_into[state.index()];
        while let Some(&(source, before)) = lists.get(link as usize) {
            if !std::mem::replace(&mut is_useful[source.index()], true) {
                stack.push(source);
            }
            link = before;
        }
    }
    is_useful
}
