//! What every automaton is made of: ids, rows of edges, and sets of states.

mod id;
mod rows;
mod state_set;

pub use id::{ClassId, Label, StateId};
pub(crate) use rows::Rows;
pub use state_set::StateSet;
