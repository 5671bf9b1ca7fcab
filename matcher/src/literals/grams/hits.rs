//! The hits in a text, in the order of their ends, a block at a time.

use super::needles::RuleId;
use super::sieve::Sieves;
use crate::tuning::grams::{BATCHES, FIRST_BLOCK, LONGEST_BLOCK, MOST_HITS_A_BLOCK};
use crate::vector;

/// An occurrence of one of a rule's needles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Hit {
    pub(crate) end: usize,
    pub(crate) start: usize,
    pub(crate) rule: RuleId,
}

#[derive(Debug)]
pub(crate) struct Hits {
    /// Those of the last block, and how many have been handed out.
    block: Vec<Hit>,
    taken: usize,
    /// No hit begins before here.
    pub(crate) origin: usize,
    /// Where the last block ends. Every hit that ends there or sooner has been found.
    pub(crate) frontier: usize,
    block_len: usize,
    /// The bytes of all blocks of all searches so far, and their hits.
    pub(crate) totals: (usize, usize),
    room: [vector::Hits; BATCHES],
}

impl Default for Hits {
    fn default() -> Self {
        let room = [vector::Hits { first: 0, bits: 0 }; _];
        Self {
            block: Vec::new(),
            taken: 0,
            origin: 0,
            frontier: 0,
            block_len: FIRST_BLOCK,
            totals: (0, 0),
            room,
        }
    }
}

impl Hits {
    /// Begins a search at `origin`.
    #[inline]
    pub(crate) fn restart(&mut self, origin: usize) {
        self.block.clear();
        (self.taken, self.origin, self.frontier, self.block_len) = (0, origin, origin, FIRST_BLOCK);
    }

    /// Finds the hits of the next block, in place of the last one's. Returns whether there was one.
    pub(crate) fn next_block(&mut self, sieves: &Sieves, text: &[u8]) -> bool {
        if self.frontier >= text.len() {
            return false;
        }
        loop {
            let span = self.frontier..text.len().min(self.frontier + self.block_len);
            let (block, end, is_shortest) = (&mut self.block, span.end, span.len() == 1);
            block.clear();
            let has_all = sieves.find(text, self.origin, span, &mut self.room, |span, rule| {
                block.push(Hit { end: span.end, start: span.start, rule });
                block.len() <= MOST_HITS_A_BLOCK || is_shortest
            });
            if has_all {
                block.sort_unstable_by_key(|hit| hit.end);
                if block.len() < MOST_HITS_A_BLOCK / 4 {
                    self.block_len = LONGEST_BLOCK.min(2 * self.block_len);
                }
                let (bytes, hits) = self.totals;
                self.totals =
                    (bytes.saturating_add(end - self.frontier), hits.saturating_add(block.len()));
                (self.taken, self.frontier) = (0, end);
                return true;
            }
            self.block_len = (end - self.frontier) / 2;
        }
    }

    /// The next hit of the block, if it ends at `limit` or sooner.
    #[inline]
    pub(crate) fn next_in_block(&mut self, limit: usize) -> Option<Hit> {
        let hit = *self.block.get(self.taken).filter(|hit| hit.end <= limit)?;
        self.taken += 1;
        Some(hit)
    }

    /// The next hit of this block or a later one.
    #[inline]
    pub(crate) fn next(&mut self, sieves: &Sieves, text: &[u8]) -> Option<Hit> {
        loop {
            match self.next_in_block(usize::MAX) {
                None if self.next_block(sieves, text) => {}
                hit => return hit,
            }
        }
    }
}
