//! The engine that a translation is for, and how it would read a text.

use super::normal;
use crate::class::Class;
use crate::dialect::Dialect;
use crate::error::ErrorKind;
use crate::parse::differences::{Row, Support, has};
use crate::parse::{Flags, Parser};
use crate::tree::Ast;

/// A dialect, with the flags that hold at some place in the translation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Target {
    pub(super) flags: Flags,
}

/// Whether a text can be printed as it is, on one line.
pub(super) fn fits_a_line(text: &str) -> bool {
    !text.contains(|c: char| (c.is_control() && c != '\t') || matches!(c, '\u{2028}' | '\u{2029}'))
}

impl Target {
    pub(super) fn new(dialect: Dialect, is_bytes: bool) -> Target {
        Target { flags: Parser::new().dialect(dialect).bytes(is_bytes).options.flags }
    }

    pub(super) fn dialect(self) -> Dialect {
        self.flags.dialect
    }

    /// Whether the engine itself has a construct.
    pub(super) fn has(self, construct: Row<Support>) -> bool {
        construct.of(self.dialect()) == Support::Yes
    }

    pub(super) fn lacks(self, what: &'static str) -> ErrorKind {
        ErrorKind::Untranslatable(self.dialect(), what)
    }

    /// The tree of `text`, if the engine itself accepts it.
    pub(super) fn read(self, text: &str) -> Result<Ast, ErrorKind> {
        let mut parser = Parser::new().keep_groups(true);
        parser.options.flags = self.flags;
        parser.options.is_strict = true;
        parser.parse(text).map_err(|error| match *error.kind() {
            ErrorKind::NotInDialect(_, what) => self.lacks(what),
            ref other => other.clone(),
        })
    }

    /// The class of `text`, if it matches one symbol.
    pub(super) fn read_class(self, text: &str) -> Option<Class> {
        as_class(&self.read(text).ok()?)
    }

    /// The tree in normal form, and without atomic groups if the engine has none.
    pub(super) fn lower(self, ast: &Ast) -> Result<Ast, ErrorKind> {
        let universe = self.flags.universe();
        if self.has(has::ATOMIC_GROUPS) || !ast.nodes().any(|node| matches!(node, Ast::Atomic(_))) {
            return Ok(normal::lower(ast, &universe));
        }
        // The look-ahead that takes their place may need a group twice.
        let groups = |ast: &Ast| ast.nodes().filter(|node| matches!(node, Ast::Group(_))).count();
        let rewritten = ast.without_atomic_groups().ok().filter(|it| groups(it) == groups(ast));
        Ok(normal::lower(&rewritten.ok_or(self.lacks(ATOMIC_GROUPS))?, &universe))
    }

    /// Whether `text` can be printed, and means what the lowered tree does.
    pub(super) fn reads_as(self, text: &str, lowered: &Ast) -> bool {
        fits_a_line(text)
            && self.read(text).and_then(|ast| self.lower(&ast)).as_ref() == Ok(lowered)
    }

    /// The same engine where `(?i)` is off.
    pub(super) fn with_exact_case(mut self) -> Target {
        self.flags.case_insensitive = false;
        self
    }
}

pub(super) const ATOMIC_GROUPS: &str = "atomic groups or possessive repeats";

pub(super) fn as_class(ast: &Ast) -> Option<Class> {
    match ast {
        Ast::Nothing => Some(Class::empty()),
        Ast::Class(class) => Some(class.clone()),
        Ast::Literal(text) if text.chars().nth(1).is_none() => Some(text.chars().collect()),
        _ => None,
    }
}
