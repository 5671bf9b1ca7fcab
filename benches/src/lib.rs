//! What the benchmarks share: their inputs, the stopwatch, and the tables that they print.
//!
//! `benches/compare` times Kleene beside its peers, a file a section; a new section is one more
//! file and one more line in its `SECTIONS`. The other files of `benches/` are criterion's.

pub mod compilations;
pub mod corpus;
pub mod families;
mod generate;
pub mod memory;
pub mod plot;
#[cfg(feature = "peers")]
pub mod regex_automata;
pub mod searches;
pub mod stages;
pub mod stopwatch;
pub mod table;
