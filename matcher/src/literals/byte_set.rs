//! Sets of bytes, and a guess at how often text has one of them.

use std::fmt;
use std::sync::LazyLock;

use regex_syntax_mini::Class;

use crate::vector::{Masked, ones};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ByteSet([u64; 4]);

impl ByteSet {
    pub(crate) const ALL: Self = Self([u64::MAX; 4]);
    pub(crate) const BEYOND_ASCII: Self = Self([0, 0, u64::MAX, u64::MAX]);

    /// The bytes of `class`, up to `last`.
    pub(crate) fn of_class(class: &Class, last: u8) -> Self {
        let ranges = class.ranges().map_while(|range| {
            let first = u8::try_from(*range.start()).ok().filter(|&first| first <= last)?;
            Some(first..=u8::try_from(*range.end()).map_or(last, |end| end.min(last)))
        });
        ranges.flatten().collect()
    }

    #[inline]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte >> 6)] >> (byte & 63) & 1 != 0
    }

    pub(crate) fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 6)] |= 1 << (byte & 63);
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = u8> + Clone {
        (0..4).flat_map(move |word| ones(self.0[word]).map(move |bit| (64 * word + bit) as u8))
    }

    /// A test of this form that passes the whole set, and the tightest if any is of use.
    pub(super) fn masked(self) -> Masked {
        /// A test that passes more than both cases of every letter rules nothing out.
        const MOST_BYTES: usize = 64;
        if self.len() > MOST_BYTES {
            return Masked { free: u8::MAX, value: u8::MAX };
        }
        let (any, all) = self.iter().fold((0, u8::MAX), |(any, all), b| (any | b, all & b));
        Masked { free: any & !all, value: any }
    }

    /// What a [`Masked`] test passes.
    pub(super) fn of_masked(test: Masked) -> Self {
        if test.free == u8::MAX {
            return Self::ALL;
        }
        // Counts down through the subsets of the free bits.
        let next = |&cleared: &u8| cleared.checked_sub(1).map(|less| less & test.free);
        std::iter::successors(Some(test.free), next).map(|cleared| test.value ^ cleared).collect()
    }

    /// A guess at the share of a text's bytes that are in the set. A wrong one costs only time, and
    /// is [mended](super::probes) from the text.
    pub(crate) fn chance(self) -> f32 {
        /// An alphabet has one or two first bytes, and a text in it is this full of them.
        const MOST_FIRST_BYTES: usize = 2;
        const FIRST_BYTE_CHANCE: f32 = 0.25;
        const MOST_OF_ASCII: u32 = 112;
        // Most of ASCII is most of any text.
        if self.0[0].count_ones() + self.0[1].count_ones() >= MOST_OF_ASCII {
            return 1.0;
        }
        // Whoever looks for a letter of some script has a text in that script.
        if self.len() <= MOST_FIRST_BYTES && self.iter().all(|byte| byte >= 0xC0) {
            return FIRST_BYTE_CHANCE;
        }
        static CHANCES: LazyLock<[f32; 256]> =
            LazyLock::new(|| std::array::from_fn(|it| chance(it as u8)));
        let chances = &*CHANCES;
        self.iter().map(|byte| chances[usize::from(byte)]).sum::<f32>().min(1.0)
    }
}

impl fmt::Display for ByteSet {
    /// As one byte, or as a class.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = Vec::from_iter(self.iter());
        if let [only] = bytes[..] {
            return only.escape_ascii().fmt(f);
        }
        f.write_str("[")?;
        for run in bytes.chunk_by(|a, b| a + 1 == *b) {
            match *run {
                [first, _, .., last] => {
                    write!(f, "{}-{}", first.escape_ascii(), last.escape_ascii())?
                }
                _ => run.escape_ascii().fmt(f)?,
            }
        }
        f.write_str("]")
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

/// Roughly how common `byte` is in the kind of text where it is most common.
fn chance(byte: u8) -> f32 {
    /// The letters in thousandths of English. Other Latin scripts, and source code, rank them alike.
    const LETTERS: [u8; 26] = [
        62, 11, 21, 33, 95, 16, 16, 47, 53, 1, 7, 32, 20, 53, 60, 14, 1, 46, 50, 70, 23, 8, 18, 2,
        17, 1,
    ];
    /// About one letter in this many is a capital.
    const LETTERS_A_CAPITAL: f32 = 20.0;
    /// For a byte that most texts lack.
    const RARE: f32 = 0.0005;
    let letter = |index: u8| f32::from(LETTERS[usize::from(index)]) / 1000.0;
    match byte {
        b' ' => 0.16,
        b'a'..=b'z' => letter(byte - b'a'),
        b'A'..=b'Z' => RARE + letter(byte - b'A') / LETTERS_A_CAPITAL,
        b'0'..=b'9' => 0.005,
        b'\n' | b'\r' | b'.' | b',' => 0.015,
        b'\t' | b'"' | b'\'' | b'-' | b'_' | b'/' | b':' | b'(' | b')' | b'=' => 0.004,
        b'!'..=b'~' => 0.0008,
        // Beyond ASCII, in any script, the 64 bytes that continue a character share most of a text.
        0x80..=0xBF => 0.012,
        _ => RARE,
    }
}
