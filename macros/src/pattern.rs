//! A pattern as it is written in Rust source.

use std::collections::HashMap;
use std::fmt::Write;

use proc_macro2::Span;
use regex_syntax_mini::{Ast, Parser};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lit, Result};

/// Subpatterns that each use the last twice would otherwise grow without bound.
const LONGEST_EXPANSION: usize = 1 << 24;

/// A string, or a byte string.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    /// For a byte string, the byte `NN` is the character U+00NN.
    text: String,
    pub(crate) is_bytes: bool,
    pub(crate) span: Span,
}

impl Parse for Literal {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let expected = input.error("expected a string or a byte string");
        let (text, is_bytes, span) = match input.parse() {
            Ok(Lit::Str(text)) => (text.value(), false, text.span()),
            Ok(Lit::ByteStr(bytes)) => {
                (bytes.value().into_iter().map(char::from).collect(), true, bytes.span())
            }
            _ => return Err(expected),
        };
        Ok(Self { text, is_bytes, span })
    }
}

impl Literal {
    /// Whether it has a byte that no `str` pattern could stand for.
    pub(crate) fn has_high_bytes(&self) -> bool {
        self.is_bytes && !self.text.is_ascii()
    }

    pub(crate) fn byte_count(&self) -> usize {
        if self.is_bytes { self.text.chars().count() } else { self.text.len() }
    }

    pub(crate) fn as_pattern(&self) -> String {
        self.with_escapes(|_| false)
    }

    /// The pattern that matches just this text.
    pub(crate) fn as_exact_pattern(&self) -> String {
        self.with_escapes(|c| c.is_ascii() && !c.is_ascii_alphanumeric())
    }

    fn with_escapes(&self, is_escaped: impl Fn(char) -> bool) -> String {
        let mut pattern = String::new();
        for c in self.text.chars() {
            match is_escaped(c) || (self.is_bytes && !c.is_ascii()) {
                true => _ = write!(pattern, "\\x{:02X}", u32::from(c)),
                false => pattern.push(c),
            }
        }
        pattern
    }
}

/// The tree of `pattern`, or its fault as an error at `span`.
pub(crate) fn parse(parser: &Parser, pattern: &str, span: Span) -> Result<Ast> {
    parser.parse(pattern).map_err(|error| Error::new(span, error))
}

/// `pattern` with each `(?&name)` replaced by that subpattern in a group.
pub(crate) fn expand(pattern: &str, named: &HashMap<String, String>, span: Span) -> Result<String> {
    let (mut expanded, mut rest) = (String::new(), pattern);
    while let Some((before, after)) = rest.split_once("(?&") {
        expanded += before;
        let is_escaped = (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
        let name_length = after.find(|c: char| c != '_' && !c.is_alphanumeric());
        let (name, tail) = after.split_at(name_length.unwrap_or(after.len()));
        let Some(tail) = tail.strip_prefix(')').filter(|_| !is_escaped && !name.is_empty()) else {
            expanded += "(?&";
            rest = after;
            continue;
        };
        let unknown = || Error::new(span, format!("there is no subpattern `{name}` before this"));
        _ = write!(expanded, "(?:{})", named.get(name).ok_or_else(unknown)?);
        if expanded.len() > LONGEST_EXPANSION {
            return Err(Error::new(span, "the subpatterns make this pattern too long"));
        }
        rest = tail;
    }
    Ok(expanded + rest)
}

/// The characters in the shortest match of `ast`, if its assertions hold.
pub(crate) fn shortest_match(ast: &Ast) -> usize {
    let children = ast.children().iter().map(shortest_match);
    match ast {
        Ast::Literal(text) => text.chars().count(),
        Ast::Class(_) => 1,
        Ast::Concat(_) | Ast::Group(_) => children.fold(0, usize::saturating_add),
        Ast::Alternation(_) => children.min().unwrap_or(0),
        Ast::Repeat(repeat) => shortest_match(repeat.ast()).saturating_mul(repeat.min() as usize),
        _ => 0,
    }
}
