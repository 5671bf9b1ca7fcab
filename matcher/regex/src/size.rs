//! What a size limit means here.
//!
//! A program chose its limit for the `regex` crate, where it bounds the bytes of an NFA over UTF-8.
//! Ours is smaller, so to hold it to the same figure would refuse next to nothing. A pattern is
//! instead charged a lower bound on what it takes there.

use regex_syntax_mini::Ast;

use crate::Error;

/// The default of the `regex` crate, and the bytes that it counts for a state.
const DEFAULT_LIMIT: usize = 10 << 20;
const BYTES_A_STATE: usize = 32;

/// Refuses patterns that are past the limit, if one was `chosen`, or else past the default. Returns
/// the limit that applied.
pub(crate) fn check(patterns: &[Ast], chosen: Option<usize>) -> Result<usize, Error> {
    let limit = chosen.unwrap_or(DEFAULT_LIMIT);
    let states = match patterns {
        // The `regex` crate finds these with no NFA.
        [only] if is_word_list(only) => 0,
        // A large class costs us nothing, so only a limit that was asked for counts its ranges.
        _ => sum(patterns.iter().map(|ast| least_states(ast, chosen.is_some()).saturating_add(1))),
    };
    if states > limit / BYTES_A_STATE { Err(Error::CompiledTooBig(limit)) } else { Ok(limit) }
}

fn is_word_list(ast: &Ast) -> bool {
    let is_word = |ast: &Ast| matches!(ast, Ast::Literal(_));
    is_word(ast) || matches!(ast, Ast::Alternation(words) if words.iter().all(is_word))
}

fn least_states(ast: &Ast, counts_ranges: bool) -> usize {
    let children = ast.children().iter().map(|child| least_states(child, counts_ranges));
    match ast {
        Ast::Literal(text) => text.chars().count(),
        Ast::Class(class) if counts_ranges => {
            class.ranges().filter(|range| !range.start().is_ascii()).count().max(1)
        }
        Ast::Class(_) | Ast::Assertion(_) => 1,
        Ast::Repeat(repeat) => {
            let copies = repeat.max().unwrap_or(repeat.min().max(1));
            sum(children).saturating_mul(copies as usize)
        }
        // Branches may share their states.
        Ast::Alternation(_) => children.max().unwrap_or(0),
        _ => sum(children),
    }
}

fn sum(counts: impl Iterator<Item = usize>) -> usize {
    counts.fold(0, usize::saturating_add)
}

/// `ast` with at most one round in each repeat that consumes nothing, as in `\b{1000000000}`. More
/// would change no match, and the `regex` crate takes any count there.
pub(crate) fn without_idle_rounds(ast: Ast) -> Ast {
    if has_idle_rounds(&ast) { shortened(&ast) } else { ast }
}

fn has_idle_rounds(ast: &Ast) -> bool {
    is_idle_count(ast) || ast.children().iter().any(has_idle_rounds)
}

fn is_idle_count(ast: &Ast) -> bool {
    matches!(ast, Ast::Repeat(it) if it.max().unwrap_or(it.min()) > 1 && !consumes(it.ast()))
}

fn consumes(ast: &Ast) -> bool {
    match ast {
        Ast::Literal(_) | Ast::Class(_) => true,
        Ast::LookAround(_) => false,
        Ast::Repeat(repeat) if repeat.max() == Some(0) => false,
        _ => ast.children().iter().any(consumes),
    }
}

fn shortened(ast: &Ast) -> Ast {
    match ast {
        Ast::Repeat(repeat) if is_idle_count(ast) => {
            let once = shortened(repeat.ast());
            match (repeat.min(), repeat.is_greedy()) {
                (0, true) => once.optional(),
                (0, false) => once.optional().lazy(),
                _ => once,
            }
        }
        _ => ast.with_children(ast.children().iter().map(shortened).collect()),
    }
}
