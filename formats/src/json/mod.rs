//! Our own format, which holds classes, guards, names and the alphabet. docs/files.md describes it.

mod read;
mod schema;
mod write;

pub(super) use read::read;
pub(super) use write::write;
