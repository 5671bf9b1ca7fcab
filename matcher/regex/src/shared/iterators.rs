//! The iterators that a `Regex` returns.

use std::iter::FusedIterator;
use std::slice;

use super::{Captures, Haystack, Match};
use crate::groups::SharedGroups;

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
#[derive(Debug)]
pub struct Matches<'r, 'h> {
    pub(super) haystack: &'h Haystack,
    pub(super) search: kleene_matcher::Matches<'r, 'h>,
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        Some(Match::new(self.haystack, self.search.next()?.range()))
    }

    #[inline]
    fn count(self) -> usize {
        self.search.count()
    }

    #[inline]
    fn fold<B, F: FnMut(B, Match<'h>) -> B>(self, first: B, mut add: F) -> B {
        let haystack = self.haystack;
        self.search.fold(first, move |all, found| add(all, Match::new(haystack, found.range())))
    }
}

impl FusedIterator for Matches<'_, '_> {}

/// The iterator of [`Regex::captures_iter`](super::Regex::captures_iter).
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h> {
    pub(super) haystack: &'h Haystack,
    pub(super) search: kleene_matcher::Matches<'r, 'h>,
    pub(super) groups: &'r SharedGroups,
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline(always)]
    fn next(&mut self) -> Option<Captures<'h>> {
        if self.search.is_over() {
            return None;
        }
        let mut slots = kleene_matcher::CaptureLocations::default();
        if !self.search.read_next(&mut slots) {
            return None;
        }
        Some(Captures { haystack: self.haystack, slots, groups: self.groups.clone() })
    }

    #[inline]
    fn count(self) -> usize {
        self.search.count()
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

/// The iterator of [`Regex::split`](super::Regex::split).
#[derive(Debug)]
pub struct Split<'r, 'h> {
    pub(super) pieces: kleene_matcher::Split<'r, 'h, Haystack>,
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.pieces.next()
    }
}

impl FusedIterator for Split<'_, '_> {}

/// The iterator of [`Regex::splitn`](super::Regex::splitn).
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    pub(super) pieces: kleene_matcher::Split<'r, 'h, Haystack>,
    /// The most pieces still to come.
    pub(super) limit: usize,
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.limit = self.limit.checked_sub(1)?;
        self.pieces.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl FusedIterator for SplitN<'_, '_> {}

/// The iterator of [`Regex::capture_names`](super::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    pub(super) names: slice::Iter<'r, Option<Box<str>>>,
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.names.next().map(Option::as_deref)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.names.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
