//! Valmari and Lehtinen's algorithm: refine the states and the transitions by each other.
//!
//! From "Efficient minimization of DFAs with partial transition functions" (2008), in the form of
//! Valmari's "Fast brief practical DFA minimization" (2012). Transitions are partitioned too, into
//! *cords* that share a class and whose targets share a block. A cord parts its sources from the
//! other states, and a new block parts the transitions into it from the rest of their cords. Both
//! partitions make the smaller half the new one, so the time is O(m log n).
//!
//! In a large DFA, both are taken in batches, only so as to [read ahead](crate::partition::read_ahead).

use std::hash::Hash;
use std::ops::Range;

use kleene_dfa::{Dfa, Limits};

use crate::canonical::canonical;
use crate::error::Error;
use crate::partition::incoming::{Arrow, Incoming};
use crate::partition::labelling::{DEAD, Labelling, tables};
use crate::partition::read_ahead::{LEAST_BATCH, MOST_MEMBERS, batch_size};
use crate::partition::refinable::{Element, Refinable};

/// The minimal DFA, by Valmari and Lehtinen's algorithm, in O(*m* log *n*) time.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a(bc)*|d(bc)*")?)?;
/// let dfa = kleene_minimize::valmari(&kleene_dfa::powerset(&nfa)?, &Default::default())?;
/// assert_eq!(dfa.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn valmari<P: Clone + Eq + Hash>(dfa: &Dfa<P>, limits: &Limits) -> Result<Dfa<P>, Error> {
    // Both states and transitions are elements, with a first block and a place in a list.
    tables::<(Element, [u32; 2]), (Element, Arrow, u32)>(dfa).check(limits)?;
    canonical(dfa, &refine(dfa), limits)
}

fn refine<P: Eq + Hash>(dfa: &Dfa<P>) -> Labelling {
    let incoming = Incoming::new(dfa, dfa.states());
    let first = incoming.mark_dead(Labelling::by_payload(dfa));
    let mut cords = Refinable::new(by_class(&incoming, &first, dfa.classes().count()));
    let mut blocks = Refinable::new(first);
    // What is left of a cord when every other block has taken its share belongs to block 0.
    let mut next_block = 1;
    let mut waiting: Vec<u32> = (0..cords.block_count() as u32).collect();
    let (batch_size, mut batch, mut marked) = (batch_size(dfa.state_count()), vec![], vec![]);
    while !blocks.is_discrete() {
        let known = cords.block_count() as u32;
        while next_block < blocks.block_count() {
            let new = next_block..blocks.block_count().min(next_block + batch_size);
            if new.len() >= LEAST_BATCH {
                let states = blocks.first_members(new.clone().map(|block| block as u32));
                let ranges = Vec::from_iter(states.iter().map(|&state| incoming.range(state)));
                let arrows = ranges.into_iter().flat_map(|range| range.take(MOST_MEMBERS));
                cords.read_ahead(&Vec::from_iter(arrows.map(|arrow| arrow as u32)));
            }
            next_block = new.end;
            for block in new {
                marked.clear();
                let mark =
                    |range: Range<usize>| marked.extend(range.start as u32..range.end as u32);
                incoming.for_each_range(blocks.members(block), mark);
                cords.mark_all(&marked);
                cords.split();
            }
        }
        waiting.extend(known..cords.block_count() as u32);
        if waiting.is_empty() {
            break;
        }

        cords.take_batch(&mut waiting, batch_size, &mut batch);
        let source = |&arrow: &u32| incoming.arrows()[arrow as usize].source;
        if batch.len() >= LEAST_BATCH {
            let arrows = cords.first_members(batch.iter().copied());
            blocks.read_ahead(&Vec::from_iter(arrows.iter().map(source)));
        }
        while let Some(cord) = batch.pop() {
            marked.clear();
            marked.extend(cords.members(cord as usize).iter().map(source));
            blocks.mark_all(&marked);
            blocks.split();
        }
    }
    blocks.into_labelling()
}

/// The first cords: the transitions into live states, by class.
fn by_class(incoming: &Incoming, states: &Labelling, class_count: usize) -> Labelling {
    let mut blocks: Vec<u32> = incoming.arrows().iter().map(|arrow| arrow.class).collect();
    for (state, _) in (0..).zip(&states.blocks).filter(|&(_, &block)| block == DEAD) {
        blocks[incoming.range(state)].fill(DEAD);
    }
    Labelling { blocks, count: class_count }
}
