//! All the matches in a text, each after the one before.

use super::engine::Engine;
use super::leftmost::{Leftmost, Succession};
use super::scan::Scan;
use super::short;
use crate::Match;

/// A search for all matches. It must be given the same text each time.
#[derive(Debug)]
pub(crate) enum AllMatches<'a> {
    /// By a search for each, which needs no set-up.
    OneByOne {
        engine: &'a Engine,
        succession: Succession,
    },
    ByScan(Box<Scan<'a, Leftmost>>),
}

impl<'a> AllMatches<'a> {
    /// For the matches that begin at `from` or later.
    #[inline]
    pub(crate) fn new(engine: &'a Engine, text: &[u8], from: usize) -> Self {
        let left = text.len().saturating_sub(from);
        if short::suits_all_matches(engine, left) || left < engine.plan.lengths.least {
            Self::OneByOne { engine, succession: Succession::new(from) }
        } else {
            Self::ByScan(Leftmost::all(engine, text, from))
        }
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        match self {
            Self::ByScan(scan) => scan.next(text),
            Self::OneByOne { engine, succession } => {
                // Most texts have no room for one more, which is worth knowing without a call.
                let is_possible = engine.plan.allows(text.len(), succession.from);
                is_possible.then(|| next_by_itself(engine, succession, text))?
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

#[inline(never)]
fn next_by_itself(engine: &Engine, succession: &mut Succession, text: &[u8]) -> Option<Match> {
    while let Some(found) = short::find(engine, text, succession.from) {
        if succession.follow(engine, text, found) {
            return Some(found);
        }
    }
    succession.finish();
    None
}
