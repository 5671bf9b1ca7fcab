//! Where a match is, and of which pattern.

use std::fmt;
use std::ops::Range;

/// The position of a pattern among those that were compiled together, from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PatternId(u32);

impl PatternId {
    /// The limit on NFA states keeps the number of patterns within `u32`.
    pub(crate) const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The position, from 0.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for PatternId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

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

    /// The same match, read a field at a time. A function has just written it so, and a wider load of
    /// that would stall for as long as a short search takes.
    #[inline(always)]
    pub(crate) fn reloaded(self) -> Self {
        Self::new(self.start..self.end, self.pattern)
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
