//! Whether a cache of states pays, and so what to do when it is full.
//!
//! The measure is *reuse*: the bytes of text passed for each transition that had to be computed.
//!
//! | Reuse | A full cache | The search |
//! |---|---|---|
//! | high | doubles, up to its capacity | stays on the DFA |
//! | low | doubles too, as it may yet pay | falls back for a while, if there is a faster way |
//! | hardly any | is freed, and stores nothing for a while | likewise |

/// A cache may grow to this many bytes before it has shown anything. A text shows most of its
/// states early, so a smaller one would be judged too soon.
const FIRST_LIMIT: usize = 2 << 20;
/// Below this reuse, most steps compute a transition, and storing them is wasted.
const REUSE_WORTH_STORING: usize = 2;
/// Computing a transition takes about as long as this many bytes take the bit-parallel NFA.
const REUSE_WORTH_STAYING: usize = 32;
/// After a poor cache, this many bytes for each of its transitions are left to the fallback, so that
/// trying the DFA again costs a few per cent at worst.
const FALLBACK_BYTES_A_TRANSITION: usize = 1024;
/// After a useless one, this many steps for each of its transitions are taken without storing.
const UNCACHED_STEPS_A_TRANSITION: usize = 8;

/// An array grows by this fraction of its size, and a cache is full when that much more would not fit.
const GROWTH_DIVISOR: usize = 4;
/// But by at least this many items, so that a small cache is made in few steps.
const LEAST_GROWTH: usize = 128;

#[derive(Clone, Debug)]
pub(super) struct Growth {
    /// The most bytes that the cache may ever take, and the most for now.
    capacity: usize,
    limit: usize,
    /// What has happened since the cache was last full.
    bytes_passed: usize,
    transitions: usize,
    is_full: bool,
    uncached_steps_left: usize,
    fallback_bytes_left: usize,
}

impl Growth {
    pub(super) fn new(capacity: usize) -> Self {
        Self {
            capacity,
            limit: capacity.min(FIRST_LIMIT),
            bytes_passed: 0,
            transitions: 0,
            is_full: false,
            uncached_steps_left: 0,
            fallback_bytes_left: 0,
        }
    }

    #[inline]
    pub(super) fn count_bytes(&mut self, bytes: usize) {
        self.bytes_passed = self.bytes_passed.wrapping_add(bytes);
    }

    /// Notes a computed transition, and returns whether to store it.
    pub(super) fn count_transition(&mut self) -> bool {
        if self.uncached_steps_left > 0 {
            (self.uncached_steps_left, self.bytes_passed) = (self.uncached_steps_left - 1, 0);
            return false;
        }
        self.transitions += 1;
        true
    }

    /// Notes that the cache now holds `bytes`.
    pub(super) fn note_size(&mut self, bytes: usize) {
        self.is_full = bytes + bytes / GROWTH_DIVISOR > self.limit;
    }

    /// Whether the next transition will be stored beside all the others.
    #[inline]
    pub(super) fn has_room(&self) -> bool {
        !self.is_full && self.uncached_steps_left == 0
    }

    /// Judges the cache if it is full, and returns whether it must be emptied.
    pub(super) fn must_empty(&mut self) -> bool {
        if !std::mem::take(&mut self.is_full) {
            return false;
        }
        let transitions = std::mem::take(&mut self.transitions).max(1);
        let reuse = std::mem::take(&mut self.bytes_passed) / transitions;
        if reuse < REUSE_WORTH_STAYING {
            self.fallback_bytes_left = transitions.saturating_mul(FALLBACK_BYTES_A_TRANSITION);
        }
        if reuse < REUSE_WORTH_STORING {
            self.uncached_steps_left = transitions * UNCACHED_STEPS_A_TRANSITION;
            return true;
        }
        let must_empty = self.limit == self.capacity;
        self.limit = self.capacity.min(2 * self.limit);
        must_empty
    }

    #[inline]
    pub(super) fn wants_fallback(&self) -> bool {
        self.fallback_bytes_left > 0
    }

    pub(super) fn count_fallback_bytes(&mut self, bytes: usize) {
        self.fallback_bytes_left = self.fallback_bytes_left.saturating_sub(bytes);
    }
}

/// Makes room for `more` items. Doubling could leave half of a cache's capacity unused.
pub(super) fn reserve<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() < more {
        items.reserve_exact(more.max(items.len() / GROWTH_DIVISOR).max(LEAST_GROWTH));
    }
}
