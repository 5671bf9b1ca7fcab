//! The parser's state, and its moves through the text.

use std::collections::HashMap;
use std::ops::Range;

use super::budget::Budget;
use super::definitions::{Expansion, Scope};
use super::differences::{Row, Support, has};
use super::flags::Flags;
use super::numbering::Numbering;
use super::options::Options;
use super::piece::{Piece, Token};
use crate::class::{Class, Pair};
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_NESTING;

/// One pattern, part of which has been read.
pub(super) struct Reader<'a> {
    pub(super) pattern: &'a str,
    /// The offset of the next character.
    pub(super) at: usize,
    /// The offset of the piece that is being read.
    pub(super) piece_start: usize,
    pub(super) options: Options,
    /// The flags that hold here.
    pub(super) flags: Flags,
    /// The groups of a definition do not capture: it may be copied, and they would share numbers.
    pub(super) is_definition: bool,
    pub(super) in_brackets: bool,
    /// How many groups and definitions are open.
    pub(super) nesting: usize,
    pub(super) open_look_arounds: usize,
    pub(super) groups: Numbering<'a>,
    pub(super) scope: Option<Scope<'a>>,
    /// The definitions that have been read again under other flags, by index and flags.
    pub(super) variants: Option<HashMap<(usize, Flags), Expansion>>,
    /// The pieces so far, if they are wanted.
    pub(super) pieces: Option<Vec<Piece<'a>>>,
    pub(super) budget: Budget,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        options: Options,
        pattern: &'a str,
        scope: Option<Scope<'a>>,
        budget: Budget,
    ) -> Reader<'a> {
        Reader {
            pattern,
            at: 0,
            piece_start: 0,
            options,
            flags: options.flags,
            is_definition: false,
            in_brackets: false,
            nesting: 0,
            open_look_arounds: 0,
            groups: Numbering::default(),
            scope,
            variants: None,
            pieces: None,
            budget,
        }
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.flags.dialect
    }

    /// Whether this construct may be used.
    #[inline]
    pub(super) fn has(&self, construct: Row<Support>) -> bool {
        match construct.of(self.dialect()) {
            Support::Yes => true,
            Support::No => false,
            Support::Extra => !self.options.is_strict,
        }
    }

    /// Refuses a construct that may not be used, under the name `what`.
    pub(super) fn require(
        &self,
        construct: Row<Support>,
        what: &'static str,
    ) -> Result<(), ErrorKind> {
        if self.has(construct) { Ok(()) } else { Err(self.lacks(what)) }
    }

    /// The error that the dialect has no `what`.
    pub(super) fn lacks(&self, what: &'static str) -> ErrorKind {
        ErrorKind::NotInDialect(self.dialect(), what)
    }

    /// Lists the piece that has just been read, if pieces are wanted.
    #[inline]
    pub(super) fn note(&mut self, token: impl FnOnce() -> Token<'a>) {
        if let Some(pieces) = &mut self.pieces {
            pieces.push(Piece {
                token: token(),
                span: self.piece_start..self.at,
                flags: self.flags,
            });
        }
    }

    /// Lists a member of brackets, if pieces are wanted.
    #[inline]
    pub(super) fn note_member(&mut self, span: Range<usize>, pairs: &[Pair]) {
        if let Some(pieces) = &mut self.pieces {
            let token = Token::Member(Class::from_unsorted(&mut pairs.to_vec()));
            pieces.push(Piece { token, span, flags: self.flags });
        }
    }

    /// What has not been read.
    pub(super) fn rest(&self) -> &'a str {
        &self.pattern[self.at..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn next(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    /// Reads `text` if it comes next.
    #[inline]
    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = self.pattern.as_bytes()[self.at..].starts_with(text.as_bytes());
        if found {
            self.at += text.len();
        }
        found
    }

    /// Reads characters for as long as they pass `test`.
    pub(super) fn eat_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Reads `\Q…\E`, if that comes next, and returns the text between. The `\E` may be missing.
    pub(super) fn eat_quotation(&mut self) -> Option<&'a str> {
        if !(self.has(has::QUOTING) && self.eat(r"\Q")) {
            return None;
        }
        let text = self.rest().split_once(r"\E").map_or(self.rest(), |(text, _)| text);
        self.at += text.len();
        self.eat(r"\E");
        Some(text)
    }

    /// Refuses groups or classes that are nested `depth` deep, if that is past a limit.
    pub(super) fn check_nesting(&self, depth: usize) -> Result<(), ErrorKind> {
        match self.options.nest_limit {
            Some(limit) if depth > limit as usize => Err(ErrorKind::PastNestLimit(limit)),
            _ if depth > MAX_NESTING => Err(ErrorKind::NestedTooDeep),
            _ => Ok(()),
        }
    }

    /// An error in the text from `start` to here.
    pub(super) fn error(&self, start: usize, kind: ErrorKind) -> Error {
        Error::new(kind, self.pattern, start..self.at)
    }

    /// An error in the one character at `start`.
    pub(super) fn error_at(&self, start: usize, kind: ErrorKind) -> Error {
        Error::new(kind, self.pattern, start..self.pattern.ceil_char_boundary(start + 1))
    }
}
