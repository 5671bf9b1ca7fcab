//! ε-closures, a [chunk](super::chunks) at a time.
//!
//! An ε-edge mostly leads to a state a little further on. So what each state reaches that way inside
//! its own chunk is worked out beforehand, and only the other edges, the *exits*, are followed.

use kleene_nfa::{Nfa, Rows, StateId};

use super::chunks::{Chunk, OpenSet, WIDTH};
use super::sets::USUAL_STATES;

/// The tables for one NFA, and a set in hand.
pub(super) struct Closures {
    /// For each state, what it reaches without an exit.
    nearby: Vec<u32>,
    /// For each chunk: where its exits lead, each with the states that have that exit.
    exits: Rows<(StateId, u32)>,
    masks: Vec<Masks>,
    /// States of the set in hand whose exits are still to be followed.
    pending: Vec<Chunk>,
    set: OpenSet,
    /// The chunks handled since this was last taken.
    pub(super) work: usize,
}

/// Kinds of state in one chunk.
#[derive(Clone, Copy, Default)]
struct Masks {
    important: u32,
    accepting: u32,
    with_exit: u32,
}

impl Closures {
    pub(super) fn new<P>(nfa: &Nfa<P>) -> Self {
        let chunk_count = nfa.state_count().div_ceil(WIDTH);
        let mut closures = Self {
            nearby: vec![0; nfa.state_count()],
            exits: Rows::with_capacity(chunk_count, USUAL_STATES),
            masks: Vec::with_capacity(chunk_count),
            pending: Vec::with_capacity(USUAL_STATES),
            work: 0,
            set: OpenSet::new(nfa.state_count()),
        };
        let mut exits = Vec::<(StateId, u32)>::with_capacity(WIDTH);
        for (first, nearby) in (0..).step_by(WIDTH).zip(closures.nearby.chunks_mut(WIDTH)) {
            let mut masks = Masks::default();
            // Backwards, so that what a later state reaches is known.
            for place in (0..nearby.len()).rev() {
                let (state, bit) = (StateId::new(first + place), 1 << place);
                masks.accepting |= u32::from(nfa.is_accepting(state)) << place;
                masks.important |= u32::from(!nfa.edges(state).is_empty()) << place;
                let mut reached = bit;
                for target in nfa.epsilons(state).iter().map(|edge| edge.target()) {
                    if target > state && target.index() < first + nearby.len() {
                        reached |= nearby[target.index() - first];
                        continue;
                    }
                    masks.with_exit |= bit;
                    match exits.last_mut() {
                        Some((same, sources)) if *same == target => *sources |= bit,
                        _ => exits.push((target, bit)),
                    }
                }
                nearby[place] = reached;
            }
            masks.important |= masks.accepting;
            closures.masks.push(masks);
            closures.exits.push(exits.drain(..));
        }
        closures
    }

    /// Makes the set in hand the closure of `chunks`, to which [`Self::nearby`] has been applied.
    #[inline]
    pub(super) fn close(&mut self, chunks: &[Chunk]) {
        let Self { nearby, exits, masks, pending, set, .. } = self;
        set.clear();
        let mut add = |chunk: Chunk, pending: &mut Vec<Chunk>| {
            let bits = set.add(chunk) & masks[chunk.index as usize].with_exit;
            if bits != 0 {
                pending.push(Chunk { bits, ..chunk });
            }
        };
        chunks.iter().for_each(|&chunk| add(chunk, pending));
        // In order of arrival, as the processor can then work on several at once.
        let mut done = 0;
        while let Some(&Chunk { index, bits }) = pending.get(done) {
            for &(target, sources) in exits.row(index as usize) {
                if bits & sources != 0 {
                    add(Chunk { bits: nearby[target.index()], ..Chunk::of(target) }, pending);
                }
            }
            done += 1;
        }
        self.work += done + chunks.len();
        self.pending.clear();
    }

    /// `state`, and what it reaches without an exit.
    #[inline]
    pub(super) fn nearby(&self, state: StateId) -> Chunk {
        Chunk { bits: self.nearby[state.index()], ..Chunk::of(state) }
    }

    /// Whether `state` is important, and is its own closure.
    #[inline]
    pub(super) fn stands_alone(&self, state: StateId) -> bool {
        let (alone, masks) = (Chunk::of(state), self.masks[state.index() / WIDTH]);
        self.nearby(state) == alone && alone.bits & masks.important & !masks.with_exit != 0
    }

    /// Makes the set in hand the union of `sets`, which are closed already.
    #[inline]
    pub(super) fn join<'s>(&mut self, sets: impl Iterator<Item = &'s [Chunk]>) {
        self.set.clear();
        sets.flatten().for_each(|&chunk| _ = self.set.add(chunk));
    }

    /// The important states of the set in hand.
    #[inline]
    pub(super) fn important(&self) -> impl Iterator<Item = Chunk> {
        let important = |Chunk { index, bits }| Chunk {
            index,
            bits: bits & self.masks[index as usize].important,
        };
        self.set.chunks().map(important).filter(|chunk| chunk.bits != 0)
    }

    /// Whether the set in hand has just the important states of `set` in the chunks of `set`.
    #[inline]
    pub(super) fn agrees_with(&self, set: &[Chunk]) -> bool {
        let important = |index| self.set.bits(index) & self.masks[index as usize].important;
        set.iter().all(|chunk| chunk.bits == important(chunk.index))
    }

    /// The accepting states of `set`.
    #[inline]
    pub(super) fn accepting(&self, set: &[Chunk]) -> impl Iterator<Item = StateId> {
        set.iter().flat_map(|&Chunk { index, bits }| {
            Chunk { index, bits: bits & self.masks[index as usize].accepting }.states()
        })
    }
}
