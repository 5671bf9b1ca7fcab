//! The crate's tests, in one binary.

mod determinising;
mod languages;
mod table;
