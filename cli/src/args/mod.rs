//! The groups of arguments that subcommands share, so that a flag means the same in all of them.
//!
//! | To take | Flatten |
//! |---|---|
//! | one or two LANGs | [`LanguageArgs`], which holds the pattern flags and the limits |
//! | one LANG to search for, then paths | [`Operands`], [`PatternArgs`], [`ReadArgs`] and [`LimitArgs`] |
//! | `--construction`, `--reduce` and `--minimizer` | [`StageArgs`] |
//! | `--encoding` | [`TextArgs`] |
//! | `--format` and `-o` | [`OutputArgs`] |
//!
//! The operands take all the positional arguments, since `-e` changes what the first one is. So a
//! subcommand has no positional of its own, and gives its shape with `override_usage`.
//!
//! The groups have `//` comments above them because clap would take a doc comment for the
//! subcommand's description.

pub(crate) mod getopt;
mod language;
mod limits;
mod load;
mod minimal_writer;
mod misreadings;
mod operands;
pub(crate) mod outline;
mod output;
mod pattern;
pub(crate) mod posix;
mod source;
mod stages;
mod text;

pub(crate) use language::{LanguageArgs, Parsed};
pub(crate) use limits::LimitArgs;
pub(crate) use load::{AutomatonFile, ReadArgs};
pub(crate) use minimal_writer::MinimalWriter;
pub(crate) use misreadings::advise_on_misreadings;
pub(crate) use operands::{Operands, in_order_typed};
pub(crate) use output::OutputArgs;
pub(crate) use pattern::{Pattern, PatternArgs, dialect_parser, pattern_text, read_patterns};
pub(crate) use source::{PatternText, Source};
pub(crate) use stages::{ConstructionName, MinimizerName, StageArgs};
pub(crate) use text::TextArgs;
