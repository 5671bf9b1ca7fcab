//! Regular expressions as text and as a syntax tree.

#![forbid(unsafe_code)]

mod assertion;
mod ast;
mod class;
mod error;
mod posix;
#[cfg(feature = "serde")]
mod serial;
mod unicode;
mod walk;

pub use assertion::{Assertion, Neighbour, WordChars};
pub use ast::{Ast, Group, Repeat};
pub use class::Class;
pub use error::{Error, ErrorKind};
