//! A backtracking search as an automaton.
//!
//! A [`Program`] is an NFA with ordered choices. Which of its paths a backtracker takes depends on
//! the text on both sides of a position, and [`Contexts`] are the finitely many cases of that.

// Each part uses only those before it in this order: program, compile, letters, contexts.
mod compile;
mod contexts;
mod letters;
mod program;

pub(crate) use compile::{Reading, compile, compile_pair};
pub(crate) use contexts::{ContextId, Contexts};
pub(crate) use letters::Letter;
pub(crate) use program::{LoopId, Op, Program};
