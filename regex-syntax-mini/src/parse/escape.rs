//! Everything that starts with a backslash.

use std::sync::LazyLock;

use super::Reader;
use crate::class::{Class, posix};
use crate::error::{Error, ErrorKind};
use crate::tree::{Assertion, WordChars};
use crate::unicode;

/// What an escape stands for.
pub(super) enum Escape {
    Char(char),
    /// `\x80` to `\xFF` with Unicode off.
    Byte(u8),
    /// A class, to which the flags have been applied.
    Class(Class),
    Assertion(Assertion),
}

/// `\W`, `\D` and `\S`, computed once.
static NOT_WORD: LazyLock<Class> = LazyLock::new(|| Class::word().complement());
static NOT_DIGIT: LazyLock<Class> = LazyLock::new(|| Class::digit().complement());
static NOT_SPACE: LazyLock<Class> = LazyLock::new(|| Class::space().complement());

impl Reader<'_> {
    /// Reads what follows the backslash at `start`.
    pub(super) fn read_escape(&mut self, start: usize) -> Result<Escape, Error> {
        self.escape().map_err(|kind| self.error(start, kind))
    }

    fn escape(&mut self) -> Result<Escape, ErrorKind> {
        Ok(match self.next().ok_or(ErrorKind::UnfinishedEscape)? {
            'a' => Escape::Char('\x07'),
            'f' => Escape::Char('\x0C'),
            'n' => Escape::Char('\n'),
            'r' => Escape::Char('\r'),
            't' => Escape::Char('\t'),
            'v' => Escape::Char('\x0B'),
            'x' => self.hex(2)?,
            'u' => self.hex(4)?,
            'U' => self.hex(8)?,
            letter @ ('d' | 's' | 'w' | 'D' | 'S' | 'W') => Escape::Class(self.perl_class(letter)?),
            letter @ ('p' | 'P') => Escape::Class(self.property(letter == 'P')?),
            'A' => Escape::Assertion(Assertion::StartText),
            'z' => Escape::Assertion(Assertion::EndText),
            'b' => {
                let boundary = self.boundary_in_braces()?;
                self.boundary(boundary)?
            }
            'B' => self.boundary(Assertion::NotWordBoundary)?,
            '<' => self.boundary(Assertion::WordStart)?,
            '>' => self.boundary(Assertion::WordEnd)?,
            first @ '0'..='7' if self.octal => Escape::Char(self.octal_code(first)),
            first @ '0'..='7' if self.can_only_be_octal(first) => {
                return Err(ErrorKind::OctalEscape(self.octal_code(first)));
            }
            '0'..='9' | 'k' | 'g' => return Err(ErrorKind::BackReference),
            c @ ('ε' | '∅') if self.textbook => Escape::Char(c),
            c if c.is_ascii() && !c.is_ascii_alphabetic() => Escape::Char(c),
            c => return Err(ErrorKind::UnknownEscape(c)),
        })
    }

    /// Whether engines that have both would read the digits from `first` on as an octal code, and
    /// not as a back-reference.
    fn can_only_be_octal(&self, first: char) -> bool {
        let has_three_digits = matches!(self.rest().as_bytes(), [b'0'..=b'7', b'0'..=b'7', ..]);
        first == '0' || self.in_brackets || has_three_digits
    }

    /// Reads up to two more octal digits after `first`.
    fn octal_code(&mut self, first: char) -> char {
        let mut code = u32::from(first) - u32::from('0');
        for _ in 0..2 {
            let Some(digit) = self.peek().and_then(|c| c.to_digit(8)) else { break };
            code = 8 * code + digit;
            self.next();
        }
        char::from_u32(code).expect("every code of three digits is a character")
    }

    /// Reads `width` hexadecimal digits, or any number of them in braces.
    fn hex(&mut self, width: usize) -> Result<Escape, ErrorKind> {
        self.skip_ignored();
        let braces = self.eat("{");
        let (mut code, mut digits) = (0u32, 0);
        while braces || digits < width {
            match self.next_significant().ok_or(ErrorKind::UnfinishedEscape)? {
                '}' if braces && digits > 0 => break,
                c => {
                    code =
                        code.saturating_mul(16) | c.to_digit(16).ok_or(ErrorKind::BadHexEscape)?
                }
            }
            digits += 1;
        }
        let c = char::from_u32(code).ok_or(ErrorKind::NotACharacter)?;
        let is_byte = !self.flags.unicode && !braces && width == 2 && !c.is_ascii();
        match u8::try_from(c) {
            Ok(byte) if is_byte && self.flags.bytes => Ok(Escape::Byte(byte)),
            Ok(_) if is_byte => Err(ErrorKind::InvalidUtf8),
            _ => Ok(Escape::Char(c)),
        }
    }

    /// These classes already hold both cases of their letters, so `(?i)` has nothing to add.
    fn perl_class(&mut self, letter: char) -> Result<Class, ErrorKind> {
        if self.flags.unicode {
            return Ok(match letter {
                'd' => Class::digit(),
                's' => Class::space(),
                'w' => Class::word(),
                'D' => NOT_DIGIT.clone(),
                'S' => NOT_SPACE.clone(),
                _ => NOT_WORD.clone(),
            });
        }
        let class = Class::from_static(match letter {
            'd' | 'D' => posix::DIGIT,
            's' | 'S' => posix::SPACE,
            _ => posix::WORD,
        });
        self.negate_if(letter.is_ascii_uppercase(), class)
    }

    /// Reads the `L` of `\pL`, or a name in braces.
    fn property(&mut self, mut negated: bool) -> Result<Class, ErrorKind> {
        let mut next = || self.next_significant().ok_or(ErrorKind::UnfinishedEscape);
        let mut text = String::new();
        match next()? {
            '{' => loop {
                match next()? {
                    '}' => break,
                    c => text.push(c),
                }
            },
            letter => text.push(letter),
        }
        if !self.flags.unicode {
            return Err(ErrorKind::UnicodeNotAllowed);
        }
        negated ^= text.contains("!=");
        let class = match text.split_once("!=").or_else(|| text.split_once([':', '='])) {
            Some((property, value)) => unicode::property(Some(property), value)?,
            None => unicode::property(None, &text)?,
        };
        let class = self.with_other_cases(class)?;
        self.negate_if(negated, class)
    }

    /// Reads the `{start}` of `\b{start}`. It leaves braces that hold a count or a defined name.
    fn boundary_in_braces(&mut self) -> Result<fn(WordChars) -> Assertion, ErrorKind> {
        let (brace, is_reference) = (self.at, self.is_at_defined_name());
        let mut name = String::new();
        let mut end = None;
        if self.eat("{") {
            end = self.next_significant();
            while let Some(c) = end.filter(|&c| c.is_ascii_alphabetic() || c == '-') {
                name.push(c);
                end = self.next_significant();
            }
        }
        match (name.as_str(), end) {
            ("start", Some('}')) => Ok(Assertion::WordStart),
            ("end", Some('}')) => Ok(Assertion::WordEnd),
            ("start-half", Some('}')) => Ok(Assertion::WordStartHalf),
            ("end-half", Some('}')) => Ok(Assertion::WordEndHalf),
            _ if name.is_empty() || is_reference => {
                self.at = brace;
                Ok(Assertion::WordBoundary)
            }
            _ => Err(ErrorKind::UnknownWordBoundary),
        }
    }

    fn boundary(&self, boundary: fn(WordChars) -> Assertion) -> Result<Escape, ErrorKind> {
        // An assertion sees one symbol on each side, and one byte does not settle a character.
        if self.flags.bytes && self.flags.unicode {
            return Err(ErrorKind::UnicodeWordBoundary);
        }
        Ok(Escape::Assertion(boundary(self.flags.word_chars())))
    }
}
