//! Regular definitions: the named patterns of a rules file.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use super::Expansion;
use super::budget::Budget;
use super::rule_line::{DefinitionKind, Line, Switch, mode_started_by};
use crate::error::Excerpt;
use crate::error::{Error, ErrorKind};
use crate::parse::Parser;
use crate::tree::Ast;

/// The mode of the rules before any line `mode NAME`.
const MAIN_MODE: &str = "main";

/// One named pattern.
#[derive(Clone, Debug)]
pub struct Definition {
    name: String,
    kind: DefinitionKind,
    line: usize,
    mode: String,
    switch: Switch<String>,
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

    /// The mode that it belongs to: that of the last line `mode NAME` above it, or else `main`.
    pub fn mode(&self) -> &str {
        &self.mode
    }

    /// The mode that the rule enters, if it says `push MODE`.
    pub fn pushes(&self) -> Option<&str> {
        match &self.switch {
            Switch::Push(mode) => Some(mode),
            _ => None,
        }
    }

    /// Whether the rule says `pop`.
    pub fn pops(&self) -> bool {
        matches!(self.switch, Switch::Pop)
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
/// For a lexer, a line `mode NAME` starts the rules of a mode, and a rule's name may be followed by
/// `push MODE` or `pop`.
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
    /// defined above it, pushes a mode that has no rule, or takes the expansion of the names past 64 MiB.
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
            let definition = line
                .and_then(|line| table.define(&line, (number, mode), &modes, &parser, &mut budget));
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
        (number, mode): (usize, &str),
        modes: &HashSet<&str>,
        parser: &Parser,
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
        let ast = parser.parse_definition(&pattern, self.scope(), budget).map_err(|error| {
            let (offset, span) = (line.pattern.start, error.span());
            Error::new(error.kind().clone(), line.text, offset + span.start..offset + span.end)
        })?;
        let (expansion, parser) = (Expansion::new(ast), parser.clone());
        let (kind, mode) = (line.kind, mode.to_owned());
        Ok(Definition { name, kind, line: number, mode, switch, pattern, expansion, parser })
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
