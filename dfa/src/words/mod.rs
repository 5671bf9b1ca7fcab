//! The strings of a language: listing, counting and sampling them.
//!
//! Counting and sampling take a DFA, in which each string has one path, so that to count paths is to
//! count strings. Listing needs none.

#[cfg(feature = "counting")]
mod count;
mod enumerate;
mod lengths;
mod restrict;
#[cfg(feature = "counting")]
mod sample;

#[cfg(feature = "counting")]
pub use count::{Count, count_words};
pub use enumerate::{Words, words};
pub use restrict::restrict_length;
#[cfg(feature = "counting")]
pub use sample::{Samples, sample_words};
