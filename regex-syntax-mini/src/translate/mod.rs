//! From a pattern in one dialect to a pattern in another that means the same.
//!
//! The parser is the judge of every step. Each piece of the pattern is read again as the target
//! would read it, and is kept if it gives the same tree. If not, other spellings are tried in the
//! same way. At the end the whole result is read back, and its tree compared with the original's.

// Each part uses only those before it in this order: caveats, normal, target, classes, writer, pieces.
mod caveats;
mod classes;
mod normal;
mod pieces;
mod target;
mod writer;

use std::fmt;

use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::parse::{Parser, Piece};
use crate::tree::Ast;
use pieces::{Style, Translator};
use target::{Target, fits_a_line};

/// The result of [`Parser::translate`]. It displays as its pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    pattern: String,
    caveats: Vec<String>,
}

impl Translation {
    /// The pattern in the target dialect, on one line.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// A sentence for each way in which the two engines run a loop of this pattern differently,
    /// however it is spelled. Whether a text has a match is never affected.
    pub fn caveats(&self) -> &[String] {
        &self.caveats
    }
}

impl fmt::Display for Translation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.pattern)
    }
}

impl Parser {
    /// Rewrites a pattern, which this parser reads, so that the engine of `dialect` finds the same
    /// matches with the same groups. The result needs no flag but JavaScript's `u`. Spelling that
    /// means the same in both is kept.
    ///
    /// ```
    /// use regex_syntax_mini::{Dialect, Parser};
    ///
    /// let python = Parser::new().dialect(Dialect::Python);
    /// let translation = python.translate(r"^(?P<id>[a-f\d]{,8})$", Dialect::JavaScript)?;
    /// assert_eq!(translation.pattern(), r"^(?<id>[a-f\p{Nd}]{0,8})(?=\n?$)");
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A fault in the pattern, or [`ErrorKind::Untranslatable`] at what the target cannot express.
    pub fn translate(&self, pattern: &str, dialect: Dialect) -> Result<Translation, Error> {
        let (parser, mut pieces) = (self.clone().keep_groups(true), Vec::new());
        let ast = parser.read(pattern, Some(&mut pieces))?;
        let target = Target::new(dialect, self.is_bytes());
        let lacks = |what| Error::new(target.lacks(what), pattern, 0..pattern.len());
        if ast.nodes().any(Ast::is_boolean_operator) {
            return Err(lacks("intersection or complement"));
        }
        if self.is_bytes() && dialect == Dialect::JavaScript {
            return Err(lacks("byte mode"));
        }
        let source = Source { parser: &parser, pattern, pieces, ast };
        let mut translated = source.translate(target)?;
        if translated.is_empty() {
            translated.push_str("(?:)");
        }
        // In `regex::bytes`, Unicode starts on.
        if dialect == Dialect::Regex && self.is_bytes() {
            let read = |parser: Parser| parser.dialect(dialect).bytes(true).parse(&translated).ok();
            if read(Parser::new()) != read(Parser::new().unicode(true)) {
                translated.insert_str(0, "(?-u)");
            }
        }
        let caveats = caveats::of(&source.ast, [self.chosen_dialect(), dialect]);
        Ok(Translation { pattern: translated, caveats })
    }
}

/// A pattern that has been read.
struct Source<'a> {
    parser: &'a Parser,
    pattern: &'a str,
    pieces: Vec<Piece<'a>>,
    ast: Ast,
}

impl Source<'_> {
    fn translate(&self, target: Target) -> Result<String, Error> {
        // If this fails, so will the piece that is at fault, and that gives a better error.
        let lowered = target.lower(&self.ast).unwrap_or(Ast::Nothing);
        let meaning = normal::settle_boundaries(&lowered);
        let check = |text: &str| {
            let read_back = target.lower(&target.read(text)?)?;
            let is_same = normal::settle_boundaries(&read_back) == meaning;
            if is_same { Ok(()) } else { Err(target.lacks("exact form for this pattern")) }
        };
        if fits_a_line(self.pattern) && check(self.pattern).is_ok() {
            return Ok(self.pattern.to_owned());
        }
        let write = |style| {
            let translator = Translator::new(self.pattern, target, style, &lowered);
            translator.run(self.parser.options.flags, &self.pieces)
        };
        let mut text = write(Style::Faithful)?;
        // Where `(?i)` has to be undone again and again, it may be better left out.
        if text.matches("(?-i:").count() > self.pattern.matches("(?-i:").count() {
            text = std::cmp::min_by_key(text, write(Style::WithoutFlags)?, String::len);
        }
        if check(&text).is_err() {
            // Pieces that are right one by one can run together, as `\0` and `1` do.
            text = write(Style::Plain)?;
            let whole = |kind: ErrorKind| Error::new(kind, self.pattern, 0..self.pattern.len());
            check(&text).map_err(whole)?;
        }
        Ok(text)
    }
}
