//! A normal form, in which two trees that say the same thing in different dialects are equal.

use std::convert::Infallible;

use crate::class::Class;
use crate::tree::{Assertion, Ast, Look, WordChars};

/// How many neighbours of a word boundary are asked what they start or end with.
const NEIGHBOURS: usize = 8;

/// The tree with look-around for every assertion but the two ends of the text, and with a
/// look-behind of its own for each branch of one. Every dialect with look-around can write that.
pub(super) fn lower(ast: &Ast, universe: &Class) -> Ast {
    ast.fold(|node, children| match node {
        Ast::Assertion(assertion) => lower_assertion(assertion, universe),
        Ast::Repeat(repeat) if (repeat.min(), repeat.max()) == (1, Some(1)) => {
            Ast::concat(children)
        }
        Ast::LookAround(around) if around.is_behind() => match Ast::concat(children) {
            Ast::Alternation(branches) => {
                let each = branches.into_iter().map(|branch| around.look.at(branch));
                if around.is_negative() { Ast::concat(each) } else { Ast::alternation(each) }
            }
            body => around.look.at(body),
        },
        _ => node.with_children(children.collect()),
    })
}

fn lower_assertion(assertion: &Assertion, universe: &Class) -> Ast {
    use Assertion::*;
    // A translation is for valid text, where the two kinds of boundary differ only in their words.
    let (assertion, word) = match *assertion {
        NotWordBoundary(chars) => (&NotWordBoundary(WordChars::Ascii), Some(chars.class())),
        WordStartHalf(chars) => (&WordStartHalf(WordChars::Ascii), Some(chars.class())),
        WordEndHalf(chars) => (&WordEndHalf(WordChars::Ascii), Some(chars.class())),
        LookBehind(_) | NotLookBehind(_) | LookAhead(_) | NotLookAhead(_) => {
            return assertion.clone().into();
        }
        _ => (assertion, None),
    };
    let symbol = |class: Class| Ok::<_, Infallible>(Ast::class(class.intersection(universe)));
    let Ok(ast) = assertion.as_look_around(word.as_ref(), symbol);
    ast
}

/// The word characters, if this lowered tree is a word boundary.
pub(super) fn boundary_word(ast: &Ast) -> Option<&Class> {
    let Ast::Alternation(branches) = ast else { return None };
    let [Ast::Assertion(Assertion::LookBehind(word)), _] = branches.first()?.children() else {
        return None;
    };
    let case = |looks: [Look; 2]| Ast::concat(looks.map(|look| look.at_class(word.clone())));
    let cases = [[Look::Behind, Look::NotAhead], [Look::NotBehind, Look::Ahead]];
    (*branches == cases.map(case)).then_some(word)
}

/// A lowered tree in which a word boundary tests only one side if the pattern settles the other,
/// so that `\bcat` is `(?<!\w)cat`.
pub(super) fn settle_boundaries(ast: &Ast) -> Ast {
    ast.fold(|node, children| {
        let settled = |(place, child)| settled_boundary(node, place).unwrap_or(child);
        node.with_children(children.enumerate().map(settled).collect())
    })
}

/// What [`settle_boundaries`] makes of each boundary, from left to right.
pub(super) fn settled_boundaries(ast: &Ast) -> Vec<Option<Ast>> {
    ast.fold(|node, children: std::vec::Drain<'_, Vec<Option<Ast>>>| {
        if boundary_word(node).is_some() {
            return vec![None];
        }
        let of_child =
            |(place, inner)| settled_boundary(node, place).map_or(inner, |it| vec![Some(it)]);
        children.enumerate().flat_map(of_child).collect()
    })
}

/// The one test that is left of the child at `place`, if that is a boundary with a known side.
fn settled_boundary(parent: &Ast, place: usize) -> Option<Ast> {
    let Ast::Concat(parts) = parent else { return None };
    let word = boundary_word(&parts[place])?;
    let after = parts[place + 1..].iter().take(NEIGHBOURS).map(|part| edge(part, false));
    let before = parts[..place].iter().rev().take(NEIGHBOURS).map(|part| edge(part, true));
    // Whether a side is in a word, if that is certain.
    let is_word = |(symbols, can_be_empty): (Class, bool)| match can_be_empty {
        false if symbols.is_subset(word) => Some(true),
        false if symbols.intersection(word).is_empty() => Some(false),
        _ => None,
    };
    let look = match (is_word(edge_of_sequence(before)), is_word(edge_of_sequence(after))) {
        (_, Some(true)) => Look::NotBehind,
        (Some(true), _) => Look::NotAhead,
        (_, Some(false)) => Look::Behind,
        (Some(false), _) => Look::Ahead,
        (None, None) => return None,
    };
    Some(look.at_class(word.clone()))
}

/// The symbols that a match can start with, or end with if `is_last`, and whether it can be empty.
fn edge(ast: &Ast, is_last: bool) -> (Class, bool) {
    ast.fold(|node, children: std::vec::Drain<'_, (Class, bool)>| match node {
        Ast::Nothing => (Class::empty(), false),
        Ast::Class(class) => (class.clone(), false),
        Ast::Literal(text) => {
            let symbol = if is_last { text.chars().next_back() } else { text.chars().next() };
            (symbol.into_iter().collect(), false)
        }
        Ast::LookAround(_) => (Class::empty(), true),
        Ast::Alternation(_) => children
            .fold((Class::empty(), false), |(all, any), (one, empty)| {
                (all.union(&one), any || empty)
            }),
        Ast::Repeat(repeat) if repeat.min() == 0 => (edge_of_sequence(children).0, true),
        _ if is_last => edge_of_sequence(children.rev()),
        _ => edge_of_sequence(children),
    })
}

fn edge_of_sequence(parts: impl Iterator<Item = (Class, bool)>) -> (Class, bool) {
    let mut all = Class::empty();
    for (symbols, can_be_empty) in parts {
        all = all.union(&symbols);
        if !can_be_empty {
            return (all, false);
        }
    }
    (all, true)
}
