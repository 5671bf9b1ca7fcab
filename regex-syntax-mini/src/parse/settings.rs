//! Where a pattern sets flags: `(?im-s)`, `(?i:…)` and PCRE's leading `(*UCP)`.

use super::differences::{FLAG_LETTERS, has};
use super::reader::Reader;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};

/// PCRE's options that change how a match is found, but not what is found.
const HINTS: [&str; 4] = ["NO_AUTO_POSSESS", "NO_DOTSTAR_ANCHOR", "NO_JIT", "NO_START_OPT"];
const LIMITS: [&str; 4] = ["LIMIT_DEPTH", "LIMIT_HEAP", "LIMIT_MATCH", "LIMIT_RECURSION"];

/// Where flags may repeat, this bounds the letters that each is compared with.
const MOST_LETTERS: usize = 100;

impl Reader<'_> {
    /// Reads and applies the options with which a pattern of PCRE may start.
    pub(super) fn read_leading_options(&mut self) {
        while let Some(rest) = self.rest().strip_prefix("(*")
            && let Some((option, _)) = rest.split_once(')')
        {
            match option {
                "UTF" | "UTF8" => self.flags.unicode = true,
                "UCP" => self.flags.unicode_classes = true,
                "LF" => self.flags.line_terminator = '\n',
                "CR" => self.flags.line_terminator = '\r',
                "NUL" => self.flags.line_terminator = '\0',
                "BSR_ANYCRLF" => self.flags.only_crlf_breaks = true,
                "BSR_UNICODE" => self.flags.only_crlf_breaks = false,
                _ if HINTS.contains(&option) || is_limit(option) => {}
                _ => return,
            }
            self.at += "(*)".len() + option.len();
        }
    }

    /// Reads and applies flags, and the `:` or `)` after them. Returns whether they open a group.
    /// The parenthesis is at `open`, and `is_leading` if only flags come before it.
    pub(super) fn read_flags(&mut self, open: usize, is_leading: bool) -> Result<bool, Error> {
        let first = self.at;
        if self.dialect() == Dialect::Pcre && self.eat("^") {
            "imnsx".chars().for_each(|letter| self.flags.set(letter, false));
        }
        loop {
            let (at, seen) = (self.at, &self.pattern[first..self.at]);
            let c = self.next().ok_or_else(|| self.error_at(open, ErrorKind::UnclosedGroup))?;
            if !matches!(c, ':' | ')') {
                self.apply_flag(c, seen).map_err(|kind| self.error_at(at, kind))?;
                continue;
            }
            if (seen.is_empty() || seen.ends_with('-')) && self.dialect() != Dialect::Pcre {
                // JavaScript takes `(?i-:a)`.
                if self.dialect() != Dialect::JavaScript || seen.len() < 2 {
                    return Err(self.error_at(at, ErrorKind::MissingFlag));
                }
            }
            let allowed = match c {
                ':' => self.require(has::SCOPED_FLAGS, "flags for a group"),
                _ if is_leading && !seen.contains('-') => self.require(has::LEADING_FLAGS, "flags"),
                _ => self.require(has::LATER_FLAGS, "change of flags here; write (?i:…)"),
            };
            return allowed.map(|()| c == ':').map_err(|kind| self.error(open, kind));
        }
    }

    /// Applies a letter or a hyphen, which follows the letters `seen`.
    fn apply_flag(&mut self, c: char, seen: &str) -> Result<(), ErrorKind> {
        let dialect = self.dialect();
        let turned_on = seen.split_once('-').map(|(turned_on, _)| turned_on);
        let is_repeated = match dialect {
            _ if c == '-' => seen.contains(['-', '^']),
            _ if seen.len() > MOST_LETTERS => true,
            Dialect::Pcre => false,
            Dialect::Python => turned_on.is_some_and(|letters| letters.contains(c)),
            _ => seen.contains(c),
        };
        if is_repeated {
            return Err(ErrorKind::RepeatedFlag(c));
        }
        let value = turned_on.is_none();
        match c {
            '-' => {}
            _ if !FLAG_LETTERS.of(dialect).contains(c) && dialect.is_rust() => {
                return Err(ErrorKind::UnknownFlag(c));
            }
            _ if !FLAG_LETTERS.of(dialect).contains(c) => return Err(self.lacks("such flag")),
            'L' => return Err(ErrorKind::Unsupported("locales")),
            'a' | 'u' if dialect == Dialect::Python => {
                let other = if c == 'a' { 'u' } else { 'a' };
                if !value || seen.contains(other) || (c == 'u' && !self.flags.unicode) {
                    return Err(self.lacks("such choice between ASCII and Unicode"));
                }
                self.flags.set(c, true);
            }
            'x' if dialect == Dialect::Pcre => {
                self.flags.set(c, value);
                self.flags.ignore_blanks_in_brackets =
                    value && (seen.ends_with('x') || seen.contains("xx"));
            }
            _ => self.flags.set(c, value),
        }
        Ok(())
    }
}

fn is_limit(option: &str) -> bool {
    let Some((name, number)) = option.split_once('=') else { return false };
    LIMITS.contains(&name) && number.parse::<u32>().is_ok()
}
