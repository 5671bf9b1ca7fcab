//! AT&T text, as OpenFst, foma and HFST have it: a line for each arc and each final state.

mod label;
mod line;
mod read;
mod write;

pub use read::AttZero;
pub(crate) use read::{Settings, read};
pub(crate) use write::write;
