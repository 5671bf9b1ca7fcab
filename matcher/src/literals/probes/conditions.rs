//! Conditions at the two ends of a pattern, such as those of `\b(?:cat|dog)(?!ma)`.
//!
//! If the rest can be matched with no automaton, then so can the whole: where the conditions hold at the
//! ends of the match that the rest prefers, that is the match that the pattern prefers.

use std::slice;
use std::sync::Arc;

use regex_syntax_mini::Ast;

use crate::literals::loosen::{is_condition, parts_of};
use crate::program::{Automaton, Program, Questions};
use crate::text::Direction;

/// A pattern, taken apart.
#[derive(Debug)]
pub(super) struct Framed {
    /// It has only the operators of Kleene.
    pub(super) core: Ast,
    /// The conditions before it, and those after it.
    pub(super) ends: [Ast; 2],
}

impl Framed {
    /// `None` unless there is one pattern, and that has such conditions.
    pub(super) fn of(patterns: &[Ast]) -> Option<Self> {
        let [pattern] = patterns else { return None };
        let parts = parts_of(pattern);
        let first = parts.iter().position(|part| !is_condition(part))?;
        let end = parts.iter().rposition(|part| !is_condition(part))? + 1;
        let has_conditions = end - first < parts.len();
        let is_plain = has_conditions && !parts[first..end].iter().any(|part| part.is_extended());
        let join = |parts: &[&Ast]| Ast::concat(parts.iter().copied().cloned());
        is_plain.then(|| Self {
            core: join(&parts[first..end]),
            ends: [&parts[..first], &parts[end..]].map(join),
        })
    }
}

/// For each end that has conditions, an automaton that matches the empty string where they hold.
#[derive(Debug)]
pub(crate) struct Conditions(pub(crate) [Option<Arc<Automaton>>; 2]);

impl Conditions {
    pub(super) fn new(ends: &[Ast; 2], questions: &Questions) -> Self {
        Self(ends.each_ref().map(|end| {
            let program = || Program::of_trees(slice::from_ref(end), Direction::Forward, questions);
            (*end != Ast::Empty).then(|| Automaton::new(program(), questions))
        }))
    }
}
