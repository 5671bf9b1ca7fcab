//! Escapes that give a character by its code: hexadecimal, octal and control.

use super::differences::has;
use super::reader::Reader;
use crate::dialect::Dialect;
use crate::error::ErrorKind;

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;
const FIRST_TRAILING_SURROGATE: u32 = 0xDC00;

/// What a code stands for.
#[derive(Clone, Copy)]
pub(super) enum Symbol {
    Char(char),
    /// `\x80` to `\xFF` with Unicode off.
    Byte(u8),
    /// Half of a UTF-16 pair. It matches nothing, but may be the end of a range.
    Surrogate(u32),
}

impl Symbol {
    pub(super) fn code(self) -> u32 {
        match self {
            Symbol::Char(c) => c.into(),
            Symbol::Byte(byte) => byte.into(),
            Symbol::Surrogate(code) => code,
        }
    }
}

impl Reader<'_> {
    /// Reads what follows `\x`, `\u` or `\U`, whose plain forms have `width` digits.
    pub(super) fn hex(&mut self, letter: char, width: usize) -> Result<Symbol, ErrorKind> {
        let code = match self.dialect() {
            Dialect::Kleene | Dialect::Regex => return self.rust_hex(width),
            Dialect::Pcre if self.rest().starts_with('{') => self.digits_between("{", 16),
            Dialect::Pcre => {
                self.digits(16, if self.has(has::SHORT_HEX) { 0 } else { width }, width)
            }
            Dialect::Python if letter != 'x' && !self.flags.unicode => {
                return Err(ErrorKind::UnknownEscape(letter));
            }
            Dialect::Python => self.digits(16, width, width),
            Dialect::JavaScript => {
                let code = if letter == 'u' { self.utf16() } else { self.digits(16, width, width) };
                if code.is_none() {
                    return self.escaped_letter(letter);
                }
                code
            }
        };
        self.symbol(code.ok_or(ErrorKind::BadHexEscape)?)
    }

    /// Reads `width` hexadecimal digits, or any number of them in braces.
    fn rust_hex(&mut self, width: usize) -> Result<Symbol, ErrorKind> {
        self.skip_within_piece();
        let braces = self.eat("{");
        let (mut code, mut digits) = (0u32, 0);
        while braces || digits < width {
            let c = self.next_significant().ok_or(ErrorKind::UnfinishedEscape)?;
            if c == '}' && braces && digits > 0 {
                break;
            }
            code = code.saturating_mul(16) | c.to_digit(16).ok_or(ErrorKind::BadHexEscape)?;
            digits += 1;
        }
        let c = char::from_u32(code).ok_or(ErrorKind::NotACharacter)?;
        let is_byte = !self.flags.unicode && !braces && width == 2 && !c.is_ascii();
        match u8::try_from(c) {
            Ok(byte) if is_byte && self.flags.bytes => Ok(Symbol::Byte(byte)),
            Ok(_) if is_byte => Err(ErrorKind::InvalidUtf8),
            _ => Ok(Symbol::Char(c)),
        }
    }

    /// Reads what follows JavaScript's `\u`. Two escapes that are a surrogate pair are one code.
    fn utf16(&mut self) -> Option<u32> {
        let start = self.at;
        if let Some(code) = self.digits_between("{", 16).filter(|&code| code <= char::MAX.into()) {
            return Some(code);
        }
        self.at = start;
        let lead = self.digits(16, 4, 4)?;
        let after_lead = self.at;
        if (SURROGATES.start..FIRST_TRAILING_SURROGATE).contains(&lead)
            && self.eat(r"\u")
            && let Some(trail) = self.digits(16, 4, 4)
            && let Some(Ok(c)) = char::decode_utf16([lead as u16, trail as u16]).next()
        {
            return Some(c.into());
        }
        self.at = after_lead;
        Some(lead)
    }

    /// Reads the rest of an escape that starts with the digit `first`.
    pub(super) fn number(&mut self, first: char) -> Result<Symbol, ErrorKind> {
        self.at -= 1;
        let start = self.at;
        let number = self.digits(10, 1, usize::MAX).expect("there is a digit");
        self.at = start;
        let octal = self.digits(8, 1, 3);
        let may_refer = first != '0' && !self.in_brackets;
        let has_three_digits = self.at - start == 3;
        let is_reference = match self.dialect() {
            Dialect::Kleene | Dialect::Regex if self.options.octal => octal.is_none(),
            Dialect::Kleene | Dialect::Regex => {
                // No engine would take these for a back-reference.
                if let Some(c) = octal.and_then(char::from_u32)
                    && (!may_refer || has_three_digits)
                {
                    return Err(ErrorKind::OctalEscape(c));
                }
                true
            }
            Dialect::Pcre => {
                may_refer && (number < 10 || octal.is_none() || number <= self.groups.count())
            }
            Dialect::Python => may_refer && !has_three_digits,
            Dialect::JavaScript => {
                self.at = start;
                return self.javascript_number(number, may_refer);
            }
        };
        if is_reference || octal.is_none() {
            self.at = start + 1;
        }
        match (self.dialect(), octal) {
            _ if is_reference => Err(ErrorKind::BackReference),
            (Dialect::Python, None) => Err(ErrorKind::UnknownEscape(first)),
            (Dialect::Python, Some(0x100..)) => Err(self.lacks(r"octal codes above \377")),
            (_, Some(code)) => self.symbol(code),
            (_, None) => Ok(Symbol::Char(first)),
        }
    }

    /// The number refers to a group if the whole pattern has that many, which is known only at
    /// its end. Otherwise it is an octal code up to `\377`, or the digit 8 or 9.
    fn javascript_number(&mut self, number: u32, may_refer: bool) -> Result<Symbol, ErrorKind> {
        let start = self.at;
        let written = self.eat_while(|c| c.is_ascii_digit());
        if written != "0" {
            self.require(has::LEGACY_ESCAPES, "octal escapes")?;
        }
        if may_refer {
            self.groups.note_possible_reference(number, start - 1..self.at);
        }
        self.at = start;
        let most = if written.starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
        match self.digits(8, 1, most) {
            Some(code) => self.symbol(code),
            None => Ok(Symbol::Char(self.next().expect("there is a digit"))),
        }
    }

    /// Reads what follows `\c`.
    pub(super) fn control(&mut self) -> Result<Symbol, ErrorKind> {
        let next = self.peek().and_then(|c| u8::try_from(c).ok());
        let code = match (self.dialect(), next) {
            (Dialect::Pcre, Some(byte @ b' '..=b'~')) => byte.to_ascii_uppercase() ^ 0x40,
            (Dialect::Pcre, _) => return Err(ErrorKind::UnknownEscape('c')),
            (_, Some(letter)) if letter.is_ascii_alphabetic() => letter % 32,
            (_, Some(byte @ (b'0'..=b'9' | b'_'))) if self.in_brackets => {
                self.require(has::LEGACY_ESCAPES, "such escape")?;
                byte % 32
            }
            _ => {
                // The backslash stands for itself, and so will the `c`.
                self.at -= 1;
                return self
                    .require(has::LEGACY_ESCAPES, "such escape")
                    .map(|()| Symbol::Char('\\'));
            }
        };
        self.at += 1;
        Ok(Symbol::Char(code.into()))
    }

    /// An escaped character that has no meaning in the dialect.
    pub(super) fn escaped_letter(&self, c: char) -> Result<Symbol, ErrorKind> {
        let is_itself = match self.dialect() {
            Dialect::Kleene | Dialect::Regex => {
                (c.is_ascii() && !c.is_ascii_alphabetic())
                    || (self.options.textbook && "ε∅".contains(c))
            }
            Dialect::Pcre | Dialect::Python => !c.is_ascii_alphabetic(),
            Dialect::JavaScript => {
                self.has(has::LEGACY_ESCAPES)
                    || r"^$\.*+?()[]{}|/".contains(c)
                    || (c == '-' && self.in_brackets)
            }
        };
        if is_itself { Ok(Symbol::Char(c)) } else { Err(ErrorKind::UnknownEscape(c)) }
    }

    /// The symbol with this code.
    pub(super) fn symbol(&self, code: u32) -> Result<Symbol, ErrorKind> {
        if self.flags.is_bytewise() {
            return u8::try_from(code).map(Symbol::Byte).map_err(|_| self.lacks("byte above FF"));
        }
        if SURROGATES.contains(&code) && self.has(has::SURROGATES) {
            return Ok(Symbol::Surrogate(code));
        }
        char::from_u32(code).map(Symbol::Char).ok_or(ErrorKind::NotACharacter)
    }

    /// Reads `opening`, digits and `}`.
    pub(super) fn digits_between(&mut self, opening: &str, radix: u32) -> Option<u32> {
        if !self.eat(opening) {
            return None;
        }
        self.digits(radix, 1, usize::MAX).filter(|_| self.eat("}"))
    }

    /// Reads from `least` to `most` digits, or else nothing. A number too large is `u32::MAX`.
    fn digits(&mut self, radix: u32, least: usize, most: usize) -> Option<u32> {
        let (mut number, mut count) = (0u32, 0);
        for digit in self.rest().chars().take(most).map_while(|c| c.to_digit(radix)) {
            number = number.saturating_mul(radix).saturating_add(digit);
            count += 1;
        }
        if count < least {
            return None;
        }
        self.at += count;
        Some(number)
    }
}
