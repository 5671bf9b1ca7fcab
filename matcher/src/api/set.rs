//! Asking which of many patterns match, and where their matches end.

use std::collections::BTreeSet;
use std::fmt;
use std::iter::FusedIterator;
use std::sync::{Arc, OnceLock};

use super::compiled::Compiled;
use super::searches::AllEnds;
use super::text::Text;
use crate::dfa::Goal;
use crate::{Builder, Captures, Error, MatchEnd, PatternId, Regex, Stream};

/// Patterns that are all searched for in one pass, each regardless of the others.
///
/// ```
/// let set = kleene_matcher::RegexSet::new([r"\d", "[a-z]", "[A-Z]"])?;
/// let matching: Vec<_> = set.matching("221B").iter().map(|id| id.index()).collect();
/// assert_eq!(matching, [0, 2]);
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
#[derive(Clone)]
pub struct RegexSet {
    pub(crate) compiled: Arc<Compiled>,
    /// Each pattern by itself, once its groups have been asked for.
    singles: Arc<OnceLock<Box<[OnceLock<Regex>]>>>,
}

impl RegexSet {
    /// Compiles `patterns` with the default options.
    pub fn new(patterns: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        Self::builder().build_many(patterns)
    }

    /// A builder, for options.
    pub fn builder() -> Builder<Self> {
        Builder::new(Goal::Ends, |compiled| Self { compiled, singles: Arc::default() })
    }

    /// The number of patterns.
    pub fn pattern_count(&self) -> usize {
        self.compiled.engine.pattern_count
    }

    /// Whether `text` holds a match of any pattern.
    pub fn is_match(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        self.compiled.earliest_end(text.as_ref(), 0).is_some()
    }

    /// The patterns that match somewhere in `text`, in order.
    pub fn matching(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> Vec<PatternId> {
        self.compiled.matching(text.as_ref())
    }

    /// The first pattern, in the order given, that matches anywhere in `text`. A [`Regex`] would
    /// instead prefer the one whose match begins first.
    ///
    /// ```
    /// let set = kleene_matcher::RegexSet::new(["Edge/", "Chrome/", "Safari/"])?;
    /// assert_eq!(set.first_matching("Safari/537 Chrome/120").unwrap().index(), 1);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn first_matching(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> Option<PatternId> {
        self.compiled.first_matching(text.as_ref())
    }

    /// The first match of the [first pattern that matches](Self::first_matching), with its groups.
    ///
    /// ```
    /// let set = kleene_matcher::RegexSet::new([r"Edge/(\d+)", r"(Chrome|Safari)/(?<major>\d+)"])?;
    /// let groups = set.first_captures("Mozilla/5.0 Chrome/120.0").unwrap();
    /// assert_eq!((groups.pattern().index(), &groups[1], &groups["major"]), (1, "Chrome", "120"));
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn first_captures<'r, 't, T: Text + ?Sized>(
        &'r self,
        text: &'t T,
    ) -> Option<Captures<'r, 't, T::Slice>> {
        let pattern = self.first_matching(text.as_slice())?;
        let none_yet = || vec![OnceLock::new(); self.pattern_count()].into();
        let single = self.singles.get_or_init(none_yet)[pattern.index()].get_or_init(|| {
            let engine = self.compiled.engine.of_one_pattern(pattern);
            Regex { compiled: Arc::new(Compiled::new(engine, None)) }
        });
        Some(Captures { pattern, ..single.captures(text)? })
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
        MatchEnds { search: AllEnds::new(&self.compiled, text, 0), text }
    }

    /// Finds the same [`ends`](Self::ends) in a text that arrives in pieces.
    pub fn stream(&self) -> Stream<'_> {
        Stream::new(&self.compiled)
    }
}

// These are for `kleene-regex`. Each takes an offset as `Regex::find_at` does.
#[doc(hidden)]
impl RegexSet {
    #[inline]
    pub fn is_match_at(&self, text: &[u8], from: usize) -> bool {
        self.compiled.earliest_end(text, from).is_some()
    }

    pub fn matching_at(&self, text: &[u8], from: usize) -> Vec<PatternId> {
        if from == 0 {
            return self.matching(text);
        }
        let Some(from) = self.compiled.engine.plan.first_start(text, from) else {
            return Vec::new();
        };
        let mut ends = MatchEnds { search: AllEnds::new(&self.compiled, text, from), text };
        let mut matching = BTreeSet::new();
        while matching.len() < self.pattern_count()
            && let Some(end) = ends.next()
        {
            matching.insert(end.pattern());
        }
        Vec::from_iter(matching)
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.compiled).finish()
    }
}

/// The iterator of [`RegexSet::ends`].
#[derive(Debug)]
pub struct MatchEnds<'r, 't> {
    search: AllEnds<'r>,
    text: &'t [u8],
}

impl Iterator for MatchEnds<'_, '_> {
    type Item = MatchEnd;

    #[inline]
    fn next(&mut self) -> Option<MatchEnd> {
        let found = self.search.next(self.text)?;
        Some(MatchEnd::new(found.end() as u64, found.pattern()))
    }
}

impl FusedIterator for MatchEnds<'_, '_> {}
