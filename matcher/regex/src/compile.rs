//! From patterns and options to an engine of `kleene-matcher`.
//!
//! The engine's symbols are characters or bytes. Characters are much the faster for Unicode classes
//! and `\b`, so they are used for a haystack of bytes too, wherever the answers are the same. A
//! pattern that can be read as characters consumes only valid UTF-8, so each of its matches begins
//! and ends between characters unless it is empty. Bytes are thus needed only by a pattern that names
//! a stray byte, and by one that may match the empty string inside a character.

use kleene_matcher::{Builder, Limits, Regex, RegexSet};
use regex_syntax_mini::{Assertion, Ast, Dialect, Parser, WordChars};

use crate::groups::SharedGroups;
use crate::{Error, size};

/// What is searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Haystacks {
    Strings,
    Bytes,
}

/// What a builder has been told.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    haystacks: Haystacks,
    parser: Parser,
    pub(crate) unicode: bool,
    pub(crate) size_limit: Option<usize>,
    pub(crate) cache_capacity: Option<usize>,
}

/// Patterns as trees, and the parser that knows what their symbols are.
struct Parsed {
    trees: Vec<Ast>,
    parser: Parser,
}

impl Options {
    pub(crate) fn new(haystacks: Haystacks) -> Self {
        let parser = Parser::new().dialect(Dialect::Regex).keep_groups(true);
        Self { haystacks, parser, unicode: true, size_limit: None, cache_capacity: None }
    }

    pub(crate) fn change_parser(&mut self, change: impl FnOnce(Parser) -> Parser) {
        self.parser = change(self.parser.clone());
    }

    pub(crate) fn regex(&self, pattern: &str) -> Result<(Regex, SharedGroups), Error> {
        let parsed = self.parse(&[pattern], |inside| inside != EmptyInside::Never)?;
        let groups = SharedGroups::of(&parsed.trees[0]);
        Ok((self.build(Regex::builder(), parsed)?, groups))
    }

    pub(crate) fn set(&self, patterns: &[String]) -> Result<RegexSet, Error> {
        // A set is not asked where, and what is empty everywhere also matches between characters.
        let parsed = self.parse(patterns, |inside| inside == EmptyInside::Perhaps)?;
        self.build(RegexSet::builder(), parsed)
    }

    fn parse(
        &self,
        patterns: &[impl AsRef<str>],
        needs_bytes: impl Fn(EmptyInside) -> bool,
    ) -> Result<Parsed, Error> {
        let read = |bytes| {
            let parser = self.parser.clone().bytes(bytes).unicode(self.unicode);
            let trees = patterns.iter().map(|pattern| parser.parse(pattern.as_ref()));
            let trees = trees.collect::<Result<_, _>>().map_err(Error::syntax)?;
            Ok(Parsed { trees, parser })
        };
        if self.haystacks == Haystacks::Strings {
            return read(false);
        }
        if self.unicode
            && let Ok(parsed) = read(false)
            && !parsed.trees.iter().map(EmptyInside::of).any(needs_bytes)
        {
            return Ok(parsed);
        }
        read(true)
    }

    fn build<T>(&self, builder: Builder<T>, Parsed { trees, parser }: Parsed) -> Result<T, Error> {
        let trees = Vec::from_iter(trees.into_iter().map(size::without_idle_rounds));
        let limit = size::check(&trees, self.size_limit)?;
        // The engine's limit on memory stays, for what the estimate passes over.
        let mut builder = builder.syntax(parser).limits(Limits::new().max_nfa_states(usize::MAX));
        if let Some(bytes) = self.cache_capacity {
            builder = builder.cache_capacity(bytes);
        }
        builder.build_from_owned_asts(trees).map_err(|error| match error {
            kleene_matcher::Error::Limit(_) => Error::CompiledTooBig(limit),
            other => Error::syntax(other),
        })
    }
}

/// Whether a tree over characters, if it were read as bytes, would match between two bytes of one
/// character. It could consume nothing there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum EmptyInside {
    Never,
    Perhaps,
    /// It matches the empty string there, and everywhere else too.
    Always,
}

impl EmptyInside {
    fn of(ast: &Ast) -> Self {
        let children = ast.children().iter().map(Self::of);
        match ast {
            Ast::Empty => Self::Always,
            Ast::Nothing | Ast::Literal(_) | Ast::Class(_) => Self::Never,
            Ast::Assertion(assertion) if holds_inside_a_character(assertion) => Self::Perhaps,
            Ast::Assertion(_) => Self::Never,
            Ast::Repeat(repeat) if repeat.min() == 0 => Self::Always,
            Ast::Alternation(_) => children.fold(Self::Never, Self::max),
            Ast::Concat(_) | Ast::Repeat(_) | Ast::Group(_) => {
                children.fold(Self::Always, Self::min)
            }
            Ast::LookAround(around) if around.is_negative() => Self::Perhaps,
            _ => children.fold(Self::Perhaps, Self::min),
        }
    }
}

/// Neither neighbour is a character there. An ASCII boundary takes them for non-word characters, and
/// a Unicode one fails.
fn holds_inside_a_character(assertion: &Assertion) -> bool {
    use Assertion::*;
    match assertion {
        NotWordBoundary(chars) | WordStartHalf(chars) | WordEndHalf(chars) => {
            *chars == WordChars::Ascii
        }
        NotLookAhead(_) | NotLookBehind(_) => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_are_the_symbols_only_where_characters_could_answer_differently() {
        let reads_bytes = |pattern: &str| {
            let needs_bytes = |inside| inside != EmptyInside::Never;
            Options::new(Haystacks::Bytes).parse(&[pattern], needs_bytes).unwrap().parser.is_bytes()
        };
        for pattern in [r"\b\w+\b", r"^\w*$", r"\B", r"(?-u:\w)", "(?=ab)", "(?<!a)b"] {
            assert!(!reads_bytes(pattern), "{pattern}");
        }
        for pattern in [r"\w*", r"(?-u:\B)", r"(?-u:\xFF)\w", "(?-u:.)", "(?!ab)", "a|"] {
            assert!(reads_bytes(pattern), "{pattern}");
        }
    }
}
