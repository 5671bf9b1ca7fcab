//! How the bytes of a text spell symbols, and which symbols a pattern tells apart.
//!
//! | File | Holds |
//! |---|---|
//! | [`encoding`] | the symbol at a position: the definition |
//! | [`decoder`] | the same as an automaton over bytes |
//! | [`set`], [`alphabet`] | the sets of symbols that a program tests, and the classes that they make |

mod alphabet;
mod decoder;
mod encoding;
mod set;

pub(crate) use alphabet::{Alphabet, Alphabets, Distinctions};
pub(crate) use decoder::{Decoded, Decoder, Node};
pub use encoding::LineEnding;
pub(crate) use encoding::{Direction, Encoding};
pub(crate) use set::Set;
