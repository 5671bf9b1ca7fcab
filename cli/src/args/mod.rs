//! The groups of arguments that subcommands share, so that a flag means the same in all of them.
//!
//! | To take | Flatten |
//! |---|---|
//! | one or two LANGs | [`LanguageArgs`], which holds the pattern flags and the limits |
//! | patterns, then paths | [`PatternOperands`], [`PatternArgs`] and [`LimitArgs`] |
//! | `--construction` and `--minimizer` | [`StageArgs`] |
//! | `--format` and `-o` | [`OutputArgs`] |
//!
//! The operands take all the positional arguments, since `-e` changes what the first one is. So a
//! subcommand has no positional of its own, and gives its shape with `override_usage`.
//!
//! The groups have `//` comments above them because clap would take a doc comment for the
//! subcommand's description.

mod language;
mod limits;
mod operands;
mod output;
mod pattern;
mod stages;

pub(crate) use language::{LanguageArgs, Source};
pub(crate) use limits::LimitArgs;
pub(crate) use operands::PatternOperands;
pub(crate) use output::OutputArgs;
pub(crate) use pattern::{Pattern, PatternArgs, read_patterns};
pub(crate) use stages::StageArgs;
