//! What the subcommands that search a text share.

#[cfg(any(test, fuzzing))]
mod check;
mod finder;
mod habits;
mod operands;
mod partial;
mod query;
#[cfg(test)]
mod tests;

#[cfg(fuzzing)]
pub use check::check_finder;
pub(super) use finder::{Finder, Found, Piece};
pub(super) use habits::{Habits, advise_on_text};
pub(super) use operands::{Surveyed, read_query};
pub(super) use query::Query;
