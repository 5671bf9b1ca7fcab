//! Why a file could not be read or written.

use std::fmt;

use kleene_nfa::LimitError;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an automaton could not be read, written or drawn.
///
/// It prints as the place and the cause, as in `m.att:2: expected a weight`. The wording may
/// change; a program goes by the [`kind`](Self::kind).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    line: Option<usize>,
    advice: Option<&'static str>,
}

/// The sort of an [`Error`], by what would help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// One of the [`Limits`](kleene_nfa::Limits) was reached.
    Limit(LimitError),
    /// The bytes are not text, or are in an encoding that they do not name.
    Encoding,
    /// The text is blank, so nothing shows its format.
    Empty,
    /// The text is in none of the formats.
    UnknownFormat,
    /// The text breaks the rules of its format.
    Malformed,
    /// The text holds something other than one finite acceptor, is past a fixed limit of its
    /// reader, or needs a feature that is off.
    Unsupported,
    /// A JFLAP label has a `[` and no range. Reading the labels as lists takes it as it is.
    JflapBracket,
    /// AT&T text is a transducer, unless its fourth field is a weight.
    AttFourthField,
    /// The format cannot hold one of the characters, or so many. A smaller alphabet may fit.
    UnwritableSymbols,
    /// The format's symbols are characters, and one of the automaton's is a longer name.
    NotACharacter,
    /// Nobody could follow the picture.
    TooLargeToDraw,
}

impl Error {
    /// The message starts in lower case and has no full stop.
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, message: message.to_string(), line: None, advice: None }
    }

    pub(crate) fn malformed(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Malformed, message)
    }

    pub(crate) fn unsupported(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn advise(self, advice: &'static str) -> Self {
        Self { advice: Some(advice), ..self }
    }

    /// Puts a place, such as a file's name, before the message.
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Puts `place` before the message, and notes that it is on `line`.
    pub(crate) fn on_line(self, line: usize, place: impl fmt::Display) -> Self {
        Self { line: Some(line), ..self.at(place) }
    }

    /// What sort of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line, from 1, if the fault is on one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What the file's author could do about it, where that is known.
    pub fn advice(&self) -> Option<&str> {
        self.advice
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        Self::new(ErrorKind::Limit(error), error)
    }
}

impl From<kleene_nfa::Error> for Error {
    fn from(error: kleene_nfa::Error) -> Self {
        match error {
            kleene_nfa::Error::Limit(error) => error.into(),
            other => Self::unsupported(other),
        }
    }
}

impl From<kleene_dfa::Error> for Error {
    fn from(error: kleene_dfa::Error) -> Self {
        match error {
            kleene_dfa::Error::Limit(error) => error.into(),
            other => Self::unsupported(other),
        }
    }
}
