//! The groups of one match.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::{Index, Range};

use kleene_matcher::{TemplatePart, template_parts};

use super::{Buffer, Haystack, Match, append, quoted};
use crate::groups::SharedGroups;

/// The groups of one match. Group 0 is the whole match, and the others are numbered by their opening
/// parentheses. A group that is repeated holds its last round.
///
/// Indexing by number or by name gives a group's text, and panics if the group took no part.
pub struct Captures<'h> {
    pub(super) haystack: &'h Haystack,
    pub(super) slots: kleene_matcher::CaptureLocations,
    pub(super) groups: SharedGroups,
}

impl<'h> Captures<'h> {
    /// The group with this number, if it took part in the match.
    #[inline]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        Some(Match::new(self.haystack, self.slots.get(i)?))
    }

    /// The whole match, which is group 0.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        self.get(0).expect("a match has group 0")
    }

    /// The group with this name, if it took part in the match.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.groups.number_of(name)?)
    }

    /// Every group of the pattern in order, as `None` if it took no part.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, numbers: 0..self.len() }
    }

    /// The number of groups in the pattern, with group 0.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.groups.names.len()
    }

    /// The text of the match, and that of each other group that took part.
    ///
    /// # Panics
    ///
    /// Unless every match of the pattern has `N` such groups: see
    /// [`Regex::static_captures_len`](super::Regex::static_captures_len).
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Haystack, [&'h Haystack; N]) {
        let len = self.groups.static_len.expect("number of capture groups can vary in a match") - 1;
        assert!(N == len, "asked for {N} groups, but must ask for {len}");
        let mut texts = self.iter().flatten().map(|group| group.text());
        let mut next = || texts.next().expect("every match has that many groups");
        (next(), std::array::from_fn(|_| next()))
    }

    /// Appends `replacement` to `dst`, with the text of a group for each reference to one.
    ///
    /// | In the replacement | Stands for |
    /// |---|---|
    /// | `$2`, `$name` | That group. The reference takes all ASCII letters, digits and `_` that follow. |
    /// | `${2}`, `${name}` | The same, where more follows, as in `${2}nd` |
    /// | `$$` | `$`, as does one that begins no reference |
    ///
    /// A group that took no part, or that the pattern lacks, is empty.
    pub fn expand(&self, replacement: &Haystack, dst: &mut Buffer) {
        for (part, span) in template_parts(AsRef::<[u8]>::as_ref(replacement)) {
            let text = match part {
                TemplatePart::Literal => Some(&replacement[span]),
                TemplatePart::Number(number) => self.get(number).map(|group| group.text()),
                TemplatePart::Name(name) => self.name(name).map(|group| group.text()),
            };
            append(dst, text.unwrap_or_default());
        }
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, number: usize) -> &Haystack {
        let Some(group) = self.get(number) else { panic!("no group at index '{number}'") };
        group.text()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Haystack {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        group.text()
    }
}

/// As in `Captures({0: 0..1/"a", 1/"name": None})`.
impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |number: usize| {
            let key = fmt::from_fn(move |f| match &self.groups.names[number] {
                Some(name) => write!(f, "{number}/{name:?}"),
                None => write!(f, "{number}"),
            });
            let value = fmt::from_fn(move |f| match self.get(number) {
                Some(group) => write!(f, "{:?}/{:?}", group.range(), quoted(group.text())),
                None => f.write_str("None"),
            });
            (key, value)
        };
        let map = fmt::from_fn(|f| f.debug_map().entries((0..self.len()).map(entry)).finish());
        f.debug_tuple("Captures").field(&map).finish()
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    numbers: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.numbers.next().map(|number| self.captures.get(number))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.numbers.size_hint()
    }

    /// The engine's own loop over all its groups needs no check of each number.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, first: B, add: F) -> B {
        let Self { captures, numbers } = self;
        let spans = captures.slots.spans();
        if numbers != (0..spans.len()) {
            return numbers.map(|number| captures.get(number)).fold(first, add);
        }
        spans.map(|span| Some(Match::new(captures.haystack, span?))).fold(first, add)
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}

/// The offsets of a match's groups, which [`Regex::captures_read`](super::Regex::captures_read) fills.
#[derive(Clone, Debug)]
pub struct CaptureLocations {
    pub(super) slots: kleene_matcher::CaptureLocations,
    pub(super) len: usize,
}

#[doc(hidden)]
pub type Locations = CaptureLocations;

impl CaptureLocations {
    /// The start and end of this group, if the last search found a match and the group took part.
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        self.slots.get(i).map(|span| (span.start, span.end))
    }

    /// The number of groups in the pattern, with group 0.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.len
    }

    #[doc(hidden)]
    #[inline]
    pub fn pos(&self, i: usize) -> Option<(usize, usize)> {
        self.get(i)
    }
}
