//! Which of several patterns matched.

use std::fmt;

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
