//! What can be wrong with a pattern, and where.

use std::fmt;

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// `a{3,2}`.
    BackwardsRepeat,
}

/// A fault in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(ErrorKind);

impl Error {
    pub(crate) fn without_pattern(kind: ErrorKind) -> Error {
        Error(kind)
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the repeat's minimum is greater than its maximum")
    }
}

impl std::error::Error for Error {}
