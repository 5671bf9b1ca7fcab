//! The powerset construction: a DFA state for each set of states that the NFA can be in.
//!
//! From Rabin and Scott, "Finite automata and their decision problems" (1959). Sets are numbered as
//! they are found, and the numbers not yet given a row are the worklist. An NFA of *n* states can
//! need 2ⁿ sets; the time for each is linear in its members' edges and its successors' closures.
//!
//! A set holds only its *important* states, those that read a symbol or accept: the others are on
//! the way to these, and would tell equal futures apart. Guards are resolved first, on the NFA.
//!
//! [`plain_powerset`](crate::plain_powerset) is all of that on one screen; read it first. Here are
//! quicker ways to hold a set, which give the same DFA. Each is at least twice as quick as the next
//! where it can be used:
//!
//! | Sets | A set is | For an NFA with |
//! |---|---|---|
//! | [`Words`] | one machine word | up to 64 edges |
//! | [`Dense`] | a few words | up to 512 important states |
//! | [`Sparse`] | the words that are not zero | any size |

use kleene_nfa::{Budget, Classes, Limit, Limits, Nfa, Size, StateId, Work};

use super::dense::Dense;
use super::sets::{Sets, USUAL_STATES, USUAL_TRANSITIONS};
use super::sparse::Sparse;
use super::words::Words;
use crate::data::Dfa;
use crate::error::Error;

/// Even for a tiny NFA, the tables of [`Dense`] cost as much as stepping this many states sparsely.
const LEAST_TRIAL: usize = 500;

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
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let nfa = &*kleene_nfa::resolve_guards(nfa, limits)?;
    if let Some(mut sets) = Words::new(nfa) {
        return explore(&mut sets, nfa.classes(), fold, limits);
    }
    if Dense::may_suit(nfa) {
        // The tables of `Dense` are wasted on a small DFA. A large one shows itself by using up an
        // allowance that is about the price of those tables.
        let allowance = Work::Lookup.steps() * (nfa.state_count() + LEAST_TRIAL);
        let trial = limits.clone().max_steps(allowance.min(limits.get(Limit::Steps)));
        if let Ok(dfa) = explore(&mut Sparse::new(nfa), nfa.classes(), &mut fold, &trial) {
            return Ok(dfa);
        }
        if let Some(mut sets) = Dense::new(nfa) {
            return explore(&mut sets, nfa.classes(), fold, limits);
        }
    }
    explore(&mut Sparse::new(nfa), nfa.classes(), fold, limits)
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
    let origin = |s: StateId| resolved.as_ref().map_or(s, |(_, origins)| origins[s.index()]);
    let mut sets = Sparse::new(plain);
    let dfa = explore(&mut sets, plain.classes(), fold, limits)?;
    let subset = |state| {
        let members = sets.members(state).iter().flat_map(|chunk| chunk.states());
        let mut members = Vec::from_iter(members.map(origin));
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

fn explore<P>(
    sets: &mut impl Sets<P>,
    classes: &Classes,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let mut dfa = Dfa::over(classes.clone());
    dfa.reserve(USUAL_STATES, USUAL_TRANSITIONS);
    dfa.start = (sets.count() > 0).then_some(StateId::new(0));
    let mut budget = Budget::new(limits);
    while dfa.state_count() < sets.count() {
        let set = StateId::new(dfa.state_count());
        sets.push_row(set, &mut dfa.transitions, &mut budget)?;
        dfa.end_state(sets.payload(set, &mut fold));
        budget.check(Size::dfa(sets.count(), sets.memory_usage() + dfa.memory_usage()))?;
    }
    Ok(dfa)
}

#[cfg(test)]
mod tests {
    use quickcheck::{Arbitrary, Gen};

    use super::*;
    use crate::determinise::plain_powerset;

    fn assert_all_agree(nfa: &Nfa<u8>) {
        let (limits, or) = (Limits::new(), |a: u8, b: &u8| a | b);
        let nfa = &*kleene_nfa::resolve_guards(nfa, &limits).unwrap();
        let expected = plain_powerset(nfa, or, &limits);
        assert_eq!(explore(&mut Sparse::new(nfa), nfa.classes(), or, &limits), expected);
        assert_eq!(explore(&mut Dense::new(nfa).unwrap(), nfa.classes(), or, &limits), expected);
        if let Some(mut words) = Words::new(nfa) {
            assert_eq!(explore(&mut words, nfa.classes(), or, &limits), expected);
        }
    }

    #[test]
    fn every_way_to_hold_a_set_gives_the_plain_dfa() {
        let mut random = Gen::from_size_and_seed(8, 5);
        for _ in 0..400 {
            assert_all_agree(&Nfa::arbitrary(&mut random));
        }
    }

    #[test]
    fn so_it_does_where_sets_and_closures_span_many_words() {
        for pattern in ["a{63}", "(a?b?){70}", "((a*|[ab]c)*d?){30}", r"(\w|ab|[a-f]){1,50}b"] {
            let [ast, other] = [pattern, "[a-c]*"].map(|p| regex_syntax_mini::parse(p).unwrap());
            let nfa = kleene_nfa::thompson_with([(&ast, 1), (&other, 2)], &Limits::new());
            assert_all_agree(&nfa.unwrap());
        }
    }
}
