//! What the formats share: an automaton on its way in, and one on its way out.

mod assignments;
mod draft;
mod numbers;
mod reading;
mod sketch;
mod spell;
mod subject;

pub use assignments::Assignments;
pub(crate) use assignments::Decision;
pub use draft::natural_order;
pub(crate) use draft::{Draft, alphabet_of, is_number, named};
pub(crate) use numbers::{Numbers, number_of};
pub use reading::Loaded;
pub(crate) use reading::Reading;
pub(crate) use sketch::Point;
pub use sketch::Sketch;
pub(crate) use spell::{Plain, check_arcs, used_symbols};
pub(crate) use subject::Subject;
