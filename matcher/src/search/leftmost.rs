//! The job of finding the leftmost matches, each after the one before.
//!
//! When a search is `DONE`, its last `END` stands. Usually that is the same transition, and the table
//! has already begun the next search. Otherwise the search *overshot*, and the scan goes back to where
//! the match ended. Going back can add up to quadratic time, so past a budget the [`Linear`] search
//! takes over.

use std::ops::Range;

use super::engine::{Cache, Engine};
use super::linear::Linear;
use super::pool::Loan;
use super::registers::Registers;
use super::scan::{Job, Scan, Work};
use super::throttle::Use;
use crate::lazy_dfa::{Bits, Cursor, Flags, Mark, Trace};
use crate::{Match, PatternId};

/// The bytes that may be read again for each byte passed: as many as the table takes in the time of
/// one step of the linear search, which is this much and that much more for each of its threads.
const RESCANS_A_BYTE: usize = 16;
const RESCANS_A_THREAD: usize = 4;
/// Setting the linear search up costs about this many.
const FREE_RESCANS: usize = 4096;
/// After going back, the walk is compared with the trace once in this many transitions. The two
/// nearly always agree within a few, and each comparison stops the walk.
const REJOIN_EVERY: usize = 4;

/// The rule for where one search follows on from another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Succession {
    /// Where the current search began.
    pub(super) from: usize,
    /// Where the last match ended. No empty match is reported there.
    last_end: Option<usize>,
}

impl Succession {
    #[inline]
    pub(super) fn new(from: usize) -> Self {
        Self { from, last_end: None }
    }

    #[inline]
    pub(super) fn finish(&mut self) {
        self.from = Cursor::FINISHED;
    }

    /// Moves on to the search after the one that `found`. Returns whether to report that.
    #[inline(always)]
    pub(super) fn follow(&mut self, engine: &Engine, text: &[u8], found: Match) -> bool {
        let is_new = !found.is_empty() || self.last_end != Some(found.end());
        (self.from, self.last_end) = (found.end(), Some(found.end()));
        if found.is_empty() && engine.plan.is_anchored {
            self.finish();
        } else if found.is_empty() {
            // Searching here again would find the same.
            self.from += engine.options.encoding.symbol_at(text, self.from).1;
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
    pub(super) rescanned: usize,
    pub(super) linear: Option<Box<Linear>>,
    /// The linear search is in charge at least up to here.
    linear_until: Option<usize>,
}

impl Leftmost {
    /// A scan for the matches that begin at `from`, which is between two symbols, or later.
    #[inline(never)]
    pub(super) fn all<'a>(engine: &'a Engine, text: &[u8], from: usize) -> Scan<'a, Self> {
        Self::scan(engine, engine.cache(), text, from)
    }

    /// The first of those.
    #[inline(never)]
    pub(super) fn first(
        engine: &Engine,
        cache: Loan<'_, Cache>,
        text: &[u8],
        from: usize,
    ) -> Option<Match> {
        Self::scan(engine, cache, text, from).next(text)
    }

    /// The same if it is found before reading up to `limit`, and how far the scan read for it.
    /// Otherwise, a position before which no match begins.
    pub(super) fn first_before(
        engine: &Engine,
        text: &[u8],
        from: usize,
        limit: usize,
    ) -> (Option<Match>, usize) {
        let mut scan = Self::scan(engine, engine.cache(), text, from);
        let found = scan.next_before(text, limit);
        let Self { registers: Registers { start, .. }, rescanned, .. } = scan.progress.job;
        let reached = match scan.state {
            _ if found.is_some() => scan.at.saturating_add(rescanned).min(text.len() + 1),
            Some(_) if scan.at <= text.len() && start.has(Flags::START) => start.position(),
            Some(_) if scan.at <= text.len() => from,
            _ => scan.at,
        };
        (found, reached)
    }

    #[inline]
    fn scan<'a>(
        engine: &'a Engine,
        cache: Loan<'a, Cache>,
        text: &[u8],
        from: usize,
    ) -> Scan<'a, Self> {
        let job = Self {
            origin: from,
            succession: Succession::new(from),
            registers: Registers::default(),
            rescanned: 0,
            linear: None,
            linear_until: (engine.options.shortcuts.linear == Use::Always).then_some(usize::MAX),
        };
        Scan::new(engine, cache, job, from..text.len() + 1)
    }

    #[inline(always)]
    fn take_registers(&mut self, work: &mut Work<'_>) -> Option<Match> {
        self.registers.take_match(work.engine, work.scratch, work.cursor.text, self.succession.from)
    }

    /// Ends a search that is `DONE` at the cursor, and goes back to begin the next.
    #[inline]
    fn conclude(&mut self, work: &mut Work<'_>) {
        let Some(found) = self.take_registers(work) else { return work.cursor.finish() };
        let reached = work.cursor.at;
        self.take_match(work, found);
        self.rescanned += reached - found.end();
        if self.rescanned > FREE_RESCANS {
            let a_byte = RESCANS_A_BYTE + RESCANS_A_THREAD * work.cursor.table.most_threads();
            // The linear search would read as far as this one did, too.
            let budget = a_byte.saturating_mul(reached - self.origin);
            if self.rescanned > budget && work.engine.options.shortcuts.linear != Use::Never {
                self.linear_until = Some(reached);
            }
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
        let is_one_pattern = !work.cursor.program.reports_patterns;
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
                self.registers.set_end(&work.cursor, trace.event(&work.cursor, index));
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
        work: &Work<'_>,
        trace: &Trace<'_>,
        within: Range<usize>,
        has_match: bool,
    ) {
        if let Some(index) = trace.last_with(Flags::START, within.clone()) {
            self.registers.start = trace.mark(index);
        }
        let last = has_match.then(|| trace.last_with(Flags::END, within)).flatten();
        if let Some(index) = last.filter(|&index| !trace.mark(index).has(Flags::DONE)) {
            self.registers.set_end(&work.cursor, trace.event(&work.cursor, index));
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
        while count < trace.len() && self.linear_until.is_none() {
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
    #[inline]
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
        let has_match = work.cursor.table.is_closing(trace.state(trace.len()));
        self.replay_registers(work, trace, search..trace.len(), has_match);
    }

    #[inline(always)]
    fn take_match(&mut self, work: &mut Work<'_>, found: Match) {
        if self.succession.follow(work.engine, work.cursor.text, found) {
            work.scratch.found.push(found);
        }
        work.cursor.jump(self.succession.from);
    }

    #[inline]
    fn detour(&mut self, work: &mut Work<'_>) -> bool {
        let Some(until) = self.linear_until else { return false };
        let (program, from) = (work.cursor.program, work.cursor.at);
        let linear = self.linear.get_or_insert_with(|| Box::new(Linear::new(program)));
        if from >= until && !linear.knows_failures() {
            self.linear_until = None;
            return false;
        }
        match linear.search(program, work.cursor.text, from, until) {
            Ok(found) => self.take_match(work, found),
            Err(resume) => work.cursor.jump(resume),
        }
        true
    }
}
