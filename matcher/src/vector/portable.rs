//! The vector loops, for any processor.

use std::ops::Range;

use super::{Masked, Nibbles, Probe, Probes};
use crate::lazy_dfa::{Entry, Flags};

pub(super) fn find<T>(
    probes: &Probes,
    text: &[u8],
    positions: Range<usize>,
    mut confirm: impl FnMut(usize) -> Option<T>,
) -> Option<T> {
    match probes {
        Probes::Masked(probes) => {
            let Probe { offset, test: Masked { free, value } } = probes[0];
            if free.count_ones() > 1 {
                let passes = |test: &Masked, byte| u8::from(byte | test.free == test.value);
                return passing(probes, passes, text, positions).find_map(confirm);
            }
            // `memchr` has vector code for other processors too.
            let probed =
                text.get(positions.start + offset..text.len().min(positions.end + offset))?;
            let mut hits = memchr::memchr2_iter(value, value ^ free, probed);
            hits.find_map(|at| confirm(positions.start + at))
        }
        Probes::Nibbles(probes) => {
            passing(probes, Nibbles::sets_of, text, positions).find_map(confirm)
        }
    }
}

fn passing<Test>(
    probes: &[Probe<Test>],
    sets_of: impl Fn(&Test, u8) -> u8,
    text: &[u8],
    positions: Range<usize>,
) -> impl Iterator<Item = usize> {
    positions.filter(move |at| {
        let sets = probes.iter().filter_map(|p| Some(sets_of(&p.test, *text.get(at + p.offset)?)));
        sets.fold(u8::MAX, |common, sets| common & sets) != 0
    })
}

pub(super) fn span(sets: &Nibbles, text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| sets.sets_of(byte) != 0).count()
}

pub(super) fn flagged(entries: &[[Entry; 64]], flags: Flags, words: &mut [u64]) {
    for (word, chunk) in words.iter_mut().zip(entries) {
        *word = chunk.iter().rev().fold(0, |word, entry| word << 1 | u64::from(entry.has(flags)));
    }
}
