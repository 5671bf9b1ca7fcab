//! Everything that starts with a backslash.

use super::code::Symbol;
use super::differences::{self, Meaning, RECURSION};
use super::reader::Reader;
use crate::class::{Class, posix};
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::tree::{Assertion, Ast};

/// What an escape stands for.
pub(super) enum Escape {
    Symbol(Symbol),
    /// A class, to which the flags have been applied.
    Class(Class),
    /// A tree that matches only the empty string.
    Anchor(Ast),
    /// `\R` or `\X`, which may take several characters.
    Sequence(Ast),
}

impl Reader<'_> {
    /// Reads what follows the backslash at `start`.
    pub(super) fn read_escape(&mut self, start: usize) -> Result<Escape, Error> {
        self.escape().map_err(|kind| self.error(start, kind))
    }

    fn escape(&mut self) -> Result<Escape, ErrorKind> {
        let letter = self.next().ok_or(ErrorKind::UnfinishedEscape)?;
        Ok(match self.meaning(letter) {
            Meaning::Unknown => Escape::Symbol(self.escaped_letter(letter)?),
            Meaning::Char(c) => Escape::Symbol(Symbol::Char(c)),
            Meaning::Hex(width) => Escape::Symbol(self.hex(letter, width)?),
            Meaning::BracedOctal => {
                let code = self.digits_between("{", 8).ok_or(ErrorKind::UnknownEscape(letter))?;
                Escape::Symbol(self.symbol(code)?)
            }
            Meaning::Control => Escape::Symbol(self.control()?),
            Meaning::Number => Escape::Symbol(self.number(letter)?),
            Meaning::Shorthand => Escape::Class(self.shorthand(letter)?),
            Meaning::Property => match self.property(letter == 'P')? {
                Some(class) => Escape::Class(class),
                None => Escape::Symbol(self.escaped_letter(letter)?),
            },
            Meaning::NotNewline => self.not_newline()?,
            Meaning::LineBreak => Escape::Sequence(self.line_break()?),
            Meaning::Grapheme => Escape::Sequence(self.grapheme()?),
            Meaning::CodeUnit if self.flags.bytes => Escape::Sequence(Ast::class(posix::BYTES)),
            Meaning::CodeUnit => return Err(ErrorKind::InvalidUtf8),
            Meaning::Start => Escape::Anchor(Assertion::StartText.into()),
            Meaning::End => Escape::Anchor(Assertion::EndText.into()),
            Meaning::LastLineEnd => Escape::Anchor(self.flags.last_line_end()?),
            Meaning::Boundary => Escape::Anchor(self.read_boundary(letter)?),
            Meaning::Keep => Escape::Anchor(self.keep()?),
            Meaning::BackReference if letter == 'g' && self.rest().starts_with(['<', '\'']) => {
                let is_call = self.dialect() == Dialect::Pcre;
                return Err(match is_call {
                    true => ErrorKind::Unsupported(RECURSION),
                    false => ErrorKind::BackReference,
                });
            }
            Meaning::BackReference => return Err(ErrorKind::BackReference),
            Meaning::CharacterName => {
                return Err(ErrorKind::Unsupported(r"characters by name, as in \N{EM DASH},"));
            }
            Meaning::SearchStart => {
                return Err(ErrorKind::Unsupported(r"anchors at the previous match (\G)"));
            }
        })
    }

    /// What the table says of `letter`, and the exceptions that depend on where it stands.
    fn meaning(&self, letter: char) -> Meaning {
        let dialect = self.dialect();
        match (letter, dialect) {
            ('b', _) if self.in_brackets && !dialect.is_rust() => Meaning::Char('\x08'),
            ('B', Dialect::JavaScript) if self.in_brackets => Meaning::Unknown,
            ('g', Dialect::Pcre) if self.in_brackets => Meaning::Char('g'),
            ('k', Dialect::JavaScript) if self.in_brackets || !self.rest().starts_with('<') => {
                Meaning::Unknown
            }
            _ => differences::escape(letter).of(dialect),
        }
    }

    /// Reads what follows PCRE's `\N`.
    fn not_newline(&mut self) -> Result<Escape, ErrorKind> {
        if self.rest().starts_with("{U+") && self.flags.unicode {
            let code = self.digits_between("{U+", 16).ok_or(ErrorKind::BadHexEscape)?;
            return self.symbol(code).map(Escape::Symbol);
        }
        if self.in_brackets || (self.rest().starts_with('{') && !self.is_at_counts()) {
            return Err(ErrorKind::UnknownEscape('N'));
        }
        self.flags.within_line().map(Escape::Class)
    }

    /// `\K`: an empty group with the number of the whole match, which moves that match's start.
    fn keep(&self) -> Result<Ast, ErrorKind> {
        if self.open_look_arounds > 0 {
            return Err(self.lacks(r"\K in a look-around"));
        }
        if self.is_definition {
            return Err(ErrorKind::Unsupported(r"rules with \K"));
        }
        Ok(Ast::Empty.group(0, None))
    }
}
