//! Leave it out, then check. A pattern without its look-around, `&` and `~` matches more, so what each of
//! its matches contains is in each real match too. All else here sees only such loose patterns.
//!
//! Recursion is bounded by [`Ast::MAX_DEPTH`].

use regex_syntax_mini::{Assertion, Ast, Class};

use super::lengths::Lengths;
use crate::text::Encoding;

/// Whether `ast` reads nothing, and only asks something of its position.
pub(crate) fn is_condition(ast: &Ast) -> bool {
    matches!(ast, Ast::Assertion(_) | Ast::LookAround(_))
}

/// The parts of `ast` in order, seen through its groups.
pub(crate) fn parts_of(ast: &Ast) -> Vec<&Ast> {
    let mut parts = Vec::new();
    add_parts(ast, &mut parts);
    parts
}

pub(crate) fn add_parts<'a>(ast: &'a Ast, parts: &mut Vec<&'a Ast>) {
    match ast {
        Ast::Concat(_) | Ast::Group(_) => ast.children().iter().for_each(|it| add_parts(it, parts)),
        Ast::Empty => {}
        _ => parts.push(ast),
    }
}

/// A pattern of Kleene's operators that matches wherever `ast` does. It may prefer other matches.
pub(crate) fn loosened(ast: &Ast) -> Ast {
    let anything = || Ast::from(Class::any()).star();
    let children = ast.children().iter().map(loosened);
    match ast {
        Ast::Concat(_) | Ast::Group(_) => Ast::concat(children),
        Ast::Alternation(_) => Ast::alternation(children),
        Ast::Repeat(repeat) => {
            let repeated = Ast::concat(children).repeat(repeat.min(), repeat.max());
            repeated.expect("the bounds are those of a repeat")
        }
        Ast::LookAround(_) => Ast::Empty,
        Ast::Intersection(operands) => {
            let has_literal = |operand: &&Ast| {
                !matches!(operand, Ast::Complement(_)) && operand.literals().next().is_some()
            };
            operands.iter().find(has_literal).or(operands.first()).map_or_else(anything, loosened)
        }
        Ast::Complement(_) => anything(),
        _ => ast.clone(),
    }
}

/// A loose pattern, and a number of bytes. For each match of `ast`, it has one that begins at the same
/// place or at most so much earlier.
///
/// A look-behind at the start and a look-ahead at the end become part of it, as the literal to look
/// for is often there: `(?<=USD )\d+` gives `USD \d+`.
pub(super) fn with_surroundings(ast: &Ast, encoding: Encoding) -> (Ast, usize) {
    let body = |part: &&Ast, is_behind: bool| match part {
        Ast::LookAround(it) if it.is_behind() == is_behind && !it.is_negative() => {
            Some(loosened(it.ast()))
        }
        _ => None,
    };
    let parts = parts_of(ast);
    let before = parts.iter().take_while(|it| is_condition(it)).find_map(|it| body(it, true));
    let after = parts.iter().rev().take_while(|it| is_condition(it)).find_map(|it| body(it, false));
    let bounded = |before: Ast| Some((Lengths::of(&before, encoding).bounded()?, before));
    let (lead, before) = before.and_then(bounded).unwrap_or((0, Ast::Empty));
    (Ast::concat([before, loosened(ast), after.unwrap_or(Ast::Empty)]), lead)
}

/// `ast` and then the symbol that its last assertion asks for, as `[ \t]+$` asks for a newline. The end of
/// the text may stand in for that symbol.
pub(super) fn with_next_symbol(ast: &Ast, encoding: Encoding) -> Option<Ast> {
    let Ast::Assertion(last) = parts_of(ast).pop()? else { return None };
    let endings = (0..=b'\r').filter(|&byte| encoding.is_in_line_ending(byte)).map(char::from);
    let with_endings = |own: &str| Class::from_iter(own.chars().chain(endings.clone()));
    let next = match last {
        Assertion::EndText if encoding.lines.is_some() => with_endings(""),
        Assertion::EndLine => with_endings("\n"),
        Assertion::EndLineCrlf => with_endings("\r\n"),
        Assertion::LookAhead(class) => class.clone(),
        _ => return None,
    };
    Some(Ast::concat([ast.clone(), next.into()]))
}
