//! What was read in a way that its author may not have meant.

use std::fmt;

/// Something that was read in a way that the file's author may not have meant.
///
/// It prints as the place and what was done. The wording may change; a program goes by the
/// [`kind`](Self::kind).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(crate) kind: WarningKind,
    pub(crate) line: usize,
    pub(crate) message: String,
}

/// The sort of a [`Warning`], by the setting of the [`Reader`](crate::Reader) that settles it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// A JFLAP label such as `a,b` or `λ` was read as JFLAP does, and not as a list.
    JflapList,
    /// A JFLAP label such as `digit` was read letter by letter, and not as one symbol.
    JflapWord,
    /// The AT&T label `0` was read as ε.
    AttZero,
    /// The tools differ on the start of this AT&T text.
    AttStart {
        /// The state that was not taken.
        other: u64,
    },
    /// No setting changes it: weights were dropped, say, or a key was ignored.
    Note,
}

impl Warning {
    /// What sort of doubt it is.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
