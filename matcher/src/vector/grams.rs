//! Testing every position of a text against thousands of short strings at once.
//!
//! The *gram* at a position is its next four to eight bytes. One hash of it picks a word of a table,
//! and another picks two bits of that word, which are set if the gram was inserted: a Bloom filter
//! blocked by words (Putze, Sanders and Singler, 2007). A test is thus one load, however many grams
//! there are.
//!
//! Those loads are most of the time, so where every position is tested, two neighbours share one. Their
//! word is picked by their *core*, the bytes that both grams have, and a gram is inserted under both
//! of the cores that it can have.

use super::probe::Hits;

/// The positions that are tested together.
pub(crate) const GRAM_BATCH: usize = 32;
/// The bytes that are read for a gram, whatever its width.
pub(crate) const WIDEST_GRAM: usize = size_of::<u64>();
/// The bit in which the cases of an ASCII letter differ.
pub(crate) const CASE_BIT: u8 = 0x20;

/// Odd multipliers with well-mixed bits, one for each half of a gram: to pick the bits, and the word.
const BIT_MIXERS: [u32; 2] = [0x9E37_79B1, 0x85EB_CA6B];
const WORD_MIXERS: [u32; 2] = [0xC2B2_AE35, 0x27D4_EB2F];
/// Shifting a hash by each of these brings down five bits, which number a bit of a word.
const BIT_SHIFTS: [u32; 2] = [27, 22];
/// A table has eight words for each insertion while it fits a first-level cache, and then two, which
/// lets three grams in a thousand through by chance.
const SPARSE_WORDS_EACH: usize = 8;
const MOST_SPARSE_WORDS: usize = 8192;
const WORDS_EACH: usize = 2;
const FEWEST_WORDS: usize = 64;

/// Which grams of a text are tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sampling {
    /// The bytes of a gram, from four to eight.
    pub(crate) width: usize,
    /// The distance from one gram to the next: 1, 2 or 4.
    pub(crate) stride: usize,
    /// Whether each byte is read with its [`CASE_BIT`] set.
    pub(crate) folds: bool,
}

/// A set of grams that may seem to have others too.
#[derive(Clone, Debug)]
pub(crate) struct Grams {
    stride: usize,
    /// The bits of eight bytes that are set, and then those that are kept.
    fold: u64,
    mask: u64,
    /// Shifting a hash by this leaves the index of a word.
    shift: u32,
    words: Box<[u32]>,
}

#[inline]
fn mix(gram: u64, [low, high]: [u32; 2]) -> u32 {
    (gram as u32).wrapping_mul(low).wrapping_add(((gram >> u32::BITS) as u32).wrapping_mul(high))
}

/// Each is counted from the top, so that shifting the word left brings it to the sign.
#[inline]
fn bits_of(gram: u64) -> u32 {
    let bit =
        |shift: u32| (1_u32 << (u32::BITS - 1)) >> ((mix(gram, BIT_MIXERS) >> shift) % u32::BITS);
    bit(BIT_SHIFTS[0]) | bit(BIT_SHIFTS[1])
}

#[inline]
fn has_bits(word: u32, gram: u64) -> bool {
    let hash = mix(gram, BIT_MIXERS);
    let [first, second] = BIT_SHIFTS.map(|shift| word.wrapping_shl(hash >> shift));
    (first & second).cast_signed() < 0
}

impl Grams {
    /// An empty set with room for `count` grams.
    pub(crate) fn new(Sampling { width, stride, folds }: Sampling, count: usize) -> Self {
        let insertions = if stride == 1 { 2 * count } else { count };
        let sparse = (SPARSE_WORDS_EACH * insertions).clamp(FEWEST_WORDS, MOST_SPARSE_WORDS);
        let len = sparse.max(WORDS_EACH * insertions).next_power_of_two();
        Self {
            stride,
            fold: u64::from_le_bytes([if folds { CASE_BIT } else { 0 }; _]),
            mask: u64::MAX >> (u8::BITS as usize * (WIDEST_GRAM - width)),
            shift: u32::BITS - len.ilog2(),
            words: vec![0; len].into(),
        }
    }

    /// The gram that `bytes` begin with.
    #[inline]
    fn gram(&self, bytes: [u8; WIDEST_GRAM]) -> u64 {
        (u64::from_le_bytes(bytes) | self.fold) & self.mask
    }

    /// A hash of that gram, whose top bits are the best.
    #[inline]
    pub(crate) fn hash(&self, bytes: [u8; WIDEST_GRAM]) -> u32 {
        mix(self.gram(bytes), BIT_MIXERS)
    }

    /// The word of `gram` where it is the first of two neighbours, and where it is the second.
    #[inline]
    fn words_of(&self, gram: u64, stride: usize) -> [usize; 2] {
        let cores = match stride {
            1 => [gram >> u8::BITS, gram & self.mask >> u8::BITS],
            _ => [gram; 2],
        };
        cores.map(|core| (mix(core, WORD_MIXERS) >> self.shift) as usize)
    }

    pub(crate) fn insert(&mut self, bytes: [u8; WIDEST_GRAM]) {
        let gram = self.gram(bytes);
        self.words_of(gram, self.stride)
            .into_iter()
            .for_each(|word| self.words[word] |= bits_of(gram));
    }
}

/// A batch of positions, and the bytes that their grams reach.
type Batch = [u8; GRAM_BATCH + WIDEST_GRAM];

/// Writes down the batches in which `test` passes a position, with no branch on that.
#[inline(always)]
fn sift_with(text: &[u8], hits: &mut [Hits], test: impl Fn(&Batch) -> u32) -> usize {
    let (mut count, mut first) = (0, 0);
    while let Some(batch) = text[first..].first_chunk() {
        let bits = test(batch);
        hits[count] = Hits { first, bits: bits.into() };
        count += usize::from(bits != 0);
        first += GRAM_BATCH;
    }
    count
}

pub(super) fn sift(grams: &Grams, text: &[u8], hits: &mut [Hits]) -> usize {
    match grams.stride {
        1 => sift_by::<1>(grams, text, hits),
        2 => sift_by::<2>(grams, text, hits),
        _ => sift_by::<4>(grams, text, hits),
    }
}

fn sift_by<const STRIDE: usize>(grams: &Grams, text: &[u8], hits: &mut [Hits]) -> usize {
    sift_with(text, hits, |batch| {
        let gram = |at: usize| grams.gram(std::array::from_fn(|byte| batch[at + byte]));
        let (mut passing, step) = (0, STRIDE.max(2));
        for at in (0..GRAM_BATCH / step).map(|round| round * step) {
            let word = grams.words[grams.words_of(gram(at), STRIDE)[0]];
            passing |= u32::from(has_bits(word, gram(at))) << at;
            if STRIDE == 1 {
                passing |= u32::from(has_bits(word, gram(at + 1))) << (at + 1);
            }
        }
        passing
    })
}

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{BIT_MIXERS, BIT_SHIFTS, Batch, Grams, Hits, WORD_MIXERS, sift_with};

    /// The bytes of a lane. One load gives the grams of every fourth position.
    const LANE: usize = size_of::<u32>();
    /// Of a bit for each byte of a vector, those that are the signs of its lanes.
    const SIGNS: u32 = 0x8888_8888;

    #[target_feature(enable = "avx2")]
    pub(in crate::vector) fn sift(grams: &Grams, text: &[u8], hits: &mut [Hits]) -> usize {
        match (grams.stride, grams.mask > u32::MAX.into()) {
            (1, false) => sift_by::<1, false>(grams, text, hits),
            (2, false) => sift_by::<2, false>(grams, text, hits),
            (_, false) => sift_by::<4, false>(grams, text, hits),
            (1, true) => sift_by::<1, true>(grams, text, hits),
            (2, true) => sift_by::<2, true>(grams, text, hits),
            (_, true) => sift_by::<4, true>(grams, text, hits),
        }
    }

    #[target_feature(enable = "avx2")]
    fn sift_by<const STRIDE: usize, const IS_WIDE: bool>(
        grams: &Grams,
        text: &[u8],
        hits: &mut [Hits],
    ) -> usize {
        let all = |value: u32| _mm256_set1_epi32(value as i32);
        let (fold, shift) = (all(grams.fold as u32), all(grams.shift));
        let words = grams.words.as_ptr().cast::<i32>();
        sift_with(text, hits, |batch: &Batch| {
            let load = |offset: usize| {
                let bytes = &batch[offset..][..size_of::<__m256i>()];
                // SAFETY: the slice is as long as a vector.
                _mm256_or_si256(unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }, fold)
            };
            // The mask only ever cuts the last half that is read.
            let mix = |offset: usize, mask: u64, [low, high]: [u32; 2]| {
                let times = |half, mixer| _mm256_mullo_epi32(half, all(mixer));
                match IS_WIDE {
                    false => times(_mm256_and_si256(load(offset), all(mask as u32)), low),
                    true => {
                        let mask = all((mask >> u32::BITS) as u32);
                        let second = _mm256_and_si256(load(offset + LANE), mask);
                        _mm256_add_epi32(times(load(offset), low), times(second, high))
                    }
                }
            };
            let test = |word, offset: usize| {
                let hash = mix(offset, if IS_WIDE { grams.mask } else { u64::MAX }, BIT_MIXERS);
                let to_sign = |shift| {
                    let bit = _mm256_srlv_epi32(hash, all(shift));
                    _mm256_sllv_epi32(word, _mm256_and_si256(bit, all(u32::BITS - 1)))
                };
                let both = _mm256_and_si256(to_sign(BIT_SHIFTS[0]), to_sign(BIT_SHIFTS[1]));
                (_mm256_movemask_epi8(both) as u32 & SIGNS) >> (LANE - 1 - offset)
            };
            let (mut passing, step) = (0, STRIDE.max(2));
            for offset in (0..LANE / step).map(|round| round * step) {
                let core = match STRIDE {
                    1 => mix(offset + 1, grams.mask >> u8::BITS, WORD_MIXERS),
                    _ => mix(offset, grams.mask, WORD_MIXERS),
                };
                // SAFETY: a vector is eight lanes.
                let indices =
                    unsafe { transmute::<__m256i, [u32; 8]>(_mm256_srlv_epi32(core, shift)) };
                // Eight loads are faster than the instruction that gathers, and on some processors much.
                // SAFETY: the shift leaves as many bits as it takes to number the words.
                let at = |lane: usize| unsafe { *words.add(indices[lane] as usize) };
                let word =
                    _mm256_setr_epi32(at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7));
                passing |= test(word, offset);
                if STRIDE == 1 {
                    passing |= test(word, offset + 1);
                }
            }
            passing
        })
    }
}
