//! Regular expressions as text and as a syntax tree.
//!
//! The syntax is that of the `regex` crate, plus look-around of one character. The tree is small
//! and has no flags, so it is easy to turn into an automaton.
//!
//! ```
//! use regex_syntax_mini::{Ast, parse};
//!
//! let ast = parse(r"(?i)0x[\da-f&&[:ascii:]]+")?;
//! assert!(matches!(&ast, Ast::Concat(parts) if parts.len() == 3));
//! assert_eq!(ast.to_string(), "0[Xx][0-9A-Fa-f]+");
//! assert!(ast.matches("0xC0ffee"));
//! # Ok::<(), regex_syntax_mini::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read a pattern | [`parse`], or a [`Parser`] for flags, bytes and textbook notation |
//! | read a file of named patterns | [`Definitions`] |
//! | build or walk a tree | [`Ast`], with [`Class`] and [`Assertion`] at its leaves |
//! | write a pattern | `Display`, or a [`Printer`] |
//! | test an engine against the definition | [`Ast::matches`], [`Ast::match_ends`] |
//!
//! # Features
//!
//! - `unicode` (default): `\p{…}`, and `(?i)` with Unicode on. Without it they are errors; `\w`,
//!   `\d`, `\s` and `\b` are the same either way.
//! - `quickcheck`: `Arbitrary`, with shrinking, for [`Ast`], [`Class`] and [`Assertion`].
//! - `serde`: `Serialize` and `Deserialize` for the same three, checked on reading.

#![forbid(unsafe_code)]

#[cfg(feature = "quickcheck")]
mod arbitrary;
mod assertion;
mod ast;
mod caret;
mod class;
mod definitions;
mod error;
mod limits;
mod matching;
mod parse;
mod posix;
mod print;
#[cfg(feature = "serde")]
mod serial;
mod unicode;
mod utf8;
mod walk;

pub use assertion::{Assertion, Neighbour, WordChars};
pub use ast::{Ast, Group, Repeat};
pub use class::Class;
pub use definitions::{Definition, DefinitionKind, Definitions, DefinitionsError};
pub use error::{Error, ErrorKind};
pub use parse::{Parser, parse};
pub use print::Printer;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
