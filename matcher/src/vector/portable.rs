//! The vector loops, for any processor.

use super::{Masked, Nibbles, Probe, Probes};
use crate::table::{Entry, Flags};

pub(super) fn find<T>(
    probes: &Probes,
    text: &[u8],
    from: usize,
    mut confirm: impl FnMut(usize) -> Option<T>,
) -> Option<T> {
    match probes {
        // `memchr` has vector code for other processors too.
        Probes::Masked(probes) => match probes[0] {
            Probe { offset, test: Masked { free, value } } if free.count_ones() <= 1 => {
                let rest = text.get(from + offset..)?;
                memchr::memchr2_iter(value, value ^ free, rest).find_map(|at| confirm(from + at))
            }
            _ => one_by_one(
                probes,
                |t, byte| u8::from(byte | t.free == t.value),
                text,
                from,
                confirm,
            ),
        },
        Probes::Nibbles(probes) => one_by_one(probes, Nibbles::sets_of, text, from, confirm),
    }
}

fn one_by_one<Test, T>(
    probes: &[Probe<Test>],
    sets_of: impl Fn(&Test, u8) -> u8,
    text: &[u8],
    from: usize,
    confirm: impl FnMut(usize) -> Option<T>,
) -> Option<T> {
    let passes = |&at: &usize| {
        let sets = probes.iter().filter_map(|p| Some(sets_of(&p.test, *text.get(at + p.offset)?)));
        sets.fold(u8::MAX, |common, sets| common & sets) != 0
    };
    (from..text.len()).filter(passes).find_map(confirm)
}

pub(super) fn span(sets: &Nibbles, text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| sets.sets_of(byte) != 0).count()
}

pub(super) fn flagged(entries: &[[Entry; 64]], flags: Flags, words: &mut [u64]) {
    for (word, chunk) in words.iter_mut().zip(entries) {
        *word = chunk.iter().rev().fold(0, |word, entry| word << 1 | u64::from(entry.has(flags)));
    }
}
