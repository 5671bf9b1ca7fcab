//! The one form in which every pattern is run: Thompson's NFA, as a program.
//!
//! Most instructions read a symbol or choose between two ways. Each further feature is one more kind
//! of instruction, which [`step`] alone interprets: a group is a [`Save`](Instruction::Save), `\b` is a
//! [`Guard`](Instruction::Guard), and look-around is an [`Ask`](Instruction::Ask). All tables are made
//! by stepping threads. So **a new kind of assertion** that the two symbols beside a position settle needs
//! only its [`cases`](regex_syntax_mini::Assertion::cases), which [`compile`] makes a guard. Any other is
//! parsed as look-around, and so becomes a question.
//!
//! Read the files in this order. A few use later ones, as a question's body is a program too:
//!
//! | File | Holds |
//! |---|---|
//! | [`instruction`] | the program |
//! | [`size`] | how large a pattern's program would be, against the limits |
//! | [`questions`] | the look-around of a list of patterns |
//! | [`builder`], [`compile`], [`trie`], [`automata`] | making a program from trees, or from a user's automata |
//! | [`step`] | taking threads over one symbol |
//! | [`distinctions`] | which symbols a program tells apart |
//! | [`bit_parallel`] | all threads at once, in a few machine words |

pub(crate) mod automata;
mod bit_parallel;
mod builder;
mod compile;
mod distinctions;
mod instruction;
mod questions;
mod size;
mod step;
mod trie;

pub(crate) use bit_parallel::BitParallel;
pub(crate) use compile::Saves;
pub(crate) use distinctions::Automaton;
pub(crate) use instruction::{Program, Slot};
pub(crate) use questions::{QuestionId, Questions};
pub(crate) use size::{Features, check_size};
pub(crate) use step::{Outcome, Spot, Stepper, sort_threads, threads_in};
