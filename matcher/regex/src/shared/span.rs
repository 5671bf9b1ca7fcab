//! Where a match or a group is.

use std::fmt;
use std::ops::Range;

use super::{Haystack, TEXT_FIELD, quoted};

/// A match, or one of its groups: where it is in the haystack, in bytes, and its text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    haystack: &'h Haystack,
    start: usize,
    end: usize,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Haystack, Range { start, end }: Range<usize>) -> Self {
        Self { haystack, start, end }
    }

    /// The offset of its first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just after its last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Its offsets, to index the haystack with.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether it matched the empty string.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub(crate) fn text(&self) -> &'h Haystack {
        &self.haystack[self.range()]
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start)
            .field("end", &self.end)
            .field(TEXT_FIELD, &quoted(self.text()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Haystack {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.text()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
