//! The searches that have many answers: matches, their ends, and their lines. Each must be given the same
//! text each time.

use std::fmt;

use super::compiled::{Compiled, Lent, Scratch};
use crate::groups::{GaveUp, Slots};
use crate::plan::{Rescans, find_literal};
use crate::rules::{GaveWay, Split, SplitEnds, SplitLines};
use crate::search::{Ends, Leftmost, Lines, Scan, Succession};
use crate::{Match, PatternId};

impl Compiled {
    /// The leftmost match that begins at `from` or later.
    #[inline]
    pub(super) fn find(&self, text: &[u8], from: usize) -> Option<Match> {
        let from = self.engine.plan.first_start(text, from)?;
        match self.engine.plan.literal_for(text.len() - from) {
            Some(literal) => find_literal(literal, text, from),
            None => self.find_by_automaton(text, from),
        }
    }

    #[inline(never)]
    fn find_by_automaton(&self, text: &[u8], from: usize) -> Option<Match> {
        if self.is_list() || self.engine.plan.features.has_keep_out {
            return first_of_all(self, text, from);
        }
        self.scratch().caches.whole(&self.engine, text).find(from)
    }
}

#[inline(never)]
fn first_of_all(compiled: &Compiled, text: &[u8], from: usize) -> Option<Match> {
    AllMatches::new(compiled, text, from).next(text)
}

/// The leftmost matches, each after the one before. It is kept to a few words, as moving a whole scan
/// would take longer than searching a short text.
pub(super) struct AllMatches<'r> {
    compiled: &'r Compiled,
    /// Borrowed when it is first needed.
    scratch: Option<Lent<'r>>,
    succession: Succession,
    way: Way<'r>,
}

#[derive(Clone, Copy)]
enum Way<'r> {
    Over,
    /// Nothing has been searched yet.
    Unchosen,
    Literal,
    /// A search for each match, which needs no set-up, unless they read too much again.
    OneByOne(Rescans),
    Scan,
    Split(&'r Split),
}

impl<'r> AllMatches<'r> {
    /// For the matches that begin at `from` or later.
    #[inline(always)]
    pub(super) fn new(compiled: &'r Compiled, text: &[u8], from: usize) -> Self {
        let plan = &compiled.engine.plan;
        let (way, from) = match plan.first_start(text, from) {
            None => (Way::Over, from),
            Some(from) if plan.literal_for(text.len() - from).is_some() => (Way::Literal, from),
            Some(from) => (Way::Unchosen, from),
        };
        Self { compiled, scratch: None, succession: Succession::new(from), way }
    }

    /// Whether it is known that no match is left.
    #[inline(always)]
    pub(super) fn is_over(&self) -> bool {
        matches!(self.way, Way::Over)
    }

    #[inline(always)]
    pub(super) fn next(&mut self, text: &[u8]) -> Option<Match> {
        if !self.compiled.engine.plan.features.has_keep_out {
            return self.next_attempt(text);
        }
        self.next_with_kept_start(text).map(Match::reloaded)
    }

    /// A `\K` is a group, whose position is the start that is reported.
    #[inline(never)]
    fn next_with_kept_start(&mut self, text: &[u8]) -> Option<Match> {
        let mut slots = Slots::default();
        let pattern = self.next_with_groups(text, &mut slots)?;
        Some(Match::new(slots.whole(), pattern))
    }

    /// The next match, from where its attempt began.
    #[inline(always)]
    fn next_attempt(&mut self, text: &[u8]) -> Option<Match> {
        match (&self.way, self.scratch.as_deref_mut()) {
            (Way::Over, _) => None,
            (Way::Scan, Some(Scratch { caches, scan: Some(scan), .. })) => {
                scan.next(&mut caches.whole(&self.compiled.engine, text))
            }
            (Way::Literal, _) => {
                let literal = self.compiled.engine.plan.literal.as_deref()?;
                let found = find_literal(literal, text, self.succession.from);
                self.succession.from = found.map_or(text.len(), Match::end);
                found
            }
            _ => self.next_by_other_ways(text).map(Match::reloaded),
        }
    }

    #[inline(never)]
    fn next_by_other_ways(&mut self, text: &[u8]) -> Option<Match> {
        let (compiled, engine) = (self.compiled, &self.compiled.engine);
        let scratch = &mut **self.scratch.get_or_insert_with(|| compiled.scratch());
        if matches!(self.way, Way::Unchosen) {
            self.way = choose(compiled, scratch, text, self.succession.from);
        }
        if let Way::OneByOne(rescans) = &mut self.way {
            let (searcher, mut reached) = (&mut scratch.caches.whole(engine, text), 0);
            while let Some(found) = searcher.find_noting_reach(self.succession.from, &mut reached) {
                let is_new = self.succession.follow(&engine.plan, text, found);
                if !engine.plan.allows(text.len(), self.succession.from) {
                    self.way = Way::Over;
                    return is_new.then_some(found);
                } else if is_new {
                    if rescans.charge(reached.saturating_sub(found.end()), found.end()) {
                        self.way = begin_scan(compiled, scratch, text, self.succession);
                    }
                    return Some(found);
                }
            }
            self.way = Way::Over;
            return None;
        }
        next_of_long_search(compiled, scratch, text, &mut self.way)
    }

    /// The pattern of the next match. Its groups go in `found`.
    #[inline(always)]
    pub(super) fn next_with_groups(&mut self, text: &[u8], found: &mut Slots) -> Option<PatternId> {
        if self.compiled.engine.plan.starts_with_text
            && matches!(self.way, Way::Unchosen)
            && let Ok(answer) = only_match(self.compiled, text, found)
        {
            self.way = Way::Over;
            return answer;
        }
        self.find_and_tag(text, found)
    }

    #[inline(never)]
    fn find_and_tag(&mut self, text: &[u8], found: &mut Slots) -> Option<PatternId> {
        let (compiled, span) = (self.compiled, self.next_attempt(text)?);
        let scratch = self.scratch.get_or_insert_with(|| compiled.scratch());
        compiled.tag(&mut scratch.caches, text, span, found);
        Some(span.pattern())
    }

    #[inline(always)]
    pub(super) fn fold<B>(
        mut self,
        text: &[u8],
        mut all: B,
        mut add: impl FnMut(B, Match) -> B,
    ) -> B {
        while let Some(found) = self.next(text) {
            all = add(all, found);
            if matches!(self.way, Way::Scan) && !self.compiled.engine.plan.features.has_keep_out {
                return self.fold_scan(text, all, add);
            }
        }
        all
    }

    #[inline(never)]
    fn fold_scan<B>(&mut self, text: &[u8], all: B, add: impl FnMut(B, Match) -> B) -> B {
        let Some(Scratch { caches, scan: Some(scan), .. }) = self.scratch.as_deref_mut() else {
            unreachable!("a scan is kept in the scratch space")
        };
        scan.fold(&mut caches.whole(&self.compiled.engine, text), all, add)
    }
}

/// The commonest kind of pattern with groups begins with `^`. It has one match at most, and the table
/// that finds its groups finds that too.
#[inline(never)]
fn only_match(
    compiled: &Compiled,
    text: &[u8],
    found: &mut Slots,
) -> Result<Option<PatternId>, GaveUp> {
    let caches = &mut compiled.scratch().caches;
    let (tagger, oracles) = compiled.tagger(caches);
    tagger.ok_or(GaveUp)?.by_table(&compiled.engine, oracles, text, 0..=text.len(), found)
}

/// Begins a search for all matches from `from`.
#[inline(always)]
fn choose<'r>(compiled: &'r Compiled, scratch: &mut Scratch, text: &[u8], from: usize) -> Way<'r> {
    match compiled.split_for_matches(text.len() - from) {
        None if scratch.caches.whole(&compiled.engine, text).suits_one_by_one(from) => {
            Way::OneByOne(Rescans::default())
        }
        None => begin_scan(compiled, scratch, text, Succession::new(from)),
        Some(split) => {
            scratch.offers.begin(&mut scratch.caches.split(&compiled.engine, split, text), from);
            Way::Split(split)
        }
    }
}

#[inline(never)]
fn begin_scan<'r>(
    compiled: &Compiled,
    scratch: &mut Scratch,
    text: &[u8],
    succession: Succession,
) -> Way<'r> {
    scratch.scan =
        Some(Leftmost::after(&mut scratch.caches.whole(&compiled.engine, text), succession));
    Way::Scan
}

#[inline(never)]
fn next_of_long_search(
    compiled: &Compiled,
    scratch: &mut Scratch,
    text: &[u8],
    way: &mut Way<'_>,
) -> Option<Match> {
    if let Way::Split(split) = *way {
        match scratch.offers.next(&mut scratch.caches.split(&compiled.engine, split, text)) {
            Ok(found) => return found,
            Err(GaveWay(from)) => *way = begin_scan(compiled, scratch, text, Succession::new(from)),
        }
    }
    scratch.scan.as_mut()?.next(&mut scratch.caches.whole(&compiled.engine, text))
}

impl fmt::Debug for AllMatches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.compiled.fmt(f)
    }
}

/// A search by the one engine's `W`, or by a split list's `S`.
pub(super) struct Search<'r, W, S> {
    compiled: &'r Compiled,
    scratch: Lent<'r>,
    by: Either<'r, W, S>,
}

enum Either<'r, W, S> {
    Whole(Scan<W>),
    Split(&'r Split, S),
}

impl<W, S> fmt::Debug for Search<'_, W, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.compiled.fmt(f)
    }
}

/// The lines that hold a match, each as the position after its line ending.
pub(super) type AllLines<'r> = Search<'r, Lines, SplitLines>;

impl<'r> AllLines<'r> {
    #[inline]
    pub(super) fn new(compiled: &'r Compiled, text: &[u8]) -> Self {
        let (engine, mut scratch) = (&compiled.engine, compiled.scratch());
        let by = match compiled.split_for_matches(text.len()) {
            None => Either::Whole(Lines::all(&mut scratch.caches.whole(engine, text))),
            Some(split) => Either::Split(
                split,
                SplitLines::new(&mut scratch.caches.split(engine, split, text)),
            ),
        };
        Self { compiled, scratch, by }
    }

    #[inline]
    pub(super) fn next(&mut self, text: &[u8]) -> Option<usize> {
        let (engine, caches) = (&self.compiled.engine, &mut self.scratch.caches);
        match &mut self.by {
            Either::Whole(scan) => scan.next(&mut caches.whole(engine, text)).map(Match::end),
            Either::Split(split, lines) => lines.next(&mut caches.split(engine, split, text)),
        }
    }

    pub(super) fn count(mut self, text: &[u8]) -> usize {
        let Either::Whole(scan) = &mut self.by else {
            return std::iter::from_fn(|| self.next(text)).count();
        };
        scan.fold(&mut self.scratch.caches.whole(&self.compiled.engine, text), 0, |count, _| {
            count + 1
        })
    }
}

/// Every end of a match, each as an empty [`Match`].
pub(super) type AllEnds<'r> = Search<'r, Ends, SplitEnds>;

impl<'r> AllEnds<'r> {
    /// For the matches that begin at `from`, which is between two symbols, or later.
    #[inline]
    pub(super) fn new(compiled: &'r Compiled, text: &[u8], from: usize) -> Self {
        let (engine, mut scratch) = (&compiled.engine, compiled.scratch());
        let by = match compiled.split_for(text.len() - from) {
            None => Either::Whole(Ends::all(&mut scratch.caches.whole(engine, text), from)),
            Some(split) => Either::Split(
                split,
                SplitEnds::new(&mut scratch.caches.split(engine, split, text), from),
            ),
        };
        Self { compiled, scratch, by }
    }

    /// For a text that comes in pieces. It cannot change its way, so it is taken to be as long as a slice
    /// can be.
    pub(super) fn streamed(compiled: &'r Compiled) -> Self {
        let (engine, mut scratch) = (&compiled.engine, compiled.scratch());
        let by = match compiled.split_for(isize::MAX as usize) {
            None => Either::Whole(Ends::streamed(&mut scratch.caches.whole(engine, &[]))),
            Some(split) => Either::Split(
                split,
                SplitEnds::streamed(&mut scratch.caches.split(engine, split, &[])),
            ),
        };
        Self { compiled, scratch, by }
    }

    #[inline]
    pub(super) fn next(&mut self, text: &[u8]) -> Option<Match> {
        let (engine, caches) = (&self.compiled.engine, &mut self.scratch.caches);
        match &mut self.by {
            Either::Whole(scan) => scan.next(&mut caches.whole(engine, text)),
            Either::Split(split, ends) => ends.next(&mut caches.split(engine, split, text)),
        }
    }

    /// Lets a stream go on up to `end`, in a text that may have grown or lost its start.
    pub(super) fn extend(&mut self, text: &[u8], end: usize) {
        let (engine, caches) = (&self.compiled.engine, &mut self.scratch.caches);
        caches.oracles.forget_text();
        match &mut self.by {
            Either::Whole(scan) => scan.extend(&mut caches.whole(engine, text), end),
            Either::Split(split, ends) => ends.extend(&mut caches.split(engine, split, text), end),
        }
    }

    /// Prepares a stream that has been read up to `read` to go on without some of the start of `text`,
    /// and returns how much. That leaves `reach` bytes for look-behind.
    pub(super) fn forget(&mut self, text: &[u8], read: usize, reach: usize) -> usize {
        match &mut self.by {
            Either::Whole(scan) => {
                // It also needs the bytes of an unfinished character.
                let count = read.saturating_sub(reach + char::MAX_LEN_UTF8 - 1);
                // Moving the rest takes time, so it waits until that is the smaller part.
                let count = if count < reach { 0 } else { count };
                scan.forget(count);
                count
            }
            Either::Split(split, ends) => ends
                .forget(&mut self.scratch.caches.split(&self.compiled.engine, split, text), reach),
        }
    }

    /// Calls `take` on each pattern that would match if `text`, which has all been read, ended here.
    pub(super) fn each_pattern_at_end(&mut self, text: &[u8], take: impl FnMut(PatternId)) {
        let (engine, caches) = (&self.compiled.engine, &mut self.scratch.caches);
        match &mut self.by {
            Either::Whole(scan) => {
                scan.patterns_at_end(&mut caches.whole(engine, text))
                    .iter()
                    .copied()
                    .for_each(take);
            }
            Either::Split(split, ends) => {
                ends.patterns_at_end(&mut caches.split(engine, split, text))
                    .into_iter()
                    .for_each(take);
            }
        }
    }
}
