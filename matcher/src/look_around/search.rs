//! The searches that a caller can make with look-around: for matches, their ends, or their lines.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::engine::{Cache, LookEngine};
use super::simulate::{Failing, Simulation};
use super::walk::Cursor;
use crate::captures::Slots;
use crate::lazy_dfa::{Entry, Flags, State};
use crate::prefilter::{Candidates, Verdict};
use crate::search::pool::Loan;
use crate::search::{Throttle, Use};
use crate::{LineEnding, Match, PatternId};

/// The bytes that may be read again for each byte reached, before the NFA takes over. One of its steps
/// takes as long as so many of a table's.
const RESCANS_A_BYTE: usize = 128;
/// While the prefilter has backed off, it is asked again after this many bytes.
const STRETCH: usize = 4096;
/// Below this many bytes, walking is as quick as the prefilter.
const SHORTEST_FILTERED: usize = 24;
/// Past any text.
const NOWHERE: usize = usize::MAX;

impl LookEngine {
    /// Begins a series of searches in `text`, from the byte offset `from`.
    #[inline]
    pub(crate) fn search(&self, text: &[u8], from: usize) -> LookSearch<'_> {
        let (from, mut cache) = (self.encoding.boundary_from(text, from), self.cache());
        let from = match self.plan.ends_with_text && !self.plan.is_anchored {
            true => from.max(self.plan.last_room(self.encoding, text)),
            false => from,
        };
        let (span, shortcuts) = (from..text.len().max(from), &self.options.shortcuts);
        self.warm_up(&mut cache, span.len());
        let is_long = span.len() >= SHORTEST_FILTERED || shortcuts.prefilter == Use::Always;
        LookSearch {
            engine: self,
            throttle: Throttle::new(span, &mut cache.history),
            may_jump: cache.candidates.is_some() && !self.plan.is_anchored && is_long,
            cache,
            at: if self.plan.allows(text.len(), from) { from } else { NOWHERE },
            state: None,
            walk_until: 0,
            last_end: NOWHERE,
            patterns_taken: 0,
            next_line: 0,
            rescanned: 0,
            failing: (shortcuts.linear == Use::Always).then(Failing::default),
        }
    }

    /// Begins a search for ends in a text that comes in pieces.
    pub(crate) fn stream(&self) -> LookSearch<'_> {
        let mut search = self.search(&[], 0);
        // The prefilter reads ahead, and the plan has not seen the length.
        (search.at, search.may_jump) = (0, false);
        search
    }

    /// Whether a match begins at `from` or later.
    #[inline(never)]
    pub(crate) fn is_match(&self, text: &[u8], from: usize) -> bool {
        self.plan.allows(text.len(), from)
            && self.field(text).unwrap_or_else(|| self.earliest_end(text, from).is_some())
    }

    #[inline]
    fn field(&self, text: &[u8]) -> Option<bool> {
        self.automata.field?;
        self.judge_field(&mut self.cache().walker, text)
    }

    /// The least end of any match that begins at `from` or later.
    #[inline(never)]
    pub(crate) fn earliest_end(&self, text: &[u8], from: usize) -> Option<usize> {
        self.search(text, from).earliest_end(text)
    }

    /// The leftmost match that begins at `from` or later.
    #[inline(never)]
    pub(crate) fn find(&self, text: &[u8], from: usize) -> Option<Match> {
        match self.plan.allows(text.len(), from).then(|| self.field(text))? {
            Some(false) => None,
            Some(true) if self.plan.ends_with_text => {
                Some(Match::new(0..text.len(), PatternId::new(0)))
            }
            _ => self.search(text, from).next_match(text),
        }
    }
}

/// A series of searches of one kind. Its methods must be given the same text each time.
#[derive(Debug)]
pub(crate) struct LookSearch<'a> {
    engine: &'a LookEngine,
    pub(super) cache: Loan<'a, Cache>,
    throttle: Throttle,
    may_jump: bool,
    /// The next byte to read, and the state unless no thread is alive.
    at: usize,
    state: Option<State>,
    /// A match that holds the prefilter's last candidate may begin anywhere before here.
    walk_until: usize,
    /// Where the last match ended, and how many of the patterns that end there were handed out.
    last_end: usize,
    patterns_taken: usize,
    next_line: usize,
    pub(super) rescanned: usize,
    /// Present once the NFA has taken over.
    pub(super) failing: Option<Failing>,
}

impl Drop for LookSearch<'_> {
    #[inline]
    fn drop(&mut self) {
        self.cache.walker.forget_text();
    }
}

impl LookSearch<'_> {
    /// Goes on to a transition with one of the flags `stop`, and returns that with its position; or to
    /// `end`. `pass` sees those on the way, but for the ones that the prefilter lets it skip.
    #[inline(always)]
    fn advance(
        &mut self,
        text: &[u8],
        (end, stop): (usize, Flags),
        mut pass: impl FnMut(usize, Entry),
    ) -> Option<(usize, Entry)> {
        let (automata, id) = (&self.engine.automata, self.engine.automata.search);
        while self.at < end {
            let (mut limit, mut pause) = (end, Flags::NONE);
            if self.may_jump {
                (limit, pause) = self.jump(text)?;
            }
            let walker = &mut self.cache.walker;
            let mut cursor = match self.state {
                Some(state) => Cursor { at: self.at, state },
                None => walker.start(automata, id, text, self.at),
            };
            let stopped = walker.forwards(
                (automata, id),
                text,
                &mut cursor,
                (limit.min(end), stop | pause | Flags::LOOP),
                &mut pass,
            );
            (self.at, self.state) = (cursor.at, Some(cursor.state));
            match stopped {
                Some((_, entry)) if entry.has(stop) => return stopped,
                Some((at, entry)) if entry.has(Flags::END) => pass(at, entry),
                // All threads began with this symbol, and the prefilter will find them again.
                Some((at, _)) => (self.at, self.state) = (at, None),
                None => {}
            }
        }
        None
    }

    /// If no thread is alive, moves to where the next match can begin. Returns how far to walk, and
    /// the flag at which to come back sooner; or `None` if no match is left.
    #[inline(always)]
    fn jump(&mut self, text: &[u8]) -> Option<(usize, Flags)> {
        let Cache { candidates, prefix, history, .. } = &mut *self.cache;
        let (encoding, (candidates, lead)) = (self.engine.encoding, candidates.as_mut()?);
        if self.at < self.walk_until {
            return Some((self.walk_until, Flags::NONE));
        } else if !self.throttle.allows_prefilter(self.at, history) {
            return Some((self.at + STRETCH, Flags::NONE));
        } else if self.state.is_some() {
            return Some((NOWHERE, Flags::START));
        }
        let from = encoding.boundary_from(text, self.at.saturating_sub(*lead));
        let at = next_occurrence(candidates, &mut self.throttle, text, from)?;
        let at = encoding.boundary_before(text, at).max(from);
        let reverse = candidates.prefilter.prefix.as_ref();
        let start = reverse
            .and_then(|it| it.leftmost(prefix, self.engine.options.cache_capacity, text, from..at));
        self.throttle.charge_restart(0);
        (self.at, self.walk_until) =
            (self.at.max(start.unwrap_or(at)), at.saturating_add(*lead).saturating_add(1));
        Some((self.walk_until.max(self.at + 1), Flags::NONE))
    }

    /// The least end of any match.
    #[inline]
    fn earliest_end(&mut self, text: &[u8]) -> Option<usize> {
        let (at, entry) =
            self.advance(text, (text.len() + 1, Flags::END | Flags::DONE), |_, _| ())?;
        entry.has(Flags::END).then_some(at)
    }

    /// The next leftmost match. An empty one is not reported where the last one ended.
    pub(crate) fn next_match(&mut self, text: &[u8]) -> Option<Match> {
        let LookEngine { plan, encoding, .. } = self.engine;
        while plan.allows(text.len(), self.at) {
            let from = self.at;
            let found = match self.failing.take() {
                None => self.by_table(text),
                Some(mut failing) => {
                    let found = self.simulation(text).next_match(from, &mut failing);
                    self.failing = Some(failing);
                    found
                }
            };
            let Some(found) = found else { break };
            self.state = None;
            self.at = match found.is_empty() {
                false => found.end(),
                // Searching here again would find the same.
                true if plan.is_anchored => NOWHERE,
                true => found.end() + encoding.symbol_at(text, found.end()).1,
            };
            if std::mem::replace(&mut self.last_end, found.end()) != found.end() {
                return Some(found);
            }
        }
        self.at = NOWHERE;
        None
    }

    #[inline]
    fn by_table(&mut self, text: &[u8]) -> Option<Match> {
        let LookEngine { automata, patterns, plan, options, .. } = self.engine;
        let (from, mut pattern) = (self.at, PatternId::new(0));
        let (mut start, mut end) = (from, (NOWHERE, Entry::UNKNOWN));
        let mut set_registers = |at: usize, entry: Entry| {
            start = select_unpredictable(entry.has(Flags::START), at, start);
            end = select_unpredictable(entry.has(Flags::END), (at, entry), end);
        };
        let until = (text.len() + 1, Flags::DONE | Flags::END.when(patterns.len() > 1));
        while let Some((at, entry)) = self.advance(text, until, &mut set_registers) {
            set_registers(at, entry);
            if patterns.len() > 1 && entry.has(Flags::END) {
                pattern = self.cache.walker.tables[automata.search.0].patterns(entry.state())[0];
            }
            if entry.has(Flags::DONE) {
                break;
            }
        }
        let (end, entry) = Some(end).filter(|end| end.0 != NOWHERE)?;
        if entry.has(Flags::START_UNKNOWN) && !plan.is_anchored {
            start = NOWHERE;
            self.cache.walker.backwards(
                (automata, automata.reverse),
                text,
                (from, end),
                |at, has_match| {
                    start = select_unpredictable(has_match, at, start);
                    true
                },
            );
            assert!(
                start != NOWHERE,
                "the reverse scan finds every match that the forward one found"
            );
        }
        self.rescanned += self.at - end;
        if self.rescanned > RESCANS_A_BYTE.saturating_mul(self.at)
            && options.shortcuts.linear != Use::Never
        {
            self.failing = Some(Failing::default());
        }
        Some(Match::new(start..end, pattern))
    }

    fn simulation<'a>(&'a mut self, text: &'a [u8]) -> Simulation<'a> {
        let Cache { walker, stepper, .. } = &mut *self.cache;
        Simulation { automata: &self.engine.automata, walker, stepper, text }
    }

    /// The pattern of the next leftmost match. Its groups go in `slots`.
    pub(crate) fn next_with_groups(&mut self, text: &[u8], slots: &mut Slots) -> Option<PatternId> {
        let found = self.next_match(text)?;
        self.simulation(text).groups(found, slots);
        Some(found.pattern())
    }

    /// The next end of a match, as an empty match. `end` is one past the text, unless more will follow:
    /// then only the ends that no more text could change are found.
    pub(crate) fn next_end(&mut self, text: &[u8], end: usize) -> Option<Match> {
        let limit = match self.engine.reach {
            _ if end > text.len() => end,
            Some(reach) => end.saturating_sub(reach),
            None => 0,
        };
        loop {
            if let Some(state) = self.state.filter(|_| self.last_end != NOWHERE) {
                let table = &self.cache.walker.tables[self.engine.automata.search.0];
                if let Some(&pattern) = table.patterns(state).get(self.patterns_taken) {
                    self.patterns_taken += 1;
                    return Some(Match::new(self.last_end..self.last_end, pattern));
                }
            }
            (self.last_end, self.patterns_taken) = (NOWHERE, 0);
            let Some((at, entry)) =
                self.advance(text, (limit, Flags::END | Flags::DONE), |_, _| ())
            else {
                self.at = if limit > text.len() { NOWHERE } else { self.at };
                return None;
            };
            self.last_end = at;
            if entry.has(Flags::DONE) {
                self.at = NOWHERE;
            }
        }
    }

    /// Prepares a stream to go on without some of the start of `text`, and returns how much.
    pub(crate) fn forget(&mut self, text: &[u8]) -> usize {
        self.cache.walker.forget_text();
        if self.at == NOWHERE {
            return text.len();
        }
        let dropped = self.engine.reach.map_or(0, |reach| self.at.saturating_sub(reach));
        // Moving the rest takes time, so it waits until that is the smaller part.
        let dropped = if dropped < text.len() / 2 { 0 } else { dropped };
        self.at -= dropped;
        dropped
    }

    /// The next line that holds a match, with its ending.
    pub(crate) fn next_line(&mut self, text: &[u8]) -> Option<Range<usize>> {
        let ending = self.engine.options.encoding.lines.unwrap_or_default();
        self.may_jump = false;
        while self.next_line < text.len() {
            let (mut from, mut inside) = (self.next_line, self.next_line);
            let Cache { candidates, history, .. } = &mut *self.cache;
            if let Some((candidates, _)) = candidates
                && self.throttle.allows_prefilter(from, history)
            {
                inside = next_occurrence(candidates, &mut self.throttle, text, from)
                    .unwrap_or(text.len());
                from += memchr::memrchr(ending.terminator(), &text[from..inside])
                    .map_or(0, |at| at + 1);
            }
            let end = memchr::memchr(ending.terminator(), &text[inside..]).map(|at| inside + at);
            let line = match &text[from..end.unwrap_or(text.len())] {
                [line @ .., b'\r'] if end.is_some() && ending == LineEnding::LfOrCrLf => line,
                line => line,
            };
            self.next_line = end.map_or(text.len(), |end| end + 1);
            self.cache.walker.forget_text();
            (self.at, self.state) = (0, None);
            let is_possible = from < text.len() && self.engine.plan.allows(line.len(), 0);
            let mut has_match = || {
                let judged = self.engine.judge_field(&mut self.cache.walker, line);
                judged.unwrap_or_else(|| self.earliest_end(line).is_some())
            };
            if is_possible && has_match() {
                return Some(from..self.next_line);
            }
        }
        None
    }
}

/// The next occurrence of the prefilter's factor from `from` on, or an earlier place at which it has
/// stopped paying.
#[inline]
fn next_occurrence(
    candidates: &mut Candidates,
    throttle: &mut Throttle,
    text: &[u8],
    from: usize,
) -> Option<usize> {
    loop {
        let candidate = candidates.next(text, from)?;
        if throttle.charge_candidate(candidate.at) || candidate.verdict != Verdict::Miss {
            return Some(candidate.at);
        }
    }
}
