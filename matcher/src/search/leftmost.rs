//! The job of finding the leftmost matches, each after the one before.
//!
//! When a search is `DONE`, its last `END` stands. Usually that is the same transition, and the table
//! has already begun the next search. Otherwise the search *overshot*, and the scan goes back to where
//! the match ended. Going back can add up to quadratic time, as it does for `.*[^A-Z]|[A-Z]` on a run of
//! capitals.
//!
//! But the threads that were alive just after a reported match are known to fail. So past a budget they
//! are carried into the next search, as part of its state, where no new thread can follow them. A
//! position is then read again only by a thread at an instruction that has not yet failed there. This is
//! the memo of Reps, "'Maximal-munch' tokenization in linear time" (1998), with only one position's
//! worth held at a time.

use std::ops::Range;

use super::registers::Registers;
use super::scan::{Job, Scan};
use super::searcher::{Searcher, Work};
use crate::dfa::{Bits, Cursor, Trace};
use crate::plan::{Plan, Rescans};
use crate::table::{Flags, Mark};
use crate::tuning::Shortcut;
use crate::tuning::scan::{REJOIN_EVERY, STRETCH};
use crate::{Match, PatternId};

/// The rule for where one search follows on from another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Succession {
    /// Where the current search began.
    pub(crate) from: usize,
    /// Where the last match ended. No empty match is reported there.
    last_end: Option<usize>,
}

impl Succession {
    #[inline]
    pub(crate) fn new(from: usize) -> Self {
        Self { from, last_end: None }
    }

    #[inline]
    pub(crate) fn finish(&mut self) {
        self.from = Cursor::FINISHED;
    }

    /// Moves on to the search after the one that `found`. Returns whether to report that.
    #[inline(always)]
    pub(crate) fn follow(&mut self, plan: &Plan, text: &[u8], found: Match) -> bool {
        let is_new = !found.is_empty() || self.last_end != Some(found.end());
        (self.from, self.last_end) = (found.end(), Some(found.end()));
        if found.is_empty() && plan.is_anchored {
            self.finish();
        } else if found.is_empty() {
            // Searching here again would find the same.
            self.from += plan.encoding.symbol_at(text, self.from).1;
        }
        is_new
    }
}

#[derive(Debug)]
pub(crate) struct Leftmost {
    /// Where the scan began.
    origin: usize,
    succession: Succession,
    registers: Registers,
    pub(crate) rescans: Rescans,
    /// The search remembers its failures at least up to here.
    careful_until: Option<usize>,
}

impl Leftmost {
    /// A scan for the matches that begin at `from`, which is between two symbols, or later.
    #[inline]
    pub(crate) fn all(searcher: &mut Searcher<'_>, from: usize) -> Scan<Self> {
        Self::after(searcher, Succession::new(from))
    }

    /// A scan for the matches that follow those already found.
    #[inline]
    pub(crate) fn after(searcher: &mut Searcher<'_>, succession: Succession) -> Scan<Self> {
        let from = succession.from;
        let is_careful = searcher.engine.options.shortcuts.forces(Shortcut::Failures);
        let job = Self {
            origin: from,
            succession,
            registers: Registers::default(),
            rescans: Rescans::default(),
            careful_until: is_careful.then_some(usize::MAX),
        };
        Scan::new(searcher, job, from..searcher.text.len() + 1)
    }

    /// The first of those.
    #[inline(never)]
    pub(super) fn first(searcher: &mut Searcher<'_>, from: usize) -> Option<Match> {
        Self::all(searcher, from).next(searcher)
    }

    /// The same if it is found before reading up to `limit`, and how far the scan read for it.
    /// Otherwise, a position before which no match begins.
    pub(super) fn first_before(
        searcher: &mut Searcher<'_>,
        from: usize,
        limit: usize,
    ) -> (Option<Match>, usize) {
        let (mut scan, len) = (Self::all(searcher, from), searcher.text.len());
        let found = scan.next_before(searcher, limit);
        let Self { registers: Registers { start, .. }, rescans, .. } = scan.job;
        let reached = match scan.state {
            _ if found.is_some() => scan.at.saturating_add(rescans.0).min(len + 1),
            Some(_) if scan.at <= len && start.has(Flags::START) => start.position(),
            Some(_) if scan.at <= len => from,
            _ => scan.at,
        };
        (found, reached)
    }

    #[inline(always)]
    fn take_registers(&mut self, work: &mut Work<'_>) -> Option<Match> {
        self.registers.take_match(work, self.succession.from)
    }

    /// Ends a search that is `DONE` at the cursor, and goes back to begin the next.
    #[inline(always)]
    fn conclude(&mut self, work: &mut Work<'_>) {
        let Some(found) = self.take_registers(work) else { return work.cursor.finish() };
        let reached = work.cursor.at;
        self.take_match(work, found);
        if self.rescans.charge(reached - found.end(), reached - self.origin)
            && work.engine.options.shortcuts.allows(Shortcut::Failures)
        {
            self.careful_until = Some(reached);
        }
    }

    /// Walks one stretch, and carries the threads that fail from each search into the next.
    #[inline(never)]
    fn walk_carefully(&mut self, work: &mut Work<'_>, until: usize) {
        let limit = (work.cursor.text.len() + 1).min(work.cursor.at + STRETCH);
        while let Some(mark) =
            self.registers.walk(&mut work.cursor, limit, Flags::END | Flags::LOOP)
        {
            let has_restarted =
                work.cursor.dfa.mode.restarts && mark.has(Flags::END) && mark.has(Flags::DONE);
            if has_restarted {
                let found = self.take_registers(work);
                work.scratch.found.extend(found);
                self.follow_last(&work.scratch.found);
                self.registers.start = mark;
                continue;
            } else if mark.has(Flags::END) {
                // Unless one of them finds a better match, all that are alive now fail.
                let state = work.cursor.state();
                work.cursor.dfa.copy_threads(state, &mut work.scratch.failing);
            }
            if mark.has(Flags::DONE) {
                return self.conclude_carefully(work, until);
            }
        }
        let state = work.cursor.state.filter(|_| work.cursor.at >= until);
        if state
            .is_some_and(|it| !work.cursor.dfa.is_closing(it) && !work.cursor.dfa.has_failures(it))
        {
            self.careful_until = None;
        }
    }

    fn conclude_carefully(&mut self, work: &mut Work<'_>, until: usize) {
        let Some(found) = self.take_registers(work) else { return work.cursor.finish() };
        self.rescans.charge(work.cursor.at - found.end(), 0);
        self.take_match(work, found);
        let (Cursor { dfa, text, at, state, .. }, failing) =
            (&mut work.cursor, &work.scratch.failing);
        if !failing.is_empty() && *at <= text.len() {
            // They stand after the symbol that follows the match, as the search does after an empty one.
            *state = Some(dfa.start_among_failures(text, *at, failing, !found.is_empty()));
        } else if *at >= until {
            self.careful_until = None;
        }
    }

    /// Takes the matches of `trace` from transition `from` on, up to the first search that overshot,
    /// and returns where that is `DONE`. `search` follows the current search's first transition.
    fn replay_until_overshoot(
        &mut self,
        work: &mut Work<'_>,
        trace: &Trace<'_>,
        [done, starts]: [&Bits; 2],
        from: usize,
        search: &mut usize,
    ) -> Option<usize> {
        // On the stack, where a store to the list cannot be mistaken for a change to the list.
        let (mut found, mut first) = (std::mem::take(&mut work.scratch.found), *search);
        let is_one_pattern = !work.cursor.dfa.mode.reports_patterns;
        let overshoot = done.each(from, |index| {
            let end = trace.mark(index);
            if !end.has(Flags::END) {
                return false;
            }
            let start = starts.last(first..index).map_or(self.registers.start, |it| trace.mark(it));
            if is_one_pattern && !end.has(Flags::START_UNKNOWN) {
                found.push(Match::new(start.position()..end.position(), PatternId::new(0)));
            } else {
                self.follow_last(&found);
                self.registers.start = start;
                let event = trace.event(&mut work.cursor, index);
                self.registers.set_end(&work.cursor, event);
                found.extend(self.take_registers(work));
            }
            first = index;
            true
        });
        self.follow_last(&found);
        (work.scratch.found, *search) = (found, first);
        overshoot
    }

    /// Begins the next search after the last of `found`, unless it has begun already.
    #[inline]
    fn follow_last(&mut self, found: &[Match]) {
        if let Some(last) = found.last().filter(|last| last.end() > self.succession.from) {
            (self.succession.from, self.registers.end) = (last.end(), Mark::NONE);
        }
    }

    /// Sets the registers as the transitions `within` would, which are all of one search.
    fn replay_registers(
        &mut self,
        work: &mut Work<'_>,
        trace: &Trace<'_>,
        within: Range<usize>,
        has_match: bool,
    ) {
        if let Some(index) = trace.last_with(Flags::START, within.clone()) {
            self.registers.start = trace.mark(index);
        }
        let last = has_match.then(|| trace.last_with(Flags::END, within)).flatten();
        if let Some(index) = last.filter(|&index| !trace.mark(index).has(Flags::DONE)) {
            let event = trace.event(&mut work.cursor, index);
            self.registers.set_end(&work.cursor, event);
        }
    }

    /// Walks until the cursor is back in step with `trace`, after at least `count` of its
    /// transitions. Returns after how many, unless the rest of the trace is of no use.
    fn rejoin(
        &mut self,
        work: &mut Work<'_>,
        trace: &Trace<'_>,
        mut count: usize,
    ) -> Option<usize> {
        while count < trace.len() && self.careful_until.is_none() {
            if work.cursor.at < trace.position(count) {
                self.walk(work, trace.position(count), Flags::NONE);
            } else if (work.cursor.at, work.cursor.state)
                == (trace.position(count), Some(trace.state(count)))
            {
                return trace.is_current(&work.cursor).then_some(count);
            } else {
                count += REJOIN_EVERY;
            }
        }
        None
    }
}

impl Job for Leftmost {
    #[inline(always)]
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) -> Option<Mark> {
        let mark = self.registers.walk(&mut work.cursor, limit, pause)?;
        if !mark.has(Flags::DONE) {
            return Some(mark);
        }
        self.conclude(work);
        None
    }

    fn replay(&mut self, work: &mut Work<'_>, trace: &Trace<'_>) {
        let done = trace.flagged(Flags::DONE);
        // The transitions before `from` have been taken in. `search` is the current search's first.
        let (mut from, mut search) = (0, 0);
        if done.last(0..trace.len()).is_some() {
            let starts = trace.flagged(Flags::START);
            while let Some(index) =
                self.replay_until_overshoot(work, trace, [&done, &starts], from, &mut search)
            {
                self.replay_registers(work, trace, search..index, true);
                trace.seek(&mut work.cursor, index + 1);
                self.conclude(work);
                let Some(count) = self.rejoin(work, trace, index + 1) else { return };
                (from, search) = (count, count);
            }
        }
        trace.seek(&mut work.cursor, trace.len());
        let has_match = work.cursor.dfa.is_closing(trace.state(trace.len()));
        self.replay_registers(work, trace, search..trace.len(), has_match);
    }

    #[inline(always)]
    fn take_match(&mut self, work: &mut Work<'_>, found: Match) {
        if self.succession.follow(&work.engine.plan, work.cursor.text, found) {
            work.scratch.found.push(found);
        }
        work.cursor.jump(self.succession.from);
    }

    fn floor(&self, _: &Work<'_>) -> usize {
        self.succession.from
    }

    #[inline]
    fn detour(&mut self, work: &mut Work<'_>) -> bool {
        let until = self.careful_until;
        until.inspect(|&until| self.walk_carefully(work, until)).is_some()
    }
}
