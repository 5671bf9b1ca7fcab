//! Moore's algorithm: after round *k*, two states share a block if no string of at most *k* symbols
//! tells them apart.
//!
//! From Moore, "Gedanken-experiments on sequential machines" (1956). A round gives each state a
//! signature, its own block and the blocks that it goes to, and numbers the signatures. It takes
//! O(m) time. A random DFA needs few rounds, and a chain of *n* states needs *n*.
//!
//! The states that still look like the dead one form a block of their own, [`DEAD`]. Transitions into
//! it are left out of a signature, so they equal the transitions that a partial DFA lacks.

use std::hash::Hash;

use kleene_dfa::{Dfa, Limits, StateId};
use kleene_nfa::{Budget, HashIndex, Work};

use crate::canonical::canonical;
use crate::error::Error;
use crate::partition::labelling::{DEAD, Labelling, tables};

/// What a state takes in a round: its old and its new block, and up to three slots of the index.
type Room = ([u32; 2], [u64; 3]);

/// The minimal DFA, by Moore's algorithm, in O(*m*) time for each of at most *n* rounds.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a(bc)*|d(bc)*")?)?;
/// let dfa = kleene_minimize::moore(&kleene_dfa::powerset(&nfa)?, &Default::default())?;
/// assert_eq!(dfa.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn moore<P: Clone + Eq + Hash>(dfa: &Dfa<P>, limits: &Limits) -> Result<Dfa<P>, Error> {
    let (size, mut budget) = (tables::<Room, ()>(dfa), Budget::new(limits));
    budget.check(size)?;
    let mut labelling = first_round(dfa);
    while let Some(finer) = next_round(dfa, &labelling) {
        labelling = finer;
        budget.spend(Work::Scan, dfa.state_count() + dfa.transition_count());
        budget.check(size)?;
    }
    canonical(dfa, &labelling, limits)
}

/// The partition of the states of `dfa` after each round of Moore's algorithm. Round 0 goes by
/// payload alone. Each later one is finer than the one before, and the last cannot be refined.
///
/// Every state takes part, also one that cannot be reached.
///
/// ```
/// let dfa = kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse("aaa")?)?)?;
/// let rounds = kleene_minimize::moore_rounds(&dfa, &Default::default())?;
/// let sizes: Vec<_> = rounds.iter().map(|round| round.blocks().len()).collect();
/// // The last round parts the start from the dead state.
/// assert_eq!(sizes, [2, 3, 4, 4]);
/// assert_eq!(rounds[2].dead_block(), Some(0));
/// assert_eq!(rounds[3].dead_block(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn moore_rounds<P: Eq + Hash>(dfa: &Dfa<P>, limits: &Limits) -> Result<Vec<Round>, Error> {
    let mut rounds = Vec::new();
    let mut next = Some(first_round(dfa));
    while let Some(labelling) = next {
        let kept = rounds.len().saturating_mul(size_of_val(&labelling.blocks[..]));
        tables::<Room, ()>(dfa).and_bytes(kept).check(limits)?;
        rounds.push(Round::new(&labelling));
        next = next_round(dfa, &labelling);
    }
    Ok(rounds)
}

/// A partition of the states of a DFA. Blocks are numbered from 0, in order of their least states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    blocks: Vec<u32>,
    count: usize,
    dead_block: Option<usize>,
}

impl Round {
    fn new(labelling: &Labelling) -> Self {
        // The last entry is for the dead block.
        let mut numbers = vec![None; labelling.count + 1];
        let mut count = 0;
        let mut number = |&block: &u32| {
            *numbers[labelling.count.min(block as usize)].get_or_insert_with(|| {
                count += 1;
                count - 1
            }) as u32
        };
        let blocks = labelling.blocks.iter().map(&mut number).collect();
        Self { blocks, count, dead_block: numbers[labelling.count] }
    }

    /// The number of the block that holds `state`.
    pub fn block_of(&self, state: StateId) -> usize {
        self.blocks[state.index()] as usize
    }

    /// The states of each block, in order. None is empty.
    pub fn blocks(&self) -> Vec<Vec<StateId>> {
        let mut blocks = vec![Vec::new(); self.count];
        for (state, &block) in self.blocks.iter().enumerate() {
            blocks[block as usize].push(StateId::new(state));
        }
        blocks
    }

    /// The block of the states that nothing has yet told from the dead state, where every missing
    /// transition leads. `None` if the dead state is alone.
    pub fn dead_block(&self) -> Option<usize> {
        self.dead_block
    }
}

fn first_round<P: Eq + Hash>(dfa: &Dfa<P>) -> Labelling {
    let Labelling { mut blocks, count } = Labelling::by_payload(dfa);
    blocks.iter_mut().for_each(|block| *block = block.checked_sub(1).unwrap_or(DEAD));
    Labelling { blocks, count: count - 1 }
}

/// `None` if no block splits.
fn next_round<P>(dfa: &Dfa<P>, old: &Labelling) -> Option<Labelling> {
    let mut blocks: Vec<u32> = Vec::with_capacity(dfa.state_count());
    // The first state with each signature.
    let mut firsts = HashIndex::with_capacity(old.count);
    for state in dfa.states() {
        if old.of(state) == DEAD && old.row(dfa, state).next().is_none() {
            blocks.push(DEAD);
            continue;
        }
        let is_alike = |other| {
            let other = StateId::new(other);
            old.of(other) == old.of(state) && old.row(dfa, other).eq(old.row(dfa, state))
        };
        let fresh = firsts.len() as u32;
        let first = firsts.find_or_insert(old.hash(dfa, state), state.index(), is_alike);
        blocks.push(if first == state.index() { fresh } else { blocks[first] });
    }
    (firsts.len() > old.count).then_some(Labelling { blocks, count: firsts.len() })
}
