//! Matching a rule that has no choice in it, such as `\bGooglebot/\d\d`, by reading its tree.
//!
//! Such a *straight* rule has at most one match from any start. Most rules of a long list are
//! straight, and so never need an automaton.

use kleene_nfa::Symbol;
use regex_syntax_mini::Ast;

use crate::text::Encoding;
use crate::tuning::rules::MOST_SYMBOLS;

/// Why there is no end to report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    Mismatch,
    /// It depends on a broken symbol, or on text that is yet to come.
    Unsure,
}

pub(super) fn is_straight(parts: &[&Ast]) -> bool {
    let total = parts.iter().try_fold(0, |sum: usize, part| sum.checked_add(length(part)?));
    total.is_some_and(|total| total <= MOST_SYMBOLS)
}

/// At least the symbols and assertions that `ast` tests, if it is straight.
fn length(ast: &Ast) -> Option<usize> {
    match ast {
        Ast::Literal(text) => Some(text.len()),
        Ast::Empty | Ast::Class(_) | Ast::Assertion(_) => Some(1),
        Ast::Concat(_) | Ast::Group(_) => {
            ast.children().iter().try_fold(1, |sum: usize, part| sum.checked_add(length(part)?))
        }
        Ast::Repeat(repeat) if repeat.max() == Some(repeat.min()) => {
            length(repeat.ast())?.checked_mul(repeat.min() as usize)
        }
        _ => None,
    }
}

/// A text to match straight rules in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reader<'t> {
    pub(super) text: &'t [u8],
    pub(super) encoding: Encoding,
    /// Whether more text may follow.
    pub(super) is_partial: bool,
}

impl Reader<'_> {
    /// The end of the match of `ast` that begins at `start`.
    #[inline]
    pub(super) fn end_of_match(self, ast: &Ast, start: usize) -> Result<usize, Failure> {
        let end = self.end(ast, start)?;
        // A stream may have to wait for the next symbol before it reports.
        self.symbol_at(end).map(|_| end)
    }

    /// Recursion is bounded by [`MOST_SYMBOLS`].
    fn end(self, ast: &Ast, at: usize) -> Result<usize, Failure> {
        match ast {
            Ast::Empty => Ok(at),
            Ast::Literal(word) => word.chars().try_fold(at, |at, c| self.read(at, |it| it == c)),
            Ast::Class(class) => self.read(at, |c| class.contains(c)),
            Ast::Assertion(assertion) => {
                let neighbour = |(symbol, _): (Symbol, usize)| match symbol {
                    Symbol::INVALID => Err(Failure::Unsure),
                    _ => Ok(symbol.to_char()),
                };
                let before = neighbour(self.encoding.symbol_before(self.text, at))?;
                let after = neighbour(self.symbol_at(at)?)?;
                assertion.holds(before, after).then_some(at).ok_or(Failure::Mismatch)
            }
            Ast::Concat(_) | Ast::Group(_) => {
                ast.children().iter().try_fold(at, |at, part| self.end(part, at))
            }
            Ast::Repeat(repeat) => {
                (0..repeat.min()).try_fold(at, |at, _| self.end(repeat.ast(), at))
            }
            _ => Err(Failure::Unsure),
        }
    }

    #[inline]
    fn read(self, at: usize, accepts: impl Fn(char) -> bool) -> Result<usize, Failure> {
        let (symbol, len) = self.symbol_at(at)?;
        symbol.to_char().is_some_and(accepts).then_some(at + len).ok_or(Failure::Mismatch)
    }

    #[inline]
    fn symbol_at(self, at: usize) -> Result<(Symbol, usize), Failure> {
        match self.is_partial && at + char::MAX_LEN_UTF8 > self.text.len() {
            true => Err(Failure::Unsure),
            false => Ok(self.encoding.symbol_at(self.text, at)),
        }
    }
}
