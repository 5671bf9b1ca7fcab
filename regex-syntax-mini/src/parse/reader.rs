//! The parser's state, and its moves through the text.

use std::collections::{HashMap, HashSet};

use super::budget::Budget;
use super::definitions::Scope;
use super::{Expansion, Flags, Parser};
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_NESTING;

/// One pattern, part of which has been read.
pub(super) struct Reader<'a> {
    pub(super) pattern: &'a str,
    /// The offset of the next character.
    pub(super) at: usize,
    pub(super) flags: Flags,
    pub(super) literal: bool,
    pub(super) textbook: bool,
    pub(super) octal: bool,
    pub(super) boolean: bool,
    pub(super) keep_groups: bool,
    nest_limit: Option<u32>,
    pub(super) in_brackets: bool,
    /// How many groups and definitions are open.
    pub(super) nesting: usize,
    /// How many capture groups there have been, or `None` if groups do not capture.
    pub(super) captures: Option<u32>,
    pub(super) group_names: Option<HashSet<&'a str>>,
    pub(super) scope: Option<Scope<'a>>,
    /// The definitions that have been read again under other flags, by index and flags.
    pub(super) variants: Option<HashMap<(usize, Flags), Expansion>>,
    pub(super) budget: &'a mut Budget,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        parser: &Parser,
        pattern: &'a str,
        scope: Option<Scope<'a>>,
        budget: &'a mut Budget,
    ) -> Reader<'a> {
        Reader {
            pattern,
            at: 0,
            flags: parser.flags,
            literal: parser.literal,
            textbook: parser.textbook,
            octal: parser.octal,
            boolean: parser.boolean,
            keep_groups: parser.keep_groups,
            nest_limit: parser.nest_limit,
            in_brackets: false,
            nesting: 0,
            captures: Some(0),
            group_names: None,
            scope,
            variants: None,
            budget,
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

    /// Passes over the white space and comments that the flags or the notation ignore.
    #[inline]
    pub(super) fn skip_ignored(&mut self) {
        while self.flags.ignore_whitespace || (self.textbook && !self.in_brackets) {
            self.eat_while(char::is_whitespace);
            if !(self.flags.ignore_whitespace && self.eat("#")) {
                break;
            }
            self.eat_while(|c| c != '\n');
        }
    }

    /// The next character that is not ignored.
    pub(super) fn next_significant(&mut self) -> Option<char> {
        self.skip_ignored();
        self.next()
    }

    /// Refuses groups or classes that are nested `depth` deep, if that is past a limit.
    pub(super) fn check_nesting(&self, depth: usize) -> Result<(), ErrorKind> {
        match self.nest_limit {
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
