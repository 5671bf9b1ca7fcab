//! One search, with no set-up unless the text needs it.
//!
//! Most calls are on a field or a line. The [plan](crate::plan) settles many; the rest take at most
//! one try of the prefilter and one walk. Only a long text is handed to a [scan](super::scan).
//!
//! Each search begins at a boundary between symbols that the plan allows.

use super::ends::Ends;
use super::leftmost::Leftmost;
use super::registers::Registers;
use super::searcher::{Searcher, Work, wants_fallback};
use crate::dfa::Cursor;
use crate::literals::{Candidate, Verdict};
use crate::table::Flags;
use crate::tuning::Shortcut;
use crate::tuning::scan::{ANCHORED_STRETCH, SHORTEST_PROBED, SHORTEST_SAVING, STRETCH};
use crate::{Match, PatternId};

/// How to search a text.
enum Route {
    NoMatch,
    /// The leftmost match, which took no walk.
    Found(Match),
    /// By one walk, or by a scan, from here.
    Walk(usize),
    Scan(usize),
}

impl Searcher<'_> {
    /// Whether all matches from `from` on are best found by calling [`find`](Self::find) for each. Each
    /// call may read to the end, so that is only for a short text, or a pattern with two matches at most.
    #[inline(always)]
    pub(crate) fn suits_one_by_one(&self, from: usize) -> bool {
        let (plan, shortcuts) = (&self.engine.plan, &self.engine.options.shortcuts);
        let has_runs = self.cache.candidates.as_ref().is_some_and(|it| it.prefilter.run.is_some());
        let is_short = self.text.len() - from <= STRETCH && shortcuts.allows(Shortcut::Short);
        is_short && !has_runs || plan.starts_with_text || plan.ends_with_text
    }

    /// The least end of any match that begins at `from` or later.
    #[inline(always)]
    pub(crate) fn earliest_end(&mut self, from: usize) -> Option<usize> {
        let plan = &self.engine.plan;
        let from = match self.route(from) {
            Route::NoMatch => return None,
            // Another match may end inside this one, but not in these two cases.
            Route::Found(found) if found.len() == plan.lengths.least || plan.ends_with_text => {
                return Some(found.end());
            }
            Route::Found(found) => found.start(),
            Route::Walk(from) => from,
            Route::Scan(from) => return Ends::first(self, from),
        };
        let work = &mut self.work(from);
        while let Some(limit) = next_limit(work, from) {
            match work.cursor.walk(limit, Flags::END | Flags::DONE | Flags::LOOP, |_| ()) {
                Some(event) => return event.mark.has(Flags::END).then(|| event.mark.position()),
                None if work.cursor.at > work.cursor.text.len() => return None,
                None => {}
            }
        }
        Ends::first(self, from)
    }

    /// The leftmost match that begins at `from` or later.
    #[inline(always)]
    pub(crate) fn find(&mut self, from: usize) -> Option<Match> {
        self.find_noting_reach(from, &mut 0)
    }

    /// The same. If it takes a walk, `reached` is set to how far that read.
    #[inline(always)]
    pub(crate) fn find_noting_reach(&mut self, from: usize, reached: &mut usize) -> Option<Match> {
        let plan = &self.engine.plan;
        if plan.is_anchored && plan.ends_with_text && self.engine.pattern_count == 1 {
            return Some(Match::new(from..self.earliest_end(from)?, PatternId::new(0)));
        }
        let from = match self.route(from) {
            Route::NoMatch => return None,
            Route::Found(found) => return Some(found),
            Route::Walk(from) => from,
            Route::Scan(from) => return Leftmost::first(self, from).map(Match::reloaded),
        };
        let (work, mut registers) = (&mut self.work(from), Registers::default());
        while let Some(limit) = next_limit(work, from) {
            let is_done = registers.walk(&mut work.cursor, limit, Flags::LOOP).is_some();
            if is_done || work.cursor.at > work.cursor.text.len() {
                *reached = work.cursor.at;
                return registers.take_match(work, from);
            }
        }
        Leftmost::first(self, from).map(Match::reloaded)
    }

    #[inline(always)]
    fn route(&mut self, mut from: usize) -> Route {
        let (engine, text) = (self.engine, self.text);
        let plan = &engine.plan;
        if plan.ends_with_text && !plan.is_anchored {
            from = from.max(plan.last_room(text));
            if self.warm_up(text.len() - from) {
                return self.route_from_the_end(from);
            }
        }
        let left = text.len() - from;
        let is_short = (left <= STRETCH || plan.is_anchored)
            && engine.options.shortcuts.allows(Shortcut::Short);
        if !is_short || wants_fallback(engine, &self.cache.forward, &self.cache.scratch) {
            return Route::Scan(from);
        } else if plan.is_anchored {
            return Route::Walk(from);
        }
        self.warm_up(left);
        let prefilter = self.cache.candidates.as_ref().map(|it| &*it.prefilter);
        let scratch = &mut self.cache.scratch;
        let Some(prefilter) =
            prefilter.filter(|_| left >= SHORTEST_PROBED && scratch.history.allows_probing())
        else {
            return Route::Walk(from);
        };
        let (floor, vector) = (from.saturating_sub(prefilter.lead), self.oracles.vector);
        let judge = |candidate| scratch.judge(engine, prefilter, self.oracles, text, candidate);
        let first = prefilter.first_occurrence(vector, text, floor, judge);
        let first = prefilter.or_tail(first, text, floor);
        let has_saved =
            first.is_none_or(|it| it.verdict != Verdict::Factor || it.at > from + SHORTEST_SAVING);
        scratch.history.judge_probing(has_saved);
        match first {
            None => Route::NoMatch,
            Some(Candidate { at, verdict: Verdict::Match { len, .. } }) => {
                Route::Found(Match::new(at..at + len, PatternId::new(0)))
            }
            Some(Candidate { at, .. }) => {
                let cursor = Cursor::new(&mut self.cache.forward, self.oracles, text, from);
                Route::Walk(Work { engine, cursor, scratch }.start_near(prefilter, at))
            }
        }
    }

    /// Every match ends with the text, so a reverse scan from there finds the leftmost.
    #[inline(always)]
    fn route_from_the_end(&mut self, from: usize) -> Route {
        let end = self.text.len();
        match self.work(from).start_of(from..end) {
            None => Route::NoMatch,
            Some(start) if self.engine.pattern_count > 1 => Route::Walk(start),
            Some(start) => Route::Found(Match::new(start..end, PatternId::new(0))),
        }
    }
}

/// How far a walk that began at `from` goes next, unless it should give way to a scan.
#[inline(always)]
fn next_limit(work: &Work<'_>, from: usize) -> Option<usize> {
    let gives_way =
        work.cursor.at > from && wants_fallback(work.engine, work.cursor.dfa, work.scratch);
    (!gives_way).then(|| (work.cursor.text.len() + 1).min(work.cursor.at + ANCHORED_STRETCH))
}
