//! The cache of states that are made as a text reaches them. Every lazy automaton here keeps its
//! states in one of these: that of a search, of a look-around, and of groups.
//!
//! | File | Holds |
//! |---|---|
//! | [`entry`] | a transition, and the flags by which it reports |
//! | [`growth`] | whether a cache pays, and so how large it may get |
//! | [`keys`] | what each state stands for |
//! | [`rows`] | the table |

mod entry;
mod growth;
mod keys;
mod rows;

pub(crate) use entry::{Entry, Flags, Mark, State};
pub(crate) use growth::reserve;
pub(crate) use rows::{Answer, Cell, Place, Table};
