//! How large a pattern's program would be. This is all that compiling checks, and the program itself
//! is made when a search first needs it.

use kleene_nfa::{Limit, Limits};
use regex_syntax_mini::Ast;

use super::compile::is_keep_out;
use super::instruction::Instruction;
use crate::Error;

/// What an assertion counts for, as it does in `kleene-nfa`, so that a limit means the same in both.
const STATES_AN_ASSERTION: usize = 3;

/// What some patterns have besides the operators of Kleene.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Features {
    pub(crate) has_atomic_group: bool,
    pub(crate) has_look_around: bool,
    /// An `x&y` or a `~x`.
    pub(crate) has_boolean: bool,
    /// A `\K`.
    pub(crate) has_keep_out: bool,
}

/// Refuses patterns that are too deep to recurse on, or too large with their repeats written out.
pub(crate) fn check_size<'a>(
    patterns: impl IntoIterator<Item = &'a Ast>,
    limits: &Limits,
) -> Result<Features, Error> {
    let (mut states, mut features) = (0_usize, Features::default());
    for ast in patterns {
        states = states.saturating_add(states_of(ast, Ast::MAX_DEPTH, &mut features)?);
    }
    limits.check(Limit::NfaStates, states)?;
    limits.check(Limit::Memory, states.saturating_mul(size_of::<Instruction>()))?;
    Ok(features)
}

/// About the number of instructions for `ast`, and at least the nodes that compiling it visits.
fn states_of(ast: &Ast, depth_left: usize, features: &mut Features) -> Result<usize, Error> {
    let depth_left = depth_left.checked_sub(1).ok_or(kleene_nfa::Error::TooDeep(Ast::MAX_DEPTH))?;
    let mut inner = 0_usize;
    for child in ast.children() {
        inner = inner.saturating_add(states_of(child, depth_left, features)?);
    }
    match ast {
        Ast::Atomic(_) => features.has_atomic_group = true,
        Ast::LookAround(_) => features.has_look_around = true,
        Ast::Intersection(_) | Ast::Complement(_) => features.has_boolean = true,
        _ => features.has_keep_out |= is_keep_out(ast),
    }
    let states = match ast {
        Ast::Literal(text) => text.chars().count(),
        Ast::Repeat(repeat) => {
            let copies = repeat.max().unwrap_or(repeat.min().max(1)) as usize;
            inner.saturating_mul(copies).saturating_add(1)
        }
        Ast::Alternation(branches) => inner.saturating_add(branches.len()),
        Ast::Assertion(_) => STATES_AN_ASSERTION,
        _ => inner,
    };
    Ok(states.max(1))
}
