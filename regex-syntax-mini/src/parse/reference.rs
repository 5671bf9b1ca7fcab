//! Uses of definitions: `{name}`, and in textbook notation a bare name.
//!
//! A use means what the definition's pattern would mean in its place, inside `(?:…)`. As a rule
//! that is a copy of the definition's tree. Under other flags, as in `(?i){name}`, the pattern is
//! read again: folding the finished tree would get `[^a]` wrong.

use super::definitions::Scope;
use super::{Flags, Reader};
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_NESTING;
use crate::tree::Ast;

/// About how many bytes a node takes, with its share of boxes and of the allocator's overhead.
const NODE_BYTES: usize = 48;

/// The tree of a definition, with what a copy of it costs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expansion {
    pub(crate) ast: Ast,
    bytes: usize,
}

impl Expansion {
    pub(crate) fn new(ast: Ast) -> Expansion {
        let bytes = ast.nodes().count() * NODE_BYTES + ast.literals().map(str::len).sum::<usize>();
        Expansion { ast, bytes }
    }
}

fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The length of the name that `text` starts with, or 0.
pub(crate) fn name_length(text: &str) -> usize {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return 0;
    }
    text.find(|c| !is_name_char(c)).unwrap_or(text.len())
}

/// The name, if `text` starts with `{name}`.
fn name_in_braces(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let (name, rest) = inside.split_at(name_length(inside));
    (!name.is_empty() && rest.starts_with('}')).then_some(name)
}

impl<'a> Reader<'a> {
    /// Whether `{name}` comes next, with a name that some line defines.
    pub(super) fn is_at_defined_name(&self) -> bool {
        name_in_braces(self.rest()).and_then(|name| self.scope?.find(name)).is_some()
    }

    /// Reads `{name}`, if it comes next.
    pub(super) fn read_reference(&mut self) -> Result<Option<Ast>, Error> {
        let start = self.at;
        let Some(name) = name_in_braces(self.rest()) else { return Ok(None) };
        self.at += name.len() + 2;
        self.expand(name).map(Some).map_err(|kind| self.error(start, kind))
    }

    /// Reads a whole word of textbook notation.
    pub(super) fn read_word(&mut self) -> &'a str {
        self.eat_while(is_name_char)
    }

    /// Whether a bare word refers to a definition. In `if -> if`, the second does not.
    pub(super) fn is_reference(&self, word: &str) -> bool {
        self.scope.is_some_and(|scope| scope.find(word).is_some_and(|index| index != scope.visible))
    }

    /// A tree for one use of `name`. Its size is counted before it is copied.
    pub(super) fn expand(&mut self, name: &str) -> Result<Ast, ErrorKind> {
        let found = self.scope.and_then(|scope| Some((scope, scope.find(name)?)));
        let (scope, index) = found.ok_or_else(|| ErrorKind::UnknownName(name.to_owned()))?;
        if index >= scope.visible {
            return Err(ErrorKind::NameTooEarly(name.to_owned()));
        }
        let definition = scope.get(index);
        // Whether spaces count is a matter of how the definition was written, not of its meaning.
        let flags =
            Flags { ignore_whitespace: definition.parser.flags.ignore_whitespace, ..self.flags };
        let expansion = if flags == definition.parser.flags {
            &definition.expansion
        } else {
            if !self.variants.get_or_insert_default().contains_key(&(index, flags)) {
                let variant = self.read_again(scope, index, flags)?;
                self.variants.get_or_insert_default().insert((index, flags), variant);
            }
            &self.variants.get_or_insert_default()[&(index, flags)]
        };
        self.budget.spend_expansion(expansion.bytes)?;
        Ok(expansion.ast.clone())
    }

    fn read_again(
        &mut self,
        scope: Scope<'_>,
        index: usize,
        flags: Flags,
    ) -> Result<Expansion, ErrorKind> {
        if self.nesting >= MAX_NESTING {
            return Err(ErrorKind::NestedTooDeep);
        }
        let definition = scope.get(index);
        self.budget.spend_expansion(definition.pattern().len())?;
        let mut inner = Reader::new(
            &definition.parser,
            definition.pattern(),
            Some(scope.before(index)),
            self.budget,
        );
        inner.flags = flags;
        inner.captures = None;
        inner.nesting = self.nesting + 1;
        inner.variants = self.variants.take();
        let ast = inner.read_pattern().map_err(|error| error.kind().clone())?;
        self.variants = inner.variants;
        Ok(Expansion::new(ast))
    }
}
