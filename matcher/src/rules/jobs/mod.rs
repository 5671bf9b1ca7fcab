//! The questions that can be asked of a split list.
//!
//! | File | Finds |
//! |---|---|
//! | [`which`] | the patterns that match, or the first of them |
//! | [`lines`] | the lines that hold a match |
//! | [`ends`] | every end of a match, also in a stream |
//! | [`leftmost`] | the leftmost matches, each after the one before |

mod ends;
mod leftmost;
mod lines;
mod which;

pub(crate) use ends::SplitEnds;
pub(crate) use leftmost::{GaveWay, SplitMatches};
pub(crate) use lines::SplitLines;
