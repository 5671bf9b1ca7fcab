//! From a syntax tree to an NFA. A new construction is a file here and a [`Construction`].

mod antimirov;
mod construction;
mod glushkov;
mod leaves;
mod terms;
mod thompson;

pub use antimirov::{antimirov, antimirov_with};
pub use construction::Construction;
pub use glushkov::{glushkov, glushkov_with};
pub use terms::{Node, Term, Terms};
pub use thompson::{thompson, thompson_with};
