//! The crate's tests, in one binary.

mod agreement;
mod attributes;
mod compiler;
mod errors;
mod footprint;
mod hygiene;
mod like_logos;
