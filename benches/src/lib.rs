//! What the benchmarks share: their inputs, the stopwatch, and the tables that they print.
//!
//! `benches/compare` times Kleene beside its peers, a file a section; a new section is one more
//! file and one more line in its `SECTIONS`. The other files of `benches/` are criterion's.

pub mod corpus;
mod generate;
pub mod memory;
pub mod searches;
pub mod stopwatch;
pub mod table;
