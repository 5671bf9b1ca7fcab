//! The format of the mata library: `@NFA-explicit` both ways, and `@NFA-bits` for reading.

mod bits;
mod comment;
mod diagram;
mod explicit;
mod formula;
mod line;
mod partition;
mod read;
mod section;
mod states;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
