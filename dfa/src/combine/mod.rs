//! The Boolean operations on languages.

mod complement;
mod joint;
mod product;

pub use complement::complement;
pub(crate) use joint::Joint;
pub use product::{difference, intersection, symmetric_difference, union};
