//! JFLAP's `.jff` files, for finite automata.

mod label;
mod read;
mod write;
mod xml;

pub use label::JflapLabels;
pub(crate) use read::read;
pub(crate) use write::write;
