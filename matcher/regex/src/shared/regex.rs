//! One compiled pattern, and its searches.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, HAYSTACKS, Haystack, Match, Matches,
    Split, SplitN, check_start,
};
use crate::Error;
use crate::compile::Options;
use crate::groups::SharedGroups;

/// A compiled pattern. It is cheap to clone, and threads can share one without waiting.
///
/// A search reports the match that begins leftmost, and of those the one that the pattern prefers.
/// Offsets are in bytes. A method whose name ends in `_at` looks for a match that begins at `start` or
/// later, while assertions still see the text before it. It panics if `start` is more than one past
/// the end.
#[derive(Clone)]
pub struct Regex {
    pub(super) engine: kleene_matcher::Regex,
    pub(super) groups: SharedGroups,
    pattern: Arc<str>,
}

impl Regex {
    /// Compiles a pattern with the default options. [`RegexBuilder`](super::RegexBuilder) has others.
    pub fn new(re: &str) -> Result<Self, Error> {
        Self::with_options(re, &Options::new(HAYSTACKS))
    }

    pub(super) fn with_options(pattern: &str, options: &Options) -> Result<Self, Error> {
        let (engine, groups) = options.regex(pattern)?;
        Ok(Self { engine, groups, pattern: pattern.into() })
    }

    /// Whether `haystack` holds a match.
    #[inline]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.engine.is_match(haystack)
    }

    /// Like [`is_match`](Self::is_match), from an offset.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        check_start(haystack, start);
        self.engine.is_match_at(haystack, start)
    }

    /// The least offset at which any match ends.
    #[inline]
    pub fn shortest_match(&self, haystack: &Haystack) -> Option<usize> {
        self.engine.shortest_match(haystack)
    }

    /// Like [`shortest_match`](Self::shortest_match), from an offset.
    #[inline]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &Haystack, start: usize) -> Option<usize> {
        check_start(haystack, start);
        self.engine.shortest_match_at(haystack, start)
    }

    /// The first match.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// Like [`find`](Self::find), from an offset.
    #[inline]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
        check_start(haystack, start);
        Some(Match::new(haystack, self.engine.find_at(haystack, start)?.range()))
    }

    /// The matches, each found by searching on from the end of the last. An empty match is not
    /// reported where the last one ended. Finding them all takes time linear in the haystack.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> Matches<'r, 'h> {
        Matches { haystack, search: self.engine.find_iter(haystack) }
    }

    /// The first match, with its groups.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// Like [`captures`](Self::captures), from an offset.
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Captures<'h>> {
        check_start(haystack, start);
        let search = self.engine.find_iter_at(haystack, start);
        CaptureMatches { haystack, search, groups: &self.groups }.next()
    }

    /// The matches of [`find_iter`](Self::find_iter), with their groups.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> CaptureMatches<'r, 'h> {
        CaptureMatches { haystack, search: self.engine.find_iter(haystack), groups: &self.groups }
    }

    /// Room for the offsets of the groups, for [`captures_read`](Self::captures_read).
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations { slots: Default::default(), len: self.captures_len() }
    }

    /// The first match. The offsets of its groups go in `locs`.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, 0)
    }

    /// Like [`captures_read`](Self::captures_read), from an offset.
    #[inline]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        check_start(haystack, start);
        let found = self.engine.captures_read_at(&mut locs.slots, haystack, start)?;
        Some(Match::new(haystack, found.range()))
    }

    /// The pieces between the matches. There is always one more piece than matches.
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Haystack) -> Split<'r, 'h> {
        Split { pieces: self.engine.split(haystack) }
    }

    /// Like [`split`](Self::split), in at most `limit` pieces. The last is all the rest.
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Haystack, limit: usize) -> SplitN<'r, 'h> {
        SplitN { pieces: self.engine.splitn(haystack, limit), limit }
    }

    /// The pattern as it was given.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.pattern
    }

    /// The name of each group from group 0 on, or `None` if it has none.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames { names: self.groups.names.iter() }
    }

    /// The number of groups, with group 0.
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.groups.names.len()
    }

    /// The number of groups that take part in a match, with group 0, if it is the same for all.
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.groups.static_len
    }
}

// Older names, which the `regex` crate keeps too.
#[doc(hidden)]
impl Regex {
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }

    #[track_caller]
    pub fn read_captures_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, start)
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.pattern).finish()
    }
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl TryFrom<&str> for Regex {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl TryFrom<String> for Regex {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}
