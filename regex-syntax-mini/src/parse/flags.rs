//! The flags, and the `im-s` of `(?im-s)`.

use super::Reader;
use crate::class::{Class, posix};
use crate::error::{Error, ErrorKind};
use crate::tree::{Assertion, Ast, WordChars};

/// The options that decide what a piece of a pattern means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub(super) case_insensitive: bool,
    pub(super) multi_line: bool,
    pub(super) dot_matches_new_line: bool,
    pub(super) ignore_whitespace: bool,
    pub(super) swap_greed: bool,
    pub(super) crlf: bool,
    pub(super) unicode: bool,
    /// Byte mode. It has no letter, as it cannot change within a pattern.
    pub(super) bytes: bool,
    /// What ends a line without `crlf`. It has no letter either.
    pub(super) line_terminator: char,
}

impl Default for Flags {
    fn default() -> Flags {
        Flags {
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            ignore_whitespace: false,
            swap_greed: false,
            crlf: false,
            unicode: true,
            bytes: false,
            line_terminator: '\n',
        }
    }
}

impl Flags {
    fn by_letter(&mut self, letter: char) -> Option<&mut bool> {
        Some(match letter {
            'i' => &mut self.case_insensitive,
            'm' => &mut self.multi_line,
            's' => &mut self.dot_matches_new_line,
            'x' => &mut self.ignore_whitespace,
            'U' => &mut self.swap_greed,
            'R' => &mut self.crlf,
            'u' => &mut self.unicode,
            _ => return None,
        })
    }

    /// What `^` means.
    pub(super) fn caret(self) -> Result<Ast, ErrorKind> {
        use Assertion::{LookBehind, StartLine, StartLineCrlf, StartText};
        self.anchor([StartText, StartLine, StartLineCrlf], LookBehind)
    }

    /// What `$` means.
    pub(super) fn dollar(self) -> Result<Ast, ErrorKind> {
        use Assertion::{EndLine, EndLineCrlf, EndText, LookAhead};
        self.anchor([EndText, EndLine, EndLineCrlf], LookAhead)
    }

    fn anchor(
        self,
        [of_text, of_line, of_crlf_line]: [Assertion; 3],
        beside: fn(Class) -> Assertion,
    ) -> Result<Ast, ErrorKind> {
        Ok(match (self.multi_line, self.crlf, self.line_terminator) {
            (false, ..) => of_text.into(),
            (true, true, _) => of_crlf_line.into(),
            (true, false, '\n') => of_line.into(),
            _ => Ast::alternation([of_text.into(), beside(self.terminator()?).into()]),
        })
    }

    /// What `.` means.
    pub(super) fn dot(self) -> Result<Class, ErrorKind> {
        let last = if self.unicode { char::MAX } else { '\u{FF}' };
        Ok(match (self.dot_matches_new_line, self.crlf, self.line_terminator) {
            (true, ..) => self.universe(),
            (false, true, _) => {
                Class::from_sorted(&[('\0', '\t'), ('\x0B', '\x0C'), ('\x0E', last)])
            }
            (false, false, '\n') => Class::from_sorted(&[('\0', '\t'), ('\x0B', last)]),
            _ => self.universe().difference(&self.terminator()?),
        })
    }

    /// The line terminator, provided that it is a whole symbol.
    fn terminator(self) -> Result<Class, ErrorKind> {
        let is_symbol = self.line_terminator.is_ascii() || self.bytes && !self.unicode;
        is_symbol.then(|| self.line_terminator.into()).ok_or(ErrorKind::BadLineTerminator)
    }

    /// What a negated class is taken from.
    pub(super) fn universe(self) -> Class {
        if self.unicode { Class::any() } else { posix::BYTES }
    }

    pub(super) fn word_chars(self) -> WordChars {
        if self.unicode { WordChars::Unicode } else { WordChars::Ascii }
    }
}

impl Reader<'_> {
    /// Reads and applies flags, up to but not including the `:` or `)`. The group began at `open`.
    pub(super) fn read_flags(&mut self, open: usize) -> Result<(), Error> {
        let first = self.at;
        let mut value = true;
        loop {
            let (at, seen) = (self.at, &self.pattern[first..self.at]);
            match self.peek() {
                None => return Err(self.error_at(open, ErrorKind::UnclosedGroup)),
                Some(end @ (':' | ')'))
                    if seen.ends_with('-') || (seen.is_empty() && end == ')') =>
                {
                    return Err(self.error_at(at, ErrorKind::MissingFlag));
                }
                Some(':' | ')') => return Ok(()),
                Some(c) if seen.contains(c) => {
                    return Err(self.error_at(at, ErrorKind::RepeatedFlag(c)));
                }
                Some('-') => value = false,
                Some(c) => match self.flags.by_letter(c) {
                    Some(flag) => *flag = value,
                    None => return Err(self.error_at(at, ErrorKind::UnknownFlag(c))),
                },
            }
            self.next();
        }
    }
}
