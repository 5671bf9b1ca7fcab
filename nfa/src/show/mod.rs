//! An automaton for people to look at.

mod describe;
mod diagram;

pub use diagram::Diagram;
