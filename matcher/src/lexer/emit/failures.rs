//! Whether a lexer needs a memory of failures to stay linear.
//!
//! An attempt *overshoots* when it reads past its last match. Lexing can only be quadratic if many
//! attempts overshoot through one position, and then two of them are in the same state there. So
//! this runs an attempt that is overshooting beside a new one, in a search over pairs of states, to
//! see whether they can meet. Most lexers have no state in which an overshoot is unbounded, and in
//! `"[^"]*"` the quote that begins the new attempt ends the old one.

use rustc_hash::FxHashSet;

use super::states::States;
use crate::lexer::runtime::item::NO_RULE;
use crate::lexer::runtime::machine::{Class, Machine, State};

/// A lexer with more pairs than this is large enough not to mind the memory.
const MOST_PAIRS: usize = 2000;

pub(super) fn can_repeat_failures(machine: &Machine, states: &States) -> bool {
    let is_unbounded = unbounded_states(states);
    let overshoots = |state: State| is_unbounded[state as usize];
    let leads_there = |&state: &State| states.successors(state).any(overshoots);
    let olds = states_of_old_attempts(machine, states).into_iter().filter(leads_there);
    let pairs = olds.flat_map(|old| machine.starts.iter().map(move |&new| (old, new)));
    let mut stack = Vec::from_iter(pairs);
    let mut seen = FxHashSet::from_iter(stack.iter().copied());
    while let Some((old, new)) = stack.pop() {
        for class in 0..machine.lookaheads.len() as Class {
            let Some(old) = machine.next(old, class).filter(|&old| overshoots(old)) else {
                continue;
            };
            let Some(new) = machine.next(new, class) else { continue };
            if old == new || seen.len() > MOST_PAIRS {
                return true;
            } else if seen.insert((old, new)) {
                stack.push((old, new));
            }
        }
    }
    false
}

/// For each state, whether a text of any length can be read from it without a match.
fn unbounded_states(states: &States) -> Vec<bool> {
    let mut is_unbounded = vec![true; states.arms.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        // Most edges lead to a later state, so this order needs few rounds.
        for (state, arms) in states.arms.iter().enumerate().rev() {
            let mut quiet = arms.iter().filter(|arm| arm.accepted == NO_RULE);
            let goes_on = quiet.any(|arm| arm.next.is_some_and(|next| is_unbounded[next as usize]));
            has_changed |= is_unbounded[state] != goes_on;
            is_unbounded[state] = goes_on;
        }
    }
    is_unbounded
}

/// The states that an earlier attempt can be in where a new one starts. If an error covers its whole
/// attempt, only one that had a match is gone back over.
fn states_of_old_attempts(machine: &Machine, states: &States) -> FxHashSet<State> {
    let all = 0..states.arms.len() as State;
    if !machine.error_is_attempt {
        return all.flat_map(|state| states.successors(state)).collect();
    }
    let accepts =
        |&state: &State| states.arms[state as usize].iter().any(|a| a.accepted != NO_RULE);
    let mut stack = Vec::from_iter(all.filter(accepts));
    let mut found = FxHashSet::from_iter(stack.iter().copied());
    while let Some(state) = stack.pop() {
        stack.extend(states.successors(state).filter(|&next| found.insert(next)));
    }
    found
}
