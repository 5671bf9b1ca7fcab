//! Hopcroft's algorithm as the book has it: the oracle for [the fast one](crate::hopcroft), whose
//! file gives the idea.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::Hash;

use kleene_dfa::{ClassId, Dfa, Limits, StateId};

use crate::canonical::quotient;
use crate::error::Error;

/// The minimal DFA, by Hopcroft's algorithm on ordinary sets, in O(*m* log² *n*) time.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a(bc)*|d(bc)*")?)?;
/// let dfa = kleene_minimize::plain_hopcroft(&kleene_dfa::powerset(&nfa)?, &Default::default())?;
/// assert_eq!(dfa.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn plain_hopcroft<P: Clone + Eq + Hash>(
    dfa: &Dfa<P>,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    // Then only a missing transition leads to the dead state, which need not be a splitter.
    let dfa = kleene_dfa::trim(dfa, limits)?;
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    let mut by_payload = HashMap::<Option<&P>, BTreeSet<StateId>>::new();
    for state in dfa.states() {
        by_payload.entry(dfa.payload_of(state)).or_default().insert(state);
        for t in dfa.transitions(state) {
            incoming[t.target().index()].push((t.class(), state));
        }
    }
    let mut blocks = Vec::from_iter(by_payload.into_values());
    let mut block_of = vec![0; dfa.state_count()];
    for (block, states) in blocks.iter().enumerate() {
        states.iter().for_each(|state| block_of[state.index()] = block);
    }

    let mut waiting = Vec::from_iter(0..blocks.len());
    while let Some(splitter) = waiting.pop() {
        // The states that enter the splitter, by the class that they read.
        let mut entering = BTreeMap::<ClassId, Vec<StateId>>::new();
        for &(class, source) in blocks[splitter].iter().flat_map(|state| &incoming[state.index()]) {
            entering.entry(class).or_default().push(source);
        }
        for sources in entering.into_values() {
            let mut parts = BTreeMap::<usize, BTreeSet<StateId>>::new();
            for source in sources {
                parts.entry(block_of[source.index()]).or_default().insert(source);
            }
            for (block, mut part) in parts {
                if part.len() == blocks[block].len() {
                    continue;
                }
                part.iter().for_each(|state| _ = blocks[block].remove(state));
                // The larger half keeps the old number, and waits if that did. The smaller waits.
                if part.len() > blocks[block].len() {
                    std::mem::swap(&mut part, &mut blocks[block]);
                }
                part.iter().for_each(|state| block_of[state.index()] = blocks.len());
                waiting.push(blocks.len());
                blocks.push(part);
            }
        }
    }
    quotient(&dfa, |state| block_of[state.index()], limits)
}
