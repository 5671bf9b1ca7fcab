//! Classes in brackets as PCRE, Python and JavaScript have them: no nesting and no operators.
//!
//! ```text
//! class = "[" "^"? (item | item "-" item)* "]"
//! item  = char | escape | "[:name:]"
//! ```
//!
//! The items are read first and joined into ranges afterwards, as one piece of text may be several
//! items: a quotation, or in byte mode a character outside ASCII.

use std::ops::Range;

use super::code::Symbol;
use super::differences::has;
use super::escape::Escape;
use super::reader::Reader;
use crate::class::{Class, Pair};
use crate::error::{Error, ErrorKind};

enum Item {
    /// A character, a byte or a surrogate.
    Code(u32),
    /// A hyphen that is neither escaped nor quoted.
    Hyphen,
    Class(Class),
}

impl Item {
    fn code(&self) -> Option<u32> {
        match self {
            Item::Code(code) => Some(*code),
            Item::Hyphen => Some('-'.into()),
            Item::Class(_) => None,
        }
    }
}

type Items = Vec<(Item, Range<usize>)>;

impl<'a> Reader<'a> {
    /// Reads what follows the `[` at `open`.
    pub(super) fn flat_bracket(&mut self, open: usize) -> Result<Class, Error> {
        if self.eat_posix_name().is_some() {
            return Err(self.error(open, self.lacks("POSIX class outside brackets")));
        }
        self.skip_ignored_in_brackets();
        let negated = self.eat("^");
        let items = self.read_items(open)?;
        let (mut pairs, mut rest) = (Vec::new(), &items[..]);
        while let [(_, first), ..] = rest {
            let length = if matches!(rest, [_, (Item::Hyphen, _), _, ..]) { 3 } else { 1 };
            let span = first.start..rest[length - 1].1.end;
            self.add_items(&rest[..length], &mut pairs)
                .map_err(|kind| Error::new(kind, self.pattern, span))?;
            rest = &rest[length..];
        }
        let class = Class::from_unsorted(&mut pairs);
        self.negate_if(negated, class).map_err(|kind| self.error(open, kind))
    }

    /// Reads the items and the closing bracket.
    fn read_items(&mut self, open: usize) -> Result<Items, Error> {
        let mut items = Items::new();
        loop {
            self.skip_ignored_in_brackets();
            let start = self.at;
            if let Some(text) = self.eat_quotation() {
                self.push_codes(text, start, &mut items);
                continue;
            }
            let next = self.next().ok_or_else(|| self.error_at(open, ErrorKind::UnclosedClass))?;
            let item = match next {
                ']' if !items.is_empty() || self.has(has::EMPTY_BRACKETS) => return Ok(items),
                '-' => Item::Hyphen,
                '[' if let Some(name) = self.eat_posix_name() => {
                    Item::Class(self.posix_item(name).map_err(|kind| self.error(start, kind))?)
                }
                '\\' => match self.read_escape(start)? {
                    Escape::Symbol(Symbol::Char(c)) => {
                        self.push_codes(c.encode_utf8(&mut [0; 4]), start, &mut items);
                        continue;
                    }
                    Escape::Symbol(symbol) => Item::Code(symbol.code()),
                    Escape::Class(class) => {
                        // It is held until the brackets close.
                        let spent = self.budget.spend_ranges(class.pairs().len());
                        spent.map_err(|kind| self.error(start, kind))?;
                        Item::Class(class)
                    }
                    Escape::Anchor(_) => return Err(self.error(start, ErrorKind::AssertionInClass)),
                    Escape::Sequence(_) => {
                        return Err(self.error(start, self.lacks("such escape in brackets")));
                    }
                },
                _ => {
                    self.push_codes(&self.pattern[start..self.at], start, &mut items);
                    continue;
                }
            };
            items.push((item, start..self.at));
        }
    }

    fn push_codes(&self, text: &str, start: usize, items: &mut Items) {
        let item = |code: u32| (Item::Code(code), start..self.at);
        if self.flags.is_bytewise() {
            items.extend(text.bytes().map(|byte| item(byte.into())));
        } else {
            items.extend(text.chars().map(|c| item(c.into())));
        }
    }

    /// Adds one item, or two with a hyphen between them.
    fn add_items(
        &mut self,
        items: &[(Item, Range<usize>)],
        pairs: &mut Vec<Pair>,
    ) -> Result<(), ErrorKind> {
        let (first, last) = (&items[0].0, &items[items.len() - 1].0);
        let before = pairs.len();
        match (first, first.code().zip(last.code())) {
            (_, Some((first, last))) if first > last => return Err(ErrorKind::BackwardsRange),
            (_, Some((first, last))) => {
                // An end that is a surrogate moves inwards to the nearest character.
                let first = char::from_u32(first).unwrap_or('\u{E000}');
                let last = char::from_u32(last).unwrap_or('\u{D7FF}');
                if first <= last {
                    self.add_range((first, last), pairs)?;
                }
            }
            (Item::Class(class), _) if items.len() == 1 => pairs.extend_from_slice(class.pairs()),
            _ if self.has(has::HYPHENS_BESIDE_CLASSES) => {
                return items.chunks(1).try_for_each(|item| self.add_items(item, pairs));
            }
            _ => return Err(ErrorKind::BadRangeEnd),
        }
        self.note_member(items[0].1.start..items[items.len() - 1].1.end, &pairs[before..]);
        Ok(())
    }

    fn skip_ignored_in_brackets(&mut self) {
        self.skip_empty_quotes();
        while self.flags.ignore_blanks_in_brackets && (self.eat(" ") || self.eat("\t")) {
            self.skip_empty_quotes();
        }
    }

    /// After a `[`, reads `:name:]`, `.name.]` or `=name=]`, and returns all but the `]`.
    fn eat_posix_name(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        let mark = rest.bytes().next().filter(|byte| b":.=".contains(byte))?;
        let mut at = 1;
        while self.has(has::POSIX_CLASSES) {
            match rest.as_bytes()[at..] {
                [b'\\', b']' | b'\\', ..] => at += 2,
                [byte, b']', ..] if byte == mark => {
                    self.at += at + 2;
                    return Some(&rest[..=at]);
                }
                [b'[', byte, ..] if byte == mark => break,
                [] | [b']', ..] => break,
                _ => at += 1,
            }
        }
        None
    }

    /// The class of `:name:` or `:^name:`.
    fn posix_item(&mut self, text: &str) -> Result<Class, ErrorKind> {
        if !text.starts_with(':') {
            return Err(self.lacks("collating elements"));
        }
        let name = &text[1..text.len() - 1];
        let class = self.posix_class(name.strip_prefix('^').unwrap_or(name))?;
        let class = class.ok_or_else(|| self.lacks("such POSIX class"))?;
        self.budget.spend_ranges(class.pairs().len())?;
        self.negate_if(name.starts_with('^'), class)
    }
}
