//! One thread's scratch space for one engine, and all that a search is given.

use std::ops::Range;
use std::sync::Arc;

use super::starts::Starts;
use crate::Match;
use crate::dfa::{Cursor, Dfa, Mode, Oracles};
use crate::literals::{Candidate, Candidates, Conditions, Prefilter, Verdict};
use crate::plan::{Engine, History};
use crate::program::Automaton;
use crate::table::Entry;
use crate::tuning::Shortcut;
use crate::tuning::scan::{WARM_UP_BYTES, WARM_UP_BYTES_AN_INSTRUCTION};

/// One search's scratch space, kept for the next.
#[derive(Debug)]
pub(crate) struct Cache {
    pub(super) forward: Dfa,
    pub(super) scratch: Scratch,
    /// How much more must be searched before the cache is [warm](Searcher::warm_up).
    cold_bytes_left: usize,
    /// Present once the cache is warm, if the patterns have a prefilter.
    pub(super) candidates: Option<Candidates>,
    pub(super) trace: Vec<Entry>,
}

/// The part of a [`Cache`] that a scan lends to its job.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    backward: Option<Box<Dfa>>,
    /// The DFA that goes back from the prefilter's factor.
    pub(super) prefix: Option<Box<Dfa>>,
    /// The DFAs of the prefilter's conditions, before and after a match.
    conditions: [Option<Box<Dfa>>; 2],
    pub(super) starts: Option<Box<Starts>>,
    pub(super) history: History,
    /// What has been found and not yet handed out.
    pub(super) found: Vec<Match>,
    /// Threads that are known to fail.
    pub(super) failing: Vec<u32>,
}

impl Cache {
    #[cold]
    fn new(engine: &Engine) -> Box<Self> {
        let automaton = engine.forward();
        let warm_up = WARM_UP_BYTES + WARM_UP_BYTES_AN_INSTRUCTION * automaton.program.len();
        let is_forced = engine.options.shortcuts.forces(Shortcut::Prefilter);
        Box::new(Self {
            forward: Dfa::new(automaton, engine.mode(), engine.options.cache_capacity),
            scratch: Scratch::default(),
            cold_bytes_left: if is_forced { 1 } else { warm_up },
            candidates: None,
            trace: Vec::new(),
        })
    }
}

/// An engine, ready to search one text. A search that goes on over several calls must be given the same
/// parts each time.
#[derive(Debug)]
pub(crate) struct Searcher<'a> {
    pub(super) engine: &'a Engine,
    pub(super) cache: &'a mut Cache,
    pub(super) oracles: &'a mut Oracles,
    pub(super) text: &'a [u8],
}

/// A searcher at some position: all that a job works with.
#[derive(Debug)]
pub(crate) struct Work<'a> {
    pub(super) engine: &'a Engine,
    pub(super) cursor: Cursor<'a>,
    pub(super) scratch: &'a mut Scratch,
}

impl<'a> Searcher<'a> {
    /// Makes the `cache` if this is its first search.
    #[inline(always)]
    pub(crate) fn new(
        engine: &'a Engine,
        cache: &'a mut Option<Box<Cache>>,
        oracles: &'a mut Oracles,
        text: &'a [u8],
    ) -> Self {
        Self { engine, cache: cache.get_or_insert_with(|| Cache::new(engine)), oracles, text }
    }

    /// At `at`, with no thread alive.
    #[inline(always)]
    pub(super) fn work(&mut self, at: usize) -> Work<'_> {
        let cursor = Cursor::new(&mut self.cache.forward, self.oracles, self.text, at);
        Work { engine: self.engine, cursor, scratch: &mut self.cache.scratch }
    }

    /// How often the forward DFA's cache has been emptied.
    #[cfg(test)]
    pub(crate) fn generation(&self) -> u64 {
        self.cache.forward.table.generation()
    }

    /// Notes that `bytes` more are about to be searched. Returns whether the cache is *warm*: whether it
    /// has searched enough to pay for a prefilter, which it then has.
    #[inline]
    pub(super) fn warm_up(&mut self, bytes: usize) -> bool {
        let cache = &mut *self.cache;
        if cache.cold_bytes_left > 0 {
            cache.cold_bytes_left = cache.cold_bytes_left.saturating_sub(bytes);
            if cache.cold_bytes_left == 0 {
                cache.candidates = candidates(self.engine);
            }
        }
        cache.cold_bytes_left == 0
    }
}

impl Scratch {
    /// Whether [`Starts`] suits the patterns, and has not turned out to be no better.
    pub(super) fn may_find_starts(&self, engine: &Engine) -> bool {
        Starts::suits(engine) && self.starts.as_ref().is_none_or(|it| it.pays())
    }

    /// The verdict on `candidate`, now that the prefilter's conditions have been tried.
    #[inline(always)]
    pub(super) fn judge(
        &mut self,
        engine: &Engine,
        prefilter: &Prefilter,
        oracles: &mut Oracles,
        text: &[u8],
        Candidate { at, verdict }: Candidate,
    ) -> Verdict {
        let (Verdict::Match { len, is_only }, Some(conditions)) = (verdict, &prefilter.conditions)
        else {
            return verdict;
        };
        match self.holds_by_call(engine, conditions, oracles, text, at..at + len) {
            [true, true] => verdict,
            // Another literal may yet end in a better place.
            [true, false] if !is_only => Verdict::Factor,
            _ => Verdict::Miss,
        }
    }

    /// A search that has no conditions keeps its registers if this is not inlined.
    #[inline(never)]
    fn holds_by_call(
        &mut self,
        engine: &Engine,
        conditions: &Conditions,
        oracles: &mut Oracles,
        text: &[u8],
        span: Range<usize>,
    ) -> [bool; 2] {
        self.holds(engine, conditions, oracles, text, span)
    }

    /// Whether `conditions` hold at the start of `span`, and if so at its end.
    #[inline(always)]
    pub(super) fn holds(
        &mut self,
        engine: &Engine,
        Conditions(automata): &Conditions,
        oracles: &mut Oracles,
        text: &[u8],
        span: Range<usize>,
    ) -> [bool; 2] {
        let [before, after] = &mut self.conditions;
        if let Some(automaton) = &automata[0]
            && !helper(engine, automaton, before).matches_empty(oracles, text, span.start)
        {
            return [false; 2];
        }
        let Some(automaton) = &automata[1] else { return [true; 2] };
        [true, helper(engine, automaton, after).matches_empty(oracles, text, span.end)]
    }
}

/// The anchored DFA of `automaton`, which is kept in `slot`.
#[inline(always)]
fn helper<'a>(
    engine: &Engine,
    automaton: &Arc<Automaton>,
    slot: &'a mut Option<Box<Dfa>>,
) -> &'a mut Dfa {
    #[cold]
    fn make(engine: &Engine, automaton: &Arc<Automaton>) -> Box<Dfa> {
        Box::new(Dfa::new(automaton, Mode::FROM_HERE, engine.options.cache_capacity))
    }
    slot.get_or_insert_with(|| make(engine, automaton))
}

#[cold]
fn candidates(engine: &Engine) -> Option<Candidates> {
    Some(Candidates::new(engine.prefilter()?.clone(), engine.options.shortcuts.vector))
}

impl Work<'_> {
    /// The first position from the cursor on at which a match can begin, given that the factor does not
    /// occur before `at`.
    #[inline]
    pub(super) fn start_near(&mut self, prefilter: &Prefilter, at: usize) -> usize {
        let (text, from, encoding) = (self.cursor.text, self.cursor.at, self.engine.plan.encoding);
        let floor = match prefilter.lead {
            0 => from,
            lead => encoding.boundary_from(text, from.saturating_sub(lead)),
        };
        // A miss, or a line ending, can be inside a symbol.
        let at = encoding.boundary_before(text, at).max(floor);
        let start = prefilter.prefix.as_ref().and_then(|prefix| {
            let dfa = helper(self.engine, prefix, &mut self.scratch.prefix);
            dfa.leftmost(self.cursor.oracles, text, floor..at)
        });
        start.unwrap_or(at).max(from)
    }

    /// The least position in `within` at which a match that ends at `within.end` begins.
    #[inline(always)]
    pub(super) fn start_of(&mut self, within: Range<usize>) -> Option<usize> {
        let dfa = helper(self.engine, self.engine.backward(), &mut self.scratch.backward);
        dfa.leftmost(self.cursor.oracles, self.cursor.text, within)
    }
}

/// Whether `dfa` should leave the text to something else for now.
#[inline(always)]
pub(super) fn wants_fallback(engine: &Engine, dfa: &Dfa, scratch: &Scratch) -> bool {
    let shortcuts = &engine.options.shortcuts;
    let is_forced = shortcuts.forces(Shortcut::BitParallel) || shortcuts.forces(Shortcut::Starts);
    (dfa.table.growth.wants_fallback() || is_forced) && can_fall_back(engine, dfa, scratch)
}

#[cold]
fn can_fall_back(engine: &Engine, dfa: &Dfa, scratch: &Scratch) -> bool {
    let can = scratch.may_find_starts(engine) || engine.bit_parallel().is_some();
    if !can && dfa.table.growth.has_overflowed() {
        engine.note_failure();
    }
    can
}
