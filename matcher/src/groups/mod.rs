//! Finding where the groups of a match are.
//!
//! A plain search finds the match first, with its prefilter and every other shortcut, and only the match
//! is read again here. A pattern that begins with `^` needs no such search.
//!
//! | File | Holds |
//! |---|---|
//! | [`names`], [`slots`] | which groups a pattern has, and where they are in one match |
//! | [`tagged`] | the program that saves them |
//! | [`pike_vm`] | a step at each symbol: the plain form, to be read first |
//! | [`columns`], [`links`], [`log`], [`tagged_dfa`] | the same steps, remembered in a table |
//! | [`tagger`] | running one or the other, and finding the groups inside look-around |

mod columns;
mod links;
mod log;
mod names;
mod pike_vm;
mod slots;
mod tagged;
mod tagged_dfa;
mod tagger;

pub(crate) use names::Names;
pub(crate) use slots::Slots;
pub(crate) use tagged::Groups;
pub(crate) use tagged_dfa::GaveUp;
pub(crate) use tagger::Tagger;
