//! The vector loops, 32 bytes at a time with AVX2.

use std::arch::x86_64::*;

use super::{Masked, Nibbles, Probe, Probes, ones, portable};
use crate::table::{Entry, Flags};

const WIDTH: usize = 32;

#[target_feature(enable = "avx2")]
pub(super) fn find<T>(
    probes: &Probes,
    text: &[u8],
    from: usize,
    mut confirm: impl FnMut(usize) -> Option<T>,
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
                1 => scan::<1, _, _, _>($probes, $prepare, text, from, &mut confirm),
                2 => scan::<2, _, _, _>($probes, $prepare, text, from, &mut confirm),
                3 => scan::<3, _, _, _>($probes, $prepare, text, from, &mut confirm),
                _ => scan::<4, _, _, _>($probes, $prepare, text, from, &mut confirm),
            }
        };
    }
    let scanned = match probes {
        Probes::Masked(probes) => by_count!(probes, masked),
        Probes::Nibbles(probes) => by_count!(probes, nibbles),
    };
    scanned.map_or_else(|rest| portable::find(probes, text, rest, confirm), Some)
}

/// The first confirmed position, or else where the part too short for a vector begins. A prepared
/// test gives each byte the sets that it is in.
#[target_feature(enable = "avx2")]
#[inline]
fn scan<const N: usize, Test, Prepared: Fn(__m256i) -> __m256i, T>(
    probes: &[Probe<Test>],
    prepare: impl Fn(&Test) -> Prepared,
    text: &[u8],
    mut at: usize,
    confirm: &mut impl FnMut(usize) -> Option<T>,
) -> Result<T, usize> {
    let offsets: [usize; N] = std::array::from_fn(|probe| probes[probe].offset);
    let tests: [Prepared; N] = std::array::from_fn(|probe| prepare(&probes[probe].test));
    let reach = offsets.into_iter().fold(0, usize::max) + WIDTH;
    let Some(last) = text.len().checked_sub(reach) else { return Err(at) };
    // Called only with `at <= last`.
    let passing = |at: usize| {
        let mut common = _mm256_set1_epi8(-1);
        for probe in 0..N {
            // SAFETY: `at + offset + WIDTH <= last + reach`, which is the length of the text.
            let bytes =
                unsafe { _mm256_loadu_si256(text.as_ptr().add(at + offsets[probe]).cast()) };
            common = _mm256_and_si256(common, tests[probe](bytes));
        }
        common
    };
    let mut confirm_each = |at: usize, bits: u64| ones(bits).find_map(|bit| confirm(at + bit));

    // One short step finds a near match cheaply, and aligns the first probe's loads.
    if at <= last {
        if let Some(found) = confirm_each(at, nonzero(passing(at))) {
            return Ok(found);
        }
        at += WIDTH - (text.as_ptr().addr() + at + offsets[0]) % WIDTH;
    }
    while at + 3 * WIDTH <= last {
        let [a, b] = [passing(at), passing(at + WIDTH)];
        let [c, d] = [passing(at + 2 * WIDTH), passing(at + 3 * WIDTH)];
        let any = _mm256_or_si256(_mm256_or_si256(a, b), _mm256_or_si256(c, d));
        if _mm256_testz_si256(any, any) == 0 {
            let half = |low, high| u128::from(nonzero(low) | nonzero(high) << WIDTH);
            let mut bits = half(a, b) | half(c, d) << 64;
            while bits != 0 {
                if let Some(found) = confirm_each(at + bits.trailing_zeros() as usize, 1) {
                    return Ok(found);
                }
                bits &= bits - 1;
            }
        }
        at += 4 * WIDTH;
    }
    while at < last + WIDTH {
        // The last step overlaps the one before.
        let start = at.min(last);
        if let Some(found) = confirm_each(at, nonzero(passing(start)) >> (at - start)) {
            return Ok(found);
        }
        at = start + WIDTH;
    }
    Err(at)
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
