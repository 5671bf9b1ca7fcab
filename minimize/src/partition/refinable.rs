//! A partition whose blocks can be split in time proportional to the elements that were marked.
//!
//! The elements of a block lie side by side in one array, the marked ones first. From Valmari, "Fast
//! brief practical DFA minimization" (2012).

use kleene_nfa::Rows;

use crate::partition::labelling::{DEAD, Labelling};
use crate::partition::read_ahead::{BATCH, MOST_MEMBERS, is_long, touch};

pub(crate) struct Refinable {
    elements: Vec<u32>,
    places: Vec<Membership>,
    blocks: Vec<Block>,
    /// The blocks that have a marked element.
    touched: Vec<u32>,
}

/// An element's block and its index in `elements`, together so that one cache miss reads both.
#[derive(Clone, Copy)]
pub(crate) struct Membership {
    block: u32,
    index: u32,
}

/// `elements[start..end]`, of which `elements[start..unmarked]` are marked.
#[derive(Clone, Copy, Default)]
pub(crate) struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

/// What one element adds at most: itself, its place, a block, and that block among the touched.
pub(crate) type Element = (u32, Membership, Block, u32);

impl Refinable {
    /// The dead elements of `labelling` are in no block, and must not be marked.
    pub(crate) fn new(labelling: Labelling) -> Self {
        let live = labelling.blocks.iter().zip(0..).filter(|&(&block, _)| block != DEAD);
        let rows = Rows::group(labelling.count, live.map(|(&block, at)| (block as usize, at)));
        let mut blocks = Vec::with_capacity(labelling.count + labelling.blocks.len());
        let mut places = vec![Membership { block: DEAD, index: 0 }; labelling.blocks.len()];
        for block in 0..labelling.count {
            let (start, end) = (rows.range(block).start as u32, rows.range(block).end as u32);
            blocks.push(Block { start, unmarked: start, end });
            for (index, &element) in (start..).zip(rows.row(block)) {
                places[element as usize] = Membership { block: block as u32, index };
            }
        }
        let elements = rows.into_items();
        Self { elements, places, blocks, touched: Vec::new() }
    }

    #[inline]
    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// Whether every element is alone in its block, given that no block but 0 may be empty.
    #[inline]
    pub(crate) fn is_discrete(&self) -> bool {
        self.blocks.len() - usize::from(self.members(0).is_empty()) == self.elements.len()
    }

    #[inline]
    pub(crate) fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.elements[start as usize..end as usize]
    }

    /// Moves the last of `waiting` to `batch`: one large block, or up to `most` small ones.
    pub(crate) fn take_batch(&self, waiting: &mut Vec<u32>, most: usize, batch: &mut Vec<u32>) {
        let is_small = |&&block: &&u32| self.members(block as usize).len() <= MOST_MEMBERS;
        let count = waiting.iter().rev().take(most).take_while(is_small).count().max(1);
        batch.extend(waiting.drain(waiting.len().saturating_sub(count)..));
    }

    /// The first few members of each of `blocks`.
    pub(crate) fn first_members(&self, blocks: impl Iterator<Item = u32> + Clone) -> Vec<u32> {
        let members = blocks.map(|block| self.members(block as usize));
        touch(members.clone().filter_map(|members| members.first().copied()));
        let mut first = Vec::with_capacity(MOST_MEMBERS * members.size_hint().0);
        members.for_each(|all| first.extend(all.iter().take(MOST_MEMBERS)));
        first
    }

    /// Brings into the cache what marking `elements` will read.
    pub(crate) fn read_ahead(&self, elements: &[u32]) {
        let places = elements.iter().map(|&element| self.places[element as usize]);
        touch(places.clone().map(|place| place.block));
        touch(places.clone().map(|place| {
            self.blocks[place.block as usize].start ^ self.elements[place.index as usize]
        }));
        let fronts =
            places.map(|place| self.elements[self.blocks[place.block as usize].start as usize]);
        touch(fronts.map(|displaced| self.places[displaced as usize].index));
    }

    /// Marks `elements`, none of which is marked yet.
    #[inline]
    pub(crate) fn mark_all(&mut self, elements: &[u32]) {
        if !is_long(elements, self.places.len()) {
            return elements.iter().for_each(|&element| self.mark(element));
        }
        for some in elements.chunks(BATCH) {
            self.read_ahead(some);
            some.iter().for_each(|&element| self.mark(element));
        }
    }

    #[inline(always)]
    fn mark(&mut self, element: u32) {
        let place = self.places[element as usize];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.elements[block.unmarked as usize], element);
        self.elements[place.index as usize] = displaced;
        self.places[displaced as usize].index = place.index;
        self.places[element as usize].index = block.unmarked;
        block.unmarked += 1;
    }

    /// Parts the marked elements of each block from the rest, and clears the marks. The *smaller*
    /// part becomes a new block, numbered after all others, so an element moves O(log n) times.
    #[inline]
    pub(crate) fn split(&mut self) {
        while let Some(touched) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[touched as usize];
            let whole = |start, end| Block { start, unmarked: start, end };
            let (marked, rest) = (whole(start, unmarked), whole(unmarked, end));
            let (small, large) =
                if unmarked - start < end - unmarked { (marked, rest) } else { (rest, marked) };
            self.blocks[touched as usize] = large;
            if small.start < small.end {
                for &element in &self.elements[small.start as usize..small.end as usize] {
                    self.places[element as usize].block = self.blocks.len() as u32;
                }
                self.blocks.push(small);
            }
        }
    }

    pub(crate) fn into_labelling(self) -> Labelling {
        let blocks = self.places.iter().map(|place| place.block).collect();
        Labelling { blocks, count: self.blocks.len() }
    }
}
