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

mod api;
mod captures;
mod error;
mod lazy_dfa;
mod lexer;
mod look_around;
mod prefilter;
mod rules;
mod search;
mod span;
mod text;
mod vector;

pub use api::{
    Builder, LineRegex, MatchEnds, MatchKind, Matches, MatchingLines, Regex, RegexSet, Split,
    Stream, Text,
};
pub use api::{CaptureLocations, CaptureMatches, Captures, Group, TemplateError};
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

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
