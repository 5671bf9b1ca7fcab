//! Patterns for a text that may go on, as in PCRE's "hard partial matching".
//!
//! The end of the text may stand in for any leaf, so `"\w*"` becomes `"(?:\w|\z)*(?:"|\z)`. An attempt
//! that is still alive at the end then matches there, and away from the end nothing changes, not even
//! which match is preferred. So a match that reaches the end is undecided, and any other is final.
//!
//! A look-ahead gets a branch of its own, which matches if its body is still alive at the end.
//!
//! What comes before a pattern's first repeat is left as it is, for the prefilter to find. That part
//! has a greatest length, the *margin*, and any attempt that begins so near the end is undecided too.

use kleene_nfa::{Limits, Nfa, NfaBuilder, Side, Symbol};
use regex_syntax_mini::{Assertion, Ast};

use crate::error::Result;

pub(super) const LONGEST_CHARACTER: usize = char::MAX.len_utf8();

/// The patterns, and their margin in bytes. `None` if one has `&`, `~` or `\K`, or a look-behind that has
/// no bound or looks ahead.
pub(super) fn of_patterns(asts: &[Ast]) -> Option<(Vec<Ast>, usize)> {
    let mut margin = 0;
    context(asts)?;
    let asts = asts.iter().map(|ast| match ast.is_extended() {
        true => rewrite(&ast.without_atomic_groups().ok()?, &mut Some(0), &mut margin),
        false => rewrite(ast, &mut Some(0), &mut margin),
    });
    Some((asts.collect::<Option<_>>()?, margin))
}

/// The most bytes before a match on which it depends, if that has a bound. An assertion may look back at
/// one character.
pub(super) fn context(asts: &[Ast]) -> Option<usize> {
    let nodes = asts.iter().filter(|ast| ast.is_extended()).flat_map(Ast::nodes);
    let mut behind = nodes.filter(|node| matches!(node, Ast::LookAround(it) if it.is_behind()));
    behind.try_fold(LONGEST_CHARACTER, |sum, look| sum.checked_add(most_bytes(look)?))
}

/// A bound on the bytes that `ast` reads, in its look-around too.
fn most_bytes(ast: &Ast) -> Option<usize> {
    let inner = ast.children().iter().try_fold(0_usize, |sum, it| sum.checked_add(most_bytes(it)?));
    match ast {
        Ast::Literal(text) => Some(text.len()),
        Ast::Class(_) | Ast::Assertion(_) => Some(LONGEST_CHARACTER),
        Ast::Repeat(repeat) => inner?.checked_mul(repeat.max()? as usize),
        Ast::Complement(_) => None,
        _ => inner,
    }
}

/// `reach` is the most bytes that a match has taken so far, and `None` after a repeat.
fn rewrite(ast: &Ast, reach: &mut Option<usize>, margin: &mut usize) -> Option<Ast> {
    let or_end = |leaf: Ast| Ast::alternation([leaf, Assertion::EndText.into()]);
    Some(match (ast, reach.as_mut()) {
        (Ast::Empty | Ast::Nothing, _) => ast.clone(),
        (Ast::Literal(_) | Ast::Class(_) | Ast::Assertion(_), Some(reach)) => {
            // An assertion reads no more than one character ahead.
            *reach += if let Ast::Literal(text) = ast { text.len() } else { LONGEST_CHARACTER };
            *margin = (*margin).max(*reach);
            ast.clone()
        }
        (Ast::Class(_) | Ast::Assertion(_), None) => or_end(ast.clone()),
        (Ast::Literal(text), None) => {
            Ast::concat(text.chars().map(|c| or_end(Ast::Literal(c.into()))))
        }
        (Ast::Concat(parts), _) => {
            let parts = parts.iter().map(|part| rewrite(part, reach, margin));
            Ast::concat(parts.collect::<Option<Vec<_>>>()?)
        }
        (Ast::Alternation(branches), _) => {
            let (before, mut rewritten) = (*reach, Vec::new());
            for branch in branches {
                let mut after = before;
                rewritten.push(rewrite(branch, &mut after, margin)?);
                *reach = reach.zip(after).map(|(others, this)| others.max(this));
            }
            Ast::alternation(rewritten)
        }
        (Ast::LookAround(_), Some(reach)) if let Some(bytes) = most_bytes(ast) => {
            *margin = (*margin).max(reach.checked_add(bytes)?);
            ast.clone()
        }
        (Ast::LookAround(look), _) if look.is_behind() => {
            let looks_ahead = |node: &Ast| matches!(node, Ast::LookAround(it) if !it.is_behind());
            (!look.ast().nodes().any(looks_ahead)).then(|| or_end(ast.clone()))?
        }
        (Ast::LookAround(look), _) => {
            *reach = None;
            let undecided = [rewrite(look.ast(), reach, margin)?, Assertion::EndText.into()];
            Ast::alternation([Ast::concat(undecided), ast.clone()])
        }
        // After `\K`, a match no longer tells where its attempt began.
        (Ast::Group(group), _) if group.index() == 0 => return None,
        (Ast::Group(group), _) => {
            rewrite(group.ast(), reach, margin)?.group(group.index(), group.name())
        }
        (Ast::Repeat(repeat), _) => {
            *reach = None;
            let greedy =
                rewrite(repeat.ast(), reach, margin)?.repeat(repeat.min(), repeat.max()).ok()?;
            if repeat.is_greedy() { greedy } else { greedy.lazy() }
        }
        _ => return None,
    })
}

/// Lets every state accept at the end of the text. There is no margin.
pub(super) fn of_nfa(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    let mut builder = NfaBuilder::new();
    let (copy, end) = (builder.add_copy(nfa, Clone::clone), builder.add_state());
    builder.set_accepting(end, ());
    for &start in nfa.starts() {
        builder.add_start(copy(start));
    }
    for state in nfa.states() {
        if nfa.is_accepting(state) {
            builder.add_epsilon(copy(state), end);
        } else {
            builder.add_guard(copy(state), Side::Ahead, Symbol::EDGE, end);
        }
    }
    Ok(builder.build_with(limits)?)
}
