//! Whether a cache of states pays, and so what to do when it is full.
//!
//! The measure is *reuse*: the bytes of text passed for each transition that had to be computed.
//!
//! | Reuse | A full cache | The search |
//! |---|---|---|
//! | high | doubles, up to its capacity | stays on the DFA |
//! | low | doubles too, as it may yet pay | falls back for a while, if there is a faster way |
//! | hardly any | is freed, and stores nothing for a while | likewise |

use crate::tuning::table::{
    FALLBACK_BYTES_A_TRANSITION, FIRST_LIMIT, GROWTH_DIVISOR, LEAST_GROWTH, REUSE_WORTH_STAYING,
    REUSE_WORTH_STORING, UNCACHED_STEPS_A_TRANSITION,
};

#[derive(Clone, Debug)]
pub(crate) struct Growth {
    /// The most bytes that the cache may ever take, and the most for now.
    capacity: usize,
    limit: usize,
    /// What has happened since the cache was last full.
    bytes_passed: usize,
    transitions: usize,
    is_full: bool,
    has_overflowed: bool,
    uncached_steps_left: usize,
    fallback_bytes_left: usize,
}

impl Growth {
    pub(crate) fn new(capacity: usize) -> Self {
        Self {
            capacity,
            limit: capacity.min(FIRST_LIMIT),
            bytes_passed: 0,
            transitions: 0,
            is_full: false,
            has_overflowed: false,
            uncached_steps_left: 0,
            fallback_bytes_left: 0,
        }
    }

    /// Notes text that a search with this cache has passed, in whatever way.
    #[inline]
    pub(crate) fn count_bytes(&mut self, bytes: usize) {
        self.bytes_passed = self.bytes_passed.wrapping_add(bytes);
    }

    /// Notes a computed transition, and returns whether to store it.
    pub(crate) fn count_transition(&mut self) -> bool {
        if self.uncached_steps_left > 0 {
            (self.uncached_steps_left, self.bytes_passed) = (self.uncached_steps_left - 1, 0);
            return false;
        }
        self.transitions += 1;
        true
    }

    /// Notes that the cache now holds `bytes`.
    pub(crate) fn note_size(&mut self, bytes: usize) {
        self.is_full = bytes + bytes / GROWTH_DIVISOR > self.limit;
    }

    /// Whether the next transition will be stored beside all the others.
    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        !self.is_full && self.uncached_steps_left == 0
    }

    /// Judges the cache if it is full, and returns whether it must be emptied.
    pub(crate) fn must_empty(&mut self) -> bool {
        if !std::mem::take(&mut self.is_full) {
            return false;
        }
        let transitions = std::mem::take(&mut self.transitions).max(1);
        let reuse = std::mem::take(&mut self.bytes_passed) / transitions;
        if reuse < REUSE_WORTH_STAYING {
            self.fallback_bytes_left = transitions.saturating_mul(FALLBACK_BYTES_A_TRANSITION);
        }
        let must_empty = reuse < REUSE_WORTH_STORING || self.limit == self.capacity;
        if reuse < REUSE_WORTH_STORING {
            self.uncached_steps_left = transitions * UNCACHED_STEPS_A_TRANSITION;
        } else {
            self.limit = self.capacity.min(2 * self.limit);
        }
        self.has_overflowed |= must_empty;
        must_empty
    }

    /// Whether the cache has ever been emptied for want of room.
    #[inline]
    pub(crate) fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    /// Whether the cache is storing nothing for now.
    #[inline]
    pub(crate) fn is_resting(&self) -> bool {
        self.uncached_steps_left > 0
    }

    /// Notes steps that were taken without the cache.
    pub(crate) fn count_uncached_steps(&mut self, steps: usize) {
        self.uncached_steps_left = self.uncached_steps_left.saturating_sub(steps);
    }

    /// Whether states are being made so often that another way to search would be faster.
    #[inline]
    pub(crate) fn wants_fallback(&self) -> bool {
        self.fallback_bytes_left > 0
    }

    /// Notes text that such a way has passed.
    pub(crate) fn count_fallback_bytes(&mut self, bytes: usize) {
        self.fallback_bytes_left = self.fallback_bytes_left.saturating_sub(bytes);
    }
}

/// Makes room for `more` items. Doubling could leave half of a cache's capacity unused.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() < more {
        items.reserve_exact(more.max(items.len() / GROWTH_DIVISOR).max(LEAST_GROWTH));
    }
}
