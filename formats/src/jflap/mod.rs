//! JFLAP's `.jff` files, for finite automata.

mod label;
mod read;
mod write;
mod xml;

pub(super) use label::Labels;
pub(super) use read::read;
pub(super) use write::write;
