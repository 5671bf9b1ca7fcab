//! The flags, and what they make of `.`, `^` and `$`.

use super::differences::JAVASCRIPT_LINE_ENDS;
use crate::class::{Class, posix};
use crate::dialect::Dialect;
use crate::error::ErrorKind;
use crate::tree::{Assertion, Ast, Look};

/// The options that decide what a piece of a pattern means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub(crate) dialect: Dialect,
    pub(crate) case_insensitive: bool,
    pub(crate) multi_line: bool,
    pub(crate) dot_matches_new_line: bool,
    pub(crate) ignore_whitespace: bool,
    pub(crate) swap_greed: bool,
    pub(super) crlf: bool,
    /// Whether a class holds characters, and not bytes.
    pub(crate) unicode: bool,
    /// Whether `\d`, `\s`, `\w` and `\b` go beyond ASCII, as far as the dialect lets them.
    pub(super) unicode_classes: bool,
    /// Byte mode. It has no letter, as it cannot change within a pattern.
    pub(crate) bytes: bool,
    /// What ends a line without `crlf`. It has no letter either.
    pub(super) line_terminator: char,
    /// PCRE's `xx`.
    pub(super) ignore_blanks_in_brackets: bool,
    /// PCRE's `n`.
    pub(super) only_names_capture: bool,
    /// PCRE's `J`.
    pub(super) repeated_names: bool,
    /// PCRE's `(*BSR_ANYCRLF)`.
    pub(super) only_crlf_breaks: bool,
}

impl Default for Flags {
    fn default() -> Flags {
        Flags {
            dialect: Dialect::Kleene,
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            ignore_whitespace: false,
            swap_greed: false,
            crlf: false,
            unicode: true,
            unicode_classes: true,
            bytes: false,
            line_terminator: '\n',
            ignore_blanks_in_brackets: false,
            only_names_capture: false,
            repeated_names: false,
            only_crlf_breaks: false,
        }
    }
}

impl Flags {
    /// Settles the use of Unicode from the dialect and the mode, unless the caller has `chosen`.
    pub(super) fn choose_unicode(&mut self, chosen: Option<bool>) {
        let is_on = chosen.unwrap_or(!self.bytes);
        // The other engines have no way to match a byte in a text of characters.
        self.unicode = is_on || !(self.bytes || self.dialect.is_rust());
        self.unicode_classes = chosen.unwrap_or(is_on && self.dialect != Dialect::Pcre);
    }

    /// Turns a flag on or off. The letter must be one of the dialect's.
    pub(crate) fn set(&mut self, letter: char, value: bool) {
        match letter {
            'i' => self.case_insensitive = value,
            'm' => self.multi_line = value,
            's' => self.dot_matches_new_line = value,
            'x' => (self.ignore_whitespace, self.ignore_blanks_in_brackets) = (value, false),
            'U' => self.swap_greed = value,
            'R' => self.crlf = value,
            'n' => self.only_names_capture = value,
            'J' => self.repeated_names = value,
            'a' => self.unicode_classes = !value,
            _ => (self.unicode, self.unicode_classes) = (value, value),
        }
    }

    pub(crate) fn is_set(self, letter: char) -> bool {
        let mut with_flag = self;
        with_flag.set(letter, true);
        with_flag == self
    }

    /// Whether `(?i)` goes beyond ASCII.
    pub(super) fn folds_unicode(self) -> bool {
        self.unicode_classes || (self.unicode && self.dialect == Dialect::Pcre)
    }

    /// Whether the pattern itself is bytes, so that `é` is two symbols and `\x{E9}` is one.
    pub(super) fn is_bytewise(self) -> bool {
        !self.unicode && !self.dialect.is_rust()
    }

    /// What a negated class is taken from.
    pub(crate) fn universe(self) -> Class {
        if self.unicode { Class::any() } else { posix::BYTES }
    }

    /// What `^` means.
    pub(super) fn caret(self) -> Result<Ast, ErrorKind> {
        let start = Ast::from(Assertion::StartText);
        if !self.multi_line {
            return Ok(start);
        }
        if self.crlf {
            return Ok(Assertion::StartLineCrlf.into());
        }
        let ends = self.line_ends_for_anchors()?;
        if self.dialect == Dialect::Pcre {
            // No line starts after the newline that ends the text.
            let inside = [Look::Behind.at_class(ends), Look::Ahead.at_class(self.universe())];
            return Ok(Ast::alternation([start, Ast::concat(inside)]));
        }
        Ok(match ends.single() {
            Some('\n') => Assertion::StartLine.into(),
            _ => Ast::alternation([start, Look::Behind.at_class(ends)]),
        })
    }

    /// What `$` means.
    pub(super) fn dollar(self) -> Result<Ast, ErrorKind> {
        let end = Ast::from(Assertion::EndText);
        if !self.multi_line {
            let allows_newline = matches!(self.dialect, Dialect::Pcre | Dialect::Python);
            return if allows_newline { self.last_line_end() } else { Ok(end) };
        }
        if self.crlf {
            return Ok(Assertion::EndLineCrlf.into());
        }
        let ends = self.line_ends_for_anchors()?;
        Ok(match ends.single() {
            Some('\n') => Assertion::EndLine.into(),
            _ => Ast::alternation([end, Look::Ahead.at_class(ends)]),
        })
    }

    /// `(?=\n?\z)`.
    pub(super) fn last_line_end(self) -> Result<Ast, ErrorKind> {
        let newline = Ast::class(self.line_ends()?);
        Ok(Look::Ahead.at_tree(Ast::concat([newline.optional(), Assertion::EndText.into()])))
    }

    /// What `.` means.
    pub(super) fn dot(self) -> Result<Class, ErrorKind> {
        if self.dot_matches_new_line { Ok(self.universe()) } else { self.within_line() }
    }

    /// What `.` means without `(?s)`.
    pub(super) fn within_line(self) -> Result<Class, ErrorKind> {
        let last = if self.unicode { char::MAX } else { '\u{FF}' };
        if self.crlf {
            return Ok(Class::from_sorted(&[('\0', '\t'), ('\x0B', '\x0C'), ('\x0E', last)]));
        }
        let ends = self.line_ends()?;
        Ok(match ends.single() {
            Some('\n') => Class::from_sorted(&[('\0', '\t'), ('\x0B', last)]),
            _ => self.universe().difference(&ends),
        })
    }

    /// In `regex::bytes`, an anchor may test for a byte that is no character, even with Unicode on.
    fn line_ends_for_anchors(self) -> Result<Class, ErrorKind> {
        let sees_bytes = self.bytes && self.dialect == Dialect::Regex;
        if sees_bytes { Ok(self.line_terminator.into()) } else { self.line_ends() }
    }

    /// The line terminators, provided that each is a whole symbol.
    fn line_ends(self) -> Result<Class, ErrorKind> {
        if self.dialect == Dialect::JavaScript && self.line_terminator == '\n' {
            return Ok(Class::from_static(JAVASCRIPT_LINE_ENDS).intersection(&self.universe()));
        }
        let is_symbol = self.line_terminator.is_ascii() || self.bytes && !self.unicode;
        is_symbol.then(|| self.line_terminator.into()).ok_or(ErrorKind::BadLineTerminator)
    }
}
