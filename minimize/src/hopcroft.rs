//! Hopcroft's algorithm: split blocks by where their states go, always working on the smaller half.
//!
//! From Hopcroft, "An n log n algorithm for minimizing states in a finite automaton" (1971). A block
//! is taken as the *splitter*. For each class, the states that enter it on that class are parted
//! from those that do not. When a block that has already served is split, only its smaller half need
//! serve again, since the whole and one half tell all that the other would. A state is thus in
//! O(log n) splitters.
//!
//! Two things keep the time at O(m log n) on a partial DFA, however many classes there are. A
//! splitter's transitions are sorted into classes once, so a class that it lacks costs nothing. And
//! the dead state is never a splitter: every other first block is one, which tells as much.
//!
//! [`plain_hopcroft`](crate::plain_hopcroft) is the same on one screen; read it first. In a large DFA,
//! splitters are taken in batches, only so as to [read ahead](crate::partition::read_ahead).

use std::hash::Hash;

use kleene_dfa::{Dfa, Limits};

use crate::canonical::canonical;
use crate::error::Error;
use crate::partition::incoming::{Arrow, Incoming};
use crate::partition::labelling::{Labelling, tables};
use crate::partition::read_ahead::{LEAST_BATCH, MOST_MEMBERS, batch_size};
use crate::partition::refinable::{Element, Refinable};

/// The minimal DFA, by Hopcroft's algorithm, in O(*m* log *n*) time.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a(bc)*|d(bc)*")?)?;
/// let dfa = kleene_minimize::hopcroft(&kleene_dfa::powerset(&nfa)?, &Default::default())?;
/// assert_eq!(dfa.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hopcroft<P: Clone + Eq + Hash>(dfa: &Dfa<P>, limits: &Limits) -> Result<Dfa<P>, Error> {
    canonical(dfa, &refine_fully(dfa, Labelling::by_payload(dfa), limits)?, limits)
}

/// The blocks of equivalent states. `first` must part different payloads and no equivalent states,
/// and have every dead state in block 0 and no accepting one.
pub(crate) fn refine_fully<P>(
    dfa: &Dfa<P>,
    first: Labelling,
    limits: &Limits,
) -> Result<Labelling, Error> {
    // A state has its first block, its arrows' offset and a place among the waiting. A transition is
    // an arrow, and a source of the splitter.
    tables::<(Element, [u32; 3]), (Arrow, u32)>(dfa).check(limits)?;
    // A state that is alone cannot be parted from any other, so its transitions tell nothing.
    let mut sizes = vec![0u32; first.count];
    first.blocks.iter().for_each(|&block| sizes[block as usize] += 1);
    let is_open = |&state: &_| first.of(state) == 0 || sizes[first.of(state) as usize] > 1;
    let incoming = Incoming::new(dfa, dfa.states().filter(is_open));
    Ok(refine(incoming.mark_dead(first), incoming, dfa.classes().count()))
}

fn refine(first: Labelling, incoming: Incoming, class_count: usize) -> Labelling {
    let batch_size = batch_size(first.blocks.len());
    let mut partition = Refinable::new(first);
    let mut waiting: Vec<u32> = (0..partition.block_count() as u32).collect();
    let mut sources: Vec<Vec<u32>> = vec![Vec::new(); class_count];
    let (mut batch, mut classes) = (Vec::new(), Vec::new());
    while !waiting.is_empty() && !partition.is_discrete() {
        partition.take_batch(&mut waiting, batch_size, &mut batch);
        read_ahead(&batch, &partition, &incoming);
        let known = partition.block_count() as u32;
        while let Some(splitter) = batch.pop() {
            incoming.for_each_range(partition.members(splitter as usize), |range| {
                for arrow in &incoming.arrows()[range] {
                    let sources = &mut sources[arrow.class as usize];
                    if sources.is_empty() {
                        classes.push(arrow.class);
                    }
                    sources.push(arrow.source);
                }
            });
            for class in classes.drain(..) {
                partition.mark_all(&sources[class as usize]);
                sources[class as usize].clear();
                partition.split();
            }
        }
        // A new block is a smaller half. The larger keeps the old number, and waits if that did.
        waiting.extend(known..partition.block_count() as u32);
    }
    partition.into_labelling()
}

fn read_ahead(splitters: &[u32], partition: &Refinable, incoming: &Incoming) {
    if splitters.len() >= LEAST_BATCH {
        let states = partition.first_members(splitters.iter().copied());
        incoming.read_ahead(&states);
        let arrows = states.iter().flat_map(|&state| incoming.range(state).take(MOST_MEMBERS));
        partition.read_ahead(&Vec::from_iter(arrows.map(|arrow| incoming.arrows()[arrow].source)));
    }
}
