//! The powerset construction: a DFA state for each set of states that the NFA can be in.
//!
//! From Rabin and Scott, "Finite automata and their decision problems" (1959). Sets are numbered as
//! they are found, and the numbers not yet given a row are the worklist. An NFA of *n* states can
//! need 2ⁿ sets; the time for each is linear in its members' edges and its successors' closures.
//!
//! A set holds only its *important* states, those that read a symbol or accept: the others are on
//! the way to these, and would tell equal futures apart. Guards are resolved first, on the NFA.
//! That leaves two ways to hold a set, which give the same DFA: [`Lists`] for any NFA, and
//! [`Words`] for a small one.

use kleene_nfa::{Classes, Limit, Limits, Nfa, StateId};

use super::lists::Lists;
use super::words::Words;
use crate::data::{Dfa, Transition};
use crate::error::Error;

/// Tables start with room for this many, as growing them would take a small DFA much of its time.
pub(super) const USUAL_STATES: usize = 48;

/// The DFA for the language of `nfa`, within the default limits.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a|b)*a(a|b){3}")?)?;
/// assert_eq!(kleene_dfa::powerset(&nfa)?.state_count(), 16);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn powerset(nfa: &Nfa) -> Result<Dfa, Error> {
    powerset_with(nfa, |(), ()| (), &Limits::default())
}

/// The DFA for `nfa`, within `limits`. Where a set has several accepting states, `fold` merges
/// their payloads. It should not depend on their order, nor on one coming twice, as a minimum and
/// a union do not.
///
/// ```
/// use kleene_dfa::{Automaton, Limits};
/// use regex_syntax_mini::parse;
///
/// let (keyword, name) = (parse("if")?, parse("[a-z]+")?);
/// let nfa = kleene_nfa::thompson_with([(&keyword, 0b01), (&name, 0b10)], &Limits::new())?;
/// let dfa = kleene_dfa::powerset_with(&nfa, |a, b| a | b, &Limits::new())?;
/// assert_eq!(dfa.prefixes("if".chars()).last(), Some((2, 0b11)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn powerset_with<P: Clone>(
    nfa: &Nfa<P>,
    fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let nfa = &*kleene_nfa::resolve_guards(nfa, limits)?;
    match Words::new(nfa) {
        Some(mut sets) => explore(&mut sets, nfa.classes(), fold, limits),
        None => explore(&mut Lists::new(nfa), nfa.classes(), fold, limits),
    }
}

/// Like [`powerset_with`], and also returns the NFA states that each DFA state stands for.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("ab|ac")?)?;
/// let (dfa, subsets) = kleene_dfa::powerset_with_subsets(&nfa, |(), ()| (), &Default::default())?;
/// let after_a = dfa.next(dfa.start_state().unwrap(), 'a').unwrap();
/// assert_eq!(subsets.get(after_a).len(), 2); // one waits for `b`, and one for `c`
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn powerset_with_subsets<P: Clone>(
    nfa: &Nfa<P>,
    fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<(Dfa<P>, Subsets), Error> {
    let resolved = nfa.has_guards().then(|| kleene_nfa::resolve_guards_with_origins(nfa, limits));
    let resolved = resolved.transpose()?;
    let plain = resolved.as_ref().map_or(nfa, |(plain, _)| plain);
    let origin = |&s: &StateId| resolved.as_ref().map_or(s, |(_, origins)| origins[s.index()]);
    let mut lists = Lists::new(plain);
    let dfa = explore(&mut lists, plain.classes(), fold, limits)?;
    let subset = |state| {
        let mut members: Vec<StateId> = lists.members(state).iter().map(origin).collect();
        members.sort_unstable();
        members.dedup();
        members.into_boxed_slice()
    };
    let subsets = Subsets(dfa.states().map(subset).collect());
    Ok((dfa, subsets))
}

/// The NFA states that each state of a DFA stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subsets(Vec<Box<[StateId]>>);

impl Subsets {
    /// The important NFA states of the DFA's `state`, in order: those that read a symbol or accept.
    /// A state behind a guard on the next symbol is included if some symbol would pass it.
    pub fn get(&self, state: StateId) -> &[StateId] {
        &self.0[state.index()]
    }
}

/// The non-empty sets of an NFA without guards that have been found so far, numbered from 0. The
/// first is the start's closure.
pub(super) trait Sets<P> {
    fn count(&self) -> usize;

    fn memory_usage(&self) -> usize;

    fn payload(&self, set: StateId, fold: impl FnMut(P, &P) -> P) -> Option<P>;

    /// Pushes the transitions of `set` in order of class, numbering the new sets that they reach.
    fn push_row(
        &mut self,
        set: StateId,
        row: &mut Vec<Transition>,
        limits: &Limits,
    ) -> Result<(), Error>;
}

fn explore<P>(
    sets: &mut impl Sets<P>,
    classes: &Classes,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let mut dfa = Dfa::over(classes.clone());
    dfa.reserve(USUAL_STATES, 4 * USUAL_STATES);
    dfa.start = (sets.count() > 0).then_some(StateId::new(0));
    while dfa.state_count() < sets.count() {
        let set = StateId::new(dfa.state_count());
        sets.push_row(set, &mut dfa.transitions, limits)?;
        dfa.end_state(sets.payload(set, &mut fold));
        limits.check(Limit::DfaStates, sets.count())?;
        limits.check(Limit::Memory, sets.memory_usage() + dfa.memory_usage())?;
    }
    Ok(dfa)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_and_lists_give_the_same_dfa() {
        let limits = Limits::new();
        for pattern in ["", r"[^\s\S]", "(a|b)*a(a|b){5}", r"(\w|ab)+x?", "((a*)*|b?)*c", "a{63}"] {
            let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
            let mut words = Words::new(&nfa).unwrap();
            assert_eq!(
                explore(&mut words, nfa.classes(), |(), ()| (), &limits),
                explore(&mut Lists::new(&nfa), nfa.classes(), |(), ()| (), &limits),
                "{pattern}"
            );
        }
    }
}
