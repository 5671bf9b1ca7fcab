//! Regular definitions: the named patterns of a rules file.

use std::collections::HashMap;
use std::sync::Arc;

use super::options::Options;
use super::rule_line::{DefinitionKind, Switch};
use crate::tree::Ast;

/// About how many bytes a node takes, with its share of boxes and of the allocator's overhead.
const NODE_BYTES: usize = 48;

/// The tree of a definition, with what a copy of it costs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expansion {
    pub(crate) ast: Ast,
    pub(super) bytes: usize,
}

impl Expansion {
    pub(crate) fn new(ast: Ast) -> Expansion {
        let bytes = ast.nodes().count() * NODE_BYTES + ast.literals().map(str::len).sum::<usize>();
        Expansion { ast, bytes }
    }
}

/// One named pattern.
#[derive(Clone, Debug)]
pub struct Definition {
    pub(super) name: String,
    pub(super) kind: DefinitionKind,
    pub(super) line: usize,
    pub(super) mode: String,
    pub(super) switch: Switch<String>,
    pub(super) pattern: String,
    pub(crate) expansion: Expansion,
    /// The options with which it was read.
    pub(super) options: Options,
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
pub struct Definitions(pub(super) Arc<Table>);

#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    /// First those that were lent by the parser, then the file's own.
    pub(super) entries: Vec<Definition>,
    pub(super) lent: usize,
    /// Each name's place in `entries`. It is filled first, so as to know a name that comes later.
    pub(super) places: HashMap<String, usize>,
}

impl Definitions {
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
    pub(super) fn scope(&self) -> Scope<'_> {
        Scope { table: self, visible: self.entries.len() }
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
