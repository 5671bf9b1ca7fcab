//! The NFA as plain data, and the checked ways to make one.

#[cfg(feature = "quickcheck")]
mod arbitrary;
mod builder;
mod closure;
mod nfa;
mod relabel;
#[cfg(feature = "serde")]
mod serial;

pub use builder::NfaBuilder;
pub use closure::Context;
pub use nfa::{Edge, Epsilon, Guard, Nfa, Side};
