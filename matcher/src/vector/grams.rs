//! Testing every position of a text against thousands of short strings at once.
//!
//! The *gram* at a position is its next four to eight bytes. Its hash picks one word of a table and
//! two bits in that word, which are set if the gram was inserted: a Bloom filter blocked by words
//! (Putze, Sanders and Singler, 2007). A test is thus one load, however many grams there are.

use super::probe::Hits;

/// The positions that are tested together.
pub(crate) const GRAM_BATCH: usize = 32;
/// The bytes that are read for a gram, whatever its width.
pub(crate) const WIDEST_GRAM: usize = size_of::<u64>();
/// The bit in which the cases of an ASCII letter differ.
pub(crate) const CASE_BIT: u8 = 0x20;

/// Odd multipliers with well-mixed bits, one for each half of a gram.
const MIXERS: [u32; 2] = [0x9E37_79B1, 0x85EB_CA6B];
/// The bits of a hash that pick one bit of a word.
const BIT_PICK: u32 = u32::BITS.ilog2();
/// A table has four words for each gram while it fits half of a first-level cache, and then two,
/// which lets three grams in a thousand through by chance.
const MOST_SPARSE_WORDS: usize = 4096;
const FEWEST_WORDS: usize = 64;
/// The hash must have bits left to pick two of a word's.
const MOST_WORDS: usize = 1 << (u32::BITS - 2 * BIT_PICK);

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

impl Grams {
    /// An empty set with room for `count` grams.
    pub(crate) fn new(Sampling { width, stride, folds }: Sampling, count: usize) -> Self {
        let wanted = (4 * count).min(MOST_SPARSE_WORDS).max(2 * count);
        let len = wanted.clamp(FEWEST_WORDS, MOST_WORDS).next_power_of_two();
        Self {
            stride,
            fold: u64::from_le_bytes([if folds { CASE_BIT } else { 0 }; _]),
            mask: u64::MAX >> (u8::BITS as usize * (WIDEST_GRAM - width)),
            shift: u32::BITS - len.ilog2(),
            words: vec![0; len].into(),
        }
    }

    /// The hash of the gram that `bytes` begin with.
    #[inline]
    pub(crate) fn hash(&self, bytes: [u8; WIDEST_GRAM]) -> u32 {
        let gram = (u64::from_le_bytes(bytes) | self.fold) & self.mask;
        let (low, high) = (gram as u32, (gram >> u32::BITS) as u32);
        low.wrapping_mul(MIXERS[0]).wrapping_add(high.wrapping_mul(MIXERS[1]))
    }

    /// Hashes are spread evenly over this many buckets.
    pub(crate) fn bucket_count(&self) -> usize {
        self.words.len()
    }

    #[inline]
    pub(crate) fn bucket(&self, hash: u32) -> usize {
        (hash >> self.shift) as usize
    }

    /// Each is counted from the top, so that shifting the word left brings it to the sign.
    #[inline]
    fn bits(&self, hash: u32) -> u32 {
        let bit =
            |below: u32| (1 << (u32::BITS - 1)) >> ((hash >> (self.shift - below)) % u32::BITS);
        bit(BIT_PICK) | bit(2 * BIT_PICK)
    }

    pub(crate) fn insert(&mut self, hash: u32) {
        self.words[self.bucket(hash)] |= self.bits(hash);
    }

    #[inline]
    fn may_have(&self, hash: u32) -> bool {
        !self.words[self.bucket(hash)] & self.bits(hash) == 0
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
    sift_with(text, hits, |batch| {
        (0..GRAM_BATCH).step_by(grams.stride).fold(0, |bits, at| {
            let gram = batch[at..].first_chunk().expect("a batch has room for its last gram");
            bits | u32::from(grams.may_have(grams.hash(*gram))) << at
        })
    })
}

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2 {
    use std::arch::x86_64::*;

    use super::{BIT_PICK, Batch, Grams, Hits, MIXERS, sift_with};

    /// The bytes of a lane. One load gives the grams of every fourth position.
    const LANE: usize = size_of::<u32>();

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
        let (fold, high_mask) = (all(grams.fold as u32), all((grams.mask >> u32::BITS) as u32));
        let shifts = [0, BIT_PICK, 2 * BIT_PICK].map(|below| all(grams.shift - below));
        let words = grams.words.as_ptr().cast::<i32>();
        sift_with(text, hits, |batch: &Batch| {
            let load = |offset: usize| {
                let bytes = &batch[offset..][..size_of::<__m256i>()];
                // SAFETY: the slice is as long as a vector.
                _mm256_or_si256(unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }, fold)
            };
            let mut passing = 0;
            for offset in (0..LANE / STRIDE).map(|round| round * STRIDE) {
                let mut hash = _mm256_mullo_epi32(load(offset), all(MIXERS[0]));
                if IS_WIDE {
                    let high = _mm256_and_si256(load(offset + LANE), high_mask);
                    hash = _mm256_add_epi32(hash, _mm256_mullo_epi32(high, all(MIXERS[1])));
                }
                let index = _mm256_srlv_epi32(hash, shifts[0]);
                // SAFETY: the shift leaves as many bits as it takes to number the words.
                let word = unsafe { _mm256_i32gather_epi32::<{ LANE as i32 }>(words, index) };
                let to_sign = |shift| {
                    let bit = _mm256_and_si256(_mm256_srlv_epi32(hash, shift), all(u32::BITS - 1));
                    _mm256_sllv_epi32(word, bit)
                };
                let both = _mm256_and_si256(to_sign(shifts[1]), to_sign(shifts[2]));
                // The sign of a lane is that of its last byte.
                let signs = _mm256_movemask_epi8(both) as u32 & 0x8888_8888;
                passing |= signs >> (LANE - 1 - offset);
            }
            passing
        })
    }
}
