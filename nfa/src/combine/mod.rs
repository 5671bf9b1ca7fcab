//! The operations on languages that need no DFA.

mod concat;
mod intersection;
mod star;
mod union;

pub(crate) use concat::add_between;
pub use concat::concat;
pub use intersection::intersection;
pub use star::star;
pub use union::union;
