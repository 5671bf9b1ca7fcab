//! A head start for a minimiser: some rounds of Moore's algorithm, on hashes.
//!
//! A state's *signature* is a hash of its payload and of the signatures that it goes to. Equivalent
//! states always have equal signatures, so different ones prove states different, and a collision
//! only leaves more to do. A round reads the transitions in order and writes one word a state, which
//! is some thirty times cheaper than Hopcroft's algorithm. Many real automata need only a few.
//!
//! A signature of 0 adds nothing to a sum, just as a missing transition does not. So a state keeps
//! that signature for as long as it looks dead.

use std::hash::Hash;

use kleene_dfa::Dfa;
use kleene_nfa::{HashIndex, mix};

use super::labelling::Labelling;

/// Numbering the signatures costs as much as several rounds, so it is done after this many.
const ROUNDS_AT_ONCE: usize = 4;

/// Rounds go on while they multiply the blocks by this much, so there are O(log *n*) of them. A
/// chain, which gains one block a round, is given up at once.
const LEAST_GROWTH: usize = 4;

/// What a state takes: two signatures, its first and its latest block, and up to four slots.
pub(crate) type Room = ([u64; 2], [u32; 2], [u64; 4]);

/// A partition that parts different payloads and no equivalent states. Block 0 has the states that
/// may be dead.
pub(crate) fn by_signature<P: Eq + Hash>(dfa: &Dfa<P>) -> Labelling {
    let payloads = Labelling::by_payload(dfa);
    let weights = Vec::from_iter(dfa.classes().ids().map(|class| mix(0, class.index() as u64) | 1));
    let mut signatures =
        Vec::from_iter(payloads.blocks.iter().map(|&block| scramble(block.into())));
    let (mut next, mut known) = (vec![0; signatures.len()], payloads.count);
    loop {
        for _ in 0..ROUNDS_AT_ONCE {
            for (state, next) in dfa.states().zip(&mut next) {
                let terms = dfa.transitions(state).iter().map(|t| {
                    signatures[t.target().index()].wrapping_mul(weights[t.class().index()])
                });
                *next = scramble(terms.fold(payloads.of(state).into(), u64::wrapping_add));
            }
            std::mem::swap(&mut signatures, &mut next);
        }
        let expected = known.saturating_mul(1 << ROUNDS_AT_ONCE).min(dfa.state_count());
        let labelling = number(&signatures, &payloads, expected);
        if labelling.count < LEAST_GROWTH * known || labelling.count > dfa.state_count() {
            return labelling;
        }
        known = labelling.count;
    }
}

/// A hash that takes 0 to 0.
#[inline]
fn scramble(sum: u64) -> u64 {
    mix(0, sum) ^ mix(0, 0)
}

/// A block for each pair of a signature and a payload, of which about `expected` are expected.
fn number(signatures: &[u64], payloads: &Labelling, expected: usize) -> Labelling {
    let (mut keys, mut index) = (Vec::with_capacity(expected), HashIndex::with_capacity(expected));
    let mut block_of = |key: (u64, u32)| {
        let block = index.find_or_insert(key.0, keys.len(), |old| keys[old] == key);
        if block == keys.len() {
            keys.push(key);
        }
        block as u32
    };
    block_of((0, 0));
    let blocks = signatures.iter().copied().zip(payloads.blocks.iter().copied()).map(block_of);
    Labelling { blocks: blocks.collect(), count: keys.len() }
}
