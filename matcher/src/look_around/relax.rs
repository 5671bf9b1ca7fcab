//! Other patterns that stand in for those with look-around. Recursion is bounded by
//! [`Ast::MAX_DEPTH`].

use regex_syntax_mini::{Assertion, Ast, Class};

use crate::search::Lengths;
use crate::text::Encoding;

fn is_special(node: &Ast) -> bool {
    matches!(node, Ast::LookAround(_) | Ast::Atomic(_) | Ast::Intersection(_) | Ast::Complement(_))
}

/// `ast` with each outermost node that is not plain replaced.
fn replace_special(ast: &Ast, replace: &impl Fn(&Ast) -> Ast) -> Ast {
    let children = ast.children().iter().map(|child| replace_special(child, replace));
    match ast {
        Ast::Concat(_) | Ast::Group(_) => Ast::concat(children),
        Ast::Alternation(_) => Ast::alternation(children),
        Ast::Repeat(repeat) => {
            let repeated = Ast::concat(children).repeat(repeat.min(), repeat.max());
            repeated.expect("the bounds are those of a repeat")
        }
        _ if is_special(ast) => replace(ast),
        _ => ast.clone(),
    }
}

/// A pattern as large as `patterns`, which tells apart all the symbols that they do. It also tells
/// characters, broken bytes and the edge of the text apart.
pub(super) fn with_same_leaves(patterns: &[Ast]) -> Ast {
    fn flatten(ast: &Ast) -> Ast {
        replace_special(ast, &|node| Ast::concat(node.children().iter().map(flatten)))
    }
    let kinds = [Assertion::StartText.into(), Assertion::EndText.into(), Class::any().into()];
    Ast::concat(patterns.iter().map(flatten).chain(kinds))
}

/// A pattern that matches wherever `ast` does.
fn relaxed(ast: &Ast) -> Ast {
    replace_special(ast, &|node| match (node, node.children()) {
        (Ast::LookAround(_), _) => Ast::Empty,
        (Ast::Intersection(_), operands) => {
            let has_literal = |operand: &&Ast| {
                !matches!(operand, Ast::Complement(_)) && operand.literals().next().is_some()
            };
            operands.iter().find(has_literal).or(operands.first()).map_or_else(anything, relaxed)
        }
        _ => anything(),
    })
}

fn anything() -> Ast {
    Ast::from(Class::any()).star()
}

/// A pattern for the prefilter, and a number of bytes. For each match of `ast`, it has one that begins
/// at the same place or at most so much earlier.
///
/// A look-behind at the start and a look-ahead at the end become part of it, as the literal to look
/// for is often there: `(?<=USD )\d+` gives `USD \d+`.
pub(super) fn for_prefilter(ast: &Ast, encoding: Encoding) -> (Ast, usize) {
    fn outermost<'a>(ast: &'a Ast, pick: fn(&'a [Ast]) -> Option<&'a Ast>) -> &'a Ast {
        match ast {
            Ast::Concat(_) | Ast::Group(_) => {
                pick(ast.children()).map_or(ast, |it| outermost(it, pick))
            }
            _ => ast,
        }
    }
    let body = |ast: &Ast, is_behind: bool| match ast {
        Ast::LookAround(it) if it.is_behind() == is_behind && !it.is_negative() => {
            relaxed(it.ast())
        }
        _ => Ast::Empty,
    };
    let before = body(outermost(ast, <[Ast]>::first), true);
    let after = body(outermost(ast, <[Ast]>::last), false);
    let (before, lead) = match Lengths::of(&before, encoding).bounded() {
        Some(most) => (before, most),
        None => (Ast::Empty, 0),
    };
    (Ast::concat([before, relaxed(ast), after]), lead)
}

/// For one pattern that begins with `^` and look-aheads, as a password rule does: a pattern with none of
/// those, which matches a whole text just if that one has a match in it. `^(?=x)(?!y)z` gives
/// `x.*&~(y.*)&z.*`, which is one walk and not three.
pub(super) fn as_product(patterns: &[Ast]) -> Option<Ast> {
    let [Ast::Concat(parts)] = patterns else { return None };
    let [Ast::Assertion(Assertion::StartText), parts @ ..] = &parts[..] else { return None };
    let count =
        parts.iter().take_while(|it| matches!(it, Ast::LookAround(_) | Ast::Assertion(_))).count();
    let (mut operands, mut others) = (Vec::new(), Vec::new());
    for part in &parts[..count] {
        match part {
            Ast::LookAround(look) if !look.is_behind() => {
                let begins_so = Ast::concat([look.ast().clone(), anything()]);
                operands.push(if look.is_negative() { begins_so.complement() } else { begins_so });
            }
            _ => others.push(part.clone()),
        }
    }
    if operands.is_empty() {
        return None;
    }
    operands
        .push(Ast::concat(others.into_iter().chain(parts[count..].to_vec()).chain([anything()])));
    Some(Ast::concat([Ast::intersection(operands), Assertion::EndText.into()]))
}

/// The most bytes that the look-around in `ast` reads beyond a position, on either side, if that has a
/// bound.
pub(super) fn reach(ast: &Ast, encoding: Encoding) -> Option<usize> {
    let inner =
        ast.children().iter().try_fold(0, |most, it| Some(reach(it, encoding)?.max(most)))?;
    match ast {
        Ast::LookAround(it) => Lengths::of(it.ast(), encoding).bounded()?.checked_add(inner),
        _ => Some(inner),
    }
}
