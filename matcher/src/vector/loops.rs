//! The vector loops, written once for any width.
//!
//! Turning a vector into a bit for each byte is one instruction on x86 and several on ARM. So a loop
//! first asks only whether anything in a long stretch passes, and makes bits for a whole word at a time.
//!
//! All is inlined into the one function that [`Vector`](super::Vector) compiles for each processor. A
//! closure would be compiled without those instructions, so there are none.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x32, u8x64, u32x16, u64x2};

use super::bits::{WORD, low_bits};
use super::portable;
use super::probe::{FURTHEST_PROBE, Hits, MOST_HITS, Masked, Nibbles, Probe, Probes};
use crate::tuning::probes::{DENSE_WITHIN, DENSE_WORDS};

/// A vector of bytes, of any length.
trait Lanes<S: Simd>: SimdInt<S, Element = u8, Block = u8x16<S>, ByteVector = Self> {}

impl<S: Simd, V: SimdInt<S, Element = u8, Block = u8x16<S>, ByteVector = V>> Lanes<S> for V {}

/// A test of many bytes at once. It gives each byte a *score*, in whatever form is cheapest to combine.
trait Test: Copy {
    fn score<S: Simd, V: Lanes<S>>(self, simd: S, bytes: V) -> V;
    fn both<S: Simd, V: Lanes<S>>(a: V, b: V) -> V;
    fn either<S: Simd, V: Lanes<S>>(a: V, b: V) -> V;
    fn passes<S: Simd, V: Lanes<S>>(simd: S, score: V) -> V::Mask;
}

/// The score is the bits that are wrong.
impl Test for Masked {
    #[inline(always)]
    fn score<S: Simd, V: Lanes<S>>(self, _: S, bytes: V) -> V {
        (bytes | self.free) ^ self.value
    }

    #[inline(always)]
    fn both<S: Simd, V: Lanes<S>>(a: V, b: V) -> V {
        a | b
    }

    #[inline(always)]
    fn either<S: Simd, V: Lanes<S>>(a: V, b: V) -> V {
        a.min(b)
    }

    #[inline(always)]
    fn passes<S: Simd, V: Lanes<S>>(simd: S, score: V) -> V::Mask {
        score.simd_eq(V::splat(simd, 0))
    }
}

/// The score is the sets that hold the byte.
impl Test for Nibbles {
    #[inline(always)]
    fn score<S: Simd, V: Lanes<S>>(self, simd: S, bytes: V) -> V {
        let low = V::block_splat(u8x16::load_array(simd, self.low));
        let high = V::block_splat(u8x16::load_array(simd, self.high));
        low.swizzle_dyn_within_blocks(bytes & 0xF) & high.swizzle_dyn_within_blocks(bytes >> 4)
    }

    #[inline(always)]
    fn both<S: Simd, V: Lanes<S>>(a: V, b: V) -> V {
        a & b
    }

    #[inline(always)]
    fn either<S: Simd, V: Lanes<S>>(a: V, b: V) -> V {
        a | b
    }

    #[inline(always)]
    fn passes<S: Simd, V: Lanes<S>>(simd: S, score: V) -> V::Mask {
        score.simd_ne(V::splat(simd, 0))
    }
}

/// A bit for each of `bytes` that passes `test`.
#[inline(always)]
fn passing<S: Simd, V: Lanes<S>, T: Test>(simd: S, test: T, bytes: V) -> u64 {
    T::passes(simd, test.score(simd, bytes)).to_bitmask()
}

#[inline(always)]
fn load<S: Simd, V: Lanes<S>>(simd: S, bytes: &[u8], at: usize) -> V {
    V::from_slice(simd, &bytes[at..][..V::LEN])
}

/// Where a search by probes stands, and what it has written down.
pub(super) struct Probing<'a> {
    pub(super) text: &'a [u8],
    pub(super) from: usize,
    pub(super) look_ahead: usize,
    pub(super) hits: &'a mut [Hits; MOST_HITS],
}

#[inline(always)]
pub(super) fn probe<S: Simd>(simd: S, probes: &Probes, search: Probing<'_>) -> (usize, usize) {
    match probes {
        Probes::Masked(probes) => probe_by_count(simd, probes, search),
        Probes::Nibbles(probes) => probe_by_count(simd, probes, search),
    }
}

/// There is a loop for each number of probes, so that they all stay in registers.
#[inline(always)]
fn probe_by_count<S: Simd, T: Test>(
    simd: S,
    probes: &[Probe<T>],
    search: Probing<'_>,
) -> (usize, usize) {
    match *probes {
        [a] => probe_with(simd, [a], search),
        [a, b] => probe_with(simd, [a, b], search),
        [a, b, c] => probe_with(simd, [a, b, c], search),
        [a, b, c, d, ..] => probe_with(simd, [a, b, c, d], search),
        [] => unreachable!("a search has a probe"),
    }
}

/// The scores of all `probes` together, for the positions from `at` on.
#[inline(always)]
fn score_at<S: Simd, V: Lanes<S>, T: Test, const N: usize>(
    simd: S,
    probes: [Probe<T>; N],
    bytes: &[u8],
    at: usize,
) -> V {
    // The bound on an offset spares each load its check.
    let mut score =
        probes[0].test.score(simd, load(simd, bytes, at + probes[0].offset.min(FURTHEST_PROBE)));
    for Probe { offset, test } in &probes[1..] {
        score =
            T::both(score, test.score(simd, load(simd, bytes, at + FURTHEST_PROBE.min(*offset))));
    }
    score
}

/// The positions of the word at `at` that pass.
#[inline(always)]
fn word_at<S: Simd, T: Test, const N: usize>(
    simd: S,
    probes: [Probe<T>; N],
    text: &[u8],
    at: usize,
) -> u64 {
    let bytes = &text[at..][..WORD + FURTHEST_PROBE];
    T::passes(simd, score_at::<S, u8x64<S>, T, N>(simd, probes, bytes, 0)).to_bitmask()
}

/// Where the first pair of words from `at` on begins that has a position that passes, or else the first
/// that does not lie before `stop`.
#[inline(always)]
fn skip_pairs<S: Simd, T: Test, const N: usize>(
    simd: S,
    probes: [Probe<T>; N],
    text: &[u8],
    mut at: usize,
    stop: usize,
) -> usize {
    let mut rest = &text[at..(stop + WORD + FURTHEST_PROBE - 1).min(text.len()).max(at)];
    while let Some(bytes) = rest.first_chunk::<{ 2 * WORD + FURTHEST_PROBE }>() {
        let mut score: S::u8s = score_at(simd, probes, bytes, 0);
        for vector in 1..2 * WORD / S::u8s::LEN {
            score = T::either(score, score_at(simd, probes, bytes, vector * S::u8s::LEN));
        }
        if T::passes(simd, score).any_true() {
            break;
        }
        (at, rest) = (at + 2 * WORD, &rest[2 * WORD..]);
    }
    at
}

#[inline(always)]
fn probe_with<S: Simd, T: Test, const N: usize>(
    simd: S,
    probes: [Probe<T>; N],
    Probing { text, from, look_ahead, hits }: Probing<'_>,
) -> (usize, usize) {
    // A word that begins before here has all its probes inside the text.
    let end = text.len().saturating_sub(WORD + FURTHEST_PROBE);
    if from >= end {
        return (0, from);
    }
    // The first step is short, to align the first probe's loads.
    let step = WORD - (text.as_ptr().addr() + from + probes[0].offset) % WORD;
    hits[0] = Hits { first: from, bits: word_at(simd, probes, text, from) & low_bits(step) };
    let (mut count, mut at) = (usize::from(hits[0].bits != 0), from + step);
    // Where to stop: the end, or not far after the first hit.
    let mut stop = if count == 0 { end } else { end.min(from + look_ahead) };
    while at < stop && count + DENSE_WORDS <= hits.len() {
        let gap_start = at;
        at = skip_pairs(simd, probes, text, at, stop);
        let mut words = usize::from(at < stop);
        if at + WORD < stop {
            stop = stop.min(at + 2 * WORD + look_ahead);
            let is_dense = at - gap_start < DENSE_WITHIN && at + DENSE_WORDS * WORD <= stop;
            words = if is_dense { DENSE_WORDS } else { 2 };
        }
        // Each word is written, and kept if it has a hit, with no branch.
        for _ in 0..words {
            let bits = word_at(simd, probes, text, at);
            hits[count] = Hits { first: at, bits };
            (count, at) = (count + usize::from(bits != 0), at + WORD);
        }
    }
    (count, at)
}

#[inline(always)]
pub(super) fn probe_windows<S: Simd>(
    simd: S,
    probes: &Probes,
    text: &[u8],
    from: usize,
    reach: usize,
) -> Hits {
    match probes {
        Probes::Masked(probes) => windows_with(simd, probes, text, from, reach),
        Probes::Nibbles(probes) => windows_with(simd, probes, text, from, reach),
    }
}

#[inline(always)]
fn windows_with<S: Simd, T: Test>(
    simd: S,
    probes: &[Probe<T>],
    text: &[u8],
    mut first: usize,
    reach: usize,
) -> Hits {
    loop {
        let window = &text[first..text.len().min(first + WORD)];
        let len = window.len();
        let mut bits = low_bits((len + 1).saturating_sub(reach));
        if len >= u8x32::<S>::LEN {
            let [head, tail] = both_ends::<S, u8x32<S>>(simd, window);
            bits &= in_window(simd, probes, head.combine(tail), len);
        } else if len >= u8x16::<S>::LEN {
            let [head, tail] = both_ends::<S, u8x16<S>>(simd, window);
            bits &= in_window(simd, probes, head.combine(tail), len);
        } else if let (Some(&head), Some(&tail)) = (window.first_chunk(), window.last_chunk()) {
            let ends =
                u64x2::load_array(simd, [u64::from_ne_bytes(head), u64::from_ne_bytes(tail)]);
            bits &= in_window(simd, probes, ends.to_bytes(), len);
        } else if len > 0 {
            // These few bytes are the text's last, so others can stand before them.
            let mut last = [0; size_of::<u64>()];
            window.iter().rev().zip(last.iter_mut().rev()).for_each(|(&byte, place)| *place = byte);
            let ends = u64x2::splat(simd, u64::from_ne_bytes(last));
            bits &= in_window(simd, probes, ends.to_bytes(), last.len()) >> (last.len() - len);
        }
        if bits != 0 || first + WORD >= text.len() {
            return Hits { first, bits };
        }
        first += WORD + 1 - reach;
    }
}

#[inline(always)]
fn both_ends<S: Simd, V: Lanes<S>>(simd: S, window: &[u8]) -> [V; 2] {
    [load(simd, window, 0), load(simd, window, window.len() - V::LEN)]
}

/// The positions of a window of `len` bytes that pass. Nothing may be read past a text, so `ends` has its
/// first and last bytes, which overlap, and each probe's result is shifted. The sets of [`Nibbles`] are
/// then not told apart.
#[inline(always)]
fn in_window<S: Simd, V: Lanes<S>, T: Test>(
    simd: S,
    probes: &[Probe<T>],
    ends: V,
    len: usize,
) -> u64 {
    let (half, mut all) = (V::LEN / 2, u64::MAX);
    for &Probe { offset, test } in probes {
        let bits = passing(simd, test, ends);
        all &= (bits & low_bits(half) | bits >> half << (len - half)) >> offset;
    }
    all
}

#[inline(always)]
pub(super) fn span<S: Simd>(simd: S, sets: &Nibbles, text: &[u8], from: usize) -> usize {
    const FIRST: usize = WORD / 2;
    let (sets, mut at) = (*sets, from);
    if text.len() < FIRST {
        return portable::span(&sets, text, from);
    }
    while at + FIRST <= text.len() {
        let inside =
            passing(simd, sets, load::<S, u8x32<S>>(simd, text, at)).trailing_ones() as usize;
        if inside < FIRST {
            return at - from + inside;
        }
        at += FIRST;
        // A run that fills one vector is likely to be long, so the next two words are tested at once.
        while let Some(bytes) = text[at..].first_chunk::<{ 2 * WORD }>() {
            let mut least: S::u8s = sets.score(simd, load(simd, bytes, 0));
            for vector in 1..bytes.len() / S::u8s::LEN {
                least = least
                    .min(sets.score::<S, S::u8s>(simd, load(simd, bytes, vector * S::u8s::LEN)));
            }
            if least.simd_eq(0).any_true() {
                break;
            }
            at += bytes.len();
        }
    }
    // The last vector of the text overlaps bytes that are behind `at`.
    let last = passing(simd, sets, load::<S, u8x32<S>>(simd, text, text.len() - FIRST));
    at - from + (last >> (at + FIRST - text.len())).trailing_ones() as usize
}

#[inline(always)]
pub(super) fn gather_bit<S: Simd, T: Copy + Into<u32>>(
    simd: S,
    values: &[[T; WORD]],
    bit: u32,
    words: &mut [u64],
) {
    for (word, chunk) in words.iter_mut().zip(values) {
        let low = having(simd, &chunk[..16], bit).narrow(having(simd, &chunk[16..32], bit));
        let high = having(simd, &chunk[32..48], bit).narrow(having(simd, &chunk[48..], bit));
        *word = low.narrow(high).to_bitmask();
    }
}

/// Which of sixteen `values` have `bit`.
#[inline(always)]
fn having<S: Simd, T: Copy + Into<u32>>(
    simd: S,
    values: &[T],
    bit: u32,
) -> fearless_simd::mask32x16<S> {
    let values = u32x16::load_array(simd, std::array::from_fn(|at| values[at].into()));
    (values & (1 << bit)).simd_eq(1 << bit)
}
