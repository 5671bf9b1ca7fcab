//! From an NFA to a DFA: in full, as a search of languages asks for it, or as a text does.

mod lazy;
mod lists;
mod on_demand;
mod powerset;
mod set_arena;
mod successor;
mod words;

pub use lazy::{LazyDfa, LazyState};
pub(crate) use on_demand::OnDemand;
pub use powerset::{Subsets, powerset, powerset_with, powerset_with_subsets};
pub use successor::{Cut, Order, Successor, Threads};
