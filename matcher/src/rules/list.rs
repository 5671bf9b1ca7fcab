//! Choosing, for each search, between the one engine and the [split](super::split) list.
//!
//! A list begins with the one engine, which is ready at once. It is taken apart only when it has been
//! given enough text to pay for that, and only if that seems better or the engine has failed.

use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use super::jobs::{self, SplitEnds, SplitLines, SplitMatches};
use super::split::Split;
use super::tree::{count_rules, is_words};
use crate::search::{self, Ends, Engine, Lines, Scan, Use};
use crate::{Match, PatternId};

/// The product of fewer rules is seldom large.
const FEWEST_RULES: usize = 4;
/// A new state of the one DFA takes time for each rule, as splitting does. So the text that pays for
/// splitting is much the same for any list, but for the part of its cost that is fixed.
const WARM_UP_BYTES: usize = 128;
const WARM_UP_BYTES_FOR_ONE_RULE: usize = 128 << 10;
/// Words share their states as a trie, so that a new state takes the same time however many there are.
const WARM_UP_BYTES_A_WORD: usize = 32;
/// A larger list of words, or of some short ones, is a dictionary, whose hits are all over a text. The one
/// engine takes less time over each, and has a [fallback](crate::search) for such lists.
const MOST_WORDS: usize = 16_384;
const MOST_SHORT_WORDS: usize = 4096;
const SHORTEST_LONG_WORD: usize = 8;
/// A stream is taken to be as long as a slice can be.
const STREAM_BYTES: usize = isize::MAX as usize;

/// The other way to search with an engine's patterns, if they are many. Each method must be given
/// that engine.
#[derive(Clone, Debug)]
pub(crate) struct Rules(Option<Arc<List>>);

#[derive(Debug)]
struct List {
    whole: Arc<Engine>,
    /// How much more the one engine is to search.
    cold_bytes_left: AtomicUsize,
    /// `None` if the one engine seems better.
    split: OnceLock<Option<Box<Split>>>,
    /// For when that engine, or the split's first group, has [failed](Engine::has_failed) after all.
    last_resort: OnceLock<Option<Box<Split>>>,
}

impl Rules {
    pub(crate) fn of(engine: &Arc<Engine>) -> Self {
        let (plan, wanted) = (&engine.plan, engine.options.shortcuts.split);
        let count: usize = engine.patterns.iter().map(count_rules).sum();
        let is_forced = wanted == Use::Always;
        let fewest = if is_forced { 1 } else { FEWEST_RULES };
        if count < fewest || engine.options.is_anchored || wanted == Use::Never {
            return Self(None);
        }
        let words = if engine.patterns.iter().all(is_words) { count } else { 0 };
        let has_short_words = plan.lengths.least < SHORTEST_LONG_WORD;
        if words > if has_short_words { MOST_SHORT_WORDS } else { MOST_WORDS } && !is_forced {
            return Self(None);
        }
        let warm_up =
            WARM_UP_BYTES + WARM_UP_BYTES_FOR_ONE_RULE / count + WARM_UP_BYTES_A_WORD * words;
        // The one DFA reads only as far into a text as these rules go, and is seldom large.
        let is_anchored = plan.is_anchored || plan.ends_with_text;
        Self(Some(Arc::new(List {
            whole: engine.clone(),
            cold_bytes_left: AtomicUsize::new(if is_forced { 0 } else { warm_up }),
            split: if is_anchored && !is_forced { None.into() } else { OnceLock::new() },
            last_resort: OnceLock::new(),
        })))
    }

    /// The split list, if it is what should search `bytes` more.
    #[inline]
    pub(super) fn split_for(&self, bytes: usize) -> Option<&Split> {
        let list = self.0.as_deref()?;
        match list.split.get() {
            Some(Some(split)) if split.has_failed() => list.last_resort(),
            Some(Some(split)) => split.suits(bytes).then_some(split),
            Some(None) if list.whole.has_failed() => list.last_resort(),
            Some(None) => None,
            None => list.warm_up(bytes),
        }
    }

    /// The same for a search from `from`, with the first boundary between symbols from there on.
    #[inline]
    fn split_from(&self, text: &[u8], from: usize) -> Option<(&Split, usize)> {
        let split = self.split_for(text.len().checked_sub(from)?)?;
        // The one engine soon finds a match that is empty, and knows which of those to pass over.
        (!split.is_nullable)
            .then(|| (split, split.whole.options.encoding.boundary_from(text, from)))
    }

    /// Whether the patterns are a list that may be split.
    #[inline]
    pub(crate) fn is_list(&self) -> bool {
        self.0.is_some()
    }

    /// The least end of any match that begins at `from` or later.
    #[inline]
    pub(crate) fn earliest_end(&self, engine: &Engine, text: &[u8], from: usize) -> Option<usize> {
        match self.split_from(text, from) {
            Some((split, from)) => earliest_end(split, text, from),
            None => search::earliest_end(engine, text, from),
        }
    }

    /// The leftmost match that begins at `from` or later.
    #[inline]
    pub(crate) fn find(&self, engine: &Engine, text: &[u8], from: usize) -> Option<Match> {
        match self.split_from(text, from) {
            Some((split, from)) => find(split, text, from),
            None => search::find(engine, text, from),
        }
    }

    /// The patterns that match somewhere in `text`, in order.
    pub(crate) fn matching(&self, engine: &Engine, text: &[u8]) -> Vec<PatternId> {
        if let Some(split) = self.split_for(text.len()) {
            return jobs::matching(split, text);
        }
        let mut seen = vec![false; engine.pattern_count];
        let new = patterns_by_end(engine, text)
            .filter(|id| !std::mem::replace(&mut seen[id.index()], true));
        let mut matching = Vec::from_iter(new.take(engine.pattern_count));
        matching.sort_unstable();
        matching
    }

    /// The first of those.
    pub(crate) fn first_matching(&self, engine: &Engine, text: &[u8]) -> Option<PatternId> {
        if let Some(split) = self.split_for(text.len()) {
            return jobs::first_matching(split, text);
        }
        let mut patterns = patterns_by_end(engine, text);
        let mut first = patterns.next()?;
        while first.index() > 0
            && let Some(pattern) = patterns.next()
        {
            first = first.min(pattern);
        }
        Some(first)
    }
}

impl List {
    #[cold]
    fn warm_up(&self, bytes: usize) -> Option<&Split> {
        // Two threads may count the same bytes off, which only delays the split a little.
        let left = self.cold_bytes_left.load(Relaxed).saturating_sub(bytes);
        self.cold_bytes_left.store(left, Relaxed);
        let is_forced = self.whole.options.shortcuts.split == Use::Always;
        let make = || Split::new(&self.whole, is_forced).map(Box::new);
        (left == 0).then(|| self.split.get_or_init(make))?.as_deref()
    }

    fn last_resort(&self) -> Option<&Split> {
        self.last_resort.get_or_init(|| Split::new(&self.whole, true).map(Box::new)).as_deref()
    }
}

#[inline(never)]
fn earliest_end(split: &Split, text: &[u8], from: usize) -> Option<usize> {
    SplitEnds::new(split, text, from).next(text).map(Match::end)
}

#[inline(never)]
fn find(split: &Split, text: &[u8], from: usize) -> Option<Match> {
    SplitMatches::new(split, from).next(text)
}

fn patterns_by_end(engine: &Engine, text: &[u8]) -> impl Iterator<Item = PatternId> {
    let mut scan = Ends::all(engine, text);
    std::iter::from_fn(move || Some(scan.next(text)?.pattern()))
}

/// A search in progress, by the one engine or by the split list. It must be given the same text each
/// time.
#[derive(Debug)]
pub(crate) enum Either<W, S> {
    Whole(W),
    Split(S),
}

/// The matches that begin at some position or later.
pub(crate) type AllMatches<'a> = Either<search::AllMatches<'a>, SplitMatches<'a>>;

impl<'a> AllMatches<'a> {
    #[inline]
    pub(crate) fn new(engine: &'a Engine, rules: &'a Rules, text: &[u8], from: usize) -> Self {
        match rules.split_from(text, from) {
            Some((split, from)) => Self::Split(SplitMatches::new(split, from)),
            None => Self::Whole(search::AllMatches::new(engine, text, from)),
        }
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        match self {
            Self::Whole(matches) => matches.next(text),
            Self::Split(matches) => matches.next(text),
        }
    }

    #[inline]
    pub(crate) fn fold<B>(&mut self, text: &[u8], first: B, add: impl FnMut(B, Match) -> B) -> B {
        match self {
            Self::Whole(matches) => matches.fold(text, first, add),
            Self::Split(matches) => std::iter::from_fn(|| matches.next(text)).fold(first, add),
        }
    }
}

/// The lines that hold a match, each as the position after its line ending.
pub(crate) type AllLines<'a> = Either<Scan<'a, Lines>, SplitLines<'a>>;

impl<'a> AllLines<'a> {
    #[inline]
    pub(crate) fn new(engine: &'a Engine, rules: &'a Rules, text: &[u8]) -> Self {
        match rules.split_for(text.len()).filter(|split| !split.is_nullable) {
            Some(split) => Self::Split(SplitLines::new(split, text)),
            None => Self::Whole(Lines::all(engine, text)),
        }
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<usize> {
        match self {
            Self::Whole(scan) => scan.next(text).map(Match::end),
            Self::Split(lines) => lines.next(text),
        }
    }

    pub(crate) fn count(self, text: &[u8]) -> usize {
        match self {
            Self::Whole(mut scan) => scan.fold(text, 0, |count, _| count + 1),
            Self::Split(mut lines) => std::iter::from_fn(|| lines.next(text)).count(),
        }
    }
}

/// Every end of a match, each as an empty [`Match`].
pub(crate) type AllEnds<'a> = Either<Scan<'a, Ends>, SplitEnds<'a>>;

impl<'a> AllEnds<'a> {
    #[inline]
    pub(crate) fn new(engine: &'a Engine, rules: &'a Rules, text: &[u8]) -> Self {
        match rules.split_for(text.len()) {
            Some(split) => Self::Split(SplitEnds::new(split, text, 0)),
            None => Self::Whole(Ends::all(engine, text)),
        }
    }

    /// For a text that comes in pieces. It cannot change its way.
    pub(crate) fn streamed(engine: &'a Engine, rules: &'a Rules) -> Self {
        match rules.split_for(STREAM_BYTES) {
            Some(split) => Self::Split(SplitEnds::streamed(split)),
            None => Self::Whole(Ends::streamed(engine)),
        }
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        match self {
            Self::Whole(scan) => scan.next(text),
            Self::Split(ends) => ends.next(text),
        }
    }

    /// Prepares to go on without some of the start of `text`, which has all been read, and returns
    /// how much.
    pub(crate) fn forget(&mut self, text: &[u8]) -> usize {
        match self {
            // It needs only the bytes of an unfinished character.
            Self::Whole(_) => text.len().saturating_sub(char::MAX_LEN_UTF8 - 1),
            Self::Split(ends) => ends.forget(text),
        }
    }

    /// Goes on in another text, whose bytes before `span` are the last ones read.
    pub(crate) fn resume(&mut self, span: Range<usize>) {
        match self {
            Self::Whole(scan) => scan.resume(span),
            Self::Split(ends) => ends.resume(span),
        }
    }

    /// Calls `take` on each pattern that would match if `text`, which has all been read, ended here.
    pub(crate) fn each_pattern_at_end(&mut self, text: &[u8], take: impl FnMut(PatternId)) {
        match self {
            Self::Whole(scan) => scan.patterns_at_end(text).iter().copied().for_each(take),
            Self::Split(ends) => ends.patterns_at_end(text).into_iter().for_each(take),
        }
    }
}
