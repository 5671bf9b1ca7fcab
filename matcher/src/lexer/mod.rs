//! Longest-match lexers. Each part uses only those above it.
//!
//! | Part | Job |
//! |---|---|
//! | [`runtime`] | runs tables over a text, here and in generated code |
//! | [`rule`] | a pattern, and what becomes of its matches |
//! | [`compile`] | takes rules through the stages to those tables, and finds their faults |
//! | [`emit`] | writes a lexer as Rust |
//! | [`api`] | [`Lexer`] and its iterators |

mod api;
mod compile;
mod emit;
mod rule;
mod runtime;
#[cfg(test)]
mod tests;

pub use api::{
    Lexer, LexerBuilder, Location, Locator, ModeError, Token, TokenReader, TokenStream, Tokens,
    Unmatched,
};
pub use compile::check::{Overlap, RuleReport};
pub use rule::Rule;
