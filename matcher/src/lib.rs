//! Regex search and lexing on finite automata, in linear time.
//!
//! ```
//! let regex = kleene_matcher::Regex::new(r"\w+\s+Holmes")?;
//! let text = "Mr. Sherlock Holmes, who was usually very late";
//! assert_eq!(&text[regex.find(text).unwrap().range()], "Sherlock Holmes");
//! # Ok::<(), kleene_matcher::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | find matches and their groups, split at them or replace them | [`Regex`] |
//! | learn which patterns match, or every end of a match, also in a stream | [`RegexSet`] |
//! | find the lines that hold a match | [`LineRegex`] |
//! | cut a text into tokens by the longest match, or generate code that does | [`Lexer`] |
//!
//! The syntax is that of the `regex` crate, with look-around and atomic groups. A text is a string
//! or bytes, and offsets are in bytes. Searching never builds a full DFA, so it never fails: states
//! are made as the text reaches them, in a cache of bounded size.
//!
//! # Features
//!
//! - `unicode` (default): `\p{…}`, and `(?i)` with Unicode on. Without it they are errors.

// The search is in layers, each of which uses only those below it and serves every feature:
//
// | api      | the public types, and the scratch space that each thread borrows        |
// | groups   | where the groups of a match are                                         |
// | rules    | a list, taken apart into rules that sleep until their literals occur    |
// | search   | one loop for each question: the leftmost match, all ends, all lines     |
// | plan     | what a pattern settles by itself, and the accounts of what pays         |
// | literals | what every match must contain, and finding that                         |
// | dfa      | the lazy DFA, its walks, and the oracles for look-around                |
// | table    | the cache of lazily made states                                         |
// | program  | the NFA, and the step that all else is made of                          |
// | text     | how bytes spell symbols                                                 |
// | tuning   | every threshold, and the switch for each shortcut                       |
// | vector   | the loops that test many bytes at once                                  |
mod api;
mod dfa;
mod error;
mod groups;
mod lexer;
mod literals;
mod plan;
mod program;
mod rules;
mod search;
mod span;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tuning;
mod vector;

pub use api::{
    Builder, LineRegex, MatchEnds, MatchKind, Matches, MatchingLines, Regex, RegexSet, Split,
    Stream, Text,
};
pub use api::{CaptureLocations, CaptureMatches, Captures, Group, TemplateError};
#[doc(hidden)]
pub use api::{TemplatePart, template_parts};
pub use error::Error;
pub use kleene_dfa::{Dfa, Error as AutomatonError};
pub use kleene_minimize::{Error as MinimizeError, Minimizer};
pub use kleene_nfa::{Limit, LimitError, Limits, Nfa};
pub use lexer::*;
pub use regex_syntax_mini::{
    Ast, Definitions, DefinitionsError, Dialect, Error as SyntaxError, Parser, escape,
};
pub use span::{Match, MatchEnd, PatternId};
pub use text::LineEnding;
#[doc(hidden)]
pub use tuning::Shortcut;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
