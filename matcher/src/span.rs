//! Where a match is.

use std::ops::Range;

use crate::PatternId;

/// Where a match is in its text, in bytes, and which pattern it is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    start: usize,
    end: usize,
    pattern: PatternId,
}

impl Match {
    #[inline]
    pub(crate) fn new(span: Range<usize>, pattern: PatternId) -> Self {
        Self { start: span.start, end: span.end, pattern }
    }

    /// The offset of its first byte.
    #[inline]
    pub fn start(self) -> usize {
        self.start
    }

    /// The offset just after its last byte.
    #[inline]
    pub fn end(self) -> usize {
        self.end
    }

    /// Its offsets, to index the text with.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    #[inline]
    pub fn len(self) -> usize {
        self.end - self.start
    }

    /// Whether it matched the empty string.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The pattern that matched.
    #[inline]
    pub fn pattern(self) -> PatternId {
        self.pattern
    }
}

/// A position at which some match of a pattern ends. They are ordered by position, then by pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MatchEnd {
    end: u64,
    pattern: PatternId,
}

impl MatchEnd {
    #[inline]
    pub(crate) fn new(end: u64, pattern: PatternId) -> Self {
        Self { end, pattern }
    }

    /// The offset just after the match's last byte. A stream can be longer than `usize` can count.
    #[inline]
    pub fn end(self) -> u64 {
        self.end
    }

    /// The pattern that matched.
    #[inline]
    pub fn pattern(self) -> PatternId {
        self.pattern
    }
}
