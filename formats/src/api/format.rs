//! The formats, and how each is recognised.

use crate::text::Text;

/// A way to keep an automaton in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// AT&T text, for OpenFst, foma and HFST.
    Att,
    /// JFLAP's XML. It needs the feature `jflap`.
    Jflap,
    /// Kleene's own JSON, which loses nothing. It needs the feature `json`.
    Json,
    /// The mata library's `@NFA-explicit` and, for reading, `@NFA-bits`.
    Mata,
}

impl Format {
    /// The format that the first character of `text` shows it to be in.
    pub fn of(text: &Text) -> Option<Self> {
        match text.as_str().trim_start().chars().next()? {
            '0'..='9' => Some(Self::Att),
            '<' => Some(Self::Jflap),
            '{' => Some(Self::Json),
            '@' | '#' | '%' => Some(Self::Mata),
            _ => None,
        }
    }
}

/// The error for a format whose feature is off.
#[cfg(not(all(feature = "jflap", feature = "json")))]
pub(super) fn needs_feature(feature: &str) -> crate::report::Error {
    let message = format_args!("this format needs the feature `{feature}` of kleene-formats");
    crate::report::Error::unsupported(message)
}
