//! Asking which of many patterns match, and where their matches end.

use std::iter::FusedIterator;
use std::sync::Arc;

use crate::lazy_dfa::Goal;
use crate::search::{self, Ends, Engine, Scan};
use crate::{Builder, Error, MatchEnd, PatternId, Stream};

/// Patterns that are all searched for in one pass, each regardless of the others.
///
/// ```
/// let set = kleene_matcher::RegexSet::new([r"\d", "[a-z]", "[A-Z]"])?;
/// let matching: Vec<_> = set.matching("221B").iter().map(|id| id.index()).collect();
/// assert_eq!(matching, [0, 2]);
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RegexSet {
    engine: Arc<Engine>,
}

impl RegexSet {
    /// Compiles `patterns` with the default options.
    pub fn new(patterns: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        Self::builder().build_many(patterns)
    }

    /// A builder, for options.
    pub fn builder() -> Builder<Self> {
        Builder::new(Goal::Ends, |engine| Self { engine })
    }

    /// The number of patterns.
    pub fn pattern_count(&self) -> usize {
        self.engine.pattern_count
    }

    /// Whether `text` holds a match of any pattern.
    pub fn is_match(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        search::is_match(&self.engine, text.as_ref(), 0)
    }

    /// The patterns that match somewhere in `text`, in order.
    pub fn matching(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> Vec<PatternId> {
        let mut seen = vec![false; self.pattern_count()];
        let patterns = self.ends(text).map(MatchEnd::pattern);
        let new = patterns.filter(|id| !std::mem::replace(&mut seen[id.index()], true));
        let mut matching: Vec<_> = new.take(self.pattern_count()).collect();
        matching.sort_unstable();
        matching
    }

    /// Every position at which a match of a pattern ends, however the matches overlap, in order.
    ///
    /// ```
    /// let set = kleene_matcher::RegexSet::new(["he", "she", "hers"])?;
    /// let ends: Vec<_> = set.ends("ushers").map(|e| (e.end(), e.pattern().index())).collect();
    /// assert_eq!(ends, [(4, 0), (4, 1), (6, 2)]);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn ends<'r, 't>(&'r self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> MatchEnds<'r, 't> {
        let text = text.as_ref();
        MatchEnds { scan: Ends::all(&self.engine, text), text }
    }

    /// Finds the same [`ends`](Self::ends) in a text that arrives in pieces.
    pub fn stream(&self) -> Stream<'_> {
        Stream::new(&self.engine)
    }
}

/// The iterator of [`RegexSet::ends`].
#[derive(Debug)]
pub struct MatchEnds<'r, 't> {
    scan: Scan<'r, Ends>,
    text: &'t [u8],
}

impl Iterator for MatchEnds<'_, '_> {
    type Item = MatchEnd;

    #[inline]
    fn next(&mut self) -> Option<MatchEnd> {
        let found = self.scan.next(self.text)?;
        Some(MatchEnd::new(found.end() as u64, found.pattern()))
    }
}

impl FusedIterator for MatchEnds<'_, '_> {}
