//! Finding each match with its groups, in the way that costs least.
//!
//! A *direct* search runs a table alone, and reads the text once. That suits an anchored
//! pattern, and a text in which matches are close together. Otherwise a plain search finds the match
//! first, with its prefilter and its other shortcuts, and only the match is read again.

use std::mem;

use super::balance::Habit;
use super::slots::Slots;
use super::tagged_dfa::Phase;
use super::tagger::{Groups, Verdict};
use crate::rules::{AllMatches, Rules};
use crate::search::Engine;
use crate::{Match, PatternId};

/// An unanchored direct search gives up after this many bytes.
const DIRECT_REACH: usize = 1024;

/// A direct search may read past its match, and the next one read that again. They go on only while
/// the bytes read again are at most so many, and so many more for each byte passed.
const FREE_RESCANS: usize = 256;
const RESCANS_A_BYTE: usize = 2;

/// In up to this many bytes each match gets a plain search of its own. In more they share one scan,
/// which costs an allocation, and keeps the time for all of them linear.
const SHORT_TEXT: usize = 256;

/// Past any text.
const NOWHERE: usize = usize::MAX;

/// A series of searches in one text, each from the end of the last match.
#[derive(Debug)]
pub(crate) struct Search<'r> {
    engine: &'r Engine,
    rules: &'r Rules,
    groups: &'r Groups,
    /// Where the next search begins.
    from: usize,
    /// Where the last match ended. No empty match is reported there.
    last_end: usize,
    /// The bytes that direct searches may yet read again.
    rescans: usize,
    /// The plain searches, once they have taken over. They are never left, as their time is linear
    /// only over an unbroken series.
    plain: Option<Box<AllMatches<'r>>>,
}

impl<'r> Search<'r> {
    #[inline(always)]
    pub(crate) fn new(
        engine: &'r Engine,
        rules: &'r Rules,
        groups: &'r Groups,
        text: &[u8],
        from: usize,
    ) -> Self {
        let from = engine.options.encoding.boundary_from(text, from);
        let from = if engine.plan.allows(text.len(), from) { from } else { NOWHERE };
        Self { engine, rules, groups, from, last_end: NOWHERE, rescans: FREE_RESCANS, plain: None }
    }

    /// Whether it is known that no match is left.
    #[inline(always)]
    pub(crate) fn is_over(&self) -> bool {
        self.from == NOWHERE
    }

    /// The pattern of the next match, in a search that is not [over](Self::is_over). Its groups go in
    /// `found`.
    #[inline(always)]
    pub(crate) fn next(&mut self, text: &[u8], found: &mut Slots) -> Option<PatternId> {
        if self.engine.plan.starts_with_text {
            self.only(text, found)
        } else {
            self.next_of_many(text, found)
        }
    }

    /// The commonest kind of pattern begins with `^`. It has one match at most, so no accounts are kept.
    #[inline(never)]
    fn only(&mut self, text: &[u8], found: &mut Slots) -> Option<PatternId> {
        let tagger = self.groups.tagger(self.engine);
        self.from = NOWHERE;
        if tagger.direct.is_some() {
            match tagger.anchored(&mut tagger.cache(), text, 0..=text.len(), found) {
                Verdict::Match(pattern, _) => return Some(pattern),
                Verdict::NoMatch => return None,
                Verdict::Unknown => {}
            }
        }
        (self.from, self.rescans) = (0, 0);
        self.next_of_many(text, found)
    }

    #[inline(never)]
    fn next_of_many(&mut self, text: &[u8], found: &mut Slots) -> Option<PatternId> {
        let (plan, encoding) = (&self.engine.plan, self.engine.options.encoding);
        while !self.is_over() {
            let may_be_direct = self.rescans > 0 && self.groups.habit.get() == Habit::Direct;
            let next = match may_be_direct.then(|| self.directly(text, found)).flatten() {
                Some(answer) => answer,
                None => self.plainly(text, found),
            };
            let Some(next) = next else { break };
            let from = match next.is_empty() {
                false => next.end(),
                // Searching here again would find the same.
                true if plan.is_anchored => NOWHERE,
                true => next.end() + encoding.symbol_at(text, next.end()).1,
            };
            self.from = if plan.allows(text.len(), from) { from } else { NOWHERE };
            if mem::replace(&mut self.last_end, next.end()) != next.end() {
                return Some(next.pattern());
            }
        }
        self.from = NOWHERE;
        None
    }

    /// The answer of a direct search, if it gives one.
    #[inline(always)]
    fn directly(&mut self, text: &[u8], found: &mut Slots) -> Option<Option<Match>> {
        let (tagger, habit, from) =
            (self.groups.tagger(self.engine), &self.groups.habit, self.from);
        let Some(phase) = tagger.direct else {
            habit.set(Habit::Plain);
            return None;
        };
        let cache = &mut *tagger.cache();
        let last =
            if phase == Phase::Seeking { text.len().min(from + DIRECT_REACH) } else { text.len() };
        let answer = match tagger.scan(cache, text, from..=last, phase, found) {
            Verdict::NoMatch => Some(None),
            Verdict::Unknown => None,
            Verdict::Match(pattern, reached) => {
                let span = found.whole();
                let earned = RESCANS_A_BYTE.saturating_mul(span.end - from);
                self.rescans =
                    self.rescans.saturating_add(earned).saturating_sub(reached - span.end);
                Some(Some(Match::new(span, pattern)))
            }
        };
        if phase == Phase::Seeking {
            let next = answer.flatten();
            cache.balance.note_direct(habit, next.map_or(last, Match::start) - from, next);
        }
        answer
    }

    /// The match of a plain search.
    #[inline(always)]
    fn plainly(&mut self, text: &[u8], found: &mut Slots) -> Option<Match> {
        self.rescans = 0;
        let is_short = self.plain.is_none() && text.len() - self.from <= SHORT_TEXT;
        // With this habit most lines have no match, and that is quicker to learn than where one is.
        if is_short && self.groups.habit.get() == Habit::Sparse {
            self.rules.earliest_end(self.engine, text, self.from)?;
        }
        let next = if is_short {
            self.rules.find(self.engine, text, self.from)
        } else {
            self.scan_on(text)
        }?;
        self.tag(text, next, found);
        Some(next)
    }

    #[inline(never)]
    fn scan_on(&mut self, text: &[u8]) -> Option<Match> {
        let begin = || Box::new(AllMatches::new(self.engine, self.rules, text, self.from));
        self.plain.get_or_insert_with(begin).next(text)
    }

    #[inline(never)]
    fn tag(&self, text: &[u8], span: Match, found: &mut Slots) {
        let tagger = self.groups.tagger(self.engine);
        let cache = &mut *tagger.cache();
        if tagger.direct == Some(Phase::Seeking) {
            cache.balance.note_plain(&self.groups.habit, span.start() - self.from, span);
        }
        tagger.tag(cache, text, span, found);
    }
}
