//! Proves that a pattern cannot stall a backtracking engine, or finds the text that does.
//!
//! ```
//! use kleene_redos::{Growth, check};
//!
//! assert_eq!(check("(a+)+")?.growth(), Growth::Linear);
//!
//! let report = check("^(a+)+$")?;
//! assert_eq!(report.growth(), Growth::Exponential);
//! assert_eq!(report.witness().unwrap().text(3), "aaab");
//! # Ok::<(), kleene_redos::Error>(())
//! ```
//!
//! The verdict is about the textbook backtracker, which tries every start and remembers nothing.
//! Real engines have shortcuts that avoid some of the slow cases. A [`Checker`] takes other dialects,
//! and [mends](Checker::fix) patterns.
//!
//! # Features
//!
//! - `unicode` (default): the syntax crate's Unicode tables.

#![forbid(unsafe_code)]

// Each part uses only those before it in this order: error, report, budget, search, backtrack, model,
// analysis, confirm, verdict, fix, checker.
mod analysis;
mod backtrack;
mod budget;
mod checker;
mod confirm;
mod error;
mod fix;
mod model;
mod report;
mod search;
mod verdict;

pub use checker::{Checker, check};
pub use error::Error;
pub use kleene_nfa::Limits;
pub use regex_syntax_mini::{Dialect, Parser};
pub use report::{Fix, Growth, Report, Witness};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
