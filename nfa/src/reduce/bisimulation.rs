//! Bisimulation: minimisation as of a DFA, done to an NFA.
//!
//! All states begin in one block. A state's *signature* is the set of its letters, each with the
//! block that it leads to, and a block is split by signature until none can be (Kanellakis and
//! Smolka, "CCS expressions, finite state processes, and three problems of equivalence", 1990).
//! Only a state whose successor has just moved can have a new signature, so a round looks at no
//! other. That makes a chain linear; the worst case is O(*mn*).

use super::graph::{Graph, Letter};
use crate::error::Error;
use crate::graph::{HashIndex, Rows, StateId, StateSet, mix, sources};
use crate::limits::{Budget, Size, Work};

/// `graph` with its bisimilar states merged.
pub(super) fn reduce(graph: &Graph, budget: &mut Budget) -> Result<Graph, Error> {
    let blocks = blocks(graph, budget)?;
    let mut firsts = vec![None; graph.state_count()];
    let leader = |state: StateId| *firsts[blocks[state.index()] as usize].get_or_insert(state);
    let leaders = Vec::from_iter(graph.states().map(leader));
    // A block's first state speaks for it.
    let edges = graph.all_edges().filter(|&(from, ..)| leaders[from.index()] == from);
    Ok(graph.merged(edges, |state| leaders[state.index()]))
}

/// The states of one block that have one new signature.
struct Part {
    block: u32,
    size: u32,
}

fn blocks(graph: &Graph, budget: &mut Budget) -> Result<Vec<u32>, Error> {
    let count = graph.state_count();
    let sources = sources(count, |state| graph.edges(state).iter().map(|&(_, target)| target));
    let (mut blocks, mut sizes) = (vec![0; count], vec![count as u32]);
    let (mut open, mut next) = (StateSet::new(count), StateSet::new(count));
    open.extend(graph.states());
    while !open.is_empty() {
        let (part_of, mut parts) = by_signature(graph, &blocks, open.as_slice(), budget);
        // The states that were not looked at keep their block's number. Where there are none, the
        // largest part does, so that the fewest move.
        parts.iter().for_each(|part| sizes[part.block as usize] -= part.size);
        let mut largest_first = Vec::from_iter(parts.iter_mut());
        largest_first.sort_by_key(|part| std::cmp::Reverse(part.size));
        for part in largest_first {
            if sizes[part.block as usize] > 0 {
                part.block = sizes.len() as u32;
                sizes.push(0);
            }
            sizes[part.block as usize] = part.size;
        }
        for (state, part) in open.as_slice().iter().zip(part_of) {
            if blocks[state.index()] != parts[part].block {
                blocks[state.index()] = parts[part].block;
                next.extend(sources.row(state.index()).iter().copied());
            }
        }
        // A state that is alone has nothing to be parted from.
        open.clear();
        open.extend(
            next.as_slice().iter().copied().filter(|s| sizes[blocks[s.index()] as usize] > 1),
        );
        next.clear();
        budget.check(Size::default())?;
    }
    Ok(blocks)
}

/// The parts into which `states` fall, and the number of the part of each.
fn by_signature(
    graph: &Graph,
    blocks: &[u32],
    states: &[StateId],
    budget: &mut Budget,
) -> (Vec<usize>, Vec<Part>) {
    let (mut part_of, mut parts) = (Vec::with_capacity(states.len()), Vec::<Part>::new());
    let (mut signatures, mut index) = (Rows::default(), HashIndex::with_capacity(states.len()));
    let mut signature = Vec::<(Letter, u32)>::new();
    for &state in states {
        signature.clear();
        signature
            .extend(graph.edges(state).iter().map(|&(letter, to)| (letter, blocks[to.index()])));
        budget.spend(Work::Allocate, 1);
        budget.spend(Work::Visit, signature.len());
        signature.sort_unstable();
        signature.dedup();

        let block = blocks[state.index()];
        let word = |&(letter, to): &(Letter, u32)| u64::from(letter) << u32::BITS | u64::from(to);
        let hash = signature.iter().map(word).fold(mix(0, block.into()), mix);
        let is_same = |old: usize| parts[old].block == block && signatures.row(old) == signature;
        let part = index.find_or_insert(hash, parts.len(), is_same);
        if part == parts.len() {
            parts.push(Part { block, size: 0 });
            signatures.push(signature.iter().copied());
        }
        parts[part].size += 1;
        part_of.push(part);
    }
    (part_of, parts)
}
