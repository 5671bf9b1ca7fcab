//! One pass over a long text, choosing as it goes how to move.
//!
//! There are three ways, which give the same results:
//!
//! - the [prefilter](crate::prefilter) jumps to where a match is possible, while that
//!   [pays](super::throttle);
//! - [lanes](crate::lazy_dfa::lanes) trace a block at a time, once the text has proved long enough;
//! - the plain walk does the rest.
//!
//! Where the DFA makes new states too often, the [bit-parallel NFA](super::bit_parallel) or a
//! [word list](super::word_list) does the jumping. What is done with the flags on the way is a
//! [`Job`]: finding [matches](super::leftmost), their [ends](super::ends), or their
//! [lines](super::lines).

use std::ops::Range;

use super::engine::{Cache, Engine, Scratch};
use super::pool::Loan;
use super::throttle::{SHORTEST_TEXT_FOR_A_TRY, Throttle, Use};
use super::word_list::WordList;
use crate::lazy_dfa::lanes::{LONG_BLOCK, SHORT_BLOCK};
use crate::lazy_dfa::{Cursor, Entry, Flags, Mark, State, Trace};
use crate::prefilter::{Candidate, Candidates, Prefilter, Verdict};
use crate::{Match, PatternId};

/// A plain walk stops after this many bytes, to see whether there is a better way to go on. It is
/// half a short block of lanes, and a little more.
const STRETCH: usize = 256;

/// All that a job works with.
#[derive(Debug)]
pub(crate) struct Work<'a> {
    pub(super) engine: &'a Engine,
    pub(super) cursor: Cursor<'a>,
    pub(super) scratch: &'a mut Scratch,
}

/// What a scan is for. Each method moves the cursor, and adds what it finds to `scratch.found`.
pub(crate) trait Job {
    /// Walks to `limit`, or less far if it finds something. It also stops at a transition that has
    /// one of the flags `pause` and nothing to report, and returns that.
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) -> Option<Mark>;

    /// Does as a walk would that took the transitions of `trace`, which begins at the cursor.
    fn replay(&mut self, work: &mut Work<'_>, trace: &Trace<'_>);

    /// Takes the next leftmost match, which was found without the automaton.
    fn take_match(&mut self, work: &mut Work<'_>, found: Match);

    /// Takes the first position at which any match ends, if that is all that it needs to know.
    fn take_end(&mut self, _: &mut Work<'_>, _end: usize) -> bool {
        false
    }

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
    pub(super) engine: &'a Engine,
    pub(super) cache: Loan<'a, Cache>,
    pub(super) progress: Progress<J>,
    /// The cursor, between two calls.
    pub(super) at: usize,
    pub(super) state: Option<State>,
    /// How many of the cache's `found` have been handed out.
    taken: usize,
}

#[derive(Debug)]
pub(super) struct Progress<J> {
    pub(super) job: J,
    /// Where the scan is over. That is one past the text, unless more of it may follow: the last
    /// `END` comes with a transition on the edge of the text.
    pub(super) end: usize,
    pub(super) throttle: Throttle,
}

impl<'a, J: Job> Scan<'a, J> {
    #[inline]
    pub(super) fn new(
        engine: &'a Engine,
        mut cache: Loan<'a, Cache>,
        job: J,
        span: Range<usize>,
    ) -> Self {
        engine.warm_up(&mut cache, span.len());
        cache.scratch.found.clear();
        if let Some(candidates) = &mut cache.candidates {
            candidates.reset();
        }
        let throttle = Throttle::new(span.clone(), &mut cache.scratch.history);
        let progress = Progress { job, end: span.end, throttle };
        Self { engine, cache, progress, at: span.start, state: None, taken: 0 }
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        self.next_before(text, usize::MAX)
    }

    /// The same, but it may pause with nothing once it has read up to `limit`.
    #[inline]
    pub(crate) fn next_before(&mut self, text: &[u8], limit: usize) -> Option<Match> {
        if self.taken == self.cache.scratch.found.len() {
            self.refill(text, limit);
        }
        let found = *self.cache.scratch.found.get(self.taken)?;
        self.taken += 1;
        Some(found)
    }

    /// Folds all that `next` would find.
    #[inline]
    pub(crate) fn fold<B>(
        &mut self,
        text: &[u8],
        mut all: B,
        mut add: impl FnMut(B, Match) -> B,
    ) -> B {
        loop {
            all = self.cache.scratch.found[self.taken..].iter().copied().fold(all, &mut add);
            self.refill(text, usize::MAX);
            if self.cache.scratch.found.is_empty() {
                return all;
            }
        }
    }

    /// Goes on until something is found, or to the end, or past `limit`.
    #[inline(never)]
    fn refill(&mut self, text: &[u8], limit: usize) {
        let (engine, progress) = (self.engine, &mut self.progress);
        let Cache { forward, scratch, candidates, trace, .. } = &mut *self.cache;
        // A caller who comes back for more is likely to want all, and gets several at a time.
        let wants_many = !scratch.found.is_empty();
        scratch.found.clear();
        self.taken = 0;
        let cursor = Cursor { state: self.state, ..engine.cursor(forward, text, self.at) };
        let work = &mut Work { engine, cursor, scratch };
        // Every way of jumping reads ahead, so it needs the whole text.
        let may_jump = progress.job.has_whole_text();
        let is_long = text.len() >= SHORTEST_TEXT_FOR_A_TRY;
        let mut candidates =
            candidates.as_mut().filter(|it| may_jump && (is_long || !it.prefilter.is_doubtful));
        let mut has_near_candidate = false;
        let limit = limit.min(progress.end);
        while work.cursor.at < limit && (work.scratch.found.is_empty() || has_near_candidate) {
            has_near_candidate = false;
            if progress.job.detour(work) || may_jump && progress.by_fallback(work) {
                continue;
            }
            match candidates.as_deref_mut().filter(|_| progress.allows_prefilter(work)) {
                Some(candidates) => {
                    progress.by_prefilter(work, candidates);
                    has_near_candidate = wants_many && candidates.has_more_found();
                }
                None => progress.by_lanes_or_plain_walk(work, trace),
            }
        }
        (self.at, self.state) = (work.cursor.at, work.cursor.state);
    }
}

impl<J: Job> Progress<J> {
    #[inline]
    fn allows_prefilter(&mut self, work: &mut Work<'_>) -> bool {
        self.throttle.allows_prefilter(work.cursor.at, &mut work.scratch.history)
            || work.engine.options.shortcuts.prefilter == Use::Always
    }

    /// Takes the candidates of one round of probing, as long as they need no automaton.
    #[inline]
    fn by_prefilter(&mut self, work: &mut Work<'_>, candidates: &mut Candidates) {
        if work.cursor.state.is_some() {
            return self.walk_until_idle(work);
        }
        let (text, from) = (work.cursor.text, work.cursor.at);
        while work.scratch.found.is_empty() || candidates.has_more_found() {
            let Some(Candidate { at, verdict }) = candidates.next(text, work.cursor.at) else {
                work.cursor.finish();
                break;
            };
            let is_overdrawn = self.throttle.charge_candidate(at);
            match verdict {
                Verdict::Miss if !is_overdrawn => {}
                Verdict::Match(len) if !is_overdrawn => {
                    self.job.take_match(work, Match::new(at..at + len, PatternId::new(0)));
                    self.throttle.charge_match();
                }
                _ => {
                    self.restart_near(work, &candidates.prefilter, at);
                    break;
                }
            }
        }
        work.cursor.table.count_bytes(work.cursor.at.min(self.end).saturating_sub(from));
    }

    /// Starts the automaton as late as it can, given that the factor does not occur before `at`.
    #[inline]
    fn restart_near(&mut self, work: &mut Work<'_>, prefilter: &Prefilter, at: usize) {
        let (text, options, from) = (work.cursor.text, &work.engine.options, work.cursor.at);
        // A miss, or a line ending, can be inside a symbol.
        let at = options.encoding.boundary_before(text, at).max(from);
        let start = prefilter.prefix.as_ref().and_then(|prefix| {
            prefix.leftmost(&mut work.scratch.prefix, options.cache_capacity, text, from..at)
        });
        work.cursor.jump(start.unwrap_or(at));
        self.throttle.charge_restart(at - work.cursor.at);
        let found = work.scratch.found.len();
        self.walk_past(work, at);
        if work.cursor.state.is_some() && work.scratch.found.len() == found {
            self.walk_until_idle(work);
        }
    }

    /// Walks until the symbol at `at` has been read. Stopping sooner would only find it again.
    #[inline]
    fn walk_past(&mut self, work: &mut Work<'_>, at: usize) {
        let Cursor { program, text, .. } = work.cursor;
        // Among lines, a `\r` is read only once the next byte shows that it is no line ending.
        let is_undecided = program.encoding.joins_crlf() && text.get(at) == Some(&b'\r');
        let len = program.encoding.symbol_at(text, at).1.max(1 + usize::from(is_undecided));
        self.job.walk(work, self.end.min(at + len), Flags::LOOP.when(at > work.cursor.at));
    }

    /// Walks to the next `START`, after which no older thread is alive. It then steps back before that
    /// symbol with no thread at all, which is where the prefilter or a fallback can take over.
    #[inline]
    fn walk_until_idle(&mut self, work: &mut Work<'_>) {
        let (from, limit) = (work.cursor.at, self.end.min(work.cursor.at + STRETCH));
        work.cursor.skipped = 0;
        if let Some(mark) = self.job.walk(work, limit, Flags::START | Flags::LOOP) {
            work.cursor.jump(mark.position());
        }
        self.throttle.charge_walk(
            work.cursor.at.min(limit).saturating_sub(from + work.cursor.skipped),
            &work.scratch.history,
        );
    }

    /// Moves on by a block of lanes if it can, and otherwise by a stretch of the plain walk.
    fn by_lanes_or_plain_walk(&mut self, work: &mut Work<'_>, buffer: &mut Vec<Entry>) {
        let from = work.cursor.at;
        if let Some(len) = self.block_len(work) {
            buffer.resize(buffer.len().max(len), Entry::UNKNOWN);
            let trace = Trace::new(&mut work.cursor, &mut buffer[..len]);
            self.throttle.judge_lanes(from..from + len, &trace, &mut work.scratch.history);
            self.job.replay(work, &trace);
            // Only the plain walk can skip a loop.
            if !trace.ends_in_loop() || !work.scratch.found.is_empty() {
                return;
            }
        }
        self.job.walk(work, self.end.min(work.cursor.at.saturating_add(STRETCH)), Flags::LOOP);
    }

    fn block_len(&self, work: &Work<'_>) -> Option<usize> {
        let Cursor { program, table, text, at, state, .. } = &work.cursor;
        let is_one_walk = program.restarts || !program.goal.is_leftmost() && !program.is_anchored;
        if !is_one_walk || !table.has_room() || *state == Some(State::UNCACHED) {
            return None;
        }
        let left = text.len().saturating_sub(*at);
        let most = self.throttle.longest_block(*at, work.engine.options.shortcuts.lanes).min(left);
        [LONG_BLOCK, SHORT_BLOCK].into_iter().find(|&len| len <= most)
    }

    /// Moves without the DFA, if that has been making too many states. Returns whether it did.
    #[inline]
    fn by_fallback(&mut self, work: &mut Work<'_>) -> bool {
        if work.engine.wants_bit_parallel(work.cursor.table) {
            self.by_bit_parallel(work);
        } else if let Some(words) =
            work.cursor.table.has_overflowed().then(|| work.engine.word_list()).flatten()
        {
            self.by_word_list(work, words);
        } else {
            return false;
        }
        true
    }

    #[inline(never)]
    fn by_word_list(&mut self, work: &mut Work<'_>, words: &WordList) {
        match work.cursor.state {
            Some(_) => self.walk_until_idle(work),
            None => match words.find(work.cursor.text, work.cursor.at) {
                Some(found) => self.job.take_match(work, found),
                None => work.cursor.finish(),
            },
        }
    }

    /// Finds the next end of a match with the NFA, so that the DFA walks only the text just before.
    #[inline(never)]
    fn by_bit_parallel(&mut self, work: &mut Work<'_>) {
        let nfa = work.engine.bit_parallel().expect("it is wanted only if there is one");
        let Cursor { program, ref mut table, text, at: from, state, .. } = work.cursor;
        let threads = match state {
            None => &[],
            Some(state) if table.pending(state) > 0 => {
                self.job.walk(work, from + 1, Flags::NONE);
                return;
            }
            // A search that has a match must be followed by the DFA, which knows what it prefers.
            Some(state) if table.is_closing(state) => return self.walk_until_idle(work),
            Some(state) => table.threads(program, state),
        };
        let found = nfa.first_end(program, threads, text, from);
        table.count_fallback_bytes(found.map_or(text.len(), |it| it.end).saturating_sub(from));
        let Some(found) = found.filter(|it| it.end < self.end) else { return work.cursor.finish() };
        if self.job.take_end(work, found.end) {
            return;
        }
        // No match ends before this one, so none begins further back than the longest is long.
        let by_length = found.end.saturating_sub(work.engine.plan.lengths.most);
        let start = found.last_idle.max(program.encoding.boundary_from(text, by_length));
        if start > from && !program.is_anchored {
            work.cursor.jump(start);
        }
        self.walk_past(work, found.end);
    }
}
