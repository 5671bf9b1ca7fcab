//! Joining the classes that every state treats alike. Linear time.
//!
//! The transitions on one class are its *column*. One pass hashes the columns, and a second writes
//! the joined rows and checks that columns with equal hashes are indeed equal.

use kleene_dfa::{ClassId, Classes, Dfa, RowBuilder, Transition};
use kleene_nfa::mix;

use crate::error::Error;
use crate::partition::labelling::pair;

/// `dfa` over the coarsest classes that it can have, or `None` if it has those already.
pub(crate) fn join_columns<P: Clone>(dfa: &Dfa<P>) -> Result<Option<Dfa<P>>, Error> {
    let mut seed = 0;
    loop {
        let hashes = hash_columns(dfa, seed);
        let (classes, new_ids) = dfa.classes().merge(|class| hashes[class.index()]);
        if classes.count() == dfa.classes().count() {
            return Ok(None);
        }
        match joined(dfa, classes, &new_ids) {
            Some(rows) => return Ok(Some(rows.build(dfa.start_state())?)),
            // Two different columns had one hash.
            None => seed = mix(seed, 1),
        }
    }
}

fn hash_columns<P>(dfa: &Dfa<P>, seed: u64) -> Vec<u64> {
    let mut hashes = vec![0u64; dfa.classes().count()];
    for state in dfa.states() {
        for t in dfa.transitions(state) {
            let hash = &mut hashes[t.class().index()];
            *hash = hash.wrapping_add(mix(seed, pair(state.index(), t.target().index())));
        }
    }
    hashes
}

/// The rows of `dfa` over `classes`, in which each old class has its id in `new_ids`. `None` if some
/// state does not treat the parts of a new class alike.
fn joined<P: Clone>(dfa: &Dfa<P>, classes: Classes, new_ids: &[ClassId]) -> Option<RowBuilder<P>> {
    let mut part_counts = vec![0; classes.count()];
    new_ids.iter().for_each(|id| part_counts[id.index()] += 1);
    // The last state to read each new class, and where it went.
    let mut latest = vec![None; classes.count()];
    let (mut rows, mut row) = (RowBuilder::new(classes), Vec::new());
    rows.reserve(dfa.state_count(), 0);
    for state in dfa.states() {
        let mut parts_due = 0;
        for t in dfa.transitions(state) {
            let class = new_ids[t.class().index()];
            if latest[class.index()] != Some((state, t.target())) {
                latest[class.index()] = Some((state, t.target()));
                row.push(Transition::new(class, t.target()));
                parts_due += part_counts[class.index()];
            }
        }
        // A part that is missing, or that goes elsewhere, makes more parts due than there are.
        if parts_due != dfa.transitions(state).len() {
            return None;
        }
        rows.push_state(dfa.payload_of(state).cloned(), row.drain(..));
    }
    Some(rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_that_differ_are_not_joined_whatever_their_hashes() {
        for (pattern, are_equal) in
            [("[ab]c|ad", false), ("ac|bd", false), ("a|cb", false), ("(a|b)c", true)]
        {
            let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
            let dfa = kleene_dfa::powerset(&nfa).unwrap();
            let [a, b] = ['a', 'b'].map(|c| dfa.classes().class_of(c));
            let (classes, new_ids) =
                dfa.classes().merge(|class| if class == b { a } else { class });
            assert_eq!(joined(&dfa, classes, &new_ids).is_some(), are_equal, "{pattern}");
        }
    }
}
