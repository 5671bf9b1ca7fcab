//! Splitting a text at its matches, and replacing them.

use std::borrow::Cow;
use std::iter::FusedIterator;
use std::ops::Range;

use crate::{Match, Matches, Regex};

/// A string or bytes, which can be cut into pieces of the same sort: `str`, `[u8]`, and the usual
/// types that hold one.
///
/// In byte mode a match can begin or end inside a character. A `str` is not cut there, so splitting
/// and replacing pass over such a match.
pub trait Text: sealed::Sealed {
    /// `str` or `[u8]`.
    type Slice: ?Sized + ToOwned + AsRef<[u8]> + sealed::Slice;

    /// The whole text.
    fn as_slice(&self) -> &Self::Slice;
}

mod sealed {
    use std::ops::Range;

    pub trait Sealed {}

    pub trait Slice: ToOwned {
        fn piece(&self, range: Range<usize>) -> Option<&Self>;

        fn append_to(&self, owned: &mut Self::Owned);
    }
}

use sealed::Slice;

impl Slice for str {
    fn piece(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    fn append_to(&self, owned: &mut String) {
        owned.push_str(self);
    }
}

impl Slice for [u8] {
    fn piece(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    fn append_to(&self, owned: &mut Vec<u8>) {
        owned.extend_from_slice(self);
    }
}

macro_rules! texts {
    ($([$($generics:tt)*] $text:ty => $slice:ty),* $(,)?) => {$(
        impl<$($generics)*> sealed::Sealed for $text {}

        impl<$($generics)*> Text for $text {
            type Slice = $slice;

            fn as_slice(&self) -> &$slice {
                self
            }
        }
    )*};
}

texts! {
    [] str => str,
    [] &str => str,
    [] String => str,
    [] Cow<'_, str> => str,
    [] [u8] => [u8],
    [] &[u8] => [u8],
    [] Vec<u8> => [u8],
    [] Cow<'_, [u8]> => [u8],
    [const N: usize] [u8; N] => [u8],
}

impl Regex {
    /// The pieces of `text` between the matches. There is always one more piece than matches.
    ///
    /// ```
    /// let comma = kleene_matcher::Regex::new(r"\s*,\s*")?;
    /// assert_eq!(Vec::from_iter(comma.split("a , b,,c")), ["a", "b", "", "c"]);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn split<'r, 't, T: Text + ?Sized>(&'r self, text: &'t T) -> Split<'r, 't, T::Slice> {
        let text = text.as_slice();
        Split { matches: self.find_iter(text), text, from: Some(0) }
    }

    /// `text` with each match replaced by `replacement`, taken literally. It is borrowed if nothing
    /// matched.
    ///
    /// ```
    /// let digits = kleene_matcher::Regex::new("[0-9]+")?;
    /// assert_eq!(digits.replace_all("221B", "$1"), "$1B");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn replace_all<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
        replacement: &T::Slice,
    ) -> Cow<'t, T::Slice> {
        self.rewrite(text.as_slice(), |_, _, out| replacement.append_to(out))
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
        self.rewrite(text.as_slice(), |found, old, out| replace(found, old).as_ref().append_to(out))
    }

    fn rewrite<'t, S: ?Sized + Slice + AsRef<[u8]>>(
        &self,
        text: &'t S,
        mut write: impl FnMut(Match, &'t S, &mut S::Owned),
    ) -> Cow<'t, S> {
        let mut pieces = Split { matches: self.find_iter(text), text, from: Some(0) };
        let mut out: Option<S::Owned> = None;
        while let Some((kept, after)) = pieces.advance() {
            let out = match &mut out {
                None if after.is_none() => break,
                None => out.insert(kept.to_owned()),
                Some(out) => {
                    kept.append_to(out);
                    out
                }
            };
            if let Some((found, old)) = after {
                write(found, old, out);
            }
        }
        out.map_or(Cow::Borrowed(text), Cow::Owned)
    }
}

/// The iterator of [`Regex::split`].
#[derive(Debug)]
pub struct Split<'r, 't, S: ?Sized> {
    matches: Matches<'r, 't>,
    text: &'t S,
    /// Where the next piece begins, if there is one.
    from: Option<usize>,
}

/// A piece of a text, and the match after it with its own text.
type Piece<'t, S> = (&'t S, Option<(Match, &'t S)>);

impl<'t, S: ?Sized + Slice + AsRef<[u8]>> Split<'_, 't, S> {
    fn advance(&mut self) -> Option<Piece<'t, S>> {
        let (text, from) = (self.text, self.from?);
        let after = self.matches.find_map(|found| Some((found, text.piece(found.range())?)));
        self.from = after.map(|(found, _)| found.end());
        let end = after.map_or(text.as_ref().len(), |(found, _)| found.start());
        Some((text.piece(from..end)?, after))
    }
}

impl<'t, S: ?Sized + Slice + AsRef<[u8]>> Iterator for Split<'_, 't, S> {
    type Item = &'t S;

    fn next(&mut self) -> Option<&'t S> {
        self.advance().map(|(piece, _)| piece)
    }
}

impl<S: ?Sized + Slice + AsRef<[u8]>> FusedIterator for Split<'_, '_, S> {}
