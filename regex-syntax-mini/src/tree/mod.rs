//! The syntax tree.

#[cfg(feature = "quickcheck")]
mod arbitrary;
mod assertion;
mod ast;
#[cfg(feature = "serde")]
mod serial;
mod walk;

pub use assertion::{Assertion, Neighbour, WordChars};
pub use ast::{Ast, Group, Repeat};
