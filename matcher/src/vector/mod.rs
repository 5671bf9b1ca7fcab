//! The loops that test many bytes at once. Each is written once, in [`loops`] or [`grams`], and compiled
//! for each kind of vector. Its twin in [`portable`] is its definition.

mod bits;
mod grams;
mod loops;
mod portable;
mod probe;
#[cfg(test)]
mod tests;

pub(crate) use bits::{WORD, low_bits, ones};
pub(crate) use grams::{CASE_BIT, GRAM_BATCH, Grams, Sampling, WIDEST_GRAM};
pub(crate) use probe::{
    FURTHEST_PROBE, Hits, MOST_HITS, MOST_PROBES, Masked, Nibbles, Probe, Probes,
};

use fearless_simd::{Level, Simd};
use loops::Probing;

/// The instructions to use. `--cfg kleene_narrow` keeps x86 to 128 bits, which is all that ARM has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Vector {
    Portable,
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Sse(fearless_simd::Sse4_2),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(fearless_simd::Avx2),
    /// Only probing a long text is faster with these, so the other loops use AVX2.
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512, fearless_simd::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Wasm(fearless_simd::WasmSimd128),
}

/// Evaluates `$wide` with `$simd` standing for the instructions of `$vector`, or else `$portable`.
macro_rules! dispatch {
    ($vector:ident, $simd:ident => $wide:expr, else $portable:expr) => {
        match $vector {
            Self::Portable => $portable,
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Sse($simd) => $simd.vectorize(
                #[inline(always)]
                move || $wide,
            ),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2($simd) => $simd.vectorize(
                #[inline(always)]
                move || $wide,
            ),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_, $simd) => $simd.vectorize(
                #[inline(always)]
                move || $wide,
            ),
            #[cfg(target_arch = "aarch64")]
            Self::Neon($simd) => $wide,
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Wasm($simd) => $wide,
        }
    };
}

impl Vector {
    /// All that this processor has, the widest first.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let level = Level::new();
        let all = [
            #[cfg(target_arch = "x86_64")]
            level.as_avx512().zip(level.as_avx2()).map(|(wide, usual)| Self::Avx512(wide, usual)),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            level.as_avx2().map(Self::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            level.as_sse4_2().map(Self::Sse),
            #[cfg(target_arch = "aarch64")]
            level.as_neon().map(Self::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            level.as_wasm_simd128().map(Self::Wasm),
            Some(Self::Portable),
        ];
        all.into_iter().flatten()
    }

    /// The best of them.
    pub(crate) fn detect() -> Self {
        let is_allowed = |vector: &Self| !cfg!(kleene_narrow) || vector.width() <= 16;
        static BEST: std::sync::OnceLock<Vector> = std::sync::OnceLock::new();
        *BEST.get_or_init(|| Self::all().find(is_allowed).unwrap_or(Self::Portable))
    }

    /// How much longer a loop takes than with AVX2, for which the costs in [`crate::tuning`] are given.
    pub(crate) fn slowdown(self) -> f32 {
        (size_of::<[u8; 32]>() as f32 / self.width() as f32).max(1.0)
    }

    /// The bytes that it tests at once.
    fn width(self) -> usize {
        fn width_of<S: Simd>(_: S) -> usize {
            size_of::<S::u8s>()
        }
        dispatch!(self, simd => width_of(simd), else 1)
    }

    /// Tests the positions of `text` from `from` on until one passes, and writes the words with hits
    /// to `hits`. It may go on for about `look_ahead` bytes more, while there is room.
    /// Returns how many words it wrote, and the first position that it did not test.
    ///
    /// It stops short of the last two words of the text, which are for [`Self::probe_windows`].
    #[inline(never)]
    pub(crate) fn probe(
        self,
        probes: &Probes,
        text: &[u8],
        from: usize,
        look_ahead: usize,
        hits: &mut [Hits; MOST_HITS],
    ) -> (usize, usize) {
        let search = Probing { text, from, look_ahead, hits };
        #[cfg(target_arch = "x86_64")]
        if let Self::Avx512(simd, _) = self {
            return simd.vectorize(
                #[inline(always)]
                move || loops::probe(simd, probes, search),
            );
        }
        dispatch!(self, simd => loops::probe(simd, probes, search), else portable::probe(probes, search))
    }

    /// The hits in the first window of a [`WORD`] of bytes that has any, or else in the last. They
    /// include each position that passes and has `reach` bytes of the window left, which is further
    /// than any probe. The windows begin at `from`, and each where those positions end.
    #[inline]
    pub(crate) fn probe_windows(
        self,
        probes: &Probes,
        text: &[u8],
        from: usize,
        reach: usize,
    ) -> Hits {
        dispatch!(self, simd => loops::probe_windows(simd, probes, text, from, reach), else portable::probe_windows(probes, text, from, reach))
    }

    /// Tests the grams of each whole [`GRAM_BATCH`] of `text` but for its last [`WIDEST_GRAM`] bytes.
    /// Writes the batches in which one passes to `hits`, which has room for all, and returns how many.
    #[inline(never)]
    pub(crate) fn sift(self, grams: &Grams, text: &[u8], hits: &mut [Hits]) -> usize {
        dispatch!(self, simd => grams::sift(simd, grams, text, hits), else grams::sift_portably(grams, text, hits))
    }

    /// How many bytes of `text` from `from` on are in one of `sets`.
    #[inline]
    pub(crate) fn span(self, sets: &Nibbles, text: &[u8], from: usize) -> usize {
        dispatch!(self, simd => loops::span(simd, sets, text, from), else portable::span(sets, text, from))
    }

    /// Writes a bit for each of `values`, a word of them at a time: the one at place `bit`.
    #[inline]
    pub(crate) fn gather_bit<T: Copy + Into<u32>>(
        self,
        values: &[[T; WORD]],
        bit: u32,
        words: &mut [u64],
    ) {
        dispatch!(self, simd => loops::gather_bit(simd, values, bit, words), else portable::gather_bit(values, bit, words))
    }
}
