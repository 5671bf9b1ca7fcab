//! Which states can be reached, forwards and backwards. Linear time.
//!
//! A graph is a number of states, and a function from a state to the targets of its edges.

use super::{Rows, StateId};

/// For each of `state_count` states, whether a path leads to it from one of `seeds`, where `targets`
/// gives the successors of a state. It takes linear time, and panics on a state that is out of range.
///
/// ```
/// use kleene_nfa::{StateId, reachable};
///
/// let two_on = |state: StateId| [StateId::new((state.index() + 2) % 4)];
/// assert_eq!(reachable(4, [StateId::new(1)], two_on), [false, true, false, true]);
/// ```
pub fn reachable<I: IntoIterator<Item = StateId>>(
    state_count: usize,
    seeds: impl IntoIterator<Item = StateId>,
    targets: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut is_reached = vec![false; state_count];
    let mut reach = |state: StateId, queue: &mut Vec<StateId>| {
        if !is_reached[state.index()] {
            is_reached[state.index()] = true;
            queue.push(state);
        }
    };
    let (mut queue, mut done) = (Vec::with_capacity(state_count), 0);
    seeds.into_iter().for_each(|seed| reach(seed, &mut queue));
    while let Some(&state) = queue.get(done) {
        targets(state).into_iter().for_each(|target| reach(target, &mut queue));
        done += 1;
    }
    is_reached
}

/// The graph turned round: for each state, the source of each edge into it.
pub(crate) fn sources<I: Iterator<Item = StateId> + Clone>(
    state_count: usize,
    targets: impl Fn(StateId) -> I,
) -> Rows<StateId> {
    let turned = |from| targets(from).map(move |to| (to.index(), from));
    Rows::group(state_count, (0..state_count).map(StateId::new).flat_map(&turned))
}

/// For each state, whether it lies on a path from one of `starts` to one of `ends`.
pub(crate) fn useful<I: Iterator<Item = StateId> + Clone>(
    state_count: usize,
    starts: impl IntoIterator<Item = StateId>,
    ends: impl IntoIterator<Item = StateId>,
    targets: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let sources = sources(state_count, &targets);
    let is_live = reachable(state_count, ends, |state| sources.row(state.index()).iter().copied());
    let live = |state: &StateId| is_live[state.index()];
    reachable(state_count, starts.into_iter().filter(live), |state| targets(state).filter(live))
}
