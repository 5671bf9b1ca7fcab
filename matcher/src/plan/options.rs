//! All that a builder settles.

use crate::dfa::Goal;
use crate::text::Encoding;
use crate::tuning::Shortcuts;
use crate::tuning::table::PART_DIVISOR;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(crate) goal: Goal,
    pub(crate) encoding: Encoding,
    pub(crate) is_anchored: bool,
    pub(crate) cache_capacity: usize,
    pub(crate) shortcuts: Shortcuts,
}

impl Options {
    /// Those for some of the patterns of a list.
    pub(super) fn for_a_part(&self, goal: Goal) -> Self {
        Self { goal, cache_capacity: self.cache_capacity / PART_DIVISOR, ..*self }
    }
}
