//! The format of the mata library: `@NFA-explicit` both ways, and `@NFA-bits` for reading.

mod bits;
mod line;
mod read;
mod write;

pub(super) use read::{read, variables};
pub(super) use write::write;

/// Starts a comment such as `# symbol 97 = "a"`, which says what an integer stands for.
const SYMBOL_COMMENT: &str = "# symbol ";
