//! From a syntax tree to an NFA. A new construction is a file here and a [`Construction`].

mod construction;
mod glushkov;
mod leaves;
mod thompson;

pub use construction::Construction;
pub use glushkov::{glushkov, glushkov_with};
pub use thompson::{thompson, thompson_with};
