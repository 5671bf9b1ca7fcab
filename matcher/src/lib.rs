//! Regex search and lexing on finite automata, in linear time.

mod decoder;
mod encoding;
mod error;
mod pattern_id;

pub use error::Error;
pub use kleene_nfa::{Limit, LimitError, Limits};
pub use pattern_id::PatternId;
