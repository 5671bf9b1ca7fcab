//! How a run ended: its exit code, or why it failed and what to try instead.

use std::process::ExitCode;
use std::{fmt, io};

use kleene_nfa::{Limit, LimitError};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// How a run ended, as its exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// Yes, found, or printed.
    Yes = 0,
    /// No, or not found.
    No = 1,
    /// An error, or no verdict.
    Failed = 2,
}

impl Outcome {
    /// For a test of a whole input that is given up, since the output's reader has gone and the
    /// input may be endless. One fault is enough for "no", and nothing short of the end for "yes".
    pub(crate) fn cut_short(has_fault: bool) -> Self {
        if has_fault { Self::No } else { Self::Failed }
    }
}

impl From<bool> for Outcome {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

impl From<Outcome> for ExitCode {
    fn from(outcome: Outcome) -> Self {
        Self::from(outcome as u8)
    }
}

/// A failure, which ends the run with exit code 2.
///
/// `?` converts the libraries' errors and chooses a hint by their kind. It takes an [`io::Error`] for
/// a failure to write the output; for a file, use [`Error::in_file`].
#[derive(Clone, Debug)]
pub(crate) struct Error {
    message: String,
    hint: Option<String>,
    kind: Kind,
}

/// The failures that are not always reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    ClosedPipe,
    File,
    Other,
}

impl Error {
    /// The message starts in lower case and has no full stop.
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), hint: None, kind: Kind::Other }
    }

    /// A failure to read or write the file called `name`.
    pub(crate) fn in_file(name: impl fmt::Display, error: &io::Error) -> Self {
        Self::about_file(name, error)
    }

    /// Like [`Self::in_file`], with a cause of our own.
    pub(crate) fn about_file(name: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self { kind: Kind::File, ..Self::new(cause).at(name) }
    }

    /// Says what to try, in place of any earlier hint.
    pub(crate) fn hint(self, hint: impl fmt::Display) -> Self {
        Self { hint: Some(hint.to_string()), ..self }
    }

    /// Puts a place, such as a file's name, before the message.
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Puts `file:line` before the message.
    pub(crate) fn at_line(self, file: impl fmt::Display, line: usize) -> Self {
        self.at(format_args!("{file}:{line}"))
    }

    /// Whether the output's reader has gone, which is no fault.
    pub(crate) fn is_closed_pipe(&self) -> bool {
        self.kind == Kind::ClosedPipe
    }

    /// Whether a file could not be read or written.
    pub(crate) fn is_about_file(&self) -> bool {
        self.kind == Kind::File
    }

    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// What [`Self::hint`] said.
    pub(crate) fn advice(&self) -> Option<&str> {
        self.hint.as_deref()
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let is_closed_pipe = error.kind() == io::ErrorKind::BrokenPipe;
        let kind = if is_closed_pipe { Kind::ClosedPipe } else { Kind::Other };
        Self { kind, ..Self::new(error).at("cannot write the output") }
    }
}

/// For `write!` to a `String`.
impl From<fmt::Error> for Error {
    fn from(error: fmt::Error) -> Self {
        Self::new(error)
    }
}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        let flag = match error.limit() {
            Limit::NfaStates => "--max-nfa-states",
            Limit::DfaStates => "--max-states",
            Limit::Memory => "--max-memory",
            Limit::Steps => "--max-steps",
            Limit::PatternLength => "--max-pattern-length",
            _ => return Self::new(error),
        };
        Self::new(error).hint(format_args!("raise the limit with {flag}"))
    }
}

impl From<regex_syntax_mini::Error> for Error {
    fn from(error: regex_syntax_mini::Error) -> Self {
        Self::new(&error).syntax_hint(error.kind()).dialect_hint(error.accepted_by())
    }
}

impl Error {
    /// Adds to the hint the dialects that accept a pattern which our own syntax has refused.
    pub(crate) fn dialect_hint(self, dialects: &[regex_syntax_mini::Dialect]) -> Self {
        let names = Vec::from_iter(dialects.iter().map(|dialect| dialect.name()));
        let names = match &names[..] {
            [] => return self,
            [only] => only.to_string(),
            [others @ .., last] => format!("{} or {last}", others.join(", ")),
        };
        let earlier = self.hint.as_ref().map_or(String::new(), |hint| format!("{hint}; "));
        self.hint(format_args!("{earlier}--dialect {names} accepts this pattern"))
    }

    /// Adds the flag, if there is one, that helps with a fault in a pattern.
    pub(crate) fn syntax_hint(self, kind: &regex_syntax_mini::ErrorKind) -> Self {
        use regex_syntax_mini::ErrorKind;
        match kind {
            ErrorKind::InvalidUtf8 => self.hint("--bytes makes the symbols bytes"),
            ErrorKind::UnknownName(_) => self.hint("--defs FILE gives the names of a rules file"),
            _ => self,
        }
    }
}

impl From<kleene_nfa::Error> for Error {
    fn from(error: kleene_nfa::Error) -> Self {
        match error {
            kleene_nfa::Error::Limit(error) => error.into(),
            kleene_nfa::Error::UnknownOperator => {
                Self::new(error).hint("use --construction derivatives, or leave the flag out")
            }
            other => Self::new(other),
        }
    }
}

impl From<kleene_dfa::Error> for Error {
    fn from(error: kleene_dfa::Error) -> Self {
        match error {
            kleene_dfa::Error::Limit(error) => error.into(),
            kleene_dfa::Error::InfiniteLanguage => {
                Self::new(error).hint("give one with --length N")
            }
            other => Self::new(other),
        }
    }
}

impl From<kleene_minimize::Error> for Error {
    fn from(error: kleene_minimize::Error) -> Self {
        match error {
            kleene_minimize::Error::Limit(error) => error.into(),
            kleene_minimize::Error::Cyclic => Self::new(error).hint("choose another --minimizer"),
            other => Self::new(other),
        }
    }
}

impl From<kleene_formats::Error> for Error {
    fn from(error: kleene_formats::Error) -> Self {
        use kleene_formats::ErrorKind;
        let flags = match error.kind() {
            ErrorKind::Limit(limit) => return Self { message: error.to_string(), ..limit.into() },
            ErrorKind::UnknownFormat => {
                Some("AT&T states are numbers; for a file of patterns, use -f")
            }
            ErrorKind::Empty => {
                Some("if it is AT&T text for the empty language, add --att-dialect with its tool")
            }
            ErrorKind::JflapBracket => Some("--jff-labels lists takes it as it is"),
            ErrorKind::AttFourthField => {
                Some("if the fourth field is a weight, add --att-acceptor")
            }
            ErrorKind::UnwritableSymbols => {
                Some("choose the symbols with --alphabet, or use --format json")
            }
            ErrorKind::NotACharacter => Some("use --format att, mata or json"),
            ErrorKind::TooLargeToDraw => Some("use --format table, or --format dot and Graphviz"),
            _ => None,
        };
        let hints = Vec::from_iter(error.advice().into_iter().chain(flags));
        if hints.is_empty() { Self::new(&error) } else { Self::new(&error).hint(hints.join("; ")) }
    }
}

impl From<kleene_matcher::Error> for Error {
    fn from(error: kleene_matcher::Error) -> Self {
        match error {
            kleene_matcher::Error::Limit(error) => error.into(),
            other => Self::new(other),
        }
    }
}
