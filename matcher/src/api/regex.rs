//! Finding matches in a text.

use std::fmt;
use std::iter::FusedIterator;
use std::str::FromStr;
use std::sync::Arc;

use super::compiled::Compiled;
use super::searches::AllMatches;
use crate::dfa::Goal;
use crate::{Builder, CaptureLocations, Error, Match};

/// One or more patterns, compiled for finding their matches in strings or bytes.
///
/// Finding one match, and finding all of them, take time linear in the text. A `Regex` is cheap to
/// clone, and threads can share one without waiting for each other.
///
/// ```
/// let regex = kleene_matcher::Regex::new(r"\b\w{5}\b")?;
/// let text = "Шерлок Холмс and Irene Adler";
/// let words: Vec<_> = regex.find_iter(text).map(|found| &text[found.range()]).collect();
/// assert_eq!(words, ["Холмс", "Irene", "Adler"]);
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
#[derive(Clone)]
pub struct Regex {
    pub(crate) compiled: Arc<Compiled>,
}

impl Regex {
    /// Compiles `pattern` with the default options.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::builder().build(pattern)
    }

    /// A builder, for options and for several patterns.
    pub fn builder() -> Builder<Self> {
        Builder::new(Goal::First, |compiled| Self { compiled })
    }

    /// The pattern as it was given, which `Display` writes too. Several are separated by newlines. A
    /// tree is given as a pattern that matches the same, and an automaton as nothing.
    ///
    /// ```
    /// assert_eq!(kleene_matcher::Regex::new(r"(?i)\d+")?.as_str(), r"(?i)\d+");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn as_str(&self) -> &str {
        self.compiled.source()
    }

    /// The number of patterns.
    pub fn pattern_count(&self) -> usize {
        self.compiled.engine.pattern_count
    }

    /// Whether `text` holds a match. Stops at the first sign of one.
    ///
    /// ```
    /// let regex = kleene_matcher::Regex::new("[0-9]{4}")?;
    /// assert!(regex.is_match("in 1887"));
    /// assert!(!regex.is_match(b"221\xFF"));
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[inline]
    pub fn is_match(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        self.is_match_at(text, 0)
    }

    /// Whether a match begins at the byte offset `from` or later, as for [`find_at`](Self::find_at).
    ///
    /// ```
    /// let regex = kleene_matcher::Regex::new(r"\bcat")?;
    /// assert!(regex.is_match("cat concat") && !regex.is_match_at("cat concat", 7));
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[inline]
    pub fn is_match_at(&self, text: &(impl AsRef<[u8]> + ?Sized), from: usize) -> bool {
        self.compiled.earliest_end(text.as_ref(), from).is_some()
    }

    /// The least offset at which any match ends. The text is read no further than it must be to know.
    ///
    /// ```
    /// assert_eq!(kleene_matcher::Regex::new("a+")?.shortest_match("baaa"), Some(2));
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[inline]
    pub fn shortest_match(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> Option<usize> {
        self.shortest_match_at(text, 0)
    }

    /// Like [`shortest_match`](Self::shortest_match), from an offset as for [`find_at`](Self::find_at).
    #[inline]
    pub fn shortest_match_at(
        &self,
        text: &(impl AsRef<[u8]> + ?Sized),
        from: usize,
    ) -> Option<usize> {
        self.compiled.earliest_end(text.as_ref(), from)
    }

    /// The first match in `text`.
    ///
    /// ```
    /// let found = kleene_matcher::Regex::new("b+")?.find("abbc").unwrap();
    /// assert_eq!(found.range(), 1..3);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[inline]
    pub fn find(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> Option<Match> {
        self.find_at(text, 0)
    }

    /// The first match that begins at the byte offset `from` or later. Assertions see the text
    /// before it. An offset inside a character counts as its end; one past the text finds nothing.
    ///
    /// ```
    /// let regex = kleene_matcher::Regex::new(r"\bcat")?;
    /// assert_eq!(regex.find_at("concat cat", 3).unwrap().start(), 7);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[inline]
    pub fn find_at(&self, text: &(impl AsRef<[u8]> + ?Sized), from: usize) -> Option<Match> {
        self.compiled.find(text.as_ref(), from)
    }

    /// The matches in `text`, each found by searching on from the end of the last. An empty match is
    /// not reported where the last one ended.
    #[inline]
    pub fn find_iter<'r, 't>(&'r self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Matches<'r, 't> {
        self.find_iter_at(text, 0)
    }

    /// Like [`find_iter`](Self::find_iter), from an offset as for [`find_at`](Self::find_at).
    #[inline]
    pub fn find_iter_at<'r, 't>(
        &'r self,
        text: &'t (impl AsRef<[u8]> + ?Sized),
        from: usize,
    ) -> Matches<'r, 't> {
        let text = text.as_ref();
        Matches { search: AllMatches::new(&self.compiled, text, from), text }
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.compiled).finish()
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

/// The iterator of [`Regex::find_iter`].
#[derive(Debug)]
pub struct Matches<'r, 't> {
    search: AllMatches<'r>,
    text: &'t [u8],
}

// These are for `kleene-regex`, whose groups do not borrow the `Regex`.
#[doc(hidden)]
impl Matches<'_, '_> {
    /// Whether it is known without a search that no match is left.
    #[inline(always)]
    pub fn is_over(&self) -> bool {
        self.search.is_over()
    }

    /// Whether there is another match. Its groups go in `locations`.
    #[inline(always)]
    pub fn read_next(&mut self, locations: &mut CaptureLocations) -> bool {
        self.search.next_with_groups(self.text, &mut locations.slots).is_some()
    }
}

impl Iterator for Matches<'_, '_> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        self.search.next(self.text)
    }

    #[inline]
    fn fold<B, F: FnMut(B, Match) -> B>(self, first: B, add: F) -> B {
        self.search.fold(self.text, first, add)
    }
}

impl FusedIterator for Matches<'_, '_> {}
