//! How large the table may grow, and when it is better left alone.

use crate::captures::program::Program;

/// What any table may take: thousands of states, where most patterns have tens.
const FIRST_BYTES: usize = 2 << 20;

/// And this for each instruction, since the first states of a long word list hold all its words.
const FIRST_BYTES_AN_INSTRUCTION: usize = 64;

/// The most that `Builder::cache_capacity` grants. It keeps offsets well within 32 bits.
const MOST_BYTES: usize = 64 << 20;

/// Making a transition costs about as much as reading this many bytes with no table. A table pays if
/// it reads at least so many for each that it makes.
const BYTES_A_TRANSITION: usize = 10;

/// After a table has not paid, this many times as much is read without it, so that trying again wastes
/// a small part of the time.
const REST_FACTOR: usize = 32;

#[derive(Debug)]
pub(crate) struct Budget {
    /// The bytes that the table may take now, and at most.
    allowed: usize,
    capacity: usize,
    /// The bytes read and the transitions made since the table was last empty.
    read: usize,
    made: usize,
    /// The bytes that are still to be read without it.
    rest: usize,
}

impl Budget {
    pub(super) fn new(program: &Program, capacity: usize) -> Self {
        let capacity = capacity.min(MOST_BYTES);
        let first = FIRST_BYTES + FIRST_BYTES_AN_INSTRUCTION * program.instructions.len();
        Self { allowed: first.min(capacity), capacity, read: 0, made: 0, rest: 0 }
    }

    #[inline]
    pub(super) fn note_read(&mut self, bytes: usize) {
        self.read = self.read.wrapping_add(bytes);
    }

    /// Whether a table of `memory` bytes may make a transition, `reading` bytes into a scan.
    pub(super) fn allows(&mut self, memory: usize, reading: usize) -> bool {
        self.made += 1;
        // The transition may double the largest of the table's vectors.
        if 2 * memory <= self.allowed {
            return true;
        }
        let read = self.read.saturating_add(reading);
        let pays = read / BYTES_A_TRANSITION >= self.made;
        if pays && 2 * memory <= self.capacity {
            self.allowed = (4 * memory).min(self.capacity);
            return true;
        }
        self.rest = if pays { 0 } else { REST_FACTOR.saturating_mul(read) };
        (self.read, self.made) = (0, 0);
        false
    }

    /// Whether the table is to be left alone for now.
    #[inline]
    pub(crate) fn is_resting(&self) -> bool {
        self.rest > 0
    }

    /// Notes that `bytes` have been read without the table.
    pub(crate) fn note_rest(&mut self, bytes: usize) {
        self.rest = self.rest.saturating_sub(bytes);
    }
}
