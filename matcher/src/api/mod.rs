//! The public types for searching.

mod builder;
mod line_regex;
mod regex;
mod replace;
mod set;
mod stream;

pub use builder::{Builder, MatchKind};
pub use line_regex::{LineRegex, MatchingLines};
pub use regex::{Matches, Regex};
pub use replace::{Split, Text};
pub use set::{MatchEnds, RegexSet};
pub use stream::Stream;
