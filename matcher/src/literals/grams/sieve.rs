//! Finding the needles of all rules in one pass.
//!
//! A *sieve* tests the [grams](crate::vector::Grams) of a text against those of the needles. Where
//! one passes, its hash leads to the needles that have it, and these are compared in full.

use std::ops::Range;

use super::layout::{Layout, Placed};
use super::needles::{Chooser, RuleId};
use super::placing::Judge;
use super::sets::{Needle, SetId, SetTable};
use crate::tuning::grams::{BATCHES, BUCKETS_A_KEY};
use crate::vector::{GRAM_BATCH, Grams, Hits, Sampling, Vector, WIDEST_GRAM, ones};

/// One string of a gram, and where in which needle it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    hash: u32,
    needle: u32,
    offset: u32,
}

#[derive(Debug)]
struct Sieve {
    grams: Grams,
    /// Where each bucket begins in `keys`, and where the last ends.
    buckets: Vec<u32>,
    keys: Vec<Key>,
}

/// A needle as a search has it.
#[derive(Debug)]
struct Stored {
    sets: Range<u32>,
    rule: RuleId,
}

#[derive(Debug)]
pub(crate) struct Sieves {
    sieves: Vec<Sieve>,
    needles: Vec<Stored>,
    /// The sets of all needles, one after another.
    spellings: Vec<SetId>,
    sets: SetTable,
    longest: usize,
    vector: Vector,
    /// The expected time for each byte of text, in nanoseconds.
    pub(crate) cost: f32,
}

impl Sieves {
    pub(crate) fn new(needles: &[(Needle, RuleId)], chooser: Chooser, vector: Vector) -> Self {
        let layout = Layout::best(needles, chooser.judge());
        Self::with_layout(needles, chooser, &layout, vector)
    }

    pub(super) fn with_layout(
        needles: &[(Needle, RuleId)],
        chooser: Chooser,
        layout: &Layout,
        vector: Vector,
    ) -> Self {
        let (mut stored, mut spellings) = (Vec::with_capacity(needles.len()), Vec::new());
        for (needle, rule) in needles {
            let first = spellings.len() as u32;
            spellings.extend(&needle.sets);
            stored.push(Stored { sets: first..spellings.len() as u32, rule: *rule });
        }
        let sieve = |(sampling, placed)| Sieve::new(sampling, needles, placed, chooser.judge());
        Self {
            cost: layout.cost(),
            sieves: layout.sieves().map(sieve).collect(),
            needles: stored,
            spellings,
            longest: needles.iter().map(|(needle, _)| needle.sets.len()).max().unwrap_or(0),
            sets: chooser.into_sets().into_table(),
            vector,
        }
    }

    /// Calls `take` on each occurrence in `text` that begins at `origin` or later, and whose last
    /// byte is in `block`, in no set order. Gives up, and returns `false`, once `take` does.
    #[inline]
    pub(super) fn find(
        &self,
        text: &[u8],
        origin: usize,
        block: Range<usize>,
        room: &mut [Hits; BATCHES],
        mut take: impl FnMut(Range<usize>, RuleId) -> bool,
    ) -> bool {
        let positions = origin.max(block.start.saturating_sub(self.longest))..block.end;
        self.sieves.iter().all(|sieve| {
            sieve.each_candidate(self.vector, text, positions.clone(), room, |start, needle| {
                let Stored { sets, rule } = &self.needles[needle];
                let sets = &self.spellings[sets.start as usize..sets.end as usize];
                let span = start..start + sets.len();
                let is_there = start >= origin
                    && block.contains(&(span.end - 1))
                    && sets
                        .iter()
                        .zip(&text[start..])
                        .all(|(&id, &b)| self.sets.get(id).contains(b));
                !is_there || take(span, *rule)
            })
        })
    }
}

impl Sieve {
    fn new(
        sampling: Sampling,
        needles: &[(Needle, RuleId)],
        placed: &[Placed],
        judge: Judge<'_>,
    ) -> Self {
        let count = placed.iter().map(|it| it.place.keys as usize).sum();
        let (mut grams, mut keys) = (Grams::new(sampling, count), Vec::with_capacity(count));
        let mut strings = Vec::new();
        for &Placed { index, place } in placed {
            let needle = &needles[index].0;
            for offset in place.offset..place.offset + sampling.stride {
                spell_out(
                    judge.gram(needle, offset, sampling).map(|it| it.bytes.iter()),
                    &mut strings,
                );
                let key = |&string| Key {
                    hash: grams.hash(string),
                    needle: index as u32,
                    offset: offset as u32,
                };
                keys.extend(strings.iter().map(key));
                strings.iter().for_each(|&string| grams.insert(string));
            }
        }
        // Buckets are in the order of their hashes.
        keys.sort_unstable();
        keys.dedup();
        let count = BUCKETS_A_KEY * keys.len();
        let mut buckets = vec![0; count + 1];
        keys.iter().for_each(|key| buckets[bucket(key.hash, count) + 1] += 1);
        for bucket in 1..buckets.len() {
            buckets[bucket] += buckets[bucket - 1];
        }
        Self { grams, buckets, keys }
    }

    /// Calls `try_needle` with each start at which a needle has a gram at one of `positions`, or at
    /// one of a few more, for as long as it returns `true`.
    #[inline]
    fn each_candidate(
        &self,
        vector: Vector,
        text: &[u8],
        positions: Range<usize>,
        room: &mut [Hits; BATCHES],
        mut try_needle: impl FnMut(usize, usize) -> bool,
    ) -> bool {
        let mut from = positions.start;
        while from < positions.end {
            let (rest, mut padded) = (&text[from..], [0; GRAM_BATCH + WIDEST_GRAM]);
            let wanted = (positions.end - from).div_ceil(GRAM_BATCH).min(BATCHES);
            let (stretch, batches) = match rest.len().saturating_sub(WIDEST_GRAM) / GRAM_BATCH {
                0 => {
                    padded[..rest.len()].copy_from_slice(rest);
                    (padded.as_slice(), 1)
                }
                whole => (&rest[..wanted.min(whole) * GRAM_BATCH + WIDEST_GRAM], wanted.min(whole)),
            };
            let count = vector.sift(&self.grams, stretch, room);
            for at in room[..count].iter().flat_map(|it| ones(it.bits).map(|bit| it.first + bit)) {
                let gram = stretch[at..].first_chunk().expect("a stretch has room for its grams");
                let hash = self.grams.hash(*gram);
                let bucket = bucket(hash, self.buckets.len() - 1);
                let keys = self.buckets[bucket] as usize..self.buckets[bucket + 1] as usize;
                for key in self.keys[keys].iter().filter(|key| key.hash == hash) {
                    let start = (from + at).checked_sub(key.offset as usize);
                    if start.is_some_and(|start| !try_needle(start, key.needle as usize)) {
                        return false;
                    }
                }
            }
            from += batches * GRAM_BATCH;
        }
        true
    }
}

/// Which of `count` buckets has `hash`.
#[inline]
fn bucket(hash: u32, count: usize) -> usize {
    ((u64::from(hash) * count as u64) >> u32::BITS) as usize
}

/// Makes `strings` all those that have one of each of `choices` in turn.
fn spell_out(
    choices: impl Iterator<Item = impl Iterator<Item = u8>>,
    strings: &mut Vec<[u8; WIDEST_GRAM]>,
) {
    strings.clear();
    strings.push([0; _]);
    for (at, bytes) in choices.enumerate() {
        let stems = strings.len();
        for (index, byte) in bytes.enumerate() {
            if index > 0 {
                strings.extend_from_within(..stems);
            }
            strings[index * stems..].iter_mut().for_each(|string| string[at] = byte);
        }
    }
}
