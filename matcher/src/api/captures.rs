//! The groups of one match.

use std::fmt;
use std::ops::{Index, Range};

use super::template::{self, Part};
use super::text::Slice;
use crate::groups::Slots;
use crate::{PatternId, Regex};

/// The groups of one match in a `str` or a `[u8]`. Group 0 is the whole match, and the others are
/// numbered by their opening parentheses. A group that is repeated holds its last round.
///
/// It allocates nothing for up to 15 groups in a match of under 64 KB. Indexing by number or by name
/// gives a group's text, and panics if the group took no part in the match.
///
/// ```
/// let regex = kleene_matcher::Regex::new(r"(?<key>\w+)=(\d+)?")?;
/// let groups = regex.captures("set depth=").unwrap();
/// assert_eq!((&groups[0], &groups["key"]), ("depth=", "depth"));
/// assert_eq!(groups.get(1).unwrap().range(), 4..9);
/// assert!(groups.get(2).is_none());
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
pub struct Captures<'r, 't, S: ?Sized = str> {
    pub(super) regex: &'r Regex,
    pub(super) text: &'t S,
    pub(super) pattern: PatternId,
    pub(super) slots: Slots,
}

impl<'t, S: ?Sized + Slice> Captures<'_, 't, S> {
    /// The group with this number, if it took part in the match.
    #[inline]
    pub fn get(&self, number: usize) -> Option<Group<'t, S>> {
        self.slots.get(number).map(|span| Group::new(self.text, span))
    }

    /// The whole match, which is group 0.
    #[inline]
    pub fn get_match(&self) -> Group<'t, S> {
        Group::new(self.text, self.slots.whole())
    }

    /// The group with this name, if it took part in the match. Of several, the first that did.
    pub fn name(&self, name: &str) -> Option<Group<'t, S>> {
        let names = match self.regex.names() {
            // It may be one pattern of a set, compiled by itself.
            [only] => only,
            all => &all[self.pattern.index()],
        };
        names.numbers_of(name).iter().find_map(|&number| self.get(number))
    }

    /// Every group of the pattern in order, as `None` if it took no part.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<Group<'t, S>>> + Clone {
        self.slots.iter().map(|span| Some(Group::new(self.text, span?)))
    }

    /// The number of groups in the pattern, with group 0.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.slots.iter().len()
    }

    /// The pattern that matched. Each pattern numbers and names its own groups.
    #[inline]
    pub fn pattern(&self) -> PatternId {
        self.pattern
    }

    /// The text of the match, and that of each other group that took part.
    ///
    /// ```
    /// let quoted = kleene_matcher::Regex::new(r#"(\w+)=(?:"(.*?)"|'(.*?)')"#)?;
    /// let (_, [key, value]) = quoted.captures("<a href='/'>").unwrap().extract();
    /// assert_eq!((key, value), ("href", "/"));
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If their number is not `N`.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'t S, [&'t S; N]) {
        let groups = self.iter().skip(1).flatten();
        let count = groups.clone().count();
        assert!(count == N, "{N} groups were asked for, but {count} took part in the match");
        let whole = self.get_match().text();
        let mut texts = [whole; N];
        texts.iter_mut().zip(groups).for_each(|(text, group)| *text = group.text());
        (whole, texts)
    }

    /// Appends `template` to `out`, with the text of a group for each reference to one.
    ///
    /// | In the template | Stands for |
    /// |---|---|
    /// | `$2`, `$name` | That group. The reference takes all ASCII letters, digits and `_` that follow. |
    /// | `${2}`, `${name}` | The same, where more follows, as in `${2}nd` |
    /// | `$$` | `$`, as does one that begins no reference |
    ///
    /// A group that took no part is empty. So is one that the pattern lacks, as in the `regex` crate;
    /// [`Regex::check_template`] finds those.
    ///
    /// ```
    /// let name = kleene_matcher::Regex::new(r"(\w+) (?<last>\w+)")?;
    /// let mut entry = String::new();
    /// name.captures("Irene Adler").unwrap().expand("$last, $1", &mut entry);
    /// assert_eq!(entry, "Adler, Irene");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn expand(&self, template: &S, out: &mut S::Owned) {
        for piece in self.expansion(template) {
            piece.map_or_else(|literal| literal, Group::text).append_to(out);
        }
    }

    /// The pieces that `expand` joins: each is a group, or else a part of the template.
    #[doc(hidden)]
    #[inline]
    pub fn expansion<'a>(
        &self,
        template: &'a S,
    ) -> impl Iterator<Item = Result<Group<'t, S>, &'a S>> {
        template::parts(template.as_ref()).filter_map(move |(part, span)| match part {
            Part::Literal => Some(Err(template.cut(span))),
            Part::Number(number) => self.get(number).map(Ok),
            Part::Name(name) => self.name(name).map(Ok),
        })
    }
}

impl<S: ?Sized + Slice> Index<usize> for Captures<'_, '_, S> {
    type Output = S;

    #[track_caller]
    fn index(&self, number: usize) -> &S {
        let Some(group) = self.get(number) else { panic!("the match has no group {number}") };
        group.text()
    }
}

impl<S: ?Sized + Slice> Index<&str> for Captures<'_, '_, S> {
    type Output = S;

    #[track_caller]
    fn index(&self, name: &str) -> &S {
        let Some(group) = self.name(name) else { panic!("the match has no group named {name:?}") };
        group.text()
    }
}

impl<S: ?Sized> Clone for Captures<'_, '_, S> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), ..*self }
    }
}

impl<S: ?Sized + Slice> fmt::Debug for Captures<'_, '_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// One group of a match: where it is, in bytes, and its text.
#[derive(PartialEq, Eq)]
pub struct Group<'t, S: ?Sized = str> {
    /// All the text that was searched.
    searched: &'t S,
    start: usize,
    end: usize,
}

impl<'t, S: ?Sized + Slice> Group<'t, S> {
    #[inline]
    fn new(searched: &'t S, Range { start, end }: Range<usize>) -> Self {
        Self { searched, start, end }
    }

    /// The offset of its first byte.
    #[inline]
    pub fn start(self) -> usize {
        self.start
    }

    /// The offset just after its last byte.
    #[inline]
    pub fn end(self) -> usize {
        self.end
    }

    /// Its offsets, to index the text with.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    #[inline]
    pub fn len(self) -> usize {
        self.end - self.start
    }

    /// Whether it matched the empty string.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The bytes that it matched.
    #[inline]
    pub fn as_bytes(self) -> &'t [u8] {
        self.text().as_ref()
    }

    #[inline]
    fn text(self) -> &'t S {
        self.searched.cut(self.range())
    }
}

impl<'t> Group<'t, str> {
    /// The string that it matched.
    #[inline]
    pub fn as_str(self) -> &'t str {
        self.text()
    }
}

impl<S: ?Sized> Clone for Group<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Group<'_, S> {}

impl<S: ?Sized + Slice> fmt::Debug for Group<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Group").field(&self.range()).field(&self.text()).finish()
    }
}

/// Room for the offsets of a match's groups, which [`Regex::captures_read`] fills. It serves any
/// `Regex`, and borrows neither that nor the text.
#[derive(Clone, Debug, Default)]
pub struct CaptureLocations {
    pub(super) slots: Slots,
}

impl CaptureLocations {
    /// Room that holds no match yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The offsets of the group with this number, if the last search found a match and it took part.
    #[inline]
    pub fn get(&self, number: usize) -> Option<Range<usize>> {
        self.slots.get(number)
    }

    /// The offsets of each group in order. It is for `kleene-regex`.
    #[doc(hidden)]
    #[inline]
    pub fn spans(&self) -> impl ExactSizeIterator<Item = Option<Range<usize>>> {
        self.slots.iter()
    }
}
