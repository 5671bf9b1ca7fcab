//! The format of the mata library: `@NFA-explicit` both ways, and `@NFA-bits` for reading.

mod bits;
mod comment;
mod line;
mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
