//! Regular expressions as text and as a syntax tree.
//!
//! The syntax is that of the `regex` crate, plus Perl's look-around and atomic groups, and on
//! request `&` and `~`. The tree is small and has no flags, so it is easy to turn into an automaton.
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
//! | read one written for PCRE, Python or JavaScript | [`Parser::dialect`] |
//! | read a file of named patterns | [`Definitions`] |
//! | build or walk a tree | [`Ast`], with [`Class`] and [`Assertion`] at its leaves |
//! | rewrite one for another engine | [`Parser::translate`] |
//! | write a pattern | `Display`, or a [`Printer`] |
//! | test an engine against the definition | [`Ast::matches`], [`Ast::match_ends`], [`Ast::preferred_match`] |
//!
//! # Features
//!
//! - `unicode` (default): `\p{…}`, and `(?i)` with Unicode on. Without it they are errors; `\w`,
//!   `\d`, `\s` and `\b` are the same either way.
//! - `quickcheck`: `Arbitrary`, with shrinking, for [`Ast`], [`Class`] and [`Assertion`], and
//!   `ExtendedAst` for trees with every operator.
//! - `serde`: `Serialize` and `Deserialize` for the first three, checked on reading.

#![forbid(unsafe_code)]

// Each part uses only those before it in this order: limits, dialect, error, class, unicode, tree,
// parse, print, matching, atomic, translate.
mod atomic;
mod class;
mod dialect;
mod error;
mod limits;
mod matching;
mod parse;
mod print;
mod translate;
mod tree;
mod unicode;

pub use class::Class;
pub use dialect::Dialect;
pub use error::{Error, ErrorKind};
pub use parse::{Definition, DefinitionKind, Definitions, DefinitionsError, Parser, escape, parse};
pub use print::Printer;
pub use translate::Translation;
#[cfg(feature = "quickcheck")]
pub use tree::ExtendedAst;
pub use tree::{
    Assertion, Ast, Atomic, Complement, Group, LookAround, Neighbour, Repeat, WordChars,
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
