//! Finite automata as the files of other tools, and as pictures.
//!
//! A [`Reader`] turns a [`Text`] into an [`Nfa`], and tells the [`Format`] from the content. A
//! [`Writer`] turns an `Nfa` or a [`Dfa`] into any format. Neither opens a file.
//!
//! ```
//! use kleene_formats::{Format, Limits, Reader, Text, Writer};
//!
//! let text = Text::decode("phrase.att", "0 1 DET\n1 1 ADJ\n1 2 NOUN\n2\n")?;
//! let loaded = Reader::new(&text).read(&Limits::new())?;
//! assert_eq!(loaded.nfa.state_count(), 3);
//!
//! let mata = Writer::nfa(&loaded.nfa, &loaded.alphabet).write(Format::Mata, &Limits::new())?;
//! assert!(mata.starts_with("@NFA-explicit"));
//! # Ok::<(), kleene_formats::Error>(())
//! ```
//!
//! Where a file can be read in two ways, a [`Warning`] says which was taken, and a method of the
//! reader chooses the other.
//!
//! # Features
//!
//! AT&T text and mata's format need none. All are on by default.
//!
//! - `jflap`: JFLAP's XML.
//! - `json`: Kleene's own JSON.
//! - `svg`: pictures of automata and of syntax trees.

#![forbid(unsafe_code)]
// Some of what the formats share serves only those behind features.
#![cfg_attr(not(all(feature = "jflap", feature = "svg")), allow(dead_code, unused_imports))]

// Each part uses only those of the groups above it. A new format is a folder beside `att`, a
// variant of `Format`, and an arm in `Reader::read` and in `Writer::write`.
mod report;

mod text;

mod common;

mod att;
#[cfg(feature = "jflap")]
mod jflap;
#[cfg(feature = "json")]
mod json;
mod mata;
mod rust;
#[cfg(feature = "svg")]
mod svg;

mod api;

mod round_trip;

pub use api::{Format, Reader, Writer};
pub use att::{AttDialect, AttZero};
pub use common::{Assignments, Loaded, Sketch};
#[cfg(feature = "jflap")]
pub use jflap::JflapLabels;
pub use kleene_dfa::Dfa;
pub use kleene_nfa::{Alphabet, Limit, LimitError, Limits, Nfa, Symbol};
#[cfg(feature = "svg")]
pub use regex_syntax_mini::{Ast, Printer};
pub use report::{Error, ErrorKind, Warning, WarningKind};
pub use rust::dfa_to_rust;
#[cfg(feature = "svg")]
pub use svg::{Picture, draw_tree, tree_to_dot};
pub use text::Text;

/// Shared with the `kleene` command and the fuzz targets, so that each is written once. Not an API.
#[doc(hidden)]
pub mod internal {
    pub use crate::common::natural_order;
    pub use crate::report::{printable, quoted};
    pub use crate::round_trip::check_round_trips;
    #[cfg(feature = "svg")]
    pub use crate::svg::{escape, shorten, visible};
}

#[cfg(all(doctest, feature = "jflap", feature = "svg"))]
#[doc = include_str!("../README.md")]
struct Readme;
