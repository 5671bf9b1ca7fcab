//! Why a pattern was refused.

use std::fmt;

/// Why a pattern was refused. Searching itself never fails.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is not well formed. The text gives the cause and the place.
    Syntax(String),
    /// The pattern is too large for this [size limit](crate::RegexBuilder::size_limit).
    CompiledTooBig(usize),
}

impl Error {
    pub(crate) fn syntax(cause: impl fmt::Display) -> Self {
        Self::Syntax(format!("regex parse error: {cause}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(text) => text.fmt(f),
            Self::CompiledTooBig(limit) => {
                write!(f, "Compiled regex exceeds size limit of {limit} bytes.")
            }
        }
    }
}

/// A syntax error keeps its lines, so that its caret still points at the place after an `unwrap`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(text) => write!(f, "Syntax(\n{0:~<79}\n{text}\n{0:~<79}\n)", ""),
            Self::CompiledTooBig(limit) => f.debug_tuple("CompiledTooBig").field(limit).finish(),
        }
    }
}

impl std::error::Error for Error {
    fn description(&self) -> &str {
        match self {
            Self::Syntax(text) => text,
            Self::CompiledTooBig(_) => "compiled program too big",
        }
    }
}
