//! Our own format, which holds classes, guards, names and the alphabet. docs/files.md describes it.

mod read;
mod schema;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
