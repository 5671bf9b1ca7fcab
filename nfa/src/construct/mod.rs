//! From a syntax tree to an NFA. A new construction is a file here and a [`Construction`].
//!
//! Brzozowski's [`derivatives`] are here too, as they share their [`terms`] with Antimirov's.

mod antimirov;
mod construction;
mod derivatives;
mod glushkov;
mod leaves;
mod terms;
mod thompson;

pub use antimirov::{antimirov, antimirov_with};
pub use construction::Construction;
pub use derivatives::{DerivativeTable, derivative_table};
pub use glushkov::{glushkov, glushkov_with};
pub use thompson::{thompson, thompson_with};
