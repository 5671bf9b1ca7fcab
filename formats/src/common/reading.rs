//! What a reader works from, and what it gives.

use std::fmt::Display;

use kleene_nfa::{Alphabet, Limits, Nfa};

use super::assignments::Assignments;
use super::sketch::Sketch;
use crate::report::{Warning, WarningKind};
use crate::text::Text;

/// The automaton of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// It reads only symbols of `alphabet`, and may have ε-edges and, from JSON, guards.
    pub nfa: Nfa,
    /// The symbols that the file declares or reads.
    pub alphabet: Alphabet,
    /// A distinct name for each state.
    pub state_names: Vec<String>,
    /// Where the author put the states, if the file says.
    pub sketch: Option<Sketch>,
    /// For `@NFA-bits` with more than 16 variables, the symbol of each assignment.
    pub assignments: Option<Assignments>,
    /// What may have been meant otherwise. Show these to the user.
    pub warnings: Vec<Warning>,
}

/// A file that is being read.
pub(crate) struct Reading<'a> {
    pub(crate) file: &'a Text,
    pub(crate) limits: &'a Limits,
    pub(crate) warnings: Vec<Warning>,
}

impl Reading<'_> {
    pub(crate) fn warn(&mut self, kind: WarningKind, line: usize, message: impl Display) {
        let message = format!("{}:{line}: {message}", self.file.name());
        self.warnings.push(Warning { kind, line, message });
    }

    /// A warning that no setting silences.
    pub(crate) fn note(&mut self, line: usize, message: impl Display) {
        self.warn(WarningKind::Note, line, message);
    }
}
