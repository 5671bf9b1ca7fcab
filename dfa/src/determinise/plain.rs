//! The powerset construction as the book has it: the oracle for [the fast one](super::powerset).

use std::collections::BTreeSet;

use indexmap::IndexSet;
use kleene_nfa::{Budget, Limits, Nfa, StateId, Work, table_bytes};

use crate::data::{Dfa, RowBuilder, Transition};
use crate::error::Error;

/// The same DFA as that of [`powerset_with`](crate::powerset_with), made slowly and plainly.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a|b)*abb")?)?;
/// let dfa = kleene_dfa::plain_powerset(&nfa, |(), ()| (), &Default::default())?;
/// assert_eq!(dfa, kleene_dfa::powerset(&nfa)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn plain_powerset<P: Clone>(
    nfa: &Nfa<P>,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let nfa = kleene_nfa::resolve_guards(nfa, limits)?;
    let (mut rows, mut budget) = (RowBuilder::new(nfa.classes().clone()), Budget::new(limits));
    // A set's place in here is its state. Those from `done` on have no row yet.
    let mut sets = IndexSet::<BTreeSet<StateId>>::new();
    let (mut done, mut members) = (0, 0);
    let first = closure(&nfa, nfa.starts().to_vec());
    let start = (!first.is_empty()).then(|| StateId::new(sets.insert_full(first).0));
    while let Some(set) = sets.get_index(done).cloned() {
        let mut row = Vec::new();
        for class in nfa.classes().ids() {
            let mut targets = Vec::new();
            for &state in &set {
                nfa.for_each_target(state, class, |target| targets.push(target));
            }
            let next = closure(&nfa, targets);
            budget.spend(Work::Allocate, set.len() + next.len());
            if !next.is_empty() {
                row.push(Transition::new(class, StateId::new(sets.insert_full(next).0)));
            }
        }
        rows.push_state(nfa.fold_payloads(set.iter().copied(), &mut fold), row);
        (done, members) = (done + 1, members + set.len());
        budget.check(rows.size().and_bytes(table_bytes::<StateId>(members)))?;
    }
    rows.build(start)
}

/// Of the states that ε-edges lead to from `pending`, those that read a symbol or accept.
fn closure<P>(nfa: &Nfa<P>, mut pending: Vec<StateId>) -> BTreeSet<StateId> {
    let mut reached = BTreeSet::new();
    while let Some(state) = pending.pop() {
        if reached.insert(state) {
            pending.extend(nfa.epsilons(state).iter().map(|edge| edge.target()));
        }
    }
    reached.retain(|&state| nfa.is_accepting(state) || !nfa.edges(state).is_empty());
    reached
}
