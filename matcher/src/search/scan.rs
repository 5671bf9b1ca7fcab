//! One pass over a text, choosing as it goes how to move.
//!
//! There are three ways, which give the same results:
//!
//! - the [filter](crate::filter) jumps to where a match is possible, while that pays;
//! - [lanes](crate::lanes) trace a block at a time, once the text has proved long enough;
//! - the [plain walk](crate::cursor) does the rest.
//!
//! What is done with the flags on the way is a [`Job`]: finding [matches](leftmost), their
//! [ends](ends), or their [lines](lines).

use std::ops::Range;

use super::throttle::Pace;
use super::word_list::WordList;
use crate::lazy_dfa::Trace;
use crate::lazy_dfa::lanes::{self, LONG_BLOCK, SHORT_BLOCK};
use crate::lazy_dfa::{Cursor, Place};
use crate::lazy_dfa::{Entry, Flags, Mark, State};
use crate::prefilter::Filter;
use crate::search::engine::{Cache, Engine, Lease, Scratch, Use};
use crate::{Match, PatternId};

/// A plain walk stops after this many bytes, to see whether there is a better way to go on.
const STRETCH: usize = 256;
/// The same between two uses of the filter, where the better way is to skip a loop.
const STRIDE: usize = 16;
/// A block that ends by taking one entry this many times is likely to go on taking it.
const LOOP: usize = 64;

/// All that a job works with.
#[derive(Debug)]
pub(crate) struct Work<'a> {
    pub(super) engine: &'a Engine,
    pub(super) cursor: Cursor<'a>,
    pub(super) scratch: &'a mut Scratch,
}

impl Work<'_> {
    /// Drops the threads at a transition that is `IDLE` or `FRESH`. The symbol that began fresh
    /// threads is read again, unless the filter can rule it out.
    #[inline]
    pub(super) fn pause(&mut self, mark: Mark) {
        let at = if mark.has(Flags::FRESH) { mark.position() } else { self.cursor.place.at };
        self.cursor.jump(at);
    }

    /// Skips, a vector at a time, the bytes on which the current state only loops.
    fn skip_loop(&mut self) {
        let Cursor { program, table, text, place } = &mut self.cursor;
        if let Some(looping) = place.state.and_then(|state| table.looping(program, state)) {
            let run = self.engine.options.shortcuts.vector.span(&looping, &text[place.at..]);
            // The last of them is left for the job to see.
            place.at += run.saturating_sub(1);
        }
    }
}

/// What a scan is for. Each method moves the cursor, and adds what it finds to `scratch.found`.
pub(crate) trait Job {
    /// Walks to `limit`, or less far if it finds something. It also stops at a transition with one
    /// of the flags `pause`, and drops the threads that the filter can find again.
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags);

    /// Takes in the transitions of `trace`, which begins at the cursor.
    fn harvest(&mut self, work: &mut Work<'_>, trace: &Trace<'_>);

    /// Takes a match that a word list or an [exact](Filter::is_exact) filter found.
    fn take_exact(&mut self, work: &mut Work<'_>, found: Match);

    /// Whether no more text will follow.
    fn has_whole_text(&self) -> bool {
        true
    }

    /// Moves by some means of the job's own, if it must. Returns whether it did.
    fn detour(&mut self, _: &mut Work<'_>) -> bool {
        false
    }
}

/// A scan in progress. Its methods must be given the same text each time.
#[derive(Debug)]
pub(crate) struct Scan<'a, J> {
    pub(super) lease: Lease<'a>,
    pub(super) progress: Progress<J>,
    /// How many of the cache's `found` have been handed out.
    taken: usize,
}

#[derive(Debug)]
pub(super) struct Progress<J> {
    pub(super) job: J,
    pub(super) place: Place,
    /// Where the scan is over: one past the text if its edge is to be read.
    pub(super) end: usize,
    pub(super) pace: Pace,
    /// The state one stride ago.
    last_state: Option<State>,
}

impl<'a, J: Job> Scan<'a, J> {
    #[inline]
    pub(crate) fn new(engine: &'a Engine, job: J, span: Range<usize>) -> Self {
        let place = Place { at: span.start, state: None };
        let mut lease = engine.lease();
        let pace = Pace::new(span.clone(), &mut lease.scratch.rest);
        let progress = Progress { job, place, end: span.end, pace, last_state: None };
        Self { lease, progress, taken: 0 }
    }

    /// If every match ends with the text, moves to where the first one begins.
    #[inline]
    pub(super) fn near_end(mut self, text: &[u8]) -> Self {
        let (engine, at) = (self.lease.engine, &mut self.progress.place.at);
        if engine.ends_with_text && *at <= text.len() {
            *at = engine
                .start_of(&mut self.lease.scratch, text, *at..text.len())
                .unwrap_or(usize::MAX);
        }
        self
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        if self.taken == self.lease.scratch.found.len() {
            self.refill(text);
        }
        let found = *self.lease.scratch.found.get(self.taken)?;
        self.taken += 1;
        Some(found)
    }

    /// How many more times `next` would find something.
    pub(crate) fn count(mut self, text: &[u8]) -> usize {
        let mut count = self.lease.scratch.found.len() - self.taken;
        while self.progress.place.at < self.progress.end {
            self.refill(text);
            count += self.lease.scratch.found.len();
        }
        count
    }

    /// Goes on until something is found, or to the end.
    fn refill(&mut self, text: &[u8]) {
        let (engine, progress) = (self.lease.engine, &mut self.progress);
        let Cache { forward, scratch, trace } = &mut *self.lease;
        scratch.found.clear();
        self.taken = 0;
        let cursor =
            Cursor { program: &engine.program, table: forward, text, place: progress.place };
        let work = &mut Work { engine, cursor, scratch };
        // The filter reads ahead, so it needs the whole text.
        let filter = engine
            .filter
            .as_ref()
            .filter(|it| progress.job.has_whole_text() && text.len() >= it.least_text);
        while work.scratch.found.is_empty() && work.cursor.place.at < progress.end {
            if progress.job.detour(work) {
                continue;
            }
            if work.cursor.table.generation() > 0 && progress.by_word_list(work) {
                continue;
            }
            match filter {
                Some(filter) if progress.pace.wants_filter(work) => match work.cursor.place.state {
                    None if filter.is_exact => progress.take_occurrences(work, filter),
                    None => progress.try_occurrence(work, filter),
                    Some(_) => progress.walk_until_idle(work),
                },
                _ => progress.unfiltered(work, trace),
            }
        }
        progress.place = work.cursor.place;
    }
}

impl<J: Job> Progress<J> {
    /// Takes the next word of a [list](crate::word_list), if the patterns are one.
    #[inline(never)]
    fn by_word_list(&mut self, work: &mut Work<'_>) -> bool {
        let Some(find) = work.engine.word_list.as_ref().and_then(WordList::finder) else {
            return false;
        };
        match work.cursor.place {
            Place { state: Some(_), .. } => self.walk_until_idle(work),
            Place { at, .. } => match find(work.cursor.text, at) {
                Some(found) => self.job.take_exact(work, found),
                None => work.cursor.finish(),
            },
        }
        true
    }

    /// Takes the matches that an exact filter finds, several at a time where they are near.
    fn take_occurrences(&mut self, work: &mut Work<'_>, filter: &Filter) {
        let Self { job, pace, .. } = self;
        let (text, shortcuts) = (work.cursor.text, work.engine.options.shortcuts);
        let from = work.cursor.place.at;
        // The caller may want no more, so after one match it looks only a little further.
        let (horizon, most) = pace.batch(from).map_or((text.len(), 1), |end| (end, usize::MAX));
        let stop = filter.find(shortcuts.vector, text, from..horizon, |at, len| {
            if let Some(len) = len.filter(|_| at >= work.cursor.place.at) {
                job.take_exact(work, Match::new(at..at + len, PatternId::new(0)));
                pace.charge_match();
            }
            let gives_up = pace.charge_stop(at) && shortcuts.filter != Use::Always;
            (gives_up || work.scratch.found.len() >= most).then_some(at)
        });
        match stop.unwrap_or(horizon) {
            at if at >= text.len() => work.cursor.finish(),
            at => {
                let at = work.cursor.program.encoding.boundary_before(text, at);
                work.cursor.jump(at.max(work.cursor.place.at));
            }
        }
        pace.note_batch(work.scratch.found.len());
    }

    /// Jumps to the next place where a match is possible, and walks past the factor there.
    #[inline]
    fn try_occurrence(&mut self, work: &mut Work<'_>, filter: &Filter) {
        let (text, options, from) = (work.cursor.text, &work.engine.options, work.cursor.place.at);
        let stop = filter.find(options.shortcuts.vector, text, from..text.len(), |at, len| {
            let gives_up = self.pace.charge_stop(at) && options.shortcuts.filter != Use::Always;
            (len.is_some() || gives_up).then_some(at)
        });
        let Some(at) = stop else { return work.cursor.finish() };
        // A miss, or a line ending, can be inside a symbol.
        let at = options.encoding.boundary_before(text, at).max(from);
        let start = filter.lead.as_ref().and_then(|lead| {
            lead.leftmost(&mut work.scratch.lead, options.cache_capacity, text, from..at)
        });
        work.cursor.jump(start.unwrap_or(at));
        self.pace.charge_sighting(at - work.cursor.place.at);
        // Pausing before the occurrence has been read would only find it again. Among lines, a `\r`
        // is read only once the next byte shows that it is no line ending.
        let is_undecided = options.encoding.joins_crlf() && text[at] == b'\r';
        let past = at + options.encoding.symbol_at(text, at).1.max(1 + usize::from(is_undecided));
        self.job.walk(work, past, Flags::NONE);
        self.last_state = None;
    }

    /// Walks on from an occurrence of the factor, until the filter can take over again.
    #[inline]
    fn walk_until_idle(&mut self, work: &mut Work<'_>) {
        if self.last_state == work.cursor.place.state {
            work.skip_loop();
        }
        let from = work.cursor.place.at;
        self.last_state = work.cursor.place.state;
        self.job.walk(work, self.end.min(from + STRIDE), Flags::IDLE | Flags::FRESH);
        self.pace.charge_walk(work.cursor.place.at.min(self.end).saturating_sub(from));
    }

    /// Moves on by a block of lanes if it can, and otherwise by a stretch of the plain walk.
    fn unfiltered(&mut self, work: &mut Work<'_>, buffer: &mut Vec<Entry>) {
        let from = work.cursor.place.at;
        let Some(len) = self.block_len(work) else {
            return self.job.walk(work, self.end.min(from + STRETCH), Flags::NONE);
        };
        buffer.resize(buffer.len().max(len), Entry::UNKNOWN);
        let first = work.cursor.state();
        let good = lanes::trace(&mut work.cursor, &mut buffer[..len]);
        if good < len {
            self.pace.rest_lanes(from + len);
        }
        if good > 0 {
            let trace = Trace::new(
                &work.cursor,
                work.engine.options.shortcuts.vector,
                first,
                &buffer[..len],
                good,
            );
            self.job.harvest(work, &trace);
            let ends_in_loop = buffer[..len].iter().rev().take(LOOP).all(|&e| e == buffer[len - 1]);
            if ends_in_loop && work.cursor.place.at == from + len {
                work.skip_loop();
            }
        }
    }

    fn block_len(&self, work: &Work<'_>) -> Option<usize> {
        let Cursor { program, table, text, place } = &work.cursor;
        let is_one_walk = program.restarts || !program.goal.is_leftmost() && !program.is_anchored;
        if !is_one_walk || !table.has_room() || place.state == Some(State::LOOSE) {
            return None;
        }
        let left = text.len().saturating_sub(place.at);
        let most = self.pace.longest_block(place.at, work.engine.options.shortcuts.lanes).min(left);
        [LONG_BLOCK, SHORT_BLOCK].into_iter().find(|&len| len <= most)
    }
}
