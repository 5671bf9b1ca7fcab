//! The loops that test many bytes at once. Each has a portable twin, which is its definition.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod bits;
mod grams;
mod portable;
mod probe;
#[cfg(test)]
mod tests;

pub(crate) use bits::{WORD, low_bits, ones};
pub(crate) use grams::{CASE_BIT, GRAM_BATCH, Grams, Sampling, WIDEST_GRAM};
pub(crate) use probe::{
    FURTHEST_PROBE, Hits, MOST_HITS, MOST_PROBES, Masked, Nibbles, Probe, Probes,
};

/// The instructions to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Vector {
    /// Set only where the processor was found to have them.
    #[cfg(target_arch = "x86_64")]
    has_avx2: bool,
}

/// Calls the function of this name for the best instructions that `$vector` allows.
macro_rules! dispatch {
    ($vector:ident.$function:ident($($argument:expr),*)) => {{
        #[cfg(target_arch = "x86_64")]
        if $vector.has_avx2 {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::$function($($argument),*) };
        }
        portable::$function($($argument),*)
    }};
}

impl Vector {
    /// The best that this processor has.
    pub(crate) fn detect() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            has_avx2: is_x86_feature_detected!("avx2"),
        }
    }

    #[cfg(test)]
    pub(crate) const PORTABLE: Self = Self {
        #[cfg(target_arch = "x86_64")]
        has_avx2: false,
    };

    /// Tests the positions of `text` from `from` on until one passes, and writes the words with hits
    /// to `hits`. It may go on for about `look_ahead` bytes more, while there is room.
    /// Returns how many words it wrote, and the first position that it did not test.
    ///
    /// It stops short of the last two words of the text, which are for [`Self::probe_windows`].
    #[inline]
    pub(crate) fn probe(
        self,
        probes: &Probes,
        text: &[u8],
        from: usize,
        look_ahead: usize,
        hits: &mut [Hits; MOST_HITS],
    ) -> (usize, usize) {
        dispatch!(self.probe(probes, text, from, look_ahead, hits))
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
        dispatch!(self.probe_windows(probes, text, from, reach))
    }

    /// Tests the grams of each whole [`GRAM_BATCH`] of `text` but for its last [`WIDEST_GRAM`] bytes.
    /// Writes the batches in which one passes to `hits`, which has room for all, and returns how many.
    #[inline]
    pub(crate) fn sift(self, grams: &Grams, text: &[u8], hits: &mut [Hits]) -> usize {
        use self::grams as portable;
        #[cfg(target_arch = "x86_64")]
        use self::grams::avx2;
        dispatch!(self.sift(grams, text, hits))
    }

    /// How many bytes of `text` from `from` on are in one of `sets`.
    #[inline]
    pub(crate) fn span(self, sets: &Nibbles, text: &[u8], from: usize) -> usize {
        dispatch!(self.span(sets, text, from))
    }

    /// Writes a bit for each of `values`, a word of them at a time: the one at place `bit`.
    #[inline]
    pub(crate) fn gather_bit<T: Copy + Into<u32>>(
        self,
        values: &[[T; WORD]],
        bit: u32,
        words: &mut [u64],
    ) {
        dispatch!(self.gather_bit(values, bit, words))
    }
}
