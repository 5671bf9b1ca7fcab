//! The crate's tests, in one binary.

mod determinising;
mod languages;
mod large_sets;
mod simulation;
mod steps;
mod table;
