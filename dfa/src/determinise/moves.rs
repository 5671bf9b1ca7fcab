//! Where the states of one [chunk](super::chunks) go, remembered for the chunks that come again.
//!
//! Large sets come from counted repeats, and those of one DFA are mostly made of the same few
//! chunks. With their moves at hand, such a set is stepped 32 states at a time.

use std::ops::Range;

use kleene_nfa::{Label, Nfa, mix};

use super::chunks::Chunk;
use super::closures::Closures;

/// A chunk with fewer states is quicker to step than to look up.
const LEAST_STATES: usize = 4;

/// The cache starts small, so that a small DFA does not pay for it, and ends at some 16 MB.
const LEAST_SLOTS: usize = 1 << 6;
const MOST_SLOTS: usize = 1 << 18;
/// It is emptied, and grows, when it has listed this many moves for each slot.
const MOVES_A_SLOT: usize = 4;

/// A cache with one place for each chunk, which a newer chunk takes over.
#[derive(Default)]
pub(super) struct Moves {
    slots: Vec<(Chunk, Range<u32>)>,
    moves: Vec<(Label, Chunk)>,
}

impl Moves {
    /// Calls `visit` with labels and targets that together are the edges out of `chunk`. Each target
    /// comes with what is [nearby](Closures::nearby). Returns how many edges or moves it read.
    #[inline]
    pub(super) fn for_each<P>(
        &mut self,
        chunk: Chunk,
        nfa: &Nfa<P>,
        closures: &Closures,
        mut visit: impl FnMut(Label, Chunk),
    ) -> usize {
        if chunk.len() < LEAST_STATES {
            return follow_edges(chunk, nfa, closures, visit);
        }
        if self.moves.len() >= MOVES_A_SLOT * self.slots.len() {
            self.moves.clear();
            self.slots =
                vec![Default::default(); (2 * self.slots.len()).clamp(LEAST_SLOTS, MOST_SLOTS)];
        }
        let Self { slots, moves } = self;
        // Neighbours that look alike get neighbouring slots, so a large set reads them in order.
        let at = (mix(0, chunk.bits.into()) as usize).wrapping_add(chunk.index as usize)
            & (slots.len() - 1);
        let mut followed = 0;
        if slots[at].0 != chunk {
            let first = moves.len();
            followed = follow_edges(chunk, nfa, closures, |label, target| {
                let mut recent = moves[first..].iter_mut().rev().take(MOVES_A_SLOT);
                match recent.find(|old| old.0 == label && old.1.index == target.index) {
                    Some((_, old)) => old.bits |= target.bits,
                    None => moves.push((label, target)),
                }
            });
            slots[at] = (chunk, first as u32..moves.len() as u32);
        }
        let known = &moves[slots[at].1.start as usize..slots[at].1.end as usize];
        known.iter().for_each(|&(label, target)| visit(label, target));
        followed.max(known.len())
    }
}

/// Returns the number of edges.
#[inline(always)]
fn follow_edges<P>(
    chunk: Chunk,
    nfa: &Nfa<P>,
    closures: &Closures,
    mut visit: impl FnMut(Label, Chunk),
) -> usize {
    let mut count = 0;
    for edges in chunk.states().map(|state| nfa.edges(state)) {
        edges.iter().for_each(|edge| visit(edge.label(), closures.nearby(edge.target())));
        count += edges.len();
    }
    count
}
