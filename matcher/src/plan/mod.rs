//! How a pattern will be searched for: what it settles by itself, the parts that it may get, and the
//! accounts by which a search finds out which of them pay. `kleene stats --plan` prints the choice.
//!
//! | File | Holds |
//! |---|---|
//! | [`options`] | what a builder settles |
//! | [`facts`] | what the pattern alone settles: lengths, anchors, a plain literal |
//! | [`engine`] | the compiled patterns, whose other parts are made when a search first needs them |
//! | [`throttle`] | the accounts: for the prefilter, for lanes, and for reading text again |

mod engine;
mod facts;
mod options;
mod throttle;

pub(crate) use engine::Engine;
pub(crate) use facts::{Plan, find_literal};
pub(crate) use options::Options;
pub(crate) use throttle::{History, Rescans, Throttle};
