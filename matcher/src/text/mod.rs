//! How the bytes of a text spell symbols.

mod decoder;
mod encoding;

pub(crate) use decoder::{Decoded, Decoder, Node};
pub(crate) use encoding::Encoding;
pub use encoding::LineEnding;
