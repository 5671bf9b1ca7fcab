//! All the matches in a text, each after the one before.

use super::engine::Engine;
use super::leftmost::{Leftmost, Succession};
use super::scan::Scan;
use super::short;
use crate::Match;

/// A search for all matches. It must be given the same text each time.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would cost as much as scanning a kilobyte")]
pub(crate) enum AllMatches<'a> {
    /// By a search for each, which needs no set-up.
    OneByOne {
        engine: &'a Engine,
        succession: Succession,
    },
    ByScan(Scan<'a, Leftmost>),
}

impl<'a> AllMatches<'a> {
    /// For the matches that begin at `from` or later.
    #[inline]
    pub(crate) fn new(engine: &'a Engine, text: &[u8], from: usize) -> Self {
        let from = engine.options.encoding.boundary_from(text, from);
        let left = text.len().saturating_sub(from);
        if short::suits_all_matches(engine, left) || left < engine.plan.lengths.least {
            Self::OneByOne { engine, succession: Succession::new(from) }
        } else {
            Self::ByScan(Leftmost::all(engine, text, from))
        }
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        match self {
            Self::ByScan(scan) => scan.next(text),
            Self::OneByOne { engine, succession } => {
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
    }

    #[inline]
    pub(crate) fn fold<B>(mut self, text: &[u8], first: B, add: impl FnMut(B, Match) -> B) -> B {
        match &mut self {
            Self::ByScan(scan) => scan.fold(text, first, add),
            Self::OneByOne { .. } => std::iter::from_fn(|| self.next(text)).fold(first, add),
        }
    }
}
