//! JFLAP's files: finite automata and regular expressions, from version 4 to version 8.

mod drawing;
mod expression;
mod label;
mod read;
mod version7;
mod version8;
mod write;
mod xml;

pub use label::JflapLabels;
pub(crate) use read::read;
pub(crate) use write::write;
