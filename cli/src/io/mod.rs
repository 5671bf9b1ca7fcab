//! The process's edges: what it reads, what it writes, and the memory that it takes.

pub(crate) mod memory;
pub(crate) mod output;
pub(crate) mod progress;
pub(crate) mod text_reader;
