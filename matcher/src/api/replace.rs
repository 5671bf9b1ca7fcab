//! Splitting a text at its matches, and replacing them.

use std::borrow::Cow;
use std::iter::FusedIterator;
use std::ops::Range;

use super::template::{self, Part};
use super::text::{Slice, Text};
use crate::{Captures, Match, Matches, Regex};

impl Regex {
    /// The pieces of `text` between the matches. There is always one more piece than matches.
    ///
    /// ```
    /// let comma = kleene_matcher::Regex::new(r"\s*,\s*")?;
    /// assert_eq!(Vec::from_iter(comma.split("a , b,,c")), ["a", "b", "", "c"]);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn split<'r, 't, T: Text + ?Sized>(&'r self, text: &'t T) -> Split<'r, 't, T::Slice> {
        self.splitn(text, usize::MAX)
    }

    /// Like [`split`](Self::split), in at most `limit` pieces. The last is all the rest of `text`.
    ///
    /// ```
    /// let colon = kleene_matcher::Regex::new(": *")?;
    /// assert_eq!(Vec::from_iter(colon.splitn("Date: 10:15", 2)), ["Date", "10:15"]);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn splitn<'r, 't, T: Text + ?Sized>(
        &'r self,
        text: &'t T,
        limit: usize,
    ) -> Split<'r, 't, T::Slice> {
        let text = text.as_slice();
        Split { matches: self.find_iter(text), text, from: 0, limit }
    }

    /// `text` with each match replaced by `replacement`, taken literally. It is borrowed if nothing
    /// matched. For `$1`, see [`substitute_all`](Self::substitute_all).
    ///
    /// ```
    /// let digits = kleene_matcher::Regex::new("[0-9]+")?;
    /// assert_eq!(digits.replace_all_literal("221B", "$1"), "$1B");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn replace_all_literal<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
        replacement: &T::Slice,
    ) -> Cow<'t, T::Slice> {
        self.replacen_literal(text, 0, replacement)
    }

    /// Like [`replace_all_literal`](Self::replace_all_literal), for the first `limit` matches. As in
    /// the `regex` crate, a limit of 0 is no limit.
    ///
    /// ```
    /// let space = kleene_matcher::Regex::new(" +")?;
    /// assert_eq!(space.replacen_literal("a  b c", 1, "_"), "a_b c");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn replacen_literal<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
        limit: usize,
        replacement: &T::Slice,
    ) -> Cow<'t, T::Slice> {
        let text = text.as_slice();
        let matches = first(limit, self.pieces(text));
        rewrite(text, matches, |(found, _)| found.range(), |_, out| replacement.append_to(out))
    }

    /// The same as [`replace_all_literal`](Self::replace_all_literal).
    ///
    /// ```compile_fail
    /// #![deny(deprecated)]
    /// kleene_matcher::Regex::new("(a)").unwrap().replace_all("a", "$1");
    /// ```
    #[deprecated(note = "unlike in the `regex` crate, `$1` is not expanded: \
        use `substitute_all` to expand it, or `replace_all_literal` to keep it")]
    pub fn replace_all<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
        replacement: &T::Slice,
    ) -> Cow<'t, T::Slice> {
        self.replace_all_literal(text, replacement)
    }

    /// The same as [`replacen_literal`](Self::replacen_literal).
    ///
    /// ```compile_fail
    /// #![deny(deprecated)]
    /// kleene_matcher::Regex::new("(a)").unwrap().replacen("a", 1, "$1");
    /// ```
    #[deprecated(note = "unlike in the `regex` crate, `$1` is not expanded: \
        use `substituten` to expand it, or `replacen_literal` to keep it")]
    pub fn replacen<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
        limit: usize,
        replacement: &T::Slice,
    ) -> Cow<'t, T::Slice> {
        self.replacen_literal(text, limit, replacement)
    }

    /// `text` with each match replaced by what `replace` makes of it and of its text.
    ///
    /// ```
    /// let words = kleene_matcher::Regex::new(r"\b\w")?;
    /// assert_eq!(words.replace_all_with("élan vital", |_, s| s.to_uppercase()), "Élan Vital");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn replace_all_with<'t, T: Text + ?Sized, R: AsRef<T::Slice>>(
        &self,
        text: &'t T,
        mut replace: impl FnMut(Match, &'t T::Slice) -> R,
    ) -> Cow<'t, T::Slice> {
        let text = text.as_slice();
        let write = |&(found, old): &_, out: &mut _| replace(found, old).as_ref().append_to(out);
        rewrite(text, self.pieces(text), |(found, _)| found.range(), write)
    }

    /// `text` with each match replaced by `template`, in which `$1` and `${name}` stand for groups:
    /// see [`Captures::expand`]. It is borrowed if nothing matched.
    ///
    /// ```
    /// let date = kleene_matcher::Regex::new(r"(?<year>\d{4})-(\d\d)")?;
    /// assert_eq!(date.substitute_all("in 1887-03", "$2/${year}"), "in 03/1887");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn substitute_all<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
        template: &T::Slice,
    ) -> Cow<'t, T::Slice> {
        self.substituten(text, 0, template)
    }

    /// Like [`substitute_all`](Self::substitute_all), for the first `limit` matches. As in the
    /// `regex` crate, a limit of 0 is no limit.
    pub fn substituten<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
        limit: usize,
        template: &T::Slice,
    ) -> Cow<'t, T::Slice> {
        let is_group = |(part, _)| !matches!(part, Part::Literal | Part::Number(0));
        if !template::parts(template.as_ref()).any(is_group) {
            let parts = Vec::from_iter(template::parts(template.as_ref()));
            let write = |&(_, whole): &(Match, &T::Slice), out: &mut _| {
                for (part, span) in &parts {
                    let piece = if matches!(part, Part::Literal) {
                        template.cut(span.clone())
                    } else {
                        whole
                    };
                    piece.append_to(out);
                }
            };
            let matches = first(limit, self.pieces(text.as_slice()));
            return rewrite(text.as_slice(), matches, |(found, _)| found.range(), write);
        }
        let matches = first(limit, self.captures_iter(text));
        let write = |groups: &Captures<_>, out: &mut _| groups.expand(template, out);
        rewrite(text.as_slice(), matches, |groups| groups.get_match().range(), write)
    }

    /// `text` with each match replaced by what `replace` makes of its groups.
    ///
    /// ```
    /// let pair = kleene_matcher::Regex::new(r"(\w)\*(\d)")?;
    /// let runs = pair.substitute_all_with("a*3 b*2", |it| it[1].repeat(it[2].parse().unwrap()));
    /// assert_eq!(runs, "aaa bb");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn substitute_all_with<'t, T: Text + ?Sized, R: AsRef<T::Slice>>(
        &self,
        text: &'t T,
        mut replace: impl FnMut(&Captures<'_, 't, T::Slice>) -> R,
    ) -> Cow<'t, T::Slice> {
        let write = |groups: &_, out: &mut _| replace(groups).as_ref().append_to(out);
        rewrite(text.as_slice(), self.captures_iter(text), |it| it.get_match().range(), write)
    }

    /// The matches at which `text` can be cut, each with its own text.
    fn pieces<'t, S: ?Sized + Slice>(&self, text: &'t S) -> impl Iterator<Item = (Match, &'t S)> {
        self.find_iter(text).filter_map(|found| Some((found, text.piece(found.range())?)))
    }
}

/// The first `limit` of `matches`, or all if it is 0.
fn first<M>(limit: usize, matches: impl Iterator<Item = M>) -> impl Iterator<Item = M> {
    matches.take(if limit == 0 { usize::MAX } else { limit })
}

/// `text` with what `write` adds in place of each of `matches`.
fn rewrite<S: ?Sized + Slice, M>(
    text: &S,
    matches: impl Iterator<Item = M>,
    span_of: impl Fn(&M) -> Range<usize>,
    mut write: impl FnMut(&M, &mut S::Owned),
) -> Cow<'_, S> {
    let (mut out, mut from) = (None, 0);
    let length = text.as_ref().len();
    for found in matches {
        let (span, out) = (span_of(&found), out.get_or_insert_with(|| S::with_capacity(length)));
        text.cut(from..span.start).append_to(out);
        write(&found, out);
        from = span.end;
    }
    let Some(mut out) = out else { return Cow::Borrowed(text) };
    text.cut(from..length).append_to(&mut out);
    Cow::Owned(out)
}

/// The iterator of [`Regex::split`] and [`Regex::splitn`].
#[derive(Debug)]
pub struct Split<'r, 't, S: ?Sized> {
    matches: Matches<'r, 't>,
    text: &'t S,
    /// Where the next piece begins.
    from: usize,
    /// The most pieces still to come.
    limit: usize,
}

impl<'t, S: ?Sized + Slice> Iterator for Split<'_, 't, S> {
    type Item = &'t S;

    fn next(&mut self) -> Option<&'t S> {
        let (text, from) = (self.text, self.from);
        self.limit = self.limit.checked_sub(1)?;
        if self.limit > 0
            && let Some(found) = self.matches.find(|found| text.piece(found.range()).is_some())
        {
            self.from = found.end();
            return Some(text.cut(from..found.start()));
        }
        self.limit = 0;
        Some(text.cut(from..text.as_ref().len()))
    }
}

impl<S: ?Sized + Slice> FusedIterator for Split<'_, '_, S> {}
