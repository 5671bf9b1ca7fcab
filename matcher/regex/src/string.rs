//! The API for strings.

use crate::compile::Haystacks;

#[path = "shared/mod.rs"]
mod shared;

pub use shared::*;

type Haystack = str;
type Buffer = String;

const HAYSTACKS: Haystacks = Haystacks::Strings;
/// What the `Debug` output of a match calls its text.
const TEXT_FIELD: &str = "string";

#[inline]
fn append(buffer: &mut String, text: &str) {
    buffer.push_str(text);
}

fn quoted(text: &str) -> impl std::fmt::Debug {
    text
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}
