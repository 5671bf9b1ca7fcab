//! Reading a rules file.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use super::budget::Budget;
use super::definitions::{Definition, Definitions, Expansion, Table};
use super::options::Options;
use super::parser::{Parser, dialects_that_accept};
use super::reader::Reader;
use super::rule_line::{DefinitionKind, Line, Switch, mode_started_by};
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind, Excerpt};

/// The mode of the rules before any line `mode NAME`.
const MAIN_MODE: &str = "main";

impl Definitions {
    /// Reads the text of a rules file, with the options of `parser`.
    ///
    /// If the parser has definitions of its own, the file can use them, and so can whoever uses
    /// the result, but they are not among its [`entries`](Definitions::entries).
    ///
    /// # Errors
    ///
    /// The first line that is malformed, has a bad pattern, repeats a name, uses one that is not
    /// defined above it, pushes a mode that has no rule, or takes the expansion of the names past 64 MiB.
    pub fn parse(text: &str, parser: &Parser) -> Result<Definitions, DefinitionsError> {
        let lent = parser.definitions.as_ref();
        let mut table = lent.map_or_else(Table::default, |lent| Table::clone(&lent.0));
        table.lent = table.entries.len();

        let lines = (1..).zip(text.strip_prefix('\u{FEFF}').unwrap_or(text).lines());
        let lines =
            lines.filter(|(_, text)| !matches!(text.trim_start().chars().next(), None | Some('#')));
        let (all_lines, mut lines) = (lines, Vec::new());
        let (mut mode, mut modes) = (MAIN_MODE, HashSet::from([MAIN_MODE]));
        for (number, text) in all_lines {
            if let Some(name) = mode_started_by(text) {
                mode = name;
                continue;
            }
            let line = Line::split(text);
            if !line.as_ref().is_ok_and(|line| line.kind == DefinitionKind::Let) {
                modes.insert(mode);
            }
            lines.push((number, mode, line));
        }
        for (place, (_, _, line)) in (table.lent..).zip(&lines) {
            if let Ok(line) = line {
                table.places.entry(line.name().to_owned()).or_insert(place);
            }
        }

        let mut budget = Budget::default();
        for (number, mode, line) in lines {
            let definition = line.and_then(|line| {
                table.define(&line, (number, mode), &modes, parser.options, &mut budget)
            });
            table
                .entries
                .push(definition.map_err(|error| DefinitionsError { line: number, error })?);
        }
        Ok(Definitions(Arc::new(table)))
    }
}

impl Table {
    /// Makes the next entry from `line`. An error's span is into the whole line.
    fn define(
        &self,
        line: &Line<'_>,
        (number, mode): (usize, &str),
        modes: &HashSet<&str>,
        options: Options,
        budget: &mut Budget,
    ) -> Result<Definition, Error> {
        let (name, pattern) = (line.name().to_owned(), line.text[line.pattern.clone()].to_owned());
        if self.places[&name] < self.entries.len() {
            return Err(Error::new(ErrorKind::RepeatedName(name), line.text, line.name.clone()));
        }
        let switch = match line.switch.clone() {
            Switch::Stay => Switch::Stay,
            Switch::Pop => Switch::Pop,
            Switch::Push(span) if modes.contains(&line.text[span.clone()]) => {
                Switch::Push(line.text[span].to_owned())
            }
            Switch::Push(span) => {
                let kind = ErrorKind::UnknownMode(line.text[span.clone()].to_owned());
                return Err(Error::new(kind, line.text, span));
            }
        };
        let mut reader = Reader::new(options, &pattern, Some(self.scope()), *budget);
        reader.is_definition = true;
        let ast = reader.read_pattern().map_err(|error| {
            let (offset, span) = (line.pattern.start, error.span());
            Error::new(error.kind().clone(), line.text, offset + span.start..offset + span.end)
                .with_dialects(dialects_that_accept(&error, options, Some(self.scope())))
        })?;
        *budget = reader.budget;
        let expansion = Expansion::new(ast);
        let (kind, mode) = (line.kind, mode.to_owned());
        Ok(Definition { name, kind, line: number, mode, switch, pattern, expansion, options })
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

    /// The dialects that accept the line's pattern, if it was our own syntax that refused it.
    pub fn accepted_by(&self) -> &[Dialect] {
        self.error.accepted_by()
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
