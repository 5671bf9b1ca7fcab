//! Every number that trades one cost against another, and the switch for each shortcut.
//!
//! None of them changes an answer. **A new threshold** goes in the file for its subject, with
//! its unit and the cost that it rests on. Times are those of a recent x86 core, and only their ratios
//! matter. A constant that is a matter of layout, such as the bits of an entry, or a guess at the frequency
//! of a byte, stays with its code.

pub(crate) mod grams;
pub(crate) mod groups;
pub(crate) mod literals;
pub(crate) mod look_around;
pub(crate) mod probes;
pub(crate) mod program;
pub(crate) mod rules;
pub(crate) mod scan;
mod shortcuts;
pub(crate) mod table;

pub use shortcuts::Shortcut;
pub(crate) use shortcuts::{Shortcuts, Use};
