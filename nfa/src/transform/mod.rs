//! One NFA in, and one of another form out.

mod guards;
mod remove_epsilons;
mod reverse;
mod trim;
mod utf8;

pub use guards::{resolve_guards, resolve_guards_with_origins};
pub use remove_epsilons::{remove_epsilons, remove_epsilons_with, remove_epsilons_with_origins};
pub use reverse::reverse;
pub use trim::trim;
pub use utf8::lower_to_utf8;
