//! One search, with no set-up unless the text needs it.
//!
//! Most calls are on a field or a line. The [plan](super::plan) settles many; the rest take at most
//! one try of the prefilter and one walk. Only a long text is handed to a [scan](super::scan).

use super::ends::Ends;
use super::engine::{Cache, Engine};
use super::leftmost::Leftmost;
use super::registers::Registers;
use super::throttle::Use;
use crate::lazy_dfa::{Cursor, Flags};
use crate::prefilter::{Candidate, Prefilter, Verdict};
use crate::{Match, PatternId};

/// The most bytes that are walked without a scan. Lanes would not start any sooner.
const SHORT_TEXT: usize = 256;
/// The most that are walked after an occurrence of the factor. On more, a scan can go back to the
/// prefilter.
const SHORT_WALK: usize = 48;
/// Below this many bytes, walking is as quick as probing.
const SHORTEST_PROBED: usize = 8;
/// From this many bytes on, our own probes repay their making even for a plain literal.
const LONG_FOR_A_LITERAL: usize = 32 << 10;
/// An anchored search has no use for a scan's shortcuts, but after each such stretch it asks whether
/// the DFA still pays.
const ANCHORED_STRETCH: usize = 64 << 10;

/// The least end of any match that begins at `from` or later.
#[inline]
pub(crate) fn earliest_end(engine: &Engine, text: &[u8], from: usize) -> Option<usize> {
    let from = checked_start(engine, text, from)?;
    match find_literal(engine, text, from) {
        Some(found) => found.map(Match::end),
        None => earliest_end_by_automaton(engine, text, from),
    }
}

/// The leftmost match that begins at `from` or later.
#[inline]
pub(crate) fn find(engine: &Engine, text: &[u8], from: usize) -> Option<Match> {
    find_between_symbols(engine, text, checked_start(engine, text, from)?)
}

/// The same, from a boundary between symbols that the plan allows.
#[inline]
pub(super) fn find_between_symbols(engine: &Engine, text: &[u8], from: usize) -> Option<Match> {
    find_literal(engine, text, from).unwrap_or_else(|| find_by_automaton(engine, text, from))
}

/// Whether all matches are best found by calling [`find`] for each. Each call may read to the end
/// of the text, so that is only for a short one, or a pattern that has two matches at most.
#[inline]
pub(super) fn suits_all_matches(engine: &Engine, left: usize) -> bool {
    let plan = &engine.plan;
    let most = if plan.literal.is_some() { LONG_FOR_A_LITERAL } else { SHORT_TEXT };
    (left <= most || plan.starts_with_text || plan.ends_with_text) && is_allowed(engine)
}

#[inline(always)]
fn is_allowed(engine: &Engine) -> bool {
    !cfg!(test) || engine.options.shortcuts.short != Use::Never
}

/// The first boundary between symbols from `from` on, unless the plan rules out a match.
#[inline(always)]
fn checked_start(engine: &Engine, text: &[u8], from: usize) -> Option<usize> {
    let from = engine.options.encoding.boundary_from(text, from);
    let is_possible =
        engine.plan.allows(text.len(), from) || !is_allowed(engine) && from <= text.len();
    is_possible.then_some(from)
}

/// The answer, if the pattern is a plain literal and the text is not long.
#[inline(always)]
fn find_literal(engine: &Engine, text: &[u8], from: usize) -> Option<Option<Match>> {
    let literal = engine.plan.literal.as_deref().filter(|_| is_allowed(engine))?;
    (text.len() - from <= LONG_FOR_A_LITERAL).then(|| {
        let start = from + literal.find(&text[from..])?;
        Some(Match::new(start..start + literal.needle().len(), PatternId::new(0)))
    })
}

/// How to search a text.
enum Route {
    NoMatch,
    /// The leftmost match, which took no walk.
    Found(Match),
    /// By one walk, or by a scan, from here.
    Walk(usize),
    Scan(usize),
}

#[inline(always)]
fn route(engine: &Engine, cache: &mut Cache, text: &[u8], mut from: usize) -> Route {
    if !is_allowed(engine) {
        return Route::Scan(from);
    }
    let plan = &engine.plan;
    if plan.ends_with_text && !plan.is_anchored {
        from = from.max(plan.last_room(engine.options.encoding, text));
        if engine.warm_up(cache, text.len() - from) {
            return from_the_end(engine, cache, text, from);
        }
    }
    let left = text.len() - from;
    if engine.wants_bit_parallel(&cache.forward) || left > SHORT_TEXT && !plan.is_anchored {
        return Route::Scan(from);
    } else if plan.is_anchored {
        return Route::Walk(from);
    }
    engine.warm_up(cache, left);
    let is_useful = |it: &Prefilter| !it.is_doubtful || it.finds_matches();
    let prefilter = cache.candidates.as_ref().map(|it| &*it.prefilter).filter(|it| is_useful(it));
    let history = &mut cache.scratch.history;
    let Some(prefilter) = prefilter.filter(|_| left >= SHORTEST_PROBED && history.allows_probing())
    else {
        return Route::Walk(from);
    };
    let first = prefilter.first_occurrence(engine.options.shortcuts.vector, text, from);
    history.judge_probing(
        first.is_none_or(|it| it.verdict != Verdict::Factor || it.at - from > SHORT_WALK),
    );
    match first {
        None => return Route::NoMatch,
        Some(Candidate { at, verdict: Verdict::Match(len) }) => {
            return Route::Found(Match::new(at..at + len, PatternId::new(0)));
        }
        Some(Candidate { at, .. }) if prefilter.prefix.is_none() => {
            from = engine.options.encoding.boundary_before(text, at).max(from);
        }
        Some(_) => {}
    }
    if text.len() - from <= SHORT_WALK { Route::Walk(from) } else { Route::Scan(from) }
}

/// Every match ends with the text, so a reverse scan from there finds the leftmost.
fn from_the_end(engine: &Engine, cache: &mut Cache, text: &[u8], from: usize) -> Route {
    match engine.start_of(&mut cache.scratch, text, from..text.len()) {
        None => Route::NoMatch,
        Some(start) if engine.pattern_count > 1 => Route::Walk(start),
        Some(start) => Route::Found(Match::new(start..text.len(), PatternId::new(0))),
    }
}

fn earliest_end_by_automaton(engine: &Engine, text: &[u8], from: usize) -> Option<usize> {
    let mut cache = engine.cache();
    let (from, may_walk) = match route(engine, &mut cache, text, from) {
        Route::NoMatch => return None,
        // Another match may end inside this one, but not in these two cases.
        Route::Found(found)
            if found.len() == engine.plan.lengths.least || engine.plan.ends_with_text =>
        {
            return Some(found.end());
        }
        Route::Found(found) => (found.start(), true),
        Route::Walk(from) => (from, true),
        Route::Scan(from) => (from, false),
    };
    let mut cursor = engine.cursor(&mut cache.forward, text, from);
    while may_walk && let Some(limit) = next_limit(engine, &cursor, from) {
        match cursor.walk(limit, Flags::END | Flags::DONE | Flags::LOOP, |_| ()) {
            Some(event) => return event.mark.has(Flags::END).then(|| event.mark.position()),
            None if cursor.at > text.len() => return None,
            None => {}
        }
    }
    Ends::first(engine, cache, text, from)
}

fn find_by_automaton(engine: &Engine, text: &[u8], from: usize) -> Option<Match> {
    let plan = &engine.plan;
    if plan.is_anchored && plan.ends_with_text && engine.pattern_count == 1 {
        let end = earliest_end_by_automaton(engine, text, from)?;
        return Some(Match::new(from..end, PatternId::new(0)));
    }
    let mut cache = engine.cache();
    let (from, may_walk) = match route(engine, &mut cache, text, from) {
        Route::NoMatch => return None,
        Route::Found(found) => return Some(found),
        Route::Walk(from) => (from, true),
        Route::Scan(from) => (from, false),
    };
    let Cache { forward, scratch, .. } = &mut *cache;
    let (mut cursor, mut registers) = (engine.cursor(forward, text, from), Registers::default());
    while may_walk && let Some(limit) = next_limit(engine, &cursor, from) {
        if registers.walk(&mut cursor, limit, Flags::LOOP).is_some() || cursor.at > text.len() {
            return registers.take_match(engine, scratch, text, from);
        }
    }
    Leftmost::first(engine, cache, text, from)
}

/// How far a walk that began at `from` goes next, unless it should give way to a scan.
#[inline(always)]
fn next_limit(engine: &Engine, cursor: &Cursor<'_>, from: usize) -> Option<usize> {
    let gives_way = cursor.at > from && engine.wants_bit_parallel(cursor.table);
    (!gives_way).then(|| (cursor.text.len() + 1).min(cursor.at + ANCHORED_STRETCH))
}
