//! What the vector loops compute, a byte at a time. A processor with no vectors runs these.

use super::bits::WORD;
use super::loops::Probing;
use super::probe::{Hits, Nibbles, Probe, Probes};

#[inline(never)]
pub(super) fn probe(
    probes: &Probes,
    Probing { text, from, hits, .. }: Probing<'_>,
) -> (usize, usize) {
    let end = text.len().saturating_sub(2 * WORD).max(from);
    let Some(first) = (from..end).find(|&at| passes(probes, text, at)) else { return (0, end) };
    hits[0] = Hits { first, bits: 1 };
    (1, first + 1)
}

#[inline(never)]
pub(super) fn probe_windows(probes: &Probes, text: &[u8], mut first: usize, reach: usize) -> Hits {
    loop {
        let count = ((text.len() - first).min(WORD) + 1).saturating_sub(reach);
        let bits =
            (0..count).fold(0, |bits, at| bits | u64::from(passes(probes, text, first + at)) << at);
        if bits != 0 || first + WORD >= text.len() {
            return Hits { first, bits };
        }
        first += count;
    }
}

fn passes(probes: &Probes, text: &[u8], at: usize) -> bool {
    let byte = |offset: usize| text.get(at + offset).copied();
    match probes {
        Probes::Masked(probes) => probes.iter().all(|Probe { offset, test }| {
            byte(*offset).is_none_or(|byte| byte | test.free == test.value)
        }),
        Probes::Nibbles(probes) => {
            let sets = probes.iter().filter_map(|it| Some(it.test.sets_of(byte(it.offset)?)));
            sets.fold(u8::MAX, |common, sets| common & sets) != 0
        }
    }
}

#[inline(never)]
pub(super) fn span(sets: &Nibbles, text: &[u8], from: usize) -> usize {
    text[from..].iter().take_while(|&&byte| sets.sets_of(byte) != 0).count()
}

#[inline(never)]
pub(super) fn gather_bit<T: Copy + Into<u32>>(values: &[[T; WORD]], bit: u32, words: &mut [u64]) {
    for (word, chunk) in words.iter_mut().zip(values) {
        *word = chunk.iter().rev().fold(0, |word, &it| word << 1 | u64::from(it.into() >> bit & 1));
    }
}
