//! The keys of the cached states, numbered, one after another in one array.
//!
//! A key is written as the class behind, the decoder's node, the phase, and then each group as its
//! origin and length followed by its states. No state has an allocation of its own.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use kleene_dfa::Order;
use kleene_nfa::{ClassId, StateId};
use rustc_hash::FxBuildHasher;

use super::growth::reserve;
use super::step::{Key, Origin, Phase};
use crate::text::Node;

const PHASES: [Phase; 3] = [Phase::Seeking, Phase::Closing, Phase::Skipping];
/// A group that began at the symbol being read is never stored, so an origin takes one bit.
const ORIGINS: [Origin; 2] = [Origin::Known, Origin::Unknown];

#[derive(Clone, Debug, Default)]
pub(super) struct Keys {
    words: Vec<u32>,
    /// Where each key ends in `words`.
    ends: Vec<u32>,
    /// The number of each key, by its hash.
    numbers: HashTable<u32>,
    /// One group's states, on their way out.
    group: Vec<StateId>,
}

impl Keys {
    /// The number of `key`, and whether it is new.
    pub(super) fn insert(&mut self, key: &Key) -> (usize, bool) {
        let Self { words, ends, numbers, .. } = self;
        let first = words.len();
        let header = [key.behind.index() as u32, key.node.0, key.phase as u32];
        reserve(words, header.len() + key.threads.groups().len() + key.threads.states().len());
        words.extend(header);
        for (origin, _, states) in key.threads.groups() {
            words.push((states.len() as u32) << 1 | u32::from(origin == Origin::Unknown));
            words.extend(states.iter().map(|state| state.index() as u32));
        }
        let stored = |&number: &u32| words_of(words, ends, number as usize);
        let hash = FxBuildHasher.hash_one(&words[first..]);
        if let Some(&number) = numbers.find(hash, |it| stored(it) == &words[first..]) {
            words.truncate(first);
            return (number as usize, false);
        }
        numbers.insert_unique(hash, ends.len() as u32, |it| FxBuildHasher.hash_one(stored(it)));
        reserve(ends, 1);
        ends.push(words.len() as u32);
        (ends.len() - 1, true)
    }

    /// The node and the phase of key `number`.
    pub(super) fn header(&self, number: usize) -> (Node, Phase) {
        let words = words_of(&self.words, &self.ends, number);
        (Node(words[1]), PHASES[words[2] as usize])
    }

    /// Makes `key` equal to key `number`, whose groups have `order`.
    pub(super) fn load(&mut self, number: usize, order: Order, key: &mut Key) {
        (key.node, key.phase) = self.header(number);
        let [behind, _, _, groups @ ..] = words_of(&self.words, &self.ends, number) else {
            unreachable!("every key has a header")
        };
        key.behind = ClassId::new(*behind as usize);
        key.threads.clear();
        let mut groups = groups;
        while let [head, others @ ..] = groups {
            let states;
            (states, groups) = others.split_at(*head as usize >> 1);
            self.group.clear();
            self.group.extend(states.iter().map(|&state| StateId::new(state as usize)));
            key.threads.push_group(ORIGINS[*head as usize & 1], order, &self.group);
        }
    }

    /// The bytes allocated.
    pub(super) fn memory_usage(&self) -> usize {
        (self.words.capacity() + self.ends.capacity()) * size_of::<u32>()
            + self.numbers.allocation_size()
    }
}

fn words_of<'a>(words: &'a [u32], ends: &[u32], number: usize) -> &'a [u32] {
    let first = number.checked_sub(1).map_or(0, |before| ends[before]);
    &words[first as usize..ends[number] as usize]
}
