//! Finding matches with their groups.

use std::iter::FusedIterator;

use super::searches::AllMatches;
use super::text::{Slice, Text};
use crate::groups::{Names, Slots};
use crate::{CaptureLocations, Captures, Match, PatternId, Regex};

impl Regex {
    /// The first match in `text`, with its groups.
    ///
    /// Under [`MatchKind::LeftmostLongest`](crate::MatchKind::LeftmostLongest), the groups are those
    /// of the way of making that match which the pattern prefers, and not those of POSIX.
    ///
    /// ```
    /// let date = kleene_matcher::Regex::new(r"(\d{4})-(\d\d)-(\d\d)")?;
    /// let (_, [year, month, day]) = date.captures("on 1887-03-04").unwrap().extract();
    /// assert_eq!((year, month, day), ("1887", "03", "04"));
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[inline]
    pub fn captures<'r, 't, T: Text + ?Sized>(
        &'r self,
        text: &'t T,
    ) -> Option<Captures<'r, 't, T::Slice>> {
        self.captures_at(text, 0)
    }

    /// Like [`captures`](Self::captures), from an offset as for [`find_at`](Self::find_at).
    #[inline]
    pub fn captures_at<'r, 't, T: Text + ?Sized>(
        &'r self,
        text: &'t T,
        from: usize,
    ) -> Option<Captures<'r, 't, T::Slice>> {
        self.captures_iter_at(text, from).next()
    }

    /// The matches of [`find_iter`](Self::find_iter), with their groups.
    ///
    /// ```
    /// let pair = kleene_matcher::Regex::new(r"(\w+)=(\w+)")?;
    /// let pairs = pair.captures_iter("a=1, b=2").map(|groups| groups.extract().1);
    /// assert_eq!(Vec::from_iter(pairs), [["a", "1"], ["b", "2"]]);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[inline]
    pub fn captures_iter<'r, 't, T: Text + ?Sized>(
        &'r self,
        text: &'t T,
    ) -> CaptureMatches<'r, 't, T::Slice> {
        self.captures_iter_at(text, 0)
    }

    /// Like [`captures_iter`](Self::captures_iter), from an offset as for [`find_at`](Self::find_at).
    #[inline]
    pub fn captures_iter_at<'r, 't, T: Text + ?Sized>(
        &'r self,
        text: &'t T,
        from: usize,
    ) -> CaptureMatches<'r, 't, T::Slice> {
        let text = text.as_slice();
        CaptureMatches {
            regex: self,
            search: AllMatches::new(&self.compiled, text.as_ref(), from),
            text,
        }
    }

    /// The first match in `text`. The offsets of its groups go in `locations`, which allocates only
    /// to grow, however many groups there are.
    ///
    /// ```
    /// let regex = kleene_matcher::Regex::new(r"(\w+): (\d+)")?;
    /// let mut locations = kleene_matcher::CaptureLocations::new();
    /// for (line, number) in [("a: 1", Some(3..4)), ("none", None)] {
    ///     regex.captures_read(&mut locations, line);
    ///     assert_eq!(locations.get(2), number);
    /// }
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[inline]
    pub fn captures_read(
        &self,
        locations: &mut CaptureLocations,
        text: &(impl AsRef<[u8]> + ?Sized),
    ) -> Option<Match> {
        self.captures_read_at(locations, text, 0)
    }

    /// Like [`captures_read`](Self::captures_read), from an offset as for [`find_at`](Self::find_at).
    #[inline]
    pub fn captures_read_at(
        &self,
        locations: &mut CaptureLocations,
        text: &(impl AsRef<[u8]> + ?Sized),
        from: usize,
    ) -> Option<Match> {
        let (text, slots) = (text.as_ref(), &mut locations.slots);
        let mut search = AllMatches::new(&self.compiled, text, from);
        if !search.is_over()
            && let Some(pattern) = search.next_with_groups(text, slots)
        {
            return Some(Match::new(slots.whole(), pattern));
        }
        slots.truncate(0);
        None
    }

    /// The number of groups, with group 0. Of several patterns, that of the one with most.
    pub fn captures_len(&self) -> usize {
        self.names().iter().map(Names::count).max().unwrap_or(1)
    }

    /// The name of each group in order, or `None` if it has none. Of several patterns, those of the
    /// first.
    ///
    /// ```
    /// let regex = kleene_matcher::Regex::new("(?<key>.*)=(.*)")?;
    /// assert_eq!(Vec::from_iter(regex.capture_names()), [None, Some("key"), None]);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn capture_names(&self) -> impl Iterator<Item = Option<&str>> + Clone {
        self.capture_names_of(0)
    }

    /// Like [`capture_names`](Self::capture_names), for the pattern with this
    /// [index](PatternId::index). There are none if there is no such pattern.
    pub fn capture_names_of(&self, pattern: usize) -> impl Iterator<Item = Option<&str>> + Clone {
        self.names().get(pattern).into_iter().flat_map(Names::iter)
    }

    /// The groups of each pattern.
    pub(super) fn names(&self) -> &[Names] {
        self.compiled.names()
    }
}

/// The iterator of [`Regex::captures_iter`].
#[derive(Debug)]
pub struct CaptureMatches<'r, 't, S: ?Sized = str> {
    regex: &'r Regex,
    search: AllMatches<'r>,
    text: &'t S,
}

impl<'r, 't, S: ?Sized + Slice> Iterator for CaptureMatches<'r, 't, S> {
    type Item = Captures<'r, 't, S>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (regex, text) = (self.regex, self.text);
        while !self.search.is_over() {
            // Filled where it stands, which saves a copy.
            let mut found =
                Captures { regex, text, pattern: PatternId::new(0), slots: Slots::default() };
            found.pattern = self.search.next_with_groups(text.as_ref(), &mut found.slots)?;
            let may_split_character = S::IS_STRING && regex.compiled.engine.plan.encoding.bytes;
            if !may_split_character
                || found.slots.iter().flatten().all(|it| text.piece(it).is_some())
            {
                return Some(found);
            }
        }
        None
    }
}

impl<S: ?Sized + Slice> FusedIterator for CaptureMatches<'_, '_, S> {}
