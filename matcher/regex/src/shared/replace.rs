//! Replacing matches.

use std::borrow::Cow;

use super::{Buffer, Captures, Haystack, Regex, append};

impl Regex {
    /// `haystack` with its first match replaced. It is borrowed if nothing matched.
    ///
    /// `rep` is a template in which `$1` and `${name}` [stand for groups](Captures::expand), a closure
    /// that takes the [`Captures`], a [`NoExpand`], or any other [`Replacer`].
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Haystack, rep: R) -> Cow<'h, Haystack> {
        self.replacen(haystack, 1, rep)
    }

    /// Like [`replace`](Self::replace), for every match.
    #[inline]
    pub fn replace_all<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        rep: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 0, rep)
    }

    /// Like [`replace`](Self::replace), for the first `limit` matches. A limit of 0 is no limit.
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, Haystack> {
        if let Some(text) = rep.no_expansion() {
            return self.engine.replacen_literal(haystack, limit, &text);
        }
        let limit = if limit == 0 { usize::MAX } else { limit };
        let mut rewritten = None;
        let mut copied = 0;
        for captures in self.captures_iter(haystack).take(limit) {
            let out = rewritten.get_or_insert_with(|| Buffer::with_capacity(haystack.len()));
            let found = captures.get_match();
            append(out, &haystack[copied..found.start()]);
            rep.replace_append(&captures, out);
            copied = found.end();
        }
        let Some(mut out) = rewritten else { return Cow::Borrowed(haystack) };
        append(&mut out, &haystack[copied..]);
        Cow::Owned(out)
    }
}

/// What takes the place of a match in [`Regex::replace`].
pub trait Replacer {
    /// Appends the replacement for this match to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer);

    /// The replacement, if it is the same for all matches. Their groups are then not looked for.
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        None
    }

    /// Lends this replacer to a call, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes each of these kinds of text a replacer, as a template.
macro_rules! templates {
    ($([$($generics:tt)*] $text:ty,)*) => {$(
        impl<$($generics)*> Replacer for $text {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
                caps.expand(&self[..], dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
                let template = &self[..];
                let bytes: &[u8] = template.as_ref();
                (!bytes.contains(&b'$')).then_some(Cow::Borrowed(template))
            }
        }
    )*};
}

pub(crate) use templates;

templates! {
    [] &Haystack,
    [] Buffer,
    [] &Buffer,
    [] Cow<'_, Haystack>,
    ['a] &'a Cow<'a, Haystack>,
}

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Haystack>,
{
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self(caps).as_ref());
    }
}

/// A replacer that is lent by [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        self.0.replace_append(caps, dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        self.0.no_expansion()
    }
}

/// A replacement that is taken literally, with any `$` in it.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Haystack);

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self.0);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        Some(Cow::Borrowed(self.0))
    }
}
