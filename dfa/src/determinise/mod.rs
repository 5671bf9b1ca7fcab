//! From an NFA to a DFA: in full, as a search of languages asks for it, or as a text does.

mod chunks;
mod closures;
mod dense;
mod found;
mod lazy;
mod moves;
mod on_demand;
mod plain;
mod powerset;
mod sets;
mod sparse;
mod successor;
mod words;

pub(crate) use chunks::{Chunk, OpenSet};
pub use lazy::{LazyDfa, LazyState};
pub(crate) use on_demand::OnDemand;
pub use plain::plain_powerset;
pub use powerset::{Subsets, powerset, powerset_with, powerset_with_subsets};
pub use successor::{Cut, Order, Successor, Threads};
