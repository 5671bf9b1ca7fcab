//! Taking patterns apart into rules. All recursion here is bounded by [`Ast::MAX_DEPTH`].

use regex_syntax_mini::Ast;

use crate::literals::{add_parts, is_condition};
use crate::tuning::rules::LARGEST_COPIED_CONDITIONS;

/// The branches of `ast`, if it is a choice with nothing but conditions around it, as `\b(a|b)\b` is.
fn branches_of(ast: &Ast) -> Option<&[Ast]> {
    match ast {
        Ast::Alternation(branches) => Some(branches),
        Ast::Concat(_) | Ast::Group(_) => {
            let mut others = ast.children().iter().filter(|it| !is_condition(it));
            let only = others.next()?;
            let conditions = ast.children().iter().filter(|it| is_condition(it));
            let is_cheap =
                || conditions.map(size_of_copy).sum::<usize>() <= LARGEST_COPIED_CONDITIONS;
            others.next().is_none().then(|| branches_of(only))?.filter(|_| is_cheap())
        }
        _ => None,
    }
}

/// Each rule gets a copy of the conditions around its choice.
fn size_of_copy(ast: &Ast) -> usize {
    ast.nodes().count() + ast.literals().map(str::len).sum::<usize>()
}

/// The number of rules in `ast`.
pub(super) fn count_rules(ast: &Ast) -> usize {
    branches_of(ast).map_or(1, |branches| branches.iter().map(count_rules).sum())
}

/// Calls `take` with the parts of each rule in `ast`, in order of preference. Its second argument
/// says whether the rule is all of `ast`.
pub(super) fn for_each_rule<'a>(ast: &'a Ast, take: &mut impl FnMut(&[&'a Ast], bool)) {
    add_rules(ast, [&[], &[]], branches_of(ast).is_none(), take);
}

fn add_rules<'a>(
    ast: &'a Ast,
    [before, after]: [&[&'a Ast]; 2],
    is_whole: bool,
    take: &mut impl FnMut(&[&'a Ast], bool),
) {
    let mut parts = before.to_vec();
    add_parts(ast, &mut parts);
    parts.extend(after);
    let Some(branches) = branches_of(ast) else { return take(&parts, is_whole) };
    let choice = parts.iter().position(|part| matches!(part, Ast::Alternation(_)));
    let choice = choice.expect("all the other parts are conditions");
    for branch in branches {
        add_rules(branch, [&parts[..choice], &parts[choice + 1..]], false, take);
    }
}

/// `parts` without the optional ones that they begin with. A match ends at the same places without.
pub(super) fn without_optional_start<'p, 'a>(parts: &'p [&'a Ast]) -> &'p [&'a Ast] {
    let is_optional = |part: &&&Ast| matches!(part, Ast::Repeat(repeat) if repeat.min() == 0);
    &parts[parts.iter().take_while(is_optional).count()..]
}

pub(super) fn join(parts: &[&Ast]) -> Ast {
    match parts {
        [part] => (*part).clone(),
        _ => Ast::Concat(parts.iter().copied().cloned().collect()),
    }
}

/// Whether `ast` is a literal or a choice of them.
pub(super) fn is_words(ast: &Ast) -> bool {
    match ast {
        Ast::Alternation(_) | Ast::Group(_) => ast.children().iter().all(is_words),
        _ => matches!(ast, Ast::Literal(_)),
    }
}
