//! A DFA over bytes whose states are made as a text reaches them, and the ways to walk it.
//!
//! One kind of DFA serves every purpose: to search, to find where a match began, and to answer a
//! look-around. The last is why [`lazy`] and [`oracles`] use each other. Otherwise each file uses only
//! those before it:
//!
//! | File | Holds |
//! |---|---|
//! | [`goal`] | what a walk is for |
//! | [`key`], [`step`] | what a state stands for, and where a byte takes it |
//! | [`lazy`] | the DFA |
//! | [`cursor`], [`backward`] | the plain walk, in each direction |
//! | [`oracles`] | the answers to its questions |
//! | [`lanes`], [`trace`] | eight walks in one loop, and what they wrote down |

mod backward;
mod cursor;
mod goal;
mod key;
pub(crate) mod lanes;
mod lazy;
mod oracles;
mod step;
mod trace;

pub(crate) use cursor::{Cursor, Event};
pub(crate) use goal::{Goal, Mode};
pub(crate) use lazy::Dfa;
pub(crate) use oracles::Oracles;
pub(crate) use trace::{Bits, Trace};
