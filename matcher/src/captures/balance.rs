//! Whether unanchored searches for groups should let a plain search go first.
//!
//! A direct search saves finding each match twice, and loses the prefilter on the gaps between them.
//! Each cache keeps a balance of the two, in bytes read, and the habit changes when that runs out or
//! fills up. A plain search that finds nothing takes no cache, so its gap goes unseen: a full balance
//! only earns a trial, which ends within a few searches if it was a mistake.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use crate::Match;

/// Setting up a second search for a match costs as much as reading this many bytes.
const SET_UP_BYTES: usize = 32;

/// Enough for a few dozen matches, so that one odd line changes nothing.
const FULL: usize = 2048;

/// What a trial may lose.
const STAKE: usize = FULL / 8;

/// How a pattern's searches go for now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Habit {
    Direct,
    /// A plain search goes first, as matches are far apart.
    Sparse,
    /// A plain search goes first for good, as a direct one cannot be made or has too many states.
    Plain,
}

/// A [`Habit`], at first the direct one. Threads seldom write it, so they share it cheaply.
#[derive(Debug, Default)]
pub(super) struct SharedHabit(AtomicU8);

impl SharedHabit {
    #[inline]
    pub(super) fn get(&self) -> Habit {
        let number = self.0.load(Relaxed);
        let is_stored = |&habit: &Habit| habit as u8 == number;
        [Habit::Direct, Habit::Sparse].into_iter().find(is_stored).unwrap_or(Habit::Plain)
    }

    pub(super) fn set(&self, habit: Habit) {
        self.0.store(habit as u8, Relaxed);
    }
}

#[derive(Debug)]
pub(super) struct Balance {
    bytes: usize,
    /// Whether a direct search has had too many states. Reading only matches often needs far fewer.
    pub(super) has_overflowed: bool,
}

impl Default for Balance {
    fn default() -> Self {
        Self { bytes: STAKE, has_overflowed: false }
    }
}

impl Balance {
    /// Notes a direct search that passed `gap` bytes, and then perhaps `found` a match.
    #[inline]
    pub(super) fn note_direct(&mut self, habit: &SharedHabit, gap: usize, found: Option<Match>) {
        self.add(gap, found);
        if self.bytes == 0 || self.has_overflowed {
            habit.set(if self.has_overflowed { Habit::Plain } else { Habit::Sparse });
        }
    }

    /// Notes a plain search that passed `gap` bytes, and then `found` a match.
    #[inline]
    pub(super) fn note_plain(&mut self, habit: &SharedHabit, gap: usize, found: Match) {
        self.add(gap, Some(found));
        if self.bytes == FULL && habit.get() == Habit::Sparse {
            self.bytes = STAKE;
            habit.set(Habit::Direct);
        }
    }

    #[inline]
    fn add(&mut self, gap: usize, found: Option<Match>) {
        let saved = found.map_or(0, |found| SET_UP_BYTES + found.len());
        self.bytes = (self.bytes + saved).saturating_sub(gap).min(FULL);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PatternId;

    #[test]
    fn the_habit_follows_the_gaps() {
        let (habit, mut balance) = (SharedHabit::default(), Balance::default());
        let word = Match::new(0..5, PatternId::new(0));
        (0..100).for_each(|_| balance.note_direct(&habit, 10, Some(word)));
        balance.note_direct(&habit, 1000, None);
        assert_eq!(habit.get(), Habit::Direct);
        (0..30).for_each(|_| balance.note_direct(&habit, 40, None));
        (0..100).for_each(|_| balance.note_plain(&habit, 100, word));
        assert_eq!(habit.get(), Habit::Sparse);
        (0..100).for_each(|_| balance.note_plain(&habit, 10, word));
        assert_eq!(habit.get(), Habit::Direct);
    }
}
