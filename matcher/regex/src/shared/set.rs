//! Asking which of many patterns match.

use std::iter::FusedIterator;
use std::sync::Arc;
use std::{fmt, slice, vec};

use kleene_matcher::PatternId;

use super::{Haystack, RegexSetBuilder, check_start};
use crate::Error;
use crate::compile::Options;

/// Patterns that are all searched for in one pass. It tells which of them match, and not where.
///
/// A method whose name ends in `_at` takes an offset as those of [`Regex`](super::Regex) do.
#[derive(Clone)]
pub struct RegexSet {
    engine: kleene_matcher::RegexSet,
    patterns: Arc<[String]>,
}

impl RegexSet {
    /// Compiles patterns with the default options. [`RegexSetBuilder`] has others.
    pub fn new<I, S>(exprs: I) -> Result<Self, Error>
    where
        S: AsRef<str>,
        I: IntoIterator<Item = S>,
    {
        RegexSetBuilder::new(exprs).build()
    }

    pub(super) fn with_options(patterns: &[String], options: &Options) -> Result<Self, Error> {
        Ok(Self { engine: options.set(patterns)?, patterns: patterns.into() })
    }

    /// The set of no patterns, which matches nothing.
    pub fn empty() -> Self {
        Self::new([""; 0]).expect("there is no pattern to refuse")
    }

    /// Whether `haystack` holds a match of any pattern.
    #[inline]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Like [`is_match`](Self::is_match), from an offset.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        check_start(haystack, start);
        self.engine.is_match_at(haystack.as_ref(), start)
    }

    /// The patterns that match somewhere in `haystack`.
    #[inline]
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// Like [`matches`](Self::matches), from an offset.
    #[inline]
    #[track_caller]
    pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
        check_start(haystack, start);
        SetMatches { matching: self.engine.matching_at(haystack.as_ref(), start), len: self.len() }
    }

    /// The number of patterns.
    #[inline]
    pub fn len(&self) -> usize {
        self.patterns.len()
    }

    /// Whether there are no patterns.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.patterns.is_empty()
    }

    /// The patterns as they were given.
    #[inline]
    pub fn patterns(&self) -> &[String] {
        &self.patterns
    }
}

// The `regex` crate has these, and hides them too.
#[doc(hidden)]
impl RegexSet {
    #[track_caller]
    pub fn matches_read_at(&self, matches: &mut [bool], haystack: &Haystack, start: usize) -> bool {
        let found = self.matches_at(haystack, start);
        for index in &found {
            matches[index] = true;
        }
        found.matched_any()
    }

    #[track_caller]
    pub fn read_matches_at(&self, matches: &mut [bool], haystack: &Haystack, start: usize) -> bool {
        self.matches_read_at(matches, haystack, start)
    }
}

impl Default for RegexSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns)
    }
}

/// The patterns of a [`RegexSet`] that matched, by their indices.
#[derive(Clone, Debug)]
pub struct SetMatches {
    /// In order.
    matching: Vec<PatternId>,
    len: usize,
}

impl SetMatches {
    /// Whether any pattern matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        !self.matching.is_empty()
    }

    /// Whether every pattern matched.
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.matching.len() == self.len
    }

    /// Whether the pattern with this index matched.
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        self.matching.binary_search_by_key(&index, |pattern| pattern.index()).is_ok()
    }

    /// The number of patterns in the set, whether they matched or not.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns that matched, in order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter(self.matching.iter())
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter(self.matching.into_iter())
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a>(slice::Iter<'a, PatternId>);

/// The same indices, from a [`SetMatches`] that is consumed.
#[derive(Debug)]
pub struct SetMatchesIntoIter(vec::IntoIter<PatternId>);

macro_rules! indices {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.0.next().map(|pattern| pattern.index())
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.0.next_back().map(|pattern| pattern.index())
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

indices!(SetMatchesIter<'_>, SetMatchesIntoIter);
