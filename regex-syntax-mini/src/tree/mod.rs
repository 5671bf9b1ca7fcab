//! The syntax tree.

#[cfg(feature = "quickcheck")]
mod arbitrary;
mod assertion;
mod ast;
mod extended;
#[cfg(feature = "serde")]
mod serial;
mod walk;

#[cfg(feature = "quickcheck")]
pub use arbitrary::ExtendedAst;
pub(crate) use assertion::Look;
pub use assertion::{Assertion, Neighbour, WordChars};
pub use ast::{Ast, Atomic, Complement, Group, LookAround, Repeat};
