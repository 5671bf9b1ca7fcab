//! The same API for bytes, which need not be UTF-8.
//!
//! Unicode starts on, so `.` and `\w` match whole characters. Under `(?-u)`, a class or an escape
//! such as `\xFF` matches one byte. An empty match can fall between any two bytes.
//!
//! ```
//! let field = kleene_regex::bytes::Regex::new(r"(?-u:\xFF)(\w+)")?;
//! assert_eq!(&field.captures(b"\xFFcaf\xC3\xA9\xFE").unwrap()[1], "café".as_bytes());
//! # Ok::<(), kleene_regex::Error>(())
//! ```

use std::borrow::Cow;
use std::fmt;

use crate::compile::Haystacks;

#[allow(clippy::duplicate_mod, reason = "strings and bytes share one definition")]
#[path = "shared/mod.rs"]
mod shared;

pub use shared::*;

#[doc(inline)]
pub use crate::__bytes_regex as regex;

type Haystack = [u8];
type Buffer = Vec<u8>;

const HAYSTACKS: Haystacks = Haystacks::Bytes;
/// What the `Debug` output of a match calls its text.
const TEXT_FIELD: &str = "bytes";

#[inline]
fn append(buffer: &mut Vec<u8>, text: &[u8]) {
    buffer.extend_from_slice(text);
}

/// Shows bytes as a string, escaped as the `regex` crate does it.
fn quoted(text: &[u8]) -> impl fmt::Debug {
    fmt::from_fn(move |f| {
        f.write_str("\"")?;
        for chunk in text.utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    '\x01'..='\x19' | '\x7F' => write!(f, "{}", (c as u8).escape_ascii())?,
                    _ => write!(f, "{}", c.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str("\"")
    })
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}

templates! {
    [const N: usize] [u8; N],
    [const N: usize] &[u8; N],
}
