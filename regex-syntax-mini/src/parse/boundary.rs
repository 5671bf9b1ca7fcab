//! Word boundaries. An [`Assertion`] knows two kinds of word, and for any other the boundary is
//! written out as look-around.

use std::sync::OnceLock;

use super::reader::Reader;
use crate::dialect::Dialect;
use crate::error::ErrorKind;
use crate::tree::{Assertion, Ast, Look, WordChars};

type Boundary = fn(WordChars) -> Assertion;

impl Reader<'_> {
    /// Reads the rest of `\b`, `\B`, `\<` or `\>`.
    pub(super) fn read_boundary(&mut self, letter: char) -> Result<Ast, ErrorKind> {
        let boundary = match letter {
            'b' if self.dialect().is_rust() => self.boundary_in_braces()?,
            'b' => Assertion::WordBoundary,
            'B' => Assertion::NotWordBoundary,
            '<' => Assertion::WordStart,
            _ => Assertion::WordEnd,
        };
        let ast = self.boundary(boundary)?;
        if letter != 'B' || self.dialect() != Dialect::Python {
            return Ok(ast);
        }
        // Python's `\B` fails in an empty text.
        let any = self.flags.universe();
        let at_start =
            Ast::concat([Assertion::StartText.into(), Look::Ahead.at_class(any.clone())]);
        Ok(Ast::concat([ast, Ast::alternation([Look::Behind.at_class(any), at_start])]))
    }

    /// The boundary between what `\w` matches here and what it does not.
    pub(super) fn boundary(&mut self, boundary: Boundary) -> Result<Ast, ErrorKind> {
        let word = self.shorthand('w')?;
        if word == WordChars::Ascii.class() {
            return Ok(boundary(WordChars::Ascii).into());
        }
        // An assertion sees one symbol on each side, and one byte does not settle a character.
        let is_encoded = self.flags.bytes && self.flags.unicode;
        if is_encoded && self.dialect() == Dialect::Kleene {
            return Err(ErrorKind::UnicodeWordBoundary);
        }
        if self.dialect().is_rust() && !is_encoded {
            return Ok(boundary(WordChars::Unicode).into());
        }
        // The two kinds differ beside invalid UTF-8, which only the `regex` crate reads.
        let chars = if self.dialect().is_rust() { WordChars::Unicode } else { WordChars::Ascii };
        let assertion = boundary(chars);
        // Writing it out takes longer than parsing most patterns, so the common one is kept.
        static OF_LETTERS_AND_NUMBERS: OnceLock<Ast> = OnceLock::new();
        let is_common = matches!(assertion, Assertion::WordBoundary(_))
            && !self.flags.bytes
            && matches!(self.dialect(), Dialect::Pcre | Dialect::Python);
        if is_common && let Some(ast) = OF_LETTERS_AND_NUMBERS.get() {
            return Ok(ast.clone());
        }
        let ast = assertion.as_look_around(Some(&word), |class| self.class_to_ast(class))?;
        if is_common {
            return Ok(OF_LETTERS_AND_NUMBERS.get_or_init(|| ast).clone());
        }
        self.budget.spend_ranges(2 * word.pairs().len()).map(|()| ast)
    }

    /// Reads the `{start}` of `\b{start}`. It leaves braces that hold a count or a defined name.
    fn boundary_in_braces(&mut self) -> Result<Boundary, ErrorKind> {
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
}
