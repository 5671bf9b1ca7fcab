//! What every automaton is made of: ids, rows of edges, sets of states, and searches through them.

mod hash_index;
mod id;
mod reach;
mod rows;
mod state_set;

pub use hash_index::{HashIndex, mix};
pub use id::{ClassId, Label, StateId};
pub use reach::reachable;
pub(crate) use reach::{sources, useful};
pub use rows::Rows;
pub use state_set::StateSet;
