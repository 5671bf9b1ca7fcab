//! AT&T text, as OpenFst, foma and HFST have it: a line for each arc and each final state.

mod dialect;
mod label;
mod line;
mod read;
mod weight;
mod write;

pub use dialect::AttDialect;
pub use read::AttZero;
pub(crate) use read::{Settings, read};
pub(crate) use write::write;
