//! Sets of characters, as sorted lists of ranges.

#[rustfmt::skip]
mod perl;
pub(crate) mod posix;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The first and the last character of a range.
pub(crate) type Pair = (char, char);

/// A set of characters.
///
/// It is held as sorted ranges that neither overlap nor touch, so equal sets are `==`. The
/// surrogates are not characters: no class holds one, though a range may span them. Cloning takes
/// constant time, and the set operations take time about linear in the number of ranges.
///
/// ```
/// use regex_syntax_mini::Class;
///
/// let consonants = Class::new(['a'..='z']).difference(&"aeiou".chars().collect());
/// assert_eq!(consonants.len(), 21);
/// assert!(consonants.contains('b') && !consonants.contains('e'));
/// ```
#[derive(Clone)]
pub struct Class(Storage);

#[derive(Clone)]
enum Storage {
    /// Most classes (`[0-9]`, `(?i)a`, `.`) have one or two ranges, and need no allocation.
    One([Pair; 1]),
    Two([Pair; 2]),
    Static(&'static [Pair]),
    Shared(Arc<[Pair]>),
}

impl Class {
    /// The union of `ranges`, which may overlap, be empty and come in any order.
    pub fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Class {
        let ranges = ranges.into_iter().filter(|range| !range.is_empty());
        Class::from_unsorted(&mut ranges.map(RangeInclusive::into_inner).collect())
    }

    /// The class with no character.
    pub const fn empty() -> Class {
        Class::from_static(&[])
    }

    /// The class of every character.
    pub const fn any() -> Class {
        Class::from_static(&[('\0', char::MAX)])
    }

    /// The Unicode word characters, `\w`.
    pub fn word() -> Class {
        Class::from_static(perl::WORD)
    }

    /// The Unicode decimal digits, `\d`.
    pub fn digit() -> Class {
        Class::from_static(perl::DIGIT)
    }

    /// Unicode white space, `\s`.
    pub fn space() -> Class {
        Class::from_static(perl::SPACE)
    }

    /// The ranges, in increasing order. No two overlap or touch.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<char>> + Clone {
        self.pairs().iter().map(|&(first, last)| first..=last)
    }

    /// The characters, in increasing order.
    pub fn chars(&self) -> impl Iterator<Item = char> + Clone {
        self.ranges().flatten()
    }

    /// Whether `c` is in the class, by binary search.
    pub fn contains(&self, c: char) -> bool {
        let pairs = self.pairs();
        pairs.get(pairs.partition_point(|pair| pair.1 < c)).is_some_and(|pair| pair.0 <= c)
    }

    /// Whether the class has no character.
    pub fn is_empty(&self) -> bool {
        self.pairs().is_empty()
    }

    /// The number of characters.
    pub fn len(&self) -> usize {
        self.ranges().map(Iterator::count).sum()
    }

    /// Whether every character is ASCII.
    pub fn is_ascii(&self) -> bool {
        self.pairs().last().is_none_or(|pair| pair.1.is_ascii())
    }

    /// Whether every character of this class is in `other`.
    pub fn is_subset(&self, other: &Class) -> bool {
        let outer = other.pairs();
        self.pairs().iter().all(|&(first, last)| {
            let around = outer.get(outer.partition_point(|pair| pair.1 < first));
            around.is_some_and(|pair| pair.0 <= first && last <= pair.1)
        })
    }

    /// The characters in either class.
    #[must_use]
    pub fn union(&self, other: &Class) -> Class {
        // `[\w.]` adds a range to hundreds, so the larger class is copied in stretches.
        let (few, many) =
            if self.pairs().len() < other.pairs().len() { (self, other) } else { (other, self) };
        if few.is_empty() {
            return many.clone();
        }
        let mut rest = many.pairs();
        let mut pairs = Vec::with_capacity(few.pairs().len() + rest.len());
        for &(mut first, mut last) in few.pairs() {
            let before = rest.partition_point(|pair| rank(pair.1) + 1 < rank(first));
            let reached = rest.partition_point(|pair| rank(pair.0) <= rank(last) + 1);
            pairs.extend_from_slice(&rest[..before]);
            let previous = pairs.pop_if(|pair| rank(pair.1) + 1 >= rank(first));
            for pair in previous.iter().chain(&rest[before..reached]) {
                (first, last) = (first.min(pair.0), last.max(pair.1));
            }
            pairs.push((first, last));
            rest = &rest[reached..];
        }
        pairs.extend_from_slice(rest);
        Class::from_sorted(&pairs)
    }

    /// The characters in both classes.
    #[must_use]
    pub fn intersection(&self, other: &Class) -> Class {
        self.combine(other, |left, right| left && right)
    }

    /// The characters in this class and not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Class) -> Class {
        self.combine(other, |left, right| left && !right)
    }

    /// The characters in exactly one of the classes.
    #[must_use]
    pub fn symmetric_difference(&self, other: &Class) -> Class {
        self.combine(other, |left, right| left != right)
    }

    /// All the other characters of Unicode.
    #[must_use]
    pub fn complement(&self) -> Class {
        Class::any().difference(self)
    }

    /// Sweeps over the points at which either class starts or stops, and keeps the stretches
    /// between them for which `keep` holds. It must not hold outside both classes.
    fn combine(&self, other: &Class, keep: impl Fn(bool, bool) -> bool) -> Class {
        // Point 2i starts range i and point 2i + 1 is just past it: an odd index is "inside".
        let point = |pairs: &[Pair], index: usize| match pairs.get(index / 2) {
            Some(pair) if index.is_multiple_of(2) => rank(pair.0),
            Some(pair) => rank(pair.1) + 1,
            None => u32::MAX,
        };
        let (left, right) = (self.pairs(), other.pairs());
        let mut pairs = Vec::with_capacity(left.len() + right.len());
        let (mut i, mut j, mut start) = (0, 0, None);
        while i < 2 * left.len() || j < 2 * right.len() {
            let (a, b) = (point(left, i), point(right, j));
            i += usize::from(a <= b);
            j += usize::from(b <= a);
            if keep(i % 2 == 1, j % 2 == 1) {
                start.get_or_insert(a.min(b));
            } else if let Some(start) = start.take() {
                pairs.push((unrank(start), unrank(a.min(b) - 1)));
            }
        }
        Class::from_sorted(&pairs)
    }

    pub(crate) fn pairs(&self) -> &[Pair] {
        match &self.0 {
            Storage::One(pairs) => pairs,
            Storage::Two(pairs) => pairs,
            Storage::Static(pairs) => pairs,
            Storage::Shared(pairs) => pairs,
        }
    }

    /// The only character, if there is exactly one.
    pub(crate) fn single(&self) -> Option<char> {
        match *self.pairs() {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// `pairs` must be sorted, and neither overlap nor touch.
    pub(crate) const fn from_static(pairs: &'static [Pair]) -> Class {
        Class(Storage::Static(pairs))
    }

    /// `pairs` must be sorted, and neither overlap nor touch.
    pub(crate) fn from_sorted(pairs: &[Pair]) -> Class {
        match *pairs {
            [] => Class::empty(),
            [a] => Class(Storage::One([a])),
            [a, b] => Class(Storage::Two([a, b])),
            _ => Class(Storage::Shared(pairs.into())),
        }
    }

    /// Sorts and merges `pairs` in place, so that the caller can use the buffer again.
    pub(crate) fn from_unsorted(pairs: &mut Vec<Pair>) -> Class {
        // The stable sort merges sorted runs, and the input is often a few tables end to end.
        pairs.sort();
        pairs.dedup_by(|next, kept| {
            let touches = rank(next.0) <= rank(kept.1) + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Class::from_sorted(pairs)
    }
}

const FIRST_SURROGATE: u32 = 0xD800;
const SURROGATES: u32 = 0x800;

/// Numbers the characters without a gap, so that U+E000 follows U+D7FF.
fn rank(c: char) -> u32 {
    let code = u32::from(c);
    if code < FIRST_SURROGATE { code } else { code - SURROGATES }
}

fn unrank(rank: u32) -> char {
    let code = if rank < FIRST_SURROGATE { rank } else { rank + SURROGATES };
    char::from_u32(code).expect("a rank comes from a character")
}

impl Default for Class {
    fn default() -> Class {
        Class::empty()
    }
}

impl From<char> for Class {
    fn from(c: char) -> Class {
        Class::from_sorted(&[(c, c)])
    }
}

impl FromIterator<char> for Class {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Class {
        Class::new(chars.into_iter().map(|c| c..=c))
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Class) -> bool {
        std::ptr::eq(self.pairs(), other.pairs()) || self.pairs() == other.pairs()
    }
}

impl Eq for Class {}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.pairs().len());
        for &(first, last) in self.pairs() {
            state.write_u64(u64::from(first) << 32 | u64::from(last));
        }
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.ranges()).finish()
    }
}
