//! From a partition of the states to the canonical automaton. Linear time.

use std::hash::Hash;

use kleene_dfa::{ClassId, Classes, Dfa, Limit, Limits, RowBuilder, StateId, Transition};
use rustc_hash::FxHashMap;

use crate::Error;
use crate::incoming::Incoming;
use crate::labelling::{DEAD, Labelling, check_room, mix};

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
    check_room(dfa, 24 + 2 * size_of::<K>(), 8, limits)?;
    let mut labelling = Incoming::new(dfa).live_by_payload(dfa);
    // A block takes the number of its first state.
    let mut firsts = FxHashMap::default();
    for (state, block) in dfa.states().zip(&mut labelling.blocks).filter(|(_, b)| **b != DEAD) {
        *block = *firsts.entry(block_of(state)).or_insert(state.index() as u32);
    }
    labelling.count = dfa.state_count();
    for state in dfa.states().filter(|&state| labelling.of(state) != DEAD) {
        let first = StateId::new(labelling.of(state) as usize);
        let goes_alike = labelling.row(dfa, first).eq(labelling.row(dfa, state));
        if !goes_alike || dfa.payload_of(first) != dfa.payload_of(state) {
            return Err(Error::Distinguishable(first, state));
        }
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
    let walk = Walk::new(dfa, labelling, start);
    limits.check(Limit::DfaStates, walk.states.len())?;
    let rows = walk.states.len() * (12 + size_of::<Option<P>>());
    limits.check(Limit::Memory, 4 * dfa.state_count() + rows + 16 * walk.transition_count)?;

    let row = |state| labelling.row(dfa, state).map(|(c, block)| (c, walk.numbers[block as usize]));
    let (classes, new_ids) = join_columns(dfa.classes(), &walk, row);
    let mut rows = RowBuilder::new(classes);
    let kept = walk.columns.iter().zip(&new_ids).filter(|(_, id)| id.is_some());
    rows.reserve(walk.states.len(), kept.map(|(column, _)| column.len as usize).sum());
    for &state in &walk.states {
        let transitions = row(state).filter_map(|(class, target)| {
            Some(Transition::new(new_ids[class.index()]?, StateId::new(target as usize)))
        });
        rows.push_state(dfa.payload_of(state).cloned(), transitions);
    }
    Ok(rows.build(Some(StateId::new(0)))?)
}

/// The blocks that the start reaches, breadth-first and in order of class. Classes are in order of
/// their least symbols, so joining them later does not change this order.
struct Walk {
    /// One state of each block.
    states: Vec<StateId>,
    /// Where each block is in `states`.
    numbers: Vec<u32>,
    columns: Vec<Column>,
    transition_count: usize,
}

/// A summary of the transitions on one class. Equal columns have equal summaries.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Column {
    hash: u64,
    len: u32,
}

impl Walk {
    fn new<P>(dfa: &Dfa<P>, labelling: &Labelling, start: StateId) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut states = Vec::with_capacity(labelling.count);
        let mut numbers = vec![UNSEEN; labelling.count];
        let mut columns = vec![Column::default(); dfa.classes().count()];
        states.push(start);
        numbers[labelling.of(start) as usize] = 0;
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            for transition in dfa.transitions(state) {
                let block = labelling.of(transition.target());
                let Some(number) = numbers.get_mut(block as usize) else { continue };
                if *number == UNSEEN {
                    *number = states.len() as u32;
                    states.push(transition.target());
                }
                let column = &mut columns[transition.class().index()];
                column.hash ^= mix(0, (ClassId::new(done), block));
                column.len += 1;
            }
            done += 1;
        }
        let transition_count = columns.iter().map(|column| column.len as usize).sum();
        Self { states, numbers, columns, transition_count }
    }
}

/// Joins the classes whose columns are equal. Also returns the new id of the first class of each
/// group, and `None` for the others, whose transitions are repeats.
fn join_columns<R: Iterator<Item = (ClassId, u32)>>(
    classes: &Classes,
    walk: &Walk,
    row: impl Fn(StateId) -> R,
) -> (Classes, Vec<Option<ClassId>>) {
    // Only the columns that share a summary are written out to be compared.
    let (by_summary, groups) = classes.merge(|class| walk.columns[class.index()]);
    let mut sizes = vec![0u32; by_summary.count()];
    groups.iter().for_each(|group| sizes[group.index()] += 1);
    let mut ends = Vec::with_capacity(groups.len());
    let mut total = 0;
    let room =
        |class: usize| if sizes[groups[class].index()] > 1 { walk.columns[class].len } else { 0 };
    for class in 0..groups.len() {
        ends.push(total);
        total += room(class) as usize;
    }
    let (joined, new_ids) = if total == 0 {
        (by_summary, groups)
    } else {
        let mut cells = vec![0u64; total];
        for (source, &state) in (0u64..).zip(&walk.states) {
            for (class, target) in row(state).filter(|(class, _)| room(class.index()) > 0) {
                cells[ends[class.index()]] = source << 32 | u64::from(target);
                ends[class.index()] += 1;
            }
        }
        let column = |class: usize| &cells[ends[class] - room(class) as usize..ends[class]];
        classes.merge(|class| (groups[class.index()], column(class.index())))
    };
    let mut next = 0;
    let mut if_first = |id: ClassId| (id.index() == next).then(|| next += 1).map(|()| id);
    (joined, new_ids.into_iter().map(&mut if_first).collect())
}
