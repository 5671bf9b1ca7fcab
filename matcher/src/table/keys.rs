//! The keys of the cached states, numbered. Each is a few words, and all stand one after another in one
//! array, so that no state has an allocation of its own.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::entry::State;
use super::growth::reserve;

#[derive(Debug, Default)]
pub(super) struct Keys {
    words: Vec<u32>,
    /// Where each key ends in `words`.
    ends: Vec<u32>,
    rows: Vec<State>,
    /// The number of each key, by its hash.
    numbers: HashTable<u32>,
}

impl Keys {
    /// The number of `key` and its row, which is `row` if the key is new.
    pub(super) fn insert(&mut self, key: &[u32], row: State) -> (usize, State) {
        let Self { words, ends, rows, numbers } = self;
        let stored = |&number: &u32| words_of(words, ends, number as usize);
        let hash = FxBuildHasher.hash_one(key);
        if let Some(&number) = numbers.find(hash, |it| stored(it) == key) {
            return (number as usize, rows[number as usize]);
        }
        numbers.insert_unique(hash, ends.len() as u32, |it| FxBuildHasher.hash_one(stored(it)));
        reserve(words, key.len());
        words.extend_from_slice(key);
        reserve(ends, 1);
        ends.push(words.len() as u32);
        reserve(rows, 1);
        rows.push(row);
        (ends.len() - 1, row)
    }

    #[inline]
    pub(super) fn get(&self, number: usize) -> &[u32] {
        words_of(&self.words, &self.ends, number)
    }

    /// The bytes allocated.
    pub(super) fn memory_usage(&self) -> usize {
        (self.words.capacity() + self.ends.capacity() + self.rows.capacity()) * size_of::<u32>()
            + self.numbers.allocation_size()
    }
}

#[inline]
fn words_of<'a>(words: &'a [u32], ends: &[u32], number: usize) -> &'a [u32] {
    let first = number.checked_sub(1).map_or(0, |before| ends[before]);
    &words[first as usize..ends[number] as usize]
}
