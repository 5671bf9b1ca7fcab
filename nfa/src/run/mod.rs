//! Running an NFA on a string.

mod automaton;
mod bit_parallel;
mod simulate;

pub use automaton::{Automaton, Prefixes, Run};
pub use bit_parallel::{BitSimulation, BitSimulator};
pub use simulate::{Simulation, Simulator};
