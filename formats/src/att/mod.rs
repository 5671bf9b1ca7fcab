//! AT&T text, as OpenFst, foma and HFST have it: a line for each arc and each final state.

mod label;
mod line;
mod read;
mod write;

pub(super) use read::{Zero, read};
pub(super) use write::write;
