//! Finding each match with its groups, in the way that costs least.
//!
//! A *direct* search runs a table alone, and reads the text once. That suits an anchored
//! pattern, and a text in which matches are close together. Otherwise a plain search finds the match
//! first, with its prefilter and its other shortcuts, and only the match is read again.

use std::mem;

use super::slots::Slots;
use super::tagged_dfa::Phase;
use super::tagger::{Cache, Groups, Tagger, Verdict};
use crate::rules::{AllMatches, Rules};
use crate::search::Engine;
use crate::{Match, PatternId};

/// An unanchored direct search gives up after this many bytes.
const DIRECT_REACH: usize = 1024;

/// A direct search may read past its match, and the next one read that again. They go on only while
/// the bytes read again are at most so many, and so many more for each byte passed.
const FREE_RESCANS: usize = 256;
const RESCANS_A_BYTE: usize = 2;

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
    plain: Option<AllMatches<'r>>,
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

    /// The pattern of the next match, in a search that is not [over](Self::is_over). Its groups go in `found`.
    pub(crate) fn next(&mut self, text: &[u8], found: &mut Slots) -> Option<PatternId> {
        let tagger = self.groups.tagger(self.engine);
        let cache = &mut *tagger.cache();
        // The commonest kind of pattern has one match at most, and needs no accounts kept.
        if self.engine.plan.starts_with_text && tagger.direct.is_some() {
            self.from = NOWHERE;
            match tagger.anchored(cache, text, 0..=text.len(), found) {
                Verdict::Match(pattern, _) => return Some(pattern),
                Verdict::NoMatch => return None,
                Verdict::Unknown => (self.from, self.rescans) = (0, 0),
            }
        }
        self.next_of_many(tagger, cache, text, found)
    }

    #[inline(never)]
    fn next_of_many(
        &mut self,
        tagger: &Tagger,
        cache: &mut Cache,
        text: &[u8],
        found: &mut Slots,
    ) -> Option<PatternId> {
        let (plan, encoding) = (&self.engine.plan, self.engine.options.encoding);
        while !self.is_over() {
            let next = self.first(tagger, cache, text, found);
            cache.note_gap(next.map_or(text.len(), Match::start) - self.from);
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

    /// The first match from where the series stands.
    #[inline(always)]
    fn first(
        &mut self,
        tagger: &Tagger,
        cache: &mut Cache,
        text: &[u8],
        found: &mut Slots,
    ) -> Option<Match> {
        let from = self.from;
        let verdict = match tagger.direct.filter(|_| self.rescans > 0) {
            Some(Phase::Anchored) => tagger.anchored(cache, text, from..=text.len(), found),
            Some(phase) if cache.suits_seeking() => {
                tagger.scan(cache, text, from..=text.len().min(from + DIRECT_REACH), phase, found)
            }
            _ => Verdict::Unknown,
        };
        match verdict {
            Verdict::NoMatch => None,
            Verdict::Match(pattern, reached) => {
                let span = found.whole();
                let earned = RESCANS_A_BYTE.saturating_mul(span.end - from);
                self.rescans =
                    self.rescans.saturating_add(earned).saturating_sub(reached - span.end);
                Some(Match::new(span, pattern))
            }
            Verdict::Unknown => {
                self.rescans = 0;
                let begin = || AllMatches::new(self.engine, self.rules, text, from);
                let next = self.plain.get_or_insert_with(begin).next(text)?;
                tagger.tag(cache, text, next, found);
                Some(next)
            }
        }
    }
}
