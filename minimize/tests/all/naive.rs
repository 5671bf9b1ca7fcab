//! What minimisers are checked against. It shares no code with them.

use std::collections::BTreeSet;

use kleene_dfa::{Dfa, StateId};

/// `None` is the dead state.
type State = Option<StateId>;

/// The pairs of states that some string of at most `rounds` symbols tells apart, by table filling.
pub(crate) fn distinguishable<P: Eq>(dfa: &Dfa<P>, rounds: usize) -> BTreeSet<[State; 2]> {
    let states = || dfa.states().map(Some).chain([None]);
    let pairs = || states().flat_map(|p| states().map(move |q| [p, q]));
    let payload = |state: State| dfa.payload_of(state?);
    let mut found = BTreeSet::from_iter(pairs().filter(|&[p, q]| payload(p) != payload(q)));
    for _ in 0..rounds {
        let is_new = |pair: &[State; 2]| {
            let after = |class| pair.map(|state| dfa.next_by_class(state?, class));
            !found.contains(pair) && dfa.classes().ids().any(|class| found.contains(&after(class)))
        };
        let new = Vec::from_iter(pairs().filter(is_new));
        if new.is_empty() {
            break;
        }
        found.extend(new);
    }
    found
}

/// The number of states of the minimal DFA, without the dead one.
pub(crate) fn minimal_size<P: Eq>(dfa: &Dfa<P>) -> usize {
    let differ = distinguishable(dfa, usize::MAX);
    let (mut kinds, mut pending) = (vec![None], Vec::from_iter(dfa.start_state()));
    while let Some(state) = pending.pop() {
        if kinds.iter().all(|&known| differ.contains(&[known, Some(state)])) {
            kinds.push(Some(state));
            pending.extend(dfa.transitions(state).iter().map(|t| t.target()));
        }
    }
    kinds.len() - 1
}

/// Whether every string has the same payload in both, by trying each pair of states that one reaches.
pub(crate) fn behave_alike<P: Eq>(left: &Dfa<P>, right: &Dfa<P>) -> bool {
    let ranges = left.classes().ranges().chain(right.classes().ranges());
    let symbols = BTreeSet::from_iter(ranges.map(|(range, _)| *range.start()));
    let (mut seen, mut pending) =
        (BTreeSet::new(), vec![(left.start_state(), right.start_state())]);
    while let Some((p, q)) = pending.pop() {
        if p.and_then(|p| left.payload_of(p)) != q.and_then(|q| right.payload_of(q)) {
            return false;
        }
        if seen.insert((p, q)) {
            let after = |&s| (p.and_then(|p| left.next(p, s)), q.and_then(|q| right.next(q, s)));
            pending.extend(symbols.iter().map(after));
        }
    }
    true
}
