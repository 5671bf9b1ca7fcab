//! What the benchmarks share: their inputs, the stopwatch, and the tables that they print.
//!
//! `cargo bench` runs each [`contest`] under criterion, and ranks its entrants. `benches/compare`
//! times Kleene beside all its peers, a file a section; a new section is one more file and one more
//! line in its `SECTIONS`.

pub mod compilations;
pub mod contest;
pub mod corpus;
pub mod families;
pub mod fields;
mod generate;
pub mod memory;
pub mod plot;
pub mod regex_automata;
pub mod searches;
pub mod stages;
pub mod stopwatch;
pub mod table;

/// Runs the Rust in the manual. This is the one crate that has all the others and is not published.
#[cfg(doctest)]
mod manual {
    #![doc = include_str!("../../README.md")]
    #![doc = include_str!("../../docs/architecture.md")]
    #![doc = include_str!("../../docs/benchmarks.md")]
    #![doc = include_str!("../../docs/command.md")]
    #![doc = include_str!("../../docs/files.md")]
    #![doc = include_str!("../../docs/languages.md")]
    #![doc = include_str!("../../docs/lexer.md")]
    #![doc = include_str!("../../docs/limits.md")]
    #![doc = include_str!("../../docs/performance.md")]
    #![doc = include_str!("../../docs/pictures.md")]
    #![doc = include_str!("../../docs/search.md")]
    #![doc = include_str!("../../docs/syntax.md")]
    #![doc = include_str!("../../docs/tables.md")]
    #![doc = include_str!("../../docs/tour.md")]
}
