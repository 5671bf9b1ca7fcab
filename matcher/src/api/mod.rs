//! The public types for searching.

mod builder;
mod captures;
mod compiled;
mod describe;
mod groups;
mod line_regex;
mod pool;
mod regex;
mod replace;
mod searches;
mod set;
mod stream;
mod template;
mod text;

pub use builder::{Builder, MatchKind};
pub use captures::{CaptureLocations, Captures, Group};
pub use groups::CaptureMatches;
pub use line_regex::{LineRegex, MatchingLines};
pub use regex::{Matches, Regex};
pub use replace::Split;
pub use set::{MatchEnds, RegexSet};
pub use stream::Stream;
pub use template::{Part as TemplatePart, TemplateError, parts as template_parts};
pub use text::Text;
