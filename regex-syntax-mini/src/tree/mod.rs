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
pub use assertion::{Assertion, Neighbour, WordChars};
pub use ast::{Ast, Group, Repeat};
pub(crate) use extended::Look;
pub use extended::{Atomic, Complement, LookAround};
