//! Finding matches in a text.

use std::iter::FusedIterator;
use std::str::FromStr;
use std::sync::Arc;

use crate::captures::Groups;
use crate::lazy_dfa::Goal;
use crate::rules::{AllMatches, Rules};
use crate::search::Engine;
use crate::{Builder, Error, Match};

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
#[derive(Clone, Debug)]
pub struct Regex {
    pub(crate) engine: Arc<Engine>,
    pub(super) rules: Rules,
    pub(super) groups: Arc<Groups>,
}

impl Regex {
    /// Compiles `pattern` with the default options.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::builder().build(pattern)
    }

    /// A builder, for options and for several patterns.
    pub fn builder() -> Builder<Self> {
        Builder::new(Goal::First, Self::of_engine)
    }

    pub(super) fn of_engine(engine: Arc<Engine>) -> Self {
        Self { rules: Rules::of(&engine), engine, groups: Arc::default() }
    }

    /// The number of patterns.
    pub fn pattern_count(&self) -> usize {
        self.engine.pattern_count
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
        self.shortest_match_at(text, from).is_some()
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
        self.rules.earliest_end(&self.engine, text.as_ref(), from)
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
        self.rules.find(&self.engine, text.as_ref(), from)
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
        Matches { search: AllMatches::new(&self.engine, &self.rules, text, from), text }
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
