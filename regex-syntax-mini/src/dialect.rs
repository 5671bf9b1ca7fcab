//! The engines whose patterns can be read.

use std::fmt;

/// Whose rules a pattern follows: see [`Parser::dialect`](crate::Parser::dialect).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Our own syntax: that of the `regex` crate, with look-around, atomic groups and possessive
    /// repeats.
    #[default]
    Kleene,
    /// The `regex` crate, where `a?+` is a repeat of a repeat. Look-around and atomic groups are
    /// accepted too.
    Regex,
    /// PCRE2 10.42 in UTF mode, or without UTF in byte mode.
    Pcre,
    /// The `re` module of Python 3.11 on a `str`, or on `bytes` in byte mode.
    Python,
    /// `new RegExp(pattern, "u")`. A construct that only the flag `u` refuses, such as `\-`, is
    /// read as it would be without that flag.
    JavaScript,
}

impl Dialect {
    /// Every dialect, our own first.
    pub const ALL: &[Dialect] =
        &[Dialect::Kleene, Dialect::Regex, Dialect::Pcre, Dialect::Python, Dialect::JavaScript];

    /// The name in lower case, as in `javascript`. `Display` prints it too.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Kleene => "kleene",
            Dialect::Regex => "regex",
            Dialect::Pcre => "pcre",
            Dialect::Python => "python",
            Dialect::JavaScript => "javascript",
        }
    }

    /// Whether this is the `regex` crate's syntax or ours, which extends it. The other three
    /// descend from Perl's.
    pub(crate) fn is_rust(self) -> bool {
        matches!(self, Dialect::Kleene | Dialect::Regex)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
