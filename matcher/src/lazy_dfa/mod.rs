//! A DFA over bytes whose states are made as a text reaches them, and the ways to walk it.
//!
//! Each file uses only those before it:
//!
//! | File | Holds |
//! |---|---|
//! | [`program`] | the NFA, and what a search wants of it |
//! | [`entry`] | a transition, and the flags by which it reports |
//! | [`step`] | what a state stands for, and where a byte takes it |
//! | [`loops`] | states that can be skipped a vector at a time |
//! | [`keys`], [`growth`], [`table`] | the cache of states, and how large it may get |
//! | [`cursor`] | the plain walk |
//! | [`lanes`], [`trace`] | eight walks in one loop, and what they wrote down |
//! | [`reverse`] | the walk from right to left |

mod cursor;
mod entry;
mod growth;
mod keys;
pub(crate) mod lanes;
pub(crate) mod loops;
mod program;
mod reverse;
mod step;
mod table;
mod trace;

pub(crate) use cursor::{Cursor, Event};
pub(crate) use entry::{Entry, Flags, Mark, State};
pub(crate) use program::{Goal, Program};
pub(crate) use reverse::Reverse;
pub(crate) use table::Table;
pub(crate) use trace::{Bits, Trace};
