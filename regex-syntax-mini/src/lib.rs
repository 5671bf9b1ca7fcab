//! Regular expressions as text and as a syntax tree.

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
