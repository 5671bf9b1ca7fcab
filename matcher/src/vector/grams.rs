//! Testing every position of a text against thousands of short strings at once.
//!
//! The *gram* at a position is its next four to eight bytes. One hash of it picks a word of a table,
//! and another picks a bit in each byte of that word, which are set if the gram was inserted: a Bloom filter
//! blocked by words (Putze, Sanders and Singler, 2007). A test is thus one load, however many grams
//! there are. The bits are picked by a table look-up, as narrow vectors cannot shift each lane by a count
//! of its own.
//!
//! Those loads are most of the time, so where every position is tested, two neighbours share one. Their
//! word is picked by their *core*, the bytes that both grams have, and a gram is inserted under both
//! of the cores that it can have.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x32, u32x8};

use super::probe::Hits;
use crate::tuning::grams::{FEWEST_WORDS, MOST_SPARSE_WORDS, SPARSE_WORDS_EACH, WORDS_EACH};

/// The positions that are tested together.
pub(crate) const GRAM_BATCH: usize = 32;
/// The bytes that are read for a gram, whatever its width.
pub(crate) const WIDEST_GRAM: usize = size_of::<u64>();
/// The bit in which the cases of an ASCII letter differ.
pub(crate) const CASE_BIT: u8 = 0x20;

/// Odd multipliers with well-mixed bits, one for each half of a gram: to pick the bits, and the word.
const BIT_MIXERS: [u32; 2] = [0x9E37_79B1, 0x85EB_CA6B];
const WORD_MIXERS: [u32; 2] = [0xC2B2_AE35, 0x27D4_EB2F];
/// The top three bits of each byte of a hash number a bit of that byte of a word.
const BIT_SHIFT: u32 = 5;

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

#[inline]
fn bits_of(gram: u64) -> u32 {
    u32::from_ne_bytes(mix(gram, BIT_MIXERS).to_ne_bytes().map(|byte| 1 << (byte >> BIT_SHIFT)))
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

/// The definition of [`sift`].
#[inline(never)]
pub(super) fn sift_portably(grams: &Grams, text: &[u8], hits: &mut [Hits]) -> usize {
    let (mut count, mut first) = (0, 0);
    while let Some(batch) = text[first..].first_chunk::<{ size_of::<Batch>() }>() {
        let passes = |&at: &usize| {
            let gram = grams.gram(std::array::from_fn(|byte| batch[at + byte]));
            let word = grams.words[grams.words_of(gram, grams.stride)[at % 2]];
            word & bits_of(gram) == bits_of(gram)
        };
        let bits =
            (0..GRAM_BATCH).step_by(grams.stride).filter(passes).fold(0, |bits, at| bits | 1 << at);
        hits[count] = Hits { first, bits };
        (count, first) = (count + usize::from(bits != 0), first + GRAM_BATCH);
    }
    count
}

/// The bytes of a lane. One load gives the grams of every fourth position.
const LANE: usize = size_of::<u32>();

#[inline(always)]
pub(super) fn sift<S: Simd>(simd: S, grams: &Grams, text: &[u8], hits: &mut [Hits]) -> usize {
    match (grams.stride, grams.mask > u32::MAX.into()) {
        (1, false) => Sifter::<S, 1, false> { simd, grams }.sift(text, hits),
        (2, false) => Sifter::<S, 2, false> { simd, grams }.sift(text, hits),
        (_, false) => Sifter::<S, 4, false> { simd, grams }.sift(text, hits),
        (1, true) => Sifter::<S, 1, true> { simd, grams }.sift(text, hits),
        (2, true) => Sifter::<S, 2, true> { simd, grams }.sift(text, hits),
        (_, true) => Sifter::<S, 4, true> { simd, grams }.sift(text, hits),
    }
}

/// The loop for one stride, and for grams that are wider than a lane or not.
#[derive(Clone, Copy)]
struct Sifter<'a, S, const STRIDE: usize, const IS_WIDE: bool> {
    simd: S,
    grams: &'a Grams,
}

impl<S: Simd, const STRIDE: usize, const IS_WIDE: bool> Sifter<'_, S, STRIDE, IS_WIDE> {
    /// Writes down the batches in which a position passes, with no branch on that.
    #[inline(always)]
    fn sift(self, text: &[u8], hits: &mut [Hits]) -> usize {
        let (mut count, mut first) = (0, 0);
        while let Some(batch) = text[first..].first_chunk() {
            let mut passing = self.test_lanes(batch, 0);
            if STRIDE < LANE {
                passing |= self.test_lanes(batch, 2);
            }
            let bits = passing.to_bytes().cast_signed().simd_lt(0).to_bitmask();
            hits[count] = Hits { first, bits };
            (count, first) = (count + usize::from(bits != 0), first + GRAM_BATCH);
        }
        count
    }

    /// Tests the positions at `offset` in each lane, and their neighbours if those share a word.
    #[inline(always)]
    fn test_lanes(self, batch: &Batch, offset: usize) -> u32x8<S> {
        let Grams { mask, shift, words, .. } = self.grams;
        let core = match STRIDE {
            1 => self.mix(batch, offset + 1, mask >> u8::BITS, WORD_MIXERS),
            _ => self.mix(batch, offset, *mask, WORD_MIXERS),
        };
        // Eight loads are faster than the instruction that gathers, and on some processors much.
        let indices: [u32; 8] = (core >> *shift).into();
        // SAFETY: the shift leaves as many bits as it takes to number the words.
        let words = u32x8::load_array(
            self.simd,
            indices.map(|at| unsafe { *words.get_unchecked(at as usize) }),
        );
        match STRIDE {
            1 => self.test(batch, offset, words) | self.test(batch, offset + 1, words),
            _ => self.test(batch, offset, words),
        }
    }

    /// Sets byte `offset` of each lane whose gram there has its bits in `words`.
    #[inline(always)]
    fn test(self, batch: &Batch, offset: usize, words: u32x8<S>) -> u32x8<S> {
        let hash =
            self.mix(batch, offset, if IS_WIDE { self.grams.mask } else { u64::MAX }, BIT_MIXERS);
        let powers =
            u8x16::load_array(self.simd, [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
        let bits: u32x8<S> = u8x32::block_splat(powers)
            .swizzle_dyn_within_blocks(hash.to_bytes() >> BIT_SHIFT)
            .bitcast();
        let byte =
            u32::from_ne_bytes(std::array::from_fn(|at| if at == offset { u8::MAX } else { 0 }));
        (words & bits).simd_eq(bits).to_vector().cast_unsigned() & byte
    }

    /// [`mix`] for the gram at `offset` in each lane. The mask only ever cuts the last half that is read.
    #[inline(always)]
    fn mix(self, batch: &Batch, offset: usize, mask: u64, [low, high]: [u32; 2]) -> u32x8<S> {
        match IS_WIDE {
            false => (self.load(batch, offset) & mask as u32) * low,
            true => {
                let second = self.load(batch, offset + LANE) & (mask >> u32::BITS) as u32;
                self.load(batch, offset) * low + second * high
            }
        }
    }

    #[inline(always)]
    fn load(self, batch: &Batch, offset: usize) -> u32x8<S> {
        let bytes = u8x32::from_slice(self.simd, &batch[offset..][..GRAM_BATCH]);
        bytes.bitcast::<u32x8<S>>() | self.grams.fold as u32
    }
}
