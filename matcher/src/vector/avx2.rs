//! The vector loops, 32 bytes at a time with AVX2.

use std::arch::x86_64::*;
use std::ops::Range;

use super::{FURTHEST_PROBE, Masked, Nibbles, Probe, Probes, portable};
use crate::lazy_dfa::{Entry, Flags};

const WIDTH: usize = 32;

#[target_feature(enable = "avx2")]
pub(super) fn find<T>(
    probes: &Probes,
    text: &[u8],
    positions: Range<usize>,
    confirm: impl FnMut(usize) -> Option<T>,
) -> Option<T> {
    let masked = |test: &Masked| {
        let (free, value) = (_mm256_set1_epi8(test.free as i8), _mm256_set1_epi8(test.value as i8));
        move |bytes| _mm256_cmpeq_epi8(_mm256_or_si256(bytes, free), value)
    };
    let nibbles = |test: &Nibbles| sets_of(test);
    // A loop for each number of probes, so that they all stay in registers.
    macro_rules! by_count {
        ($probes:expr, $prepare:expr) => {
            match $probes.len() {
                1 => scan::<1, _, _, _>($probes, $prepare, text, positions, confirm),
                2 => scan::<2, _, _, _>($probes, $prepare, text, positions, confirm),
                3 => scan::<3, _, _, _>($probes, $prepare, text, positions, confirm),
                _ => scan::<4, _, _, _>($probes, $prepare, text, positions, confirm),
            }
        };
    }
    match probes {
        Probes::Masked(probes) => by_count!(probes, masked),
        Probes::Nibbles(probes) => by_count!(probes, nibbles),
    }
}

/// A prepared test gives each byte of a vector the sets that it is in.
#[target_feature(enable = "avx2")]
fn scan<const N: usize, Test, Prepared: Fn(__m256i) -> __m256i, T>(
    probes: &[Probe<Test>],
    prepare: impl Fn(&Test) -> Prepared,
    text: &[u8],
    Range { start: mut at, end }: Range<usize>,
    mut confirm: impl FnMut(usize) -> Option<T>,
) -> Option<T> {
    let offsets: [usize; N] = std::array::from_fn(|probe| probes[probe].offset.min(FURTHEST_PROBE));
    let tests: [Prepared; N] = std::array::from_fn(|probe| prepare(&probes[probe].test));
    let reach = offsets.into_iter().fold(0, usize::max) + WIDTH;
    let passing = |window: &[u8]| {
        let (window, mut common) = (&window[..reach], _mm256_set1_epi8(-1));
        for probe in 0..N {
            // SAFETY: `offset + WIDTH` is at most `reach`, which is the window's length.
            let bytes = unsafe { _mm256_loadu_si256(window.as_ptr().add(offsets[probe]).cast()) };
            common = _mm256_and_si256(common, tests[probe](bytes));
        }
        common
    };
    // The first step is short, to find a near match cheaply and to align the first probe's loads.
    let mut step = WIDTH - (text.as_ptr().addr() + at + offsets[0]) % WIDTH;
    let long_steps_end = end.min(text.len().saturating_sub(3 * WIDTH + reach));
    while at < end {
        let mut bits = 0;
        if step == 4 * WIDTH && at < long_steps_end {
            while at < long_steps_end {
                // SAFETY: `long_steps_end` leaves this many bytes after `at`.
                let window = unsafe { text.get_unchecked(at..at + 3 * WIDTH + reach) };
                let [a, b] = [passing(window), passing(&window[WIDTH..])];
                let [c, d] = [passing(&window[2 * WIDTH..]), passing(&window[3 * WIDTH..])];
                let any = _mm256_or_si256(_mm256_or_si256(a, b), _mm256_or_si256(c, d));
                if _mm256_testz_si256(any, any) == 0 {
                    let half = |low, high| u128::from(nonzero(low) | nonzero(high) << WIDTH);
                    bits = half(a, b) | half(c, d) << 64;
                    break;
                }
                at += step;
            }
            if bits == 0 {
                continue;
            }
        } else if at + reach <= text.len() {
            step = step.min(WIDTH);
            bits = u128::from(nonzero(passing(&text[at..])) & ((1 << step) - 1));
        } else {
            // The end of the text is tested in a copy with room after it.
            let mut padded = [0; FURTHEST_PROBE + WIDTH];
            padded[..text.len() - at].copy_from_slice(&text[at..]);
            (step, bits) = (WIDTH, nonzero(passing(&padded)).into());
        }
        while bits != 0 {
            let position = at + bits.trailing_zeros() as usize;
            if position >= end {
                return None;
            } else if let Some(found) = confirm(position) {
                return Some(found);
            }
            bits &= bits - 1;
        }
        (at, step) = (at + step, 4 * WIDTH);
    }
    None
}

/// A function that gives each byte of a vector the sets that it is in.
#[target_feature(enable = "avx2")]
#[inline]
fn sets_of(sets: &Nibbles) -> impl Fn(__m256i) -> __m256i + use<> {
    // SAFETY: each table is 16 bytes long.
    let [low, high] = unsafe {
        [_mm_loadu_si128(sets.low.as_ptr().cast()), _mm_loadu_si128(sets.high.as_ptr().cast())]
    };
    let (low, high) = (_mm256_broadcastsi128_si256(low), _mm256_broadcastsi128_si256(high));
    move |bytes| {
        let half = _mm256_set1_epi8(15);
        let by_low = _mm256_shuffle_epi8(low, _mm256_and_si256(bytes, half));
        let by_high =
            _mm256_shuffle_epi8(high, _mm256_and_si256(_mm256_srli_epi16(bytes, 4), half));
        _mm256_and_si256(by_low, by_high)
    }
}

/// A bit for each byte of `bytes` that is not zero.
#[target_feature(enable = "avx2")]
#[inline]
fn nonzero(bytes: __m256i) -> u64 {
    u64::from(!_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_setzero_si256())) as u32)
}

#[target_feature(enable = "avx2")]
pub(super) fn span(sets: &Nibbles, text: &[u8]) -> usize {
    let test = sets_of(sets);
    let (chunks, rest) = text.as_chunks::<WIDTH>();
    for (index, chunk) in chunks.iter().enumerate() {
        // SAFETY: a chunk is as long as a vector.
        let inside = nonzero(test(unsafe { _mm256_loadu_si256(chunk.as_ptr().cast()) }));
        if inside != u64::from(u32::MAX) {
            return index * WIDTH + inside.trailing_ones() as usize;
        }
    }
    chunks.len() * WIDTH + portable::span(sets, rest)
}

#[target_feature(enable = "avx2")]
pub(super) fn flagged(entries: &[[Entry; 64]], flags: Flags, words: &mut [u64]) {
    let wanted = _mm256_set1_epi32(flags.bits().into());
    // Packing works within each half of a vector; this puts the groups of four back in order.
    let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    for (word, chunk) in words.iter_mut().zip(entries) {
        let eight = |group: usize| {
            let group = &chunk[8 * group..][..8];
            // SAFETY: eight entries, each a `u32`, are as long as a vector.
            _mm256_and_si256(unsafe { _mm256_loadu_si256(group.as_ptr().cast()) }, wanted)
        };
        let half = |first: usize| {
            let low = _mm256_packus_epi32(eight(first), eight(first + 1));
            let high = _mm256_packus_epi32(eight(first + 2), eight(first + 3));
            nonzero(_mm256_permutevar8x32_epi32(_mm256_packus_epi16(low, high), order))
        };
        *word = half(0) | half(4) << WIDTH;
    }
}
