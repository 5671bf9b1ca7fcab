//! Revuz's algorithm: in an acyclic DFA, one pass from the leaves to the root finds all equal states.
//!
//! From Revuz, "Minimisation of acyclic deterministic automata in linear time" (1992). Once the
//! successors of two states have their final blocks, the two are equivalent exactly if their payloads
//! and rows are equal. Revuz brings equal rows together by a bucket sort at each height. A hash
//! table does the same in expected linear time, and any topological order then serves.

use std::hash::Hash;

use kleene_dfa::{Dfa, Limits, StateId};
use kleene_nfa::{HashIndex, Rows, mix};

use crate::canonical::canonical;
use crate::error::Error;
use crate::partition::labelling::{DEAD, Labelling, pair, tables};

/// The index starts with room for no more blocks than this, as most states may prove equal.
const MOST_RESERVED: usize = 1 << 10;

/// The minimal DFA for a finite language, by Revuz's algorithm, in O(*m*) time. Fails with
/// [`Error::Cyclic`] if the language is infinite. A cycle that no accepted string passes is allowed.
///
/// ```
/// use kleene_minimize::{Error, revuz};
///
/// let dfa = |pattern| -> Result<_, Box<dyn std::error::Error>> {
///     Ok(kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse(pattern)?)?)?)
/// };
/// assert_eq!(revuz(&dfa("tap|taps|top|tops")?, &Default::default())?.state_count(), 5);
/// assert_eq!(revuz(&dfa("a+")?, &Default::default()), Err(Error::Cyclic));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn revuz<P: Clone + Eq + Hash>(dfa: &Dfa<P>, limits: &Limits) -> Result<Dfa<P>, Error> {
    match if_acyclic(dfa, limits)? {
        Some(minimal) => Ok(minimal),
        None => if_acyclic(&kleene_dfa::trim(dfa, limits)?, limits)?.ok_or(Error::Cyclic),
    }
}

/// `None`, and quickly, if `dfa` has any cycle.
pub(crate) fn if_acyclic<P: Clone + Eq + Hash>(
    dfa: &Dfa<P>,
    limits: &Limits,
) -> Result<Option<Dfa<P>>, Error> {
    // A state has a block, a place in the order, and up to three slots of the index. The rows
    // that are kept are those of the result, which `canonical` counts.
    tables::<([u32; 2], [u64; 3]), ()>(dfa).check(limits)?;
    // A trie that was numbered as it was explored is in order already.
    let goes_forward = |state| dfa.transitions(state).iter().all(|t| t.target() > state);
    let labelling = if dfa.states().all(goes_forward) {
        Some(register(dfa, dfa.states().rev()))
    } else {
        topological_order(dfa).map(|order| register(dfa, order.into_iter().rev()))
    };
    labelling.map(|labelling| canonical(dfa, &labelling, limits)).transpose()
}

/// Every state before those that it leads to, by Kahn's method.
fn topological_order<P>(dfa: &Dfa<P>) -> Option<Vec<StateId>> {
    let mut entering = vec![0u32; dfa.state_count()];
    for state in dfa.states() {
        for t in dfa.transitions(state) {
            // Most DFAs with a cycle have a loop, and need be read no further.
            if t.target() == state {
                return None;
            }
            entering[t.target().index()] += 1;
        }
    }
    let mut order = Vec::with_capacity(dfa.state_count());
    order.extend(dfa.states().filter(|state| entering[state.index()] == 0));
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        for target in dfa.transitions(state).iter().map(|t| t.target()) {
            entering[target.index()] -= 1;
            if entering[target.index()] == 0 {
                order.push(target);
            }
        }
        done += 1;
    }
    (order.len() == dfa.state_count()).then_some(order)
}

/// Gives each state its final block. `order` has every state after those that it leads to.
fn register<P: Eq + Hash>(dfa: &Dfa<P>, order: impl Iterator<Item = StateId>) -> Labelling {
    // A state is labelled by its payload until its turn comes.
    let mut labelling = Labelling::by_payload(dfa);
    // Each block's payload and row, side by side, so that comparing reads nothing else.
    let room = dfa.state_count().min(MOST_RESERVED);
    let (mut rows, mut index) =
        (Rows::with_capacity(room, 2 * room), HashIndex::with_capacity(room));
    let mut key = Vec::with_capacity(dfa.classes().count() + 1);
    for state in order {
        key.clear();
        key.push(u64::from(labelling.of(state)));
        labelling
            .row(dfa, state)
            .for_each(|(class, to)| key.push(pair(class.index(), to as usize)));
        labelling.blocks[state.index()] = if key == [0] {
            DEAD
        } else {
            let hash = key.iter().copied().fold(0, mix);
            let block =
                index.find_or_insert(hash, rows.count(), |old| rows.row(old).iter().eq(&key));
            if block == rows.count() {
                rows.push(key.iter().copied());
            }
            block as u32
        };
    }
    Labelling { count: rows.count(), ..labelling }
}
