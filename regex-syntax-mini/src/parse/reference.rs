//! Uses of definitions: `{name}`, and in textbook notation a bare name.
//!
//! A use means what the definition's pattern would mean in its place, inside `(?:…)`. As a rule
//! that is a copy of the definition's tree. Under other flags, as in `(?i){name}`, the pattern is
//! read again: folding the finished tree would get `[^a]` wrong.

use super::definitions::{Expansion, Scope};
use super::flags::Flags;
use super::reader::Reader;
use super::rule_line::{is_name_char, name_length};
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_NESTING;
use crate::tree::Ast;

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

    /// Reads `{name}`, if it comes next. In another engine's dialect, the name must be defined.
    pub(super) fn read_reference(&mut self) -> Result<Option<Ast>, Error> {
        if self.dialect() != Dialect::Kleene && !self.is_at_defined_name() {
            return Ok(None);
        }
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
        // The dialect, and whether spaces count, are a matter of how the definition was written.
        let Flags { dialect, ignore_whitespace, .. } = definition.options.flags;
        let mut flags = Flags { dialect, ignore_whitespace, ..self.flags };
        if dialect != self.dialect() {
            flags.choose_unicode(definition.options.unicode);
        }
        let expansion = if flags == definition.options.flags {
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
            definition.options,
            definition.pattern(),
            Some(scope.before(index)),
            self.budget,
        );
        inner.flags = flags;
        inner.is_definition = true;
        inner.nesting = self.nesting + 1;
        inner.variants = self.variants.take();
        let ast = inner.read_pattern().map_err(|error| error.kind().clone())?;
        self.variants = inner.variants;
        self.budget = inner.budget;
        Ok(Expansion::new(ast))
    }
}
