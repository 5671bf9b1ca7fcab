//! One pass over a long text, choosing as it goes how to move.
//!
//! There are three ways, which give the same results:
//!
//! - the [prefilter](crate::literals) jumps to where a match is possible, while that pays;
//! - [lanes](crate::dfa::lanes) trace a block at a time, once the text has proved long enough;
//! - the plain walk does the rest.
//!
//! Where the DFA makes new states too often, a backward pass, the bit-parallel NFA or a word list does the jumping.
//! What is done with the flags on the way is a [`Job`]: finding [matches](super::leftmost), their
//! [ends](super::ends), or their [lines](super::lines).

use std::ops::Range;

use super::searcher::{Cache, Searcher, Work, wants_fallback};
use super::starts::Starts;
use crate::dfa::lanes::{LONG_BLOCK, SHORT_BLOCK};
use crate::dfa::{Cursor, Trace};
use crate::literals::{Candidate, Candidates, Prefilter, Run, Verdict, WordList};
use crate::plan::Throttle;
use crate::program::BitParallel;
use crate::table::{Entry, Flags, Mark, State};
use crate::tuning::Shortcut;
use crate::tuning::scan::{BATCH_OF_MATCHES, SHORTEST_TEXT_FOR_A_TRY, STRETCH};
use crate::vector::{Hits, WORD};
use crate::{Match, PatternId};

/// What a scan is for. Each method moves the cursor, and adds what it finds to `scratch.found`.
pub(crate) trait Job {
    /// Walks to `limit`, or less far if it finds something. It also stops at a transition that has
    /// one of the flags `pause` and nothing to report, and returns that.
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) -> Option<Mark>;

    /// Does as a walk would that took the transitions of `trace`, which begins at the cursor.
    fn replay(&mut self, work: &mut Work<'_>, trace: &Trace<'_>);

    /// Takes the next leftmost match, which was found without the automaton.
    fn take_match(&mut self, work: &mut Work<'_>, found: Match);

    /// The least position at which a match that is still to be reported can begin.
    fn floor(&self, work: &Work<'_>) -> usize;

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

/// A scan in progress.
#[derive(Debug)]
pub(crate) struct Scan<J> {
    pub(crate) job: J,
    /// Where the scan is over. That is one past the text, unless more of it may follow: the last
    /// `END` comes with a transition on the edge of the text.
    pub(super) end: usize,
    pub(crate) throttle: Throttle,
    /// A match that needs the prefilter's last candidate may begin anywhere before here.
    due: usize,
    /// Where [`Starts`] last left the cursor. From anywhere else it begins afresh.
    starts_reached: usize,
    /// The cursor, between two calls.
    pub(super) at: usize,
    pub(super) state: Option<State>,
    /// How many of the cache's `found` have been handed out.
    taken: usize,
}

impl<J: Job> Scan<J> {
    #[inline]
    pub(super) fn new(searcher: &mut Searcher<'_>, job: J, span: Range<usize>) -> Self {
        searcher.warm_up(span.len());
        let Cache { scratch, candidates, .. } = searcher.cache;
        scratch.found.clear();
        if let Some(candidates) = candidates {
            candidates.reset();
        }
        let throttle = Throttle::new(span.clone(), &mut scratch.history);
        Self {
            job,
            end: span.end,
            throttle,
            due: 0,
            starts_reached: Cursor::FINISHED,
            at: span.start,
            state: None,
            taken: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, searcher: &mut Searcher<'_>) -> Option<Match> {
        self.next_before(searcher, usize::MAX)
    }

    /// The same, but it may pause with nothing once it has read up to `limit`.
    #[inline(always)]
    pub(crate) fn next_before(
        &mut self,
        searcher: &mut Searcher<'_>,
        limit: usize,
    ) -> Option<Match> {
        if self.taken == searcher.cache.scratch.found.len() {
            self.refill(searcher, limit);
        }
        let found = *searcher.cache.scratch.found.get(self.taken)?;
        self.taken += 1;
        Some(found)
    }

    /// Folds all that `next` would find.
    #[inline]
    pub(crate) fn fold<B>(
        &mut self,
        searcher: &mut Searcher<'_>,
        mut all: B,
        mut add: impl FnMut(B, Match) -> B,
    ) -> B {
        loop {
            all = searcher.cache.scratch.found[self.taken..].iter().copied().fold(all, &mut add);
            self.refill(searcher, usize::MAX);
            if searcher.cache.scratch.found.is_empty() {
                return all;
            }
        }
    }

    /// Goes on until something is found, or to the end, or past `limit`.
    #[inline(never)]
    fn refill(&mut self, searcher: &mut Searcher<'_>, limit: usize) {
        let Searcher { engine, cache, oracles, text } = searcher;
        let Cache { forward, scratch, candidates, trace, .. } = &mut **cache;
        // A caller who comes back for more is likely to want all, and gets several at a time.
        let wants_many = !scratch.found.is_empty();
        scratch.found.clear();
        self.taken = 0;
        let cursor = Cursor { state: self.state, ..Cursor::new(forward, oracles, text, self.at) };
        let work = &mut Work { engine, cursor, scratch };

        // Every way of jumping reads ahead, so it needs the whole text.
        let may_jump = self.job.has_whole_text();
        let is_long = text.len() >= SHORTEST_TEXT_FOR_A_TRY;
        let mut candidates = candidates.as_mut().filter(|it| {
            may_jump && (is_long || !it.prefilter.is_doubtful || it.prefilter.run.is_some())
        });
        let mut has_more_near = false;
        let limit = limit.min(self.end);
        while work.cursor.at < limit && (work.scratch.found.is_empty() || has_more_near) {
            has_more_near = false;
            if self.job.detour(work) || may_jump && self.by_fallback(work) {
                continue;
            }
            match candidates.as_deref_mut().filter(|_| self.allows_prefilter(work)) {
                Some(candidates) => {
                    self.by_prefilter(work, candidates);
                    has_more_near = wants_many && candidates.has_more_found();
                }
                None => {
                    let before = work.scratch.found.len();
                    self.by_lanes_or_plain_walk(work, trace);
                    has_more_near = wants_many
                        && (before + 1..BATCH_OF_MATCHES).contains(&work.scratch.found.len());
                }
            }
        }
        (self.at, self.state) = (work.cursor.at, work.cursor.state);
    }

    #[inline]
    fn allows_prefilter(&mut self, work: &mut Work<'_>) -> bool {
        self.throttle.allows_prefilter(work.cursor.at, &mut work.scratch.history)
            || work.engine.options.shortcuts.forces(Shortcut::Prefilter)
    }

    /// Takes the candidates of one round of probing, as long as they need no automaton.
    #[inline]
    fn by_prefilter(&mut self, work: &mut Work<'_>, candidates: &mut Candidates) {
        if work.cursor.at < self.due || work.cursor.state.is_some() {
            return self.walk_until_idle(work);
        } else if candidates.prefilter.run.is_some() {
            return self.by_runs(work, candidates);
        }
        let (text, from, lead) = (work.cursor.text, work.cursor.at, candidates.prefilter.lead);
        while work.scratch.found.is_empty() || candidates.has_more_found() {
            let floor = work.cursor.at.saturating_sub(lead);
            let found = candidates.next(text, floor);
            let Some(candidate @ Candidate { at, .. }) =
                candidates.prefilter.or_tail(found, text, floor)
            else {
                work.cursor.finish();
                break;
            };
            let prefilter = &*candidates.prefilter;
            let verdict = match self.throttle.charge_candidate(at) {
                true => Verdict::Factor,
                false => {
                    work.scratch.judge(work.engine, prefilter, work.cursor.oracles, text, candidate)
                }
            };
            match verdict {
                Verdict::Miss => {}
                Verdict::Match { len, .. } => {
                    self.job.take_match(work, Match::new(at..at + len, PatternId::new(0)));
                    self.throttle.charge_match();
                }
                Verdict::Factor => {
                    self.restart_near(work, prefilter, at..at + 1);
                    break;
                }
            }
        }
        work.cursor.dfa.table.growth.count_bytes(work.cursor.at.min(self.end).saturating_sub(from));
    }

    /// Takes the runs of one round of probing, as long as they need no automaton.
    #[inline(never)]
    fn by_runs(&mut self, work: &mut Work<'_>, candidates: &mut Candidates) {
        let (text, mut at) = (work.cursor.text, work.cursor.at);
        'words: while work.scratch.found.is_empty() || candidates.has_more_found() {
            let Some(Hits { first, mut bits }) = candidates.next_word(text, at) else {
                return work.cursor.finish();
            };
            let Prefilter { run: Some(Run { bytes, has_longer_symbols }), conditions, .. } =
                &*candidates.prefilter
            else {
                unreachable!("only a run is read off words")
            };
            let is_plain = |span: Range<usize>| !has_longer_symbols || text[span].is_ascii();
            let is_word_plain = is_plain(first..text.len().min(first + WORD));
            while bits != 0 {
                // Adding its lowest bit carries through a run, and leaves a bit just past it.
                let carried = bits.wrapping_add(bits & bits.wrapping_neg());
                let (start, mut end) = (
                    first + bits.trailing_zeros() as usize,
                    first + carried.trailing_zeros() as usize,
                );
                bits &= carried;
                let goes_on =
                    bits == 0 && text.get(end).is_some_and(|&byte| bytes.sets_of(byte) != 0);
                if goes_on {
                    end += work.cursor.oracles.vector.span(bytes, text, end);
                }
                let found = Match::new(start..end, PatternId::new(0));
                let is_match = (is_word_plain && !goes_on || is_plain(start..end))
                    && conditions.as_ref().is_none_or(|it| {
                        work.scratch.holds(work.engine, it, work.cursor.oracles, text, start..end)
                            == [true; 2]
                    });
                if !is_match {
                    self.throttle.charge_candidate(start);
                    self.throttle.charge_restart((end - start) / WORD);
                    return self.restart_near(work, &candidates.prefilter, start..end);
                }
                self.job.take_match(work, found);
                at = work.cursor.at;
                if at != end {
                    continue 'words;
                }
            }
        }
    }

    /// Starts the automaton as late as it can, given that the factor does not occur before `span`, and
    /// leaves all of that span to it.
    #[inline]
    fn restart_near(&mut self, work: &mut Work<'_>, prefilter: &Prefilter, span: Range<usize>) {
        let from = work.cursor.at;
        let start = work.start_near(prefilter, span.start);
        work.cursor.jump(start);
        self.throttle.charge_restart(span.start.saturating_sub(start));
        self.due = (from + 1).max(span.end + prefilter.lead);
        self.walk_until_idle(work);
    }

    /// Walks until the symbol at `at` has been read. Stopping sooner would only find it again.
    fn walk_past(&mut self, work: &mut Work<'_>, at: usize) {
        let (text, encoding) = (work.cursor.text, work.cursor.dfa.encoding);
        // Among lines, a `\r` is read only once the next byte shows that it is no line ending.
        let is_undecided = encoding.joins_crlf() && text.get(at) == Some(&b'\r');
        let len = encoding.symbol_at(text, at).1.max(1 + usize::from(is_undecided));
        self.walk_to(work, at + len, Flags::LOOP.when(at > work.cursor.at));
    }

    /// Walks to the first `START` from where it is due, after which no older thread is alive. It then steps
    /// back before that symbol with no thread at all, which is where the prefilter or a fallback can take over.
    #[inline(never)]
    fn walk_until_idle(&mut self, work: &mut Work<'_>) {
        let from = work.cursor.at.max(self.due);
        let limit = self.end.min(from + STRETCH);
        work.cursor.skipped = 0;
        while let Some(mark) = self.job.walk(work, limit, Flags::START | Flags::LOOP) {
            if mark.position() >= self.due {
                work.cursor.jump(mark.position());
                break;
            }
        }
        let walked = work.cursor.at.min(limit).saturating_sub(from + work.cursor.skipped);
        self.throttle.charge_walk(walked);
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
        self.walk_to(work, work.cursor.at.saturating_add(STRETCH), Flags::LOOP);
    }

    #[inline(never)]
    fn walk_to(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) {
        self.job.walk(work, self.end.min(limit), pause);
    }

    fn block_len(&self, work: &Work<'_>) -> Option<usize> {
        let Cursor { dfa, text, at, state, .. } = &work.cursor;
        let is_one_walk =
            dfa.mode.restarts || !dfa.mode.goal.is_leftmost() && !dfa.mode.is_anchored;
        if !is_one_walk || !dfa.table.growth.has_room() || *state == Some(State::UNCACHED) {
            return None;
        }
        let left = text.len().min(self.end).saturating_sub(*at);
        let lanes = work.engine.options.shortcuts.get(Shortcut::Lanes);
        let most = self.throttle.longest_block(*at, lanes).min(left);
        [LONG_BLOCK, SHORT_BLOCK].into_iter().find(|&len| len <= most)
    }

    /// Moves without the DFA, if that has been making too many states. Returns whether it did.
    #[inline]
    fn by_fallback(&mut self, work: &mut Work<'_>) -> bool {
        let (engine, has_overflowed) = (work.engine, work.cursor.dfa.table.growth.has_overflowed());
        if let Some(words) = has_overflowed.then(|| engine.word_list()).flatten() {
            self.by_word_list(work, words);
        } else if !wants_fallback(engine, work.cursor.dfa, work.scratch) {
            return false;
        } else if work.scratch.may_find_starts(engine) {
            self.by_starts(work);
        } else if let Some(nfa) = engine.bit_parallel() {
            self.by_bit_parallel(work, nfa);
        }
        true
    }

    #[inline(never)]
    fn by_starts(&mut self, work: &mut Work<'_>) {
        let (plan, from) = (&work.engine.plan, work.cursor.at);
        if let Some(state) = work.cursor.state {
            if work.cursor.dfa.is_closing(state) {
                return self.walk_until_idle(work);
            }
            // The DFA may never be idle. But its threads began no further back than a match is long.
            let floor = from
                .saturating_sub(plan.lengths.most + char::MAX_LEN_UTF8)
                .max(self.job.floor(work));
            work.cursor.jump(plan.encoding.boundary_from(work.cursor.text, floor));
        }
        let mut starts = work.scratch.starts.take().unwrap_or_else(|| Starts::new(work.engine));
        if work.cursor.at != self.starts_reached {
            starts.reset();
        }
        match starts.next(work) {
            Ok(found) if found.start() < self.end => self.job.take_match(work, found),
            Ok(_) => work.cursor.finish(),
            Err(at) => work.cursor.jump(at),
        }
        self.starts_reached = work.cursor.at;
        work.scratch.starts = Some(starts);
        work.cursor
            .dfa
            .table
            .growth
            .count_fallback_bytes(work.cursor.at.min(self.end).saturating_sub(from));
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

    /// Finds where the next match can end with the NFA, so that the DFA walks only the text just before.
    #[inline(never)]
    fn by_bit_parallel(&mut self, work: &mut Work<'_>, nfa: &BitParallel) {
        let Cursor { ref mut dfa, text, at: from, state, .. } = work.cursor;
        let plan = &work.engine.plan;
        let mut threads = Vec::new();
        match state {
            None => {}
            Some(state) if dfa.pending(state) > 0 => {
                return self.walk_to(work, from + 1, Flags::NONE);
            }
            // A search that has a match must be followed by the DFA, which knows what it prefers.
            Some(state) if dfa.is_closing(state) => return self.walk_until_idle(work),
            Some(state) => dfa.copy_threads(state, &mut threads),
        }
        let found = nfa.first_end(&threads, text, from);
        let passed = found.map_or(text.len(), |it| it.end).saturating_sub(from);
        dfa.table.growth.count_fallback_bytes(passed);
        let Some(found) = found.filter(|it| it.end < self.end) else { return work.cursor.finish() };
        if !plan.features.has_look_around && self.job.take_end(work, found.end) {
            return;
        }
        // No match ends before this one, so none begins further back than the longest is long.
        let by_length = found.end.saturating_sub(plan.lengths.most);
        let start = found.last_idle.max(plan.encoding.boundary_from(text, by_length));
        if start > from && !plan.is_anchored {
            work.cursor.jump(start);
        }
        self.walk_past(work, found.end);
    }
}
