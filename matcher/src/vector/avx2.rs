//! The vector loops, 32 bytes at a time with AVX2.

use std::arch::x86_64::*;

use super::bits::{WORD, low_bits};
use super::portable;
use super::probe::{FURTHEST_PROBE, Hits, MOST_HITS, Masked, Nibbles, Probe, Probes};

const WIDTH: usize = 32;

/// A hit within this many bytes suggests that more are near. Each would cost a mispredicted branch,
/// which takes about as long as writing down the words of so many bytes.
const DENSE_WITHIN: usize = 256;
/// So this many words are then written down without looking.
const DENSE_WORDS: usize = 16;

#[target_feature(enable = "avx2")]
pub(super) fn probe(
    probes: &Probes,
    text: &[u8],
    from: usize,
    look_ahead: usize,
    hits: &mut [Hits; MOST_HITS],
) -> (usize, usize) {
    // A loop for each number of probes, so that they all stay in registers.
    macro_rules! by_count {
        ($probes:expr, $prepare:expr) => {
            match $probes.len() {
                1 => probe_with::<1, _, _>($probes, $prepare, text, from, look_ahead, hits),
                2 => probe_with::<2, _, _>($probes, $prepare, text, from, look_ahead, hits),
                3 => probe_with::<3, _, _>($probes, $prepare, text, from, look_ahead, hits),
                _ => probe_with::<4, _, _>($probes, $prepare, text, from, look_ahead, hits),
            }
        };
    }
    match probes {
        Probes::Masked(probes) => by_count!(probes, |test| masked(test)),
        Probes::Nibbles(probes) => by_count!(probes, |test| nibbles(test)),
    }
}

/// A prepared test gives each byte of a vector the sets that it is in.
#[target_feature(enable = "avx2")]
fn probe_with<const N: usize, Test, Prepared: Fn(__m256i) -> __m256i>(
    probes: &[Probe<Test>],
    prepare: impl Fn(&Test) -> Prepared,
    text: &[u8],
    from: usize,
    look_ahead: usize,
    hits: &mut [Hits; MOST_HITS],
) -> (usize, usize) {
    let offsets: [usize; N] = std::array::from_fn(|probe| probes[probe].offset.min(FURTHEST_PROBE));
    let tests: [Prepared; N] = std::array::from_fn(|probe| prepare(&probes[probe].test));
    // A word that begins before here has all its probes inside the text.
    let end = text.len().saturating_sub(WORD + FURTHEST_PROBE);
    let passing = |at: usize| {
        debug_assert!(at < end);
        let mut common = [_mm256_set1_epi8(-1); 2];
        for probe in 0..N {
            for (half, common) in common.iter_mut().enumerate() {
                let first = at + half * WIDTH + offsets[probe];
                // SAFETY: every caller below has checked that `at` is before `end`.
                let bytes = unsafe { _mm256_loadu_si256(text.as_ptr().add(first).cast()) };
                *common = _mm256_and_si256(*common, tests[probe](bytes));
            }
        }
        common
    };
    let word = |[low, high]: [__m256i; 2]| nonzero(low) | nonzero(high) << WIDTH;
    if from >= end {
        return (0, from);
    }

    // The first step is short, to align the first probe's loads.
    let step = WORD - (text.as_ptr().addr() + from + offsets[0]) % WORD;
    hits[0] = Hits { first: from, bits: word(passing(from)) & low_bits(step) };
    let (mut count, mut at) = (usize::from(hits[0].bits != 0), from + step);
    // Where to stop: the end, or not far after the first hit.
    let mut stop = if count == 0 { end } else { end.min(from + look_ahead) };
    while at < stop && count + DENSE_WORDS <= hits.len() {
        let gap_start = at;
        while at + WORD < stop {
            let ([a, b], [c, d]) = (passing(at), passing(at + WORD));
            let any = _mm256_or_si256(_mm256_or_si256(a, b), _mm256_or_si256(c, d));
            if _mm256_testz_si256(any, any) == 0 {
                break;
            }
            at += 2 * WORD;
        }
        // Each word is written, and kept if it has a hit, with no branch.
        let mut write = |at: &mut usize| {
            let bits = word(passing(*at));
            hits[count] = Hits { first: *at, bits };
            (count, *at) = (count + usize::from(bits != 0), *at + WORD);
        };
        if at + WORD >= stop {
            (at < stop).then(|| write(&mut at));
            break;
        }
        stop = stop.min(at + 2 * WORD + look_ahead);
        if at - gap_start < DENSE_WITHIN && at + DENSE_WORDS * WORD <= stop {
            (0..DENSE_WORDS).for_each(|_| write(&mut at));
        } else {
            (0..2).for_each(|_| write(&mut at));
        }
    }
    (count, at)
}

#[target_feature(enable = "avx2")]
pub(super) fn probe_windows(probes: &Probes, text: &[u8], from: usize, reach: usize) -> Hits {
    match probes {
        Probes::Masked(probes) => windows_with(probes, |test| masked(test), text, from, reach),
        Probes::Nibbles(probes) => windows_with(probes, |test| nibbles(test), text, from, reach),
    }
}

/// Nothing may be read past the text. So the first and last bytes of a window are loaded, in two
/// pieces that overlap, and each probe's result is shifted. The sets of [`Nibbles`] are then not told
/// apart.
#[target_feature(enable = "avx2")]
#[inline]
fn windows_with<Test, Prepared: Fn(__m256i) -> __m256i>(
    probes: &[Probe<Test>],
    prepare: impl Fn(&Test) -> Prepared,
    text: &[u8],
    mut first: usize,
    reach: usize,
) -> Hits {
    loop {
        let window = &text[first..text.len().min(first + WORD)];
        let (len, mut failing) = (window.len(), 0);
        if let (Some(head), Some(tail)) = (window.first_chunk(), window.last_chunk()) {
            let (head, tail) = (load(head), load(tail));
            for Probe { offset, test } in probes {
                let test = prepare(test);
                failing |= (zero(test(head)) | zero(test(tail)) << (len - WIDTH)) >> offset;
            }
        } else if let Some((bytes, piece)) = load_both_ends(window) {
            for Probe { offset, test } in probes {
                let (bits, kept) = (zero(prepare(test)(bytes)), low_bits(piece));
                failing |= (bits & kept | (bits >> (WIDTH / 2) & kept) << (len - piece)) >> offset;
            }
        }
        let bits = !failing & low_bits((len + 1).saturating_sub(reach));
        if bits != 0 || first + WORD >= text.len() {
            return Hits { first, bits };
        }
        first += WORD + 1 - reach;
    }
}

/// The first and the last bytes of a window that is shorter than a vector, each at the start of one
/// half, and how many of each.
#[target_feature(enable = "avx2")]
#[inline]
fn load_both_ends(window: &[u8]) -> Option<(__m256i, usize)> {
    if let (Some(head), Some(tail)) = (window.first_chunk(), window.last_chunk()) {
        return Some((_mm256_set_m128i(load_half(tail), load_half(head)), WIDTH / 2));
    }
    let [head, tail] =
        [window.first_chunk()?, window.last_chunk()?].map(|it| i64::from_le_bytes(*it));
    Some((_mm256_set_epi64x(0, tail, 0, head), size_of::<i64>()))
}

#[target_feature(enable = "avx2")]
#[inline]
fn masked(test: &Masked) -> impl Fn(__m256i) -> __m256i + use<> {
    let (free, value) = (_mm256_set1_epi8(test.free as i8), _mm256_set1_epi8(test.value as i8));
    move |bytes| _mm256_cmpeq_epi8(_mm256_or_si256(bytes, free), value)
}

#[target_feature(enable = "avx2")]
#[inline]
fn nibbles(sets: &Nibbles) -> impl Fn(__m256i) -> __m256i + use<> {
    let low = _mm256_broadcastsi128_si256(load_half(&sets.low));
    let high = _mm256_broadcastsi128_si256(load_half(&sets.high));
    move |bytes| {
        let half = _mm256_set1_epi8(0xF);
        let by_low = _mm256_shuffle_epi8(low, _mm256_and_si256(bytes, half));
        let by_high =
            _mm256_shuffle_epi8(high, _mm256_and_si256(_mm256_srli_epi16(bytes, 4), half));
        _mm256_and_si256(by_low, by_high)
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn load(bytes: &[u8; WIDTH]) -> __m256i {
    // SAFETY: the array is as long as a vector.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

#[target_feature(enable = "avx2")]
#[inline]
fn load_half(bytes: &[u8; WIDTH / 2]) -> __m128i {
    // SAFETY: the array is as long as half a vector.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// A bit for each byte of `bytes` that is zero.
#[target_feature(enable = "avx2")]
#[inline]
fn zero(bytes: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_setzero_si256())) as u32)
}

#[target_feature(enable = "avx2")]
#[inline]
fn nonzero(bytes: __m256i) -> u64 {
    zero(bytes) ^ low_bits(WIDTH)
}

#[target_feature(enable = "avx2")]
pub(super) fn span(sets: &Nibbles, text: &[u8], from: usize) -> usize {
    let Some(last) = text.last_chunk() else { return portable::span(sets, text, from) };
    let (test, mut at) = (nibbles(sets), from);
    while let Some(chunk) = text[at..].first_chunk() {
        let outside = zero(test(load(chunk)));
        if outside != 0 {
            return at - from + outside.trailing_zeros() as usize;
        }
        at += WIDTH;
        // A run that fills one vector is likely to be long, so the next four are tested at once.
        while let Some(four) = text[at..].first_chunk::<{ 4 * WIDTH }>() {
            let each = four.as_chunks().0.iter().map(|chunk| test(load(chunk)));
            if zero(each.fold(_mm256_set1_epi8(-1), |least, it| _mm256_min_epu8(least, it))) != 0 {
                break;
            }
            at += four.len();
        }
    }
    // The last vector of the text overlaps bytes that are behind `at`.
    let left = text.len() - at;
    let outside = zero(test(load(last))) >> (WIDTH - left);
    at - from + left.min(outside.trailing_zeros() as usize)
}

#[target_feature(enable = "avx2")]
pub(super) fn gather_bit<T: Copy + Into<u32>>(values: &[[T; WORD]], bit: u32, words: &mut [u64]) {
    const GROUP: usize = WIDTH / size_of::<u32>();
    // The bit is moved to the sign, which packing keeps.
    let to_sign = _mm256_set1_epi32((u32::BITS - 1 - bit) as i32);
    // Packing works within each half of a vector; this puts the groups of four back in order.
    let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    for (word, chunk) in words.iter_mut().zip(values) {
        let group = |index: usize| {
            let group: [u32; GROUP] = std::array::from_fn(|at| chunk[GROUP * index + at].into());
            // SAFETY: a group is as long as a vector.
            _mm256_sllv_epi32(unsafe { _mm256_loadu_si256(group.as_ptr().cast()) }, to_sign)
        };
        let half = |first: usize| {
            let low = _mm256_packs_epi32(group(first), group(first + 1));
            let high = _mm256_packs_epi32(group(first + 2), group(first + 3));
            let bytes = _mm256_permutevar8x32_epi32(_mm256_packs_epi16(low, high), order);
            u64::from(_mm256_movemask_epi8(bytes) as u32)
        };
        *word = half(0) | half(4) << WIDTH;
    }
}
