//! All the matches in a text, each after the one before.

use super::engine::Engine;
use super::leftmost::{Leftmost, Succession};
use super::scan::Scan;
use super::short;
use crate::Match;

/// A search for all matches that makes a search for each, and so needs no set-up. It must be given
/// the same text each time.
#[derive(Debug)]
pub(crate) struct OneByOne<'a> {
    engine: &'a Engine,
    succession: Succession,
}

impl<'a> OneByOne<'a> {
    /// For the matches that begin at `from` or later, unless a scan would suit the text better.
    #[inline(always)]
    pub(crate) fn new(engine: &'a Engine, text: &[u8], from: usize) -> Option<Self> {
        let from = engine.options.encoding.boundary_from(text, from);
        let left = text.len().saturating_sub(from);
        let suits = short::suits_all_matches(engine, left) || left < engine.plan.lengths.least;
        suits.then(|| Self { engine, succession: Succession::new(from) })
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        let Self { engine, succession } = self;
        while engine.plan.allows(text.len(), succession.from)
            && let Some(found) = short::find_between_symbols(engine, text, succession.from)
        {
            if succession.follow(engine, text, found) {
                return Some(found);
            }
        }
        succession.finish();
        None
    }
}

/// A search for all matches in a text of any length. It must be given the same text each time.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would cost as much as scanning a kilobyte")]
pub(crate) enum AllMatches<'a> {
    OneByOne(OneByOne<'a>),
    ByScan(Scan<'a, Leftmost>),
}

impl<'a> AllMatches<'a> {
    /// For the matches that begin at `from` or later.
    #[inline]
    pub(crate) fn new(engine: &'a Engine, text: &[u8], from: usize) -> Self {
        match OneByOne::new(engine, text, from) {
            Some(search) => Self::OneByOne(search),
            None => {
                let from = engine.options.encoding.boundary_from(text, from);
                Self::ByScan(Leftmost::all(engine, text, from))
            }
        }
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        match self {
            Self::OneByOne(search) => search.next(text),
            Self::ByScan(scan) => scan.next(text),
        }
    }

    /// Folds the matches that begin at `from` or later.
    #[inline(never)]
    pub(crate) fn fold_by_scan<B>(
        engine: &Engine,
        text: &[u8],
        from: usize,
        first: B,
        add: impl FnMut(B, Match) -> B,
    ) -> B {
        let from = engine.options.encoding.boundary_from(text, from);
        Leftmost::all(engine, text, from).fold(text, first, add)
    }

    #[inline]
    pub(crate) fn fold<B>(&mut self, text: &[u8], first: B, add: impl FnMut(B, Match) -> B) -> B {
        match self {
            Self::OneByOne(search) => std::iter::from_fn(|| search.next(text)).fold(first, add),
            Self::ByScan(scan) => scan.fold(text, first, add),
        }
    }
}
