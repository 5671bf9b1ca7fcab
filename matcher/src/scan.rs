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

pub(crate) mod ends;
pub(crate) mod leftmost;
mod linear;
pub(crate) mod lines;
mod pace;
#[cfg(test)]
mod tests;
mod trace;

use std::ops::Range;

use crate::Match;
use crate::cursor::{Cursor, Place};
use crate::engine::{Cache, Engine, Lease, Scratch, Use};
use crate::filter::{Filter, Sighting};
use crate::lanes::{self, LONG_BLOCK, SHORT_BLOCK};
use crate::table::{Entry, Flags, Mark, State};
use crate::vector::Nibbles;
use pace::Pace;
use trace::Trace;

/// A plain walk stops after this many bytes, to see whether there is a better way to go on.
const STRETCH: usize = 256;

/// All that a job works with.
#[derive(Debug)]
pub(crate) struct Work<'a> {
    engine: &'a Engine,
    cursor: Cursor<'a>,
    scratch: &'a mut Scratch,
}

impl Work<'_> {
    /// Drops the threads at a transition that is `IDLE` or `FRESH`. The symbol that began fresh
    /// threads is read again, unless the filter can rule it out.
    #[inline]
    fn pause(&mut self, mark: Mark) {
        let at = if mark.has(Flags::FRESH) { mark.position() } else { self.cursor.place.at };
        self.cursor.jump(at);
    }
}

/// What a scan is for. Each method moves the cursor, and adds what it finds to `scratch.found`.
pub(crate) trait Job {
    /// Walks to `limit`, or less far if it finds something. It also stops at a transition with one
    /// of the flags `pause`, and drops the threads that the filter can find again.
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags);

    /// Takes in the transitions of `trace`, which begins at the cursor.
    fn harvest(&mut self, work: &mut Work<'_>, trace: &Trace<'_>);

    /// Takes a match that an [exact](Filter::is_exact) filter found.
    fn take_exact(&mut self, work: &mut Work<'_>, span: Range<usize>);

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
    lease: Lease<'a>,
    progress: Progress<J>,
    /// How many of the cache's `found` have been handed out.
    taken: usize,
}

#[derive(Debug)]
struct Progress<J> {
    job: J,
    place: Place,
    /// Where the scan is over: one past the text if its edge is to be read.
    end: usize,
    pace: Pace,
}

impl<'a, J: Job> Scan<'a, J> {
    #[inline]
    pub(crate) fn new(engine: &'a Engine, job: J, span: Range<usize>) -> Self {
        let place = Place { at: span.start, state: None };
        let progress = Progress { job, place, end: span.end, pace: Pace::new(span.start) };
        Self { lease: engine.lease(), progress, taken: 0 }
    }

    /// If every match ends with the text, moves to where the first one begins.
    #[inline]
    fn near_end(mut self, text: &[u8]) -> Self {
        let (engine, at) = (self.lease.engine, &mut self.progress.place.at);
        if engine.ends_with_text && *at <= text.len() {
            *at =
                engine.start_of(&mut self.lease.rest, text, *at..text.len()).unwrap_or(usize::MAX);
        }
        self
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        if self.taken == self.lease.rest.found.len() {
            self.refill(text);
        }
        let found = *self.lease.rest.found.get(self.taken)?;
        self.taken += 1;
        Some(found)
    }

    /// How many more times `next` would find something.
    pub(crate) fn count(mut self, text: &[u8]) -> usize {
        let mut count = self.lease.rest.found.len() - self.taken;
        while self.progress.place.at < self.progress.end {
            self.refill(text);
            count += self.lease.rest.found.len();
        }
        count
    }

    /// Goes on until something is found, or to the end.
    fn refill(&mut self, text: &[u8]) {
        let (engine, progress) = (self.lease.engine, &mut self.progress);
        let Cache { forward, rest, trace } = &mut *self.lease;
        rest.found.clear();
        self.taken = 0;
        let cursor =
            Cursor { program: &engine.program, table: forward, text, place: progress.place };
        let work = &mut Work { engine, cursor, scratch: rest };
        // The filter reads ahead, so it needs the whole text.
        let filter = engine.filter.as_ref().filter(|_| progress.job.has_whole_text());
        while work.scratch.found.is_empty() && work.cursor.place.at < progress.end {
            if progress.job.detour(work) {
                continue;
            }
            match filter {
                Some(filter) if progress.pace.wants_filter(work) => progress.filtered(work, filter),
                _ => progress.unfiltered(work, trace),
            }
        }
        progress.place = work.cursor.place;
    }
}

impl<J: Job> Progress<J> {
    /// Jumps to the next place where a match is possible, and walks until none is.
    #[inline]
    fn filtered(&mut self, work: &mut Work<'_>, filter: &Filter) {
        let (text, options) = (work.cursor.text, &work.engine.options);
        if work.cursor.place.state.is_none() {
            let from = work.cursor.place.at;
            let pace = &mut self.pace;
            let gives_up = |at| pace.charge_miss(at) && options.shortcuts.filter != Use::Always;
            let at = match filter.find(options.shortcuts.vector, text, from, gives_up) {
                None => return work.cursor.finish(),
                Some(Sighting::Factor(span)) if filter.is_exact => {
                    self.pace.charge_exact(span.start);
                    return self.job.take_exact(work, span);
                }
                Some(Sighting::Factor(span)) => span.start,
                Some(Sighting::GaveUp(at)) => at,
            };
            // A miss, or a line ending, can be inside a symbol.
            let at = options.encoding.boundary_before(text, at).max(from);
            let start = filter.lead.as_ref().and_then(|lead| {
                lead.leftmost(&mut work.scratch.lead, options.cache_capacity, text, from..at)
            });
            work.cursor.jump(start.unwrap_or(at));
            // Pausing before the occurrence has been read would only find it again.
            let past = at + options.encoding.symbol_at(text, at).1;
            self.pace.charge_sighting(at, at - work.cursor.place.at);
            self.job.walk(work, past, Flags::NONE);
            if work.cursor.place.state.is_none() || !work.scratch.found.is_empty() {
                return;
            }
        }
        let from = work.cursor.place.at;
        self.job.walk(work, self.end.min(from + STRETCH), Flags::IDLE | Flags::FRESH);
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
            let trace = Trace::new(work, first, &buffer[..len], good);
            self.job.harvest(work, &trace);
            if work.cursor.place.at == from + len && trace.is_current(work) {
                skip_loop(work, &buffer[..len]);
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

/// If a block ended by taking one entry over and over, skips the ASCII bytes that would take it again.
fn skip_loop(work: &mut Work<'_>, entries: &[Entry]) {
    /// A shorter run is likely to end before finding the bytes has paid.
    const RUN: usize = 128;
    let Cursor { program, table, text, place } = &mut work.cursor;
    let entry = entries[entries.len() - 1];
    // Only a leftmost search may pass over matches, since its last one replaces them.
    let reports = Flags::DONE | Flags::MATCH.when(!program.goal.is_leftmost());
    if entry.has(reports)
        || place.state != Some(entry.state())
        || entries[entries.len() - RUN..].iter().any(|&other| other != entry)
    {
        return;
    }
    let row = &table.entries()[entry.state().offset()..];
    let mut looping = Nibbles::default();
    for (byte, &column) in (0..0x80).zip(program.decoder.columns()) {
        if row[usize::from(column)] == entry {
            looping.insert(byte, 1 << (byte >> 4));
        }
    }
    // The last of them is left for the job to see.
    let run = work.engine.options.shortcuts.vector.span(&looping, &text[place.at..]);
    place.at += run.saturating_sub(1);
}
