//! Where an expression matches the empty string, and where it matches more.

use crate::class::Class;
use crate::tree::Ast;

/// Whether `ast` can be seen to have some match at every position of every text.
pub(super) fn never_fails(ast: &Ast) -> bool {
    match ast {
        Ast::Empty => true,
        Ast::Repeat(repeat) if repeat.min() == 0 => true,
        Ast::Alternation(branches) => branches.iter().any(never_fails),
        Ast::Concat(_) | Ast::Repeat(_) | Ast::Group(_) | Ast::Atomic(_) => {
            ast.children().iter().all(never_fails)
        }
        _ => false,
    }
}

fn can_read(ast: &Ast) -> bool {
    match ast {
        Ast::Literal(_) | Ast::Class(_) | Ast::Intersection(_) | Ast::Complement(_) => true,
        Ast::LookAround(_) => false,
        _ => ast.children().iter().any(can_read),
    }
}

/// Whether `ast` would rather read than match the empty string, as `a*` would and `a*?` would not.
pub(super) fn prefers_to_read(ast: &Ast) -> bool {
    match ast {
        _ if !ast.is_nullable() || !can_read(ast) => true,
        // It has one match at most.
        Ast::Atomic(_) => true,
        Ast::Repeat(repeat) if !repeat.is_greedy() && repeat.max() != Some(repeat.min()) => false,
        Ast::Alternation(branches) => {
            let mut after_an_empty_one = branches.iter().skip_while(|it| !it.is_nullable()).skip(1);
            !after_an_empty_one.any(can_read) && branches.iter().all(prefers_to_read)
        }
        _ => ast.children().iter().all(prefers_to_read),
    }
}

/// Only the empty matches of `ast`, which has no groups.
fn only_empty(ast: &Ast) -> Ast {
    match ast {
        _ if !ast.is_nullable() => Ast::Nothing,
        Ast::Repeat(repeat) if repeat.min() == 0 => Ast::Empty,
        Ast::Repeat(repeat) => only_empty(repeat.ast()),
        Ast::Concat(parts) => Ast::concat(parts.iter().map(only_empty)),
        Ast::Alternation(branches) => either(branches.iter().map(only_empty)),
        _ if ast.is_boolean_operator() => Ast::intersection([ast.clone(), Ast::Empty]),
        _ => ast.clone(),
    }
}

/// All the other matches of `ast`. Each copy of a subtree is first put to `spend`.
pub(super) fn never_empty<E>(
    ast: &Ast,
    spend: &mut impl FnMut(&Ast) -> Result<(), E>,
) -> Result<Ast, E> {
    spend(ast)?;
    Ok(match ast {
        _ if !ast.is_nullable() => ast.clone(),
        _ if !can_read(ast) => Ast::Nothing,
        Ast::Alternation(branches) => {
            let branches = branches.iter().map(|branch| never_empty(branch, spend));
            either(branches.collect::<Result<Vec<_>, _>>()?)
        }
        // Some part is the first to read.
        Ast::Concat(parts) => {
            let mut ways = Vec::new();
            for (index, part) in parts.iter().enumerate().filter(|(_, part)| can_read(part)) {
                spend(ast)?;
                let before = parts[..index].iter().map(only_empty);
                let after = parts[index + 1..].iter().cloned();
                ways.push(Ast::concat(before.chain([never_empty(part, spend)?]).chain(after)));
            }
            either(ways)
        }
        Ast::Repeat(repeat) if repeat.max() == Some(0) => Ast::Nothing,
        // The first round reads, or else empty rounds come first and make up the least number.
        Ast::Repeat(repeat) => {
            let (body, first) = (repeat.ast(), never_empty(repeat.ast(), spend)?);
            let others =
                |min, done| body.clone().repeated(min, repeat.max().map(|n| n - done), true);
            let mut ways = vec![Ast::concat([first.clone(), others(repeat.min().max(1) - 1, 1)])];
            if repeat.min() > 1 {
                spend(&first)?;
                ways.push(Ast::concat([only_empty(body), first, others(0, 2)]));
            }
            either(ways)
        }
        _ => Ast::intersection([ast.clone(), Ast::class(Class::any()).plus()]),
    })
}

fn either(branches: impl IntoIterator<Item = Ast>) -> Ast {
    Ast::alternation(branches.into_iter().filter(|branch| *branch != Ast::Nothing))
}
