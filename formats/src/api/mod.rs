//! The reader and the writer, which choose among the formats.

mod format;
mod reader;
mod writer;

pub use format::Format;
pub use reader::Reader;
pub use writer::Writer;
