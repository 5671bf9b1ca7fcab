//! Regular definitions: the named patterns of a rules file.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::budget::Budget;
use super::{Expansion, name_length};
use crate::error::Excerpt;
use crate::error::{Error, ErrorKind};
use crate::parse::Parser;
use crate::tree::Ast;

/// What a line of a rules file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DefinitionKind {
    /// `let name = …` only names a pattern.
    Let,
    /// `name = …` is a rule that makes tokens.
    Token,
    /// `skip name = …` is a rule whose tokens are dropped.
    Skip,
}

/// One named pattern.
#[derive(Clone, Debug)]
pub struct Definition {
    name: String,
    kind: DefinitionKind,
    line: usize,
    pattern: String,
    pub(crate) expansion: Expansion,
    /// The options with which it was read.
    pub(crate) parser: Parser,
}

impl Definition {
    /// The name: ASCII letters, digits and `_`, with no digit first.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it is for.
    pub fn kind(&self) -> DefinitionKind {
        self.kind
    }

    /// The pattern as a tree, with the names in it expanded. It has no capture groups.
    pub fn ast(&self) -> &Ast {
        &self.expansion.ast
    }

    /// The pattern as it was written.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// The line of the file, from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

/// The named patterns of a rules file, in order. Cloning takes constant time.
///
/// A line is `name = pattern`, perhaps after `let` or `skip`; `->` may stand for `=`. Later lines
/// use the pattern as `{name}`. Blank lines, and lines that start with `#`, are passed over.
///
/// ```
/// use regex_syntax_mini::{Definitions, Parser, parse};
///
/// let definitions = Definitions::parse("let digit = [0-9]\nNumber = {digit}+\n", &Parser::new())?;
/// assert_eq!(definitions.entries()[1].ast(), &parse("[0-9]+")?);
///
/// let parser = Parser::new().definitions(definitions);
/// assert_eq!(parser.parse("-?{Number}")?, parse("-?[0-9]+")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Definitions(Arc<Table>);

#[derive(Clone, Debug, Default)]
struct Table {
    /// First those that were lent by the parser, then the file's own.
    entries: Vec<Definition>,
    lent: usize,
    /// Each name's place in `entries`. It is filled first, so as to know a name that comes later.
    places: HashMap<String, usize>,
}

impl Definitions {
    /// Reads the text of a rules file, with the options of `parser`.
    ///
    /// If the parser has definitions of its own, the file can use them, and so can whoever uses
    /// the result, but they are not among its [`entries`](Definitions::entries).
    ///
    /// # Errors
    ///
    /// The first line that is malformed, has a bad pattern, repeats a name, uses one that is not
    /// defined above it, or takes the expansion of the names past 64 MiB.
    pub fn parse(text: &str, parser: &Parser) -> Result<Definitions, DefinitionsError> {
        let mut parser = parser.clone();
        let mut table = parser
            .definitions
            .take()
            .map_or_else(Table::default, |lent| Arc::unwrap_or_clone(lent.0));
        table.lent = table.entries.len();

        let lines = (1..).zip(text.strip_prefix('\u{FEFF}').unwrap_or(text).lines());
        let lines =
            lines.filter(|(_, text)| !matches!(text.trim_start().chars().next(), None | Some('#')));
        let lines: Vec<_> = lines.map(|(number, text)| (number, Line::split(text))).collect();
        for (place, (_, line)) in (table.lent..).zip(&lines) {
            if let Ok(line) = line {
                table.places.entry(line.name().to_owned()).or_insert(place);
            }
        }

        let mut budget = Budget::default();
        for (number, line) in lines {
            let definition =
                line.and_then(|line| table.define(&line, number, &parser, &mut budget));
            table
                .entries
                .push(definition.map_err(|error| DefinitionsError { line: number, error })?);
        }
        Ok(Definitions(Arc::new(table)))
    }

    /// The definitions, in the order of their lines.
    pub fn entries(&self) -> &[Definition] {
        &self.0.entries[self.0.lent..]
    }

    /// The definition that `{name}` refers to.
    pub fn get(&self, name: &str) -> Option<&Definition> {
        self.0.places.get(name).map(|&place| &self.0.entries[place])
    }

    pub(crate) fn scope(&self) -> Scope<'_> {
        self.0.scope()
    }
}

impl Table {
    fn scope(&self) -> Scope<'_> {
        Scope { table: self, visible: self.entries.len() }
    }

    /// Makes the next entry from `line`. An error's span is into the whole line.
    fn define(
        &self,
        line: &Line<'_>,
        number: usize,
        parser: &Parser,
        budget: &mut Budget,
    ) -> Result<Definition, Error> {
        let (name, pattern) = (line.name().to_owned(), line.text[line.pattern.clone()].to_owned());
        if self.places[&name] < self.entries.len() {
            return Err(Error::new(ErrorKind::RepeatedName(name), line.text, line.name.clone()));
        }
        let ast = parser.parse_definition(&pattern, self.scope(), budget).map_err(|error| {
            let (offset, span) = (line.pattern.start, error.span());
            Error::new(error.kind().clone(), line.text, offset + span.start..offset + span.end)
        })?;
        let (expansion, parser) = (Expansion::new(ast), parser.clone());
        Ok(Definition { name, kind: line.kind, line: number, pattern, expansion, parser })
    }
}

/// The definitions as one pattern sees them.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    table: &'a Table,
    /// How many of them it may use.
    pub(crate) visible: usize,
}

impl<'a> Scope<'a> {
    /// The place of the definition of `name`, even if it is not visible.
    pub(crate) fn find(self, name: &str) -> Option<usize> {
        self.table.places.get(name).copied()
    }

    pub(crate) fn get(self, place: usize) -> &'a Definition {
        &self.table.entries[place]
    }

    /// The scope of the definition at `place`.
    pub(crate) fn before(self, place: usize) -> Scope<'a> {
        Scope { visible: place, ..self }
    }
}

/// The parts of a line that defines something.
struct Line<'a> {
    text: &'a str,
    kind: DefinitionKind,
    name: Range<usize>,
    pattern: Range<usize>,
}

impl<'a> Line<'a> {
    fn split(text: &'a str) -> Result<Line<'a>, Error> {
        let after_spaces = |at: usize| text.len() - text[at..].trim_start().len();
        let name_after =
            |at: usize| after_spaces(at)..after_spaces(at) + name_length(&text[after_spaces(at)..]);
        let sign_at =
            |at: usize| ["=", "->", "→"].into_iter().find(|sign| text[at..].starts_with(sign));
        let error = |kind, at: usize| Error::new(kind, text, at..text.ceil_char_boundary(at + 1));

        // `let` and `skip` are keywords only before a name, so `let = let` defines a token.
        let first = name_after(0);
        let (kind, name) = match (&text[first.clone()], sign_at(after_spaces(first.end))) {
            ("let", None) => (DefinitionKind::Let, name_after(first.end)),
            ("skip", None) => (DefinitionKind::Skip, name_after(first.end)),
            _ => (DefinitionKind::Token, first),
        };
        let at = after_spaces(name.end);
        let Some(sign) = sign_at(at).filter(|_| !name.is_empty()) else {
            let is_bad_name = name.is_empty() || (at == name.end && at < text.len());
            return Err(error(
                if is_bad_name { ErrorKind::ExpectedName } else { ErrorKind::ExpectedEquals },
                at,
            ));
        };

        let start = after_spaces(at + sign.len());
        if start == text.len() {
            return Err(error(ErrorKind::ExpectedPattern, start));
        }
        // The space of a final `\ ` belongs to the pattern.
        let trimmed = text.trim_end();
        let backslashes = trimmed.len() - trimmed.trim_end_matches('\\').len();
        let keeps_space = backslashes % 2 == 1 && text[trimmed.len()..].starts_with(' ');
        Ok(Line { text, kind, name, pattern: start..trimmed.len() + usize::from(keeps_space) })
    }

    fn name(&self) -> &'a str {
        &self.text[self.name.clone()]
    }
}

/// A fault in a rules file.
///
/// It displays as `line:column: cause`, then the line with a caret under the fault, so the caller
/// can put the file's name and a colon in front.
///
/// ```
/// use regex_syntax_mini::{Definitions, Parser};
///
/// let error = Definitions::parse("A = a\nA = b", &Parser::new()).unwrap_err();
/// assert_eq!(format!("my.lex:{error}"), "my.lex:2:1: `A` is already defined\n  A = b\n  ^");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefinitionsError {
    line: usize,
    /// Its "pattern" is the whole line.
    error: Error,
}

impl DefinitionsError {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        self.error.kind()
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        self.excerpt().column()
    }

    fn excerpt(&self) -> Excerpt<'_> {
        Excerpt::new(self.error.pattern(), self.error.span())
    }
}

impl fmt::Display for DefinitionsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}\n{}", self.line, self.column(), self.kind(), self.excerpt())
    }
}

impl std::error::Error for DefinitionsError {}
