//! Atomic groups, rewritten as look-ahead.
//!
//! A backtracking engine leaves `(?>x)` by the first way through `x` that reaches its end. That way
//! takes a choice only if no choice that is preferred to it can reach the end, and this is a fact
//! about the position, which a negative look-ahead can state. With such a *guard* before each
//! choice, only the first way is left, and the group need not be atomic.
//!
//! A guard copies what follows it in the group, so a group may grow to the square of its size.
//! Most guards are needless, or shrink to one character.

// Each part uses only those before it in this order: empty, opening, rest, guards.
mod empty;
mod guards;
mod opening;
mod rest;

use crate::error::{Error, ErrorKind};
use crate::tree::Ast;
use guards::{Rewriter, Stop};

impl Ast {
    /// A tree with the same matches, preferences and groups, in which look-ahead does the work of
    /// the atomic groups and possessive repeats. A capture group may occur in it more than once.
    ///
    /// ```
    /// let ast = regex_syntax_mini::parse(r"\d++(?>ab|a)")?;
    /// assert_eq!(ast.without_atomic_groups()?.to_string(), r"\d+(?!\d)(?:ab|(?!ab)a)");
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`ErrorKind::AtomicGroupTooLarge`] or [`ErrorKind::TreeTooDeep`] at a limit.
    /// - [`ErrorKind::EmptyRoundInAtomicGroup`] for a loop such as that of `(?>(?:|a)*)`.
    /// - [`ErrorKind::Unsupported`] for `&` or `~` in an atomic group, unless in a look-around.
    pub fn without_atomic_groups(&self) -> Result<Ast, Error> {
        let checked = |ast: &Ast| match ast.depth() > Ast::MAX_DEPTH {
            true => Err(Error::without_pattern(ErrorKind::TreeTooDeep)),
            false => Ok(()),
        };
        checked(self)?;
        match Rewriter::default().free(self) {
            Ok(ast) => checked(&ast).map(|()| ast),
            Err(Stop::Refused(kind)) => Err(Error::without_pattern(kind)),
            Err(Stop::CountMatters) => unreachable!("the repeat that hid its count writes it out"),
        }
    }
}
