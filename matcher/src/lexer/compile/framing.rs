//! A rule's pattern, respelt as one for its whole frame: *previous symbol · token · what follows*.
//!
//! Each kind of symbol is spelt with three characters, one for each [`Role`]. The pattern proper
//! reads only those inside the token, and a look-ahead reads on into those after it. The edge of
//! the text is a kind like any other, which only assertions ask for.

use kleene_nfa::{Classes, Label, NfaBuilder, Side, Symbol, SymbolSet};
use regex_syntax_mini::{Ast, Class, Neighbour};

use super::letters::Letters;

/// From here on every value is a character.
const FIRST_CHARACTER: usize = 0xE000;

/// Where a symbol stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Before,
    Inside,
    After,
}

const ROLES: [Role; 3] = [Role::Before, Role::Inside, Role::After];
const READ_AHEAD: [Role; 2] = [Role::Inside, Role::After];

/// The sets of symbols that [`Letters`] must tell apart for `ast` to be framed.
pub(super) fn sets_of(ast: &Ast) -> Vec<SymbolSet> {
    let mut sets = vec![Symbol::EDGE.into(), Symbol::INVALID.into()];
    for node in ast.nodes() {
        match node {
            Ast::Literal(text) => sets.extend(text.chars().map(SymbolSet::from)),
            Ast::Class(class) => sets.push(class.into()),
            Ast::Assertion(assertion) => {
                for (before, after) in assertion.cases() {
                    sets.extend([before.class().into(), after.class().into()]);
                }
            }
            _ => {}
        }
    }
    sets
}

pub(super) struct Framing<'a> {
    letters: &'a Letters,
}

impl<'a> Framing<'a> {
    /// `None` if there are not enough characters.
    pub(super) fn new(letters: &'a Letters) -> Option<Self> {
        let end = FIRST_CHARACTER + ROLES.len() * letters.samples.len();
        (end <= char::MAX as usize).then_some(Self { letters })
    }

    /// The character for each of the letters' samples in `role`.
    pub(super) fn characters(&self, role: Role) -> impl Iterator<Item = char> {
        let count = self.letters.samples.len();
        let first = FIRST_CHARACTER + role as usize * count;
        (first..first + count).filter_map(|value| char::from_u32(value as u32))
    }

    /// One of the wanted symbols, in any of `roles`.
    fn class(&self, roles: &[Role], is_wanted: impl Fn(Symbol) -> bool) -> Ast {
        let spelt = roles.iter().flat_map(|&role| self.characters(role).zip(&self.letters.samples));
        Ast::class(Class::from_iter(spelt.filter(|it| is_wanted(*it.1)).map(|it| it.0)))
    }

    pub(super) fn frame(&self, ast: &Ast) -> Ast {
        let any = |role| self.class(&[role], |_| true);
        Ast::concat([
            any(Role::Before),
            self.respell(ast, &[Role::Inside]),
            any(Role::After).plus(),
        ])
    }

    /// `ast` over the characters of `roles`. [`Ast::MAX_DEPTH`] bounds the recursion.
    fn respell(&self, ast: &Ast, roles: &[Role]) -> Ast {
        let roles = if matches!(ast, Ast::LookAround(_)) { &READ_AHEAD } else { roles };
        let mut children = Vec::with_capacity(ast.children().len());
        for child in ast.children() {
            children.push(self.respell(child, roles));
        }
        self.respell_node(ast, children, roles)
    }

    fn respell_node(&self, ast: &Ast, children: Vec<Ast>, roles: &[Role]) -> Ast {
        // The concatenation of an only child is that child.
        let only = Ast::concat;
        match ast {
            Ast::Literal(text) => {
                Ast::concat(text.chars().map(|c| self.class(roles, |symbol| symbol == c.into())))
            }
            Ast::Class(class) => {
                self.class(roles, |symbol| symbol.to_char().is_some_and(|c| class.contains(c)))
            }
            Ast::Assertion(assertion) => {
                let side = |side: Neighbour| self.class(&ROLES, |symbol| allows(&side, symbol));
                let case = |(before, after)| {
                    Ast::concat([side(before).look_behind(), side(after).look_ahead()])
                };
                Ast::alternation(assertion.cases().into_iter().map(case))
            }
            Ast::Empty | Ast::Concat(_) | Ast::Group(_) => Ast::concat(children),
            Ast::Nothing | Ast::Alternation(_) => Ast::alternation(children),
            Ast::Repeat(repeat) => {
                only(children).repeat(repeat.min(), repeat.max()).expect("the counts were in order")
            }
            Ast::LookAround(around) if around.is_negative() => only(children).not_look_ahead(),
            Ast::LookAround(_) => only(children).look_ahead(),
            Ast::Intersection(_) | Ast::Complement(_) => {
                let text = self.class(roles, |symbol| symbol.to_char().is_some()).star();
                let part = match ast {
                    Ast::Complement(_) => only(children).complement(),
                    _ => Ast::intersection(children),
                };
                Ast::intersection([part, text])
            }
            _ => unreachable!("atomic groups have been rewritten"),
        }
    }

    /// For each of the `classes` of a framed pattern's DFA, what it stands for in each role.
    pub(super) fn labels<P>(
        &self,
        classes: &Classes,
        builder: &mut NfaBuilder<P>,
    ) -> Vec<Vec<(Role, Label)>> {
        let (letters, mut labels) = (self.letters, vec![Vec::new(); classes.count()]);
        let like_samples = letters.like_samples();
        for role in ROLES {
            let mut ranges = vec![Vec::new(); classes.count()];
            for (index, character) in self.characters(role).enumerate() {
                let symbols = match role {
                    Role::Before => letters.neighbour(Side::Behind, letters.samples[index]).into(),
                    Role::Inside => like_samples[index].intersection(&letters.text),
                    Role::After => letters.neighbour(Side::Ahead, letters.samples[index]).into(),
                };
                ranges[classes.class_of(character).index()].extend(symbols.ranges());
            }
            for (labels, ranges) in labels.iter_mut().zip(ranges).filter(|it| !it.1.is_empty()) {
                labels.push((role, builder.label(SymbolSet::from_ranges(ranges))));
            }
        }
        labels
    }
}

fn allows(neighbour: &Neighbour, symbol: Symbol) -> bool {
    match symbol.to_char() {
        Some(c) => neighbour.class().contains(c),
        None if symbol == Symbol::EDGE => neighbour.allows_edge(),
        None => neighbour.allows_invalid(),
    }
}
