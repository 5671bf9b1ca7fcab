//! Which states can be reached, forwards and backwards. Linear time.
//!
//! A graph is a number of states, and a function from a state to the targets of its edges.

use super::{Rows, StateId};

/// For each state, whether a path leads to it from one of `seeds`. To search backwards, let
/// `targets` read the rows of [`sources`].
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
pub fn sources<I: Iterator<Item = StateId> + Clone>(
    state_count: usize,
    targets: impl Fn(StateId) -> I,
) -> Rows<StateId> {
    let turned = |from| targets(from).map(move |to| (to.index(), from));
    Rows::group(state_count, (0..state_count).map(StateId::new).flat_map(&turned))
}

/// For each state, whether it lies on a path from one of `starts` to one of `ends`.
pub fn useful<I: Iterator<Item = StateId> + Clone>(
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
