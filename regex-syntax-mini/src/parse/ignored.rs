//! The white space and comments between the pieces of a pattern.

use super::differences::has;
use super::reader::Reader;
use crate::dialect::Dialect;

impl Reader<'_> {
    /// Passes over what the flags, the notation or the dialect ignore between two pieces.
    #[inline]
    pub(super) fn skip_ignored(&mut self) {
        if self.dialect().is_rust() {
            return self.skip_within_piece();
        }
        while self.skip_one_ignored() {}
    }

    /// The `regex` crate ignores white space and comments even within a piece, as in `\x 4 1`.
    #[inline]
    pub(super) fn skip_within_piece(&mut self) {
        while self.flags.ignore_whitespace || (self.options.textbook && !self.in_brackets) {
            self.eat_while(char::is_whitespace);
            if !(self.flags.ignore_whitespace && self.eat("#")) {
                break;
            }
            self.eat_while(|c| c != '\n');
        }
    }

    /// The next character of a piece in the `regex` crate's syntax.
    pub(super) fn next_significant(&mut self) -> Option<char> {
        self.skip_within_piece();
        self.next()
    }

    fn skip_one_ignored(&mut self) -> bool {
        let start = self.at;
        match self.peek() {
            Some('(') if self.has(has::COMMENT_GROUPS) && self.eat("(?#") => {
                // One that is never closed is left for the reader of groups to refuse.
                self.at = if self.skip_comment(')') { self.at } else { start };
            }
            Some('\\') => self.skip_empty_quotes(),
            Some('#') if self.flags.ignore_whitespace => {
                let is_pcre = self.dialect() == Dialect::Pcre;
                self.skip_comment(if is_pcre { self.flags.line_terminator } else { '\n' });
            }
            Some(c) if self.is_ignored_space(c) => self.at += c.len_utf8(),
            _ => {}
        }
        self.at > start
    }

    fn is_ignored_space(&self, c: char) -> bool {
        let is_space = match c {
            '\t'..='\r' | ' ' => true,
            '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}' => {
                self.dialect() == Dialect::Pcre && self.flags.unicode
            }
            _ => false,
        };
        (is_space && self.flags.ignore_whitespace) || (self.options.textbook && c.is_whitespace())
    }

    /// Reads up to and including `end`, and returns whether it was found.
    fn skip_comment(&mut self, end: char) -> bool {
        while let Some(c) = self.next() {
            if c == end {
                return true;
            }
            if c == '\\' && self.dialect() == Dialect::Python {
                self.next();
            }
        }
        false
    }

    /// Passes over `\Q\E`, and an `\E` that ends no quotation.
    pub(super) fn skip_empty_quotes(&mut self) {
        while self.has(has::QUOTING) && (self.eat(r"\E") || self.eat(r"\Q\E")) {}
    }
}
