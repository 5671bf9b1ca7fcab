//! From a partition of the states to the canonical automaton. Linear time.

use std::hash::Hash;

use kleene_dfa::{Dfa, Limits, RowBuilder, StateId, Transition};
use kleene_nfa::Size;
use rustc_hash::FxHashMap;

use super::columns::join_columns;
use crate::error::Error;
use crate::partition::incoming::{Arrow, Incoming};
use crate::partition::labelling::{DEAD, Labelling, tables};
use crate::partition::read_ahead::{LEAST_BATCH, batch_size, touch};

/// Merges the states of `dfa` to which `block_of` gives equal keys, and makes the result canonical:
/// drops useless states, joins classes that behave alike, and numbers the states breadth-first.
///
/// This is the last step of every minimiser. If the blocks are the classes of equivalent states,
/// the result is `==` to that of [`minimize`](crate::minimize). States from which nothing is
/// accepted are dropped whatever their keys. Fails with [`Error::Distinguishable`] if two other
/// states of one block differ in payload or in the blocks that they go to.
///
/// ```
/// use kleene_dfa::{DfaBuilder, Limits};
///
/// // A cycle of four states, of which every other one accepts.
/// let mut builder = DfaBuilder::new();
/// let states: [_; 4] = builder.add_states();
/// builder.set_start(states[0]).set_accepting(states[0], ()).set_accepting(states[2], ());
/// for at in 0..4 {
///     builder.add_edge(states[at], 'a', states[(at + 1) % 4]);
/// }
/// let (dfa, limits) = (builder.build()?, Limits::new());
///
/// let halved = kleene_minimize::quotient(&dfa, |state| state.index() % 2, &limits)?;
/// assert_eq!(halved, kleene_minimize::minimize(&dfa, &limits)?);
/// assert!(kleene_minimize::quotient(&dfa, |state| state.index() % 3, &limits).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn quotient<P: Clone + Eq + Hash, K: Eq + Hash>(
    dfa: &Dfa<P>,
    mut block_of: impl FnMut(StateId) -> K,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    tables::<([u32; 4], [(K, u32); 2]), Arrow>(dfa).check(limits)?;
    let mut labelling = Incoming::new(dfa, dfa.states()).mark_dead(Labelling::by_payload(dfa));
    // A block takes the number of its first state.
    let mut firsts = FxHashMap::default();
    for (state, block) in dfa.states().zip(&mut labelling.blocks).filter(|(_, b)| **b != DEAD) {
        *block = *firsts.entry(block_of(state)).or_insert(state.index() as u32);
    }
    labelling.count = dfa.state_count();
    if let Some([first, second]) = labelling.conflict(dfa) {
        return Err(Error::Distinguishable(first, second));
    }
    canonical(dfa, &labelling, limits)
}

/// [`quotient`] for a partition that is known to be sound, with its dead states marked.
pub(crate) fn canonical<P: Clone>(
    dfa: &Dfa<P>,
    labelling: &Labelling,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let Some(start) = dfa.start_state().filter(|&start| labelling.of(start) != DEAD) else {
        return Ok(Dfa::default());
    };
    // The result before and after its columns are joined, and each block's number and first state.
    let result = dfa.memory_usage() / dfa.state_count() * labelling.count.min(dfa.state_count());
    Size::bytes(2 * result + labelling.count * size_of::<[u32; 2]>()).check(limits)?;
    let walked = breadth_first(dfa, labelling, start)?;
    Size::dfa(walked.state_count(), 0).check(limits)?;
    Ok(join_columns(&walked)?.unwrap_or(walked))
}

/// The blocks that `start` reaches, numbered breadth-first and in order of class. Classes are in
/// order of their least symbols, so joining them later does not change this order.
fn breadth_first<P: Clone>(
    dfa: &Dfa<P>,
    labelling: &Labelling,
    start: StateId,
) -> Result<Dfa<P>, Error> {
    const UNSEEN: u32 = u32::MAX;
    let mut rows = RowBuilder::new(dfa.classes().clone());
    let most = labelling.count.min(dfa.state_count());
    rows.reserve(most, dfa.transition_count().div_ceil(dfa.state_count()) * most);
    // One state of each block, and where each block is among those.
    let (mut queue, mut numbers) = (Vec::with_capacity(most), vec![UNSEEN; labelling.count]);
    queue.push(start);
    numbers[labelling.of(start) as usize] = 0;

    let mut done = 0;
    while done < queue.len() {
        let batch = done..queue.len().min(done + batch_size(dfa.state_count()));
        if batch.len() >= LEAST_BATCH {
            let rows = queue[batch.clone()].iter().map(|&state| dfa.transitions(state));
            touch(rows.clone().filter_map(|row| Some(row.first()?.target().index() as u32)));
            touch(
                rows.flatten()
                    .filter_map(|t| numbers.get(labelling.of(t.target()) as usize).copied()),
            );
        }
        done = batch.end;
        for at in batch {
            let state = queue[at];
            let row = dfa.transitions(state).iter().filter_map(|t| {
                // A dead target has no number.
                let number = numbers.get_mut(labelling.of(t.target()) as usize)?;
                if *number == UNSEEN {
                    *number = queue.len() as u32;
                    queue.push(t.target());
                }
                Some(Transition::new(t.class(), StateId::new(*number as usize)))
            });
            rows.push_state(dfa.payload_of(state).cloned(), row);
        }
    }
    Ok(rows.build(Some(StateId::new(0)))?)
}
