//! Finding where the groups of a match are.
//!
//! | File | Holds |
//! |---|---|
//! | [`names`], [`slots`] | which groups a pattern has, and where they are in one match |
//! | [`program`] | the NFA, with instructions that save a position |
//! | [`step`] | taking its threads over one symbol |
//! | [`pike_vm`] | a step at each symbol: the plain form, to be read first |
//! | [`backtrack`] | the same answer for a short match, depth first |
//! | [`columns`], [`rows`], [`tagged_dfa`] | steps remembered in a table, for any pattern |
//! | [`one_pass`] | a leaner table, for as long as there is one thread |
//! | [`balance`], [`tagger`], [`search`] | choosing among them, and whether a plain search goes first |

mod backtrack;
mod balance;
mod columns;
mod names;
mod one_pass;
mod pike_vm;
mod program;
mod rows;
mod search;
mod slots;
mod step;
mod tagged_dfa;
mod tagger;

pub(crate) use columns::{Columns, Memo};
pub(crate) use names::Names;
pub(crate) use program::{Address, Direction, Instruction, Program};
pub(crate) use search::Search;
pub(crate) use slots::{Slot, Slots, UNSET, saved_by};
pub(crate) use tagger::Groups;
