//! Finding the leftmost matches, each after the one before.
//!
//! A search notes each `MATCH`, and when it is `DONE` the last one stands. Usually that is the same
//! transition, and the table has already begun the next search. Otherwise the scan goes back to where
//! the match ended. Going back can add up to quadratic time, so past a budget the [`Linear`] search
//! takes over.

use std::ops::Range;

use super::linear::Linear;
use super::scan::{Job, Scan, Work};
use crate::lazy_dfa::Event;
use crate::lazy_dfa::{Bits, Trace};
use crate::lazy_dfa::{Flags, Mark};
use crate::search::engine::{Engine, Use};
use crate::{Match, PatternId};

/// The bytes that may be read again for each byte passed. A step of the table is so much faster
/// than one of the linear search that this many are still cheaper.
const RESCANS_A_BYTE: usize = 16;
const FREE_RESCANS: usize = 4096;

#[derive(Debug)]
pub(crate) struct Leftmost {
    /// Where the scan began.
    origin: usize,
    /// Where the current search began.
    floor: usize,
    /// Where the last match ended. No empty match is reported there.
    last_end: Option<usize>,
    /// The current search's last `FRESH` and `MATCH`, and the pattern of that.
    fresh: Mark,
    matched: Mark,
    pattern: PatternId,
    rescanned: usize,
    linear: Option<Box<Linear>>,
    /// The linear search is in charge at least up to here.
    linear_until: Option<usize>,
}

impl Leftmost {
    /// A scan for the matches that begin at `from` or later.
    #[inline]
    pub(crate) fn scan<'a>(engine: &'a Engine, text: &[u8], from: usize) -> Scan<'a, Self> {
        let from = engine.options.encoding.boundary_from(text, from);
        let job = Self {
            origin: from,
            floor: from,
            last_end: None,
            fresh: Mark::NONE,
            matched: Mark::NONE,
            pattern: PatternId::new(0),
            rescanned: 0,
            linear: None,
            linear_until: (engine.options.shortcuts.linear == Use::Always).then_some(usize::MAX),
        };
        Scan::new(engine, job, from..text.len() + 1).near_end(text)
    }

    #[cfg(test)]
    pub(super) fn rescanned(&self) -> usize {
        self.rescanned
    }

    #[inline]
    fn note_match(&mut self, work: &Work<'_>, event: Event) {
        self.matched = event.mark;
        self.pattern = work.cursor.table.patterns(work.cursor.program, event.slot)[0];
    }

    /// Takes the match that the search noted last.
    #[inline(always)]
    fn take_match(&mut self, work: &mut Work<'_>) -> Match {
        let (end, floor) = (self.matched.position(), self.floor);
        let start = if self.matched.has(Flags::KNOWN) {
            self.fresh.position()
        } else if work.cursor.program.is_anchored {
            floor
        } else {
            work.engine.start_of(work.scratch, work.cursor.text, floor..end).unwrap_or(floor)
        };
        (self.matched, self.floor) = (Mark::NONE, end);
        Match::new(start..end, self.pattern)
    }

    /// Ends a search that is `DONE` at the cursor, and goes back to begin the next.
    #[inline]
    fn conclude(&mut self, work: &mut Work<'_>) {
        if self.matched == Mark::NONE {
            return work.cursor.finish();
        }
        let (found, reached) = (self.take_match(work), work.cursor.place.at);
        self.report(work, found);
        self.rescanned += reached - found.end();
        let budget = FREE_RESCANS + RESCANS_A_BYTE.saturating_mul(found.end() - self.origin);
        if self.rescanned > budget && work.engine.options.shortcuts.linear != Use::Never {
            self.linear_until = Some(reached);
        }
    }

    /// Reports `found`, and moves to where the next search begins.
    #[inline(always)]
    fn report(&mut self, work: &mut Work<'_>, found: Match) {
        self.floor = found.end();
        if !found.is_empty() || self.last_end != Some(found.end()) {
            work.scratch.found.push(found);
        }
        if found.is_empty() && work.cursor.program.is_anchored {
            return work.cursor.finish();
        } else if found.is_empty() {
            // Searching here again would find the same.
            self.floor += work.cursor.program.encoding.symbol_at(work.cursor.text, self.floor).1;
        }
        self.last_end = Some(found.end());
        work.cursor.jump(self.floor);
    }

    /// Takes the matches from transition `from` on that are `DONE` as soon as they end, and returns
    /// the first `DONE` that is not such. `search` follows the current search's first transition.
    fn take_prompt(
        &mut self,
        work: &mut Work<'_>,
        trace: &Trace<'_>,
        [done, fresh]: [&Bits; 2],
        from: usize,
        search: &mut usize,
    ) -> Option<usize> {
        // On the stack, where a store to the list cannot be mistaken for a change to the list.
        let (mut found, mut first) = (std::mem::take(&mut work.scratch.found), *search);
        let is_plain = !work.cursor.program.reports_patterns;
        let late = done.each(from, |index| {
            let mark = trace.mark(index);
            if !mark.has(Flags::MATCH) {
                return false;
            }
            let start = fresh.last(first..index).map_or(self.fresh, |index| trace.mark(index));
            if is_plain && mark.has(Flags::KNOWN) {
                found.push(Match::new(start.position()..mark.position(), PatternId::new(0)));
            } else {
                self.floor = found.last().map_or(self.floor, |last| self.floor.max(last.end()));
                self.fresh = start;
                self.note_match(work, trace.event(&work.cursor, index));
                found.push(self.take_match(work));
            }
            first = index;
            true
        });
        if let Some(last) = found.last().filter(|last| last.end() > self.floor) {
            (self.floor, self.matched) = (last.end(), Mark::NONE);
        }
        (work.scratch.found, *search) = (found, first);
        late
    }

    /// Notes the last `FRESH` and `MATCH` among the transitions `within`, all of one search.
    fn catch_up(
        &mut self,
        work: &Work<'_>,
        trace: &Trace<'_>,
        within: Range<usize>,
        closing: bool,
    ) {
        if let Some(index) = trace.last_with(Flags::FRESH, within.clone()) {
            self.fresh = trace.mark(index);
        }
        let last = closing.then(|| trace.last_with(Flags::MATCH, within)).flatten();
        if let Some(index) = last.filter(|&index| !trace.mark(index).has(Flags::DONE)) {
            self.note_match(work, trace.event(&work.cursor, index));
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
            let target = trace.place(count);
            if work.cursor.place.at < target.at {
                self.walk(work, target.at, Flags::NONE);
                continue;
            }
            let is_there = work.cursor.place.at == target.at && work.cursor.place.state.is_some();
            if is_there && work.cursor.place.state == target.state {
                return trace.is_current(&work.cursor).then_some(count);
            }
            count += 4;
        }
        None
    }
}

impl Job for Leftmost {
    #[inline]
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) {
        let program = work.cursor.program;
        let stop = Flags::DONE | pause | Flags::MATCH.when(program.reports_patterns);
        loop {
            let (mut fresh, mut matched) = (self.fresh, self.matched);
            let event = work.cursor.walk(limit, stop, |mark| {
                fresh = std::hint::select_unpredictable(mark.has(Flags::FRESH), mark, fresh);
                matched = std::hint::select_unpredictable(mark.has(Flags::MATCH), mark, matched);
            });
            (self.fresh, self.matched) = (fresh, matched);
            let Some(event @ Event { mark, .. }) = event else { return };
            // Where the table restarts, the `FRESH` of a `DONE` belongs to the next search.
            if mark.has(Flags::FRESH) && !(mark.has(Flags::DONE) && program.restarts) {
                self.fresh = mark;
            }
            if mark.has(Flags::MATCH) {
                self.note_match(work, event);
            }
            if mark.has(Flags::DONE) {
                return self.conclude(work);
            } else if mark.has(pause) && !mark.has(Flags::MATCH) {
                return work.pause(mark);
            }
        }
    }

    fn harvest(&mut self, work: &mut Work<'_>, trace: &Trace<'_>) {
        let done = trace.flagged(Flags::DONE);
        // The transitions before `from` have been taken in. `search` is the current search's first.
        let (mut from, mut search) = (0, 0);
        if done.last(0..trace.len()).is_some() {
            let fresh = trace.flagged(Flags::FRESH);
            while let Some(index) =
                self.take_prompt(work, trace, [&done, &fresh], from, &mut search)
            {
                // The search died some way after its last match, which the trace could not know.
                self.catch_up(work, trace, search..index, true);
                work.cursor.place = trace.place(index + 1);
                self.conclude(work);
                let Some(count) = self.rejoin(work, trace, index + 1) else { return };
                (from, search) = (count, count);
            }
        }
        work.cursor.place = trace.place(trace.len());
        let state = work.cursor.state();
        self.catch_up(work, trace, search..trace.len(), work.cursor.table.is_closing(state));
    }

    #[inline]
    fn take_exact(&mut self, work: &mut Work<'_>, found: Match) {
        self.floor = found.end();
        work.cursor.jump(found.end());
        work.scratch.found.push(found);
    }

    #[inline]
    fn detour(&mut self, work: &mut Work<'_>) -> bool {
        let Some(until) = self.linear_until else { return false };
        let program = work.cursor.program;
        let linear = self.linear.get_or_insert_with(|| Box::new(Linear::new(program)));
        let from = work.cursor.place.at;
        if from >= until && !linear.knows_failures() {
            self.linear_until = None;
            return false;
        }
        match linear.search(program, work.cursor.text, from, until) {
            Ok(found) => self.report(work, found),
            Err(resume) => work.cursor.jump(resume),
        }
        true
    }
}
