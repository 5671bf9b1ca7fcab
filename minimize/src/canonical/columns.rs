//! Joining the classes that every state treats alike. Linear time.

use kleene_dfa::{ClassId, Classes, Dfa, RowBuilder, Transition};

use crate::error::Error;
use crate::partition::labelling::mix;

/// A summary of the transitions on one class. Equal columns have equal summaries.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Summary {
    hash: u64,
    len: u32,
}

/// `dfa` over the coarsest classes that it can have.
pub(crate) fn join_columns<P: Clone>(dfa: Dfa<P>) -> Result<Dfa<P>, Error> {
    let mut summaries = vec![Summary::default(); dfa.classes().count()];
    for state in dfa.states() {
        for t in dfa.transitions(state) {
            let summary = &mut summaries[t.class().index()];
            summary.hash ^= mix(0, (ClassId::new(state.index()), t.target().index() as u32));
            summary.len += 1;
        }
    }
    let (by_summary, groups) = dfa.classes().merge(|class| summaries[class.index()]);
    if by_summary.count() == dfa.classes().count() {
        return Ok(dfa);
    }
    let (classes, new_ids) = compare_in_full(&dfa, &summaries, &groups);

    // The first class of each group speaks for it.
    let mut next = 0;
    let if_first = |id: ClassId| (id.index() == next).then(|| next += 1).map(|()| id);
    let new_ids = Vec::from_iter(new_ids.into_iter().map(if_first));
    let kept = summaries.iter().zip(&new_ids).filter(|(_, id)| id.is_some());
    let mut rows = RowBuilder::new(classes);
    rows.reserve(dfa.state_count(), kept.map(|(summary, _)| summary.len as usize).sum());
    for state in dfa.states() {
        let renamed =
            |t: &Transition| Some(Transition::new(new_ids[t.class().index()]?, t.target()));
        rows.push_state(
            dfa.payload_of(state).cloned(),
            dfa.transitions(state).iter().filter_map(renamed),
        );
    }
    Ok(rows.build(dfa.start_state())?)
}

/// Joins the classes whose columns are equal, and returns the new id of each. Only the columns that
/// share a summary, as `groups` says, are written out.
fn compare_in_full<P>(
    dfa: &Dfa<P>,
    summaries: &[Summary],
    groups: &[ClassId],
) -> (Classes, Vec<ClassId>) {
    let mut sizes = vec![0u32; groups.len()];
    groups.iter().for_each(|group| sizes[group.index()] += 1);
    let room =
        |class: usize| if sizes[groups[class].index()] > 1 { summaries[class].len } else { 0 };
    let (mut ends, mut total) = (Vec::with_capacity(groups.len()), 0);
    for class in 0..groups.len() {
        ends.push(total);
        total += room(class) as usize;
    }
    let mut cells = vec![0u64; total];
    for state in dfa.states().take_while(|_| total > 0) {
        for t in dfa.transitions(state).iter().filter(|t| room(t.class().index()) > 0) {
            let end = &mut ends[t.class().index()];
            cells[*end] = (state.index() as u64) << 32 | t.target().index() as u64;
            *end += 1;
        }
    }
    let column = |class: usize| &cells[ends[class] - room(class) as usize..ends[class]];
    dfa.classes().merge(|class| (groups[class.index()], column(class.index())))
}
