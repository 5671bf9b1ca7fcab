//! A DFA over bytes whose states are made as a text reaches them, and the ways to walk it.

mod cursor;
mod entry;
pub(crate) mod lanes;
mod program;
mod reverse;
mod step;
mod table;
mod trace;

pub(crate) use cursor::{Cursor, Event, Place};
pub(crate) use entry::{Entry, Flags, Mark, State};
pub(crate) use program::{Goal, Program};
pub(crate) use reverse::Backward;
pub(crate) use table::Table;
pub(crate) use trace::{Bits, Trace};
