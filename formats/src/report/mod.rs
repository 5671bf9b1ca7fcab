//! What the caller is told: errors, warnings, and a file's own words inside them.

mod error;
mod warning;

pub(crate) use error::Result;
pub use error::{Error, ErrorKind};
pub use warning::{Warning, WarningKind};

/// In bytes. With the rest of its message, a quotation then fits about one line.
const LONGEST_QUOTATION: usize = 60;

/// `text` with its control characters escaped, so that it cannot upset a terminal or a table.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() { shown.extend(c.escape_debug()) } else { shown.push(c) }
    }
    shown
}

/// The start of `text` in backticks, for a message.
pub fn quoted(text: &str) -> String {
    let end = text.floor_char_boundary(LONGEST_QUOTATION);
    format!("`{}{}`", printable(&text[..end]), if end < text.len() { "…" } else { "" })
}
