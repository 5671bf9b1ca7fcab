//! From text to [`Ast`](crate::Ast), in one pass.
//!
//! A `Reader` moves through the pattern. Most modules here teach it one part of the syntax, and
//! `tree` puts the parts together. Flags are applied as the text is read, so the tree has none.
//! There is one parser for all dialects, and `differences` has the table of what sets them apart.

// Plain data, which uses nothing in the two groups below.
mod budget;
mod definitions;
pub(crate) mod differences;
mod flags;
mod height;
mod numbering;
mod options;
mod pending;
mod piece;
mod rule_line;
mod utf8;

// The reader, and the parts of the syntax.
mod boundary;
mod bracket;
mod code;
mod escape;
mod flat_bracket;
mod group;
mod ignored;
mod property;
mod reader;
mod reference;
mod repeat;
mod sequences;
mod sets;
mod settings;
mod shorthand;
mod tree;

// The ways in.
mod parser;
mod rules_file;

pub use definitions::{Definition, Definitions};
pub(crate) use flags::Flags;
pub(crate) use group::is_group_name;
pub use parser::{Parser, escape, parse};
pub(crate) use piece::{Opening, Piece, Quantifier, Token};
pub use rule_line::DefinitionKind;
pub use rules_file::DefinitionsError;
