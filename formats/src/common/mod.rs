//! What the formats share: an automaton on its way in, and one on its way out.

mod draft;
mod reading;
mod spell;
mod subject;

pub use draft::natural_order;
pub(crate) use draft::{Draft, alphabet_of, is_number, named};
pub use reading::Loaded;
pub(crate) use reading::Reading;
pub(crate) use spell::{Plain, check_arcs, used_symbols};
pub(crate) use subject::Subject;
