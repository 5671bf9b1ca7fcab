//! Sums over all the paths of a graph: shortest distances, and the pattern for an automaton.

mod min_plus;
mod semiring;
#[cfg(feature = "regex")]
mod to_pattern;

pub use min_plus::{Distance, MinPlus};
pub use semiring::{Paths, Semiring, all_paths};
#[cfg(feature = "regex")]
pub use to_pattern::{pattern_by_closure, pattern_by_elimination};
