//! From syntax trees to terms.

use regex_syntax_mini::Ast;

use super::{Facts, Node, Term, Terms};
use crate::construct::leaves::symbols_of;
use crate::error::Error;

impl Terms {
    /// A store, and in it each of `patterns` followed by its [`Node::End`]. Also returns the payload
    /// of each end.
    pub(crate) fn new<'a, P>(
        patterns: impl IntoIterator<Item = (&'a Ast, P)>,
    ) -> Result<(Self, Vec<Term>, Vec<P>), Error> {
        let mut terms = Self::empty();
        let (mut wholes, mut payloads) = (Vec::new(), Vec::new());
        for (ast, payload) in patterns {
            // Payloads without a size are all the same, so those patterns can share their tails.
            if payloads.is_empty() || size_of::<P>() > 0 {
                payloads.push(payload);
            }
            let number = payloads.len() as u32 - 1;
            let end = terms
                .intern(Node::End(number), Facts { end: Some(number), ..terms.facts(Term::EMPTY) });
            wholes.push(if ast.is_extended() {
                terms.add_characters();
                let ast = ast.without_atomic_groups().map_err(Error::AtomicGroup)?;
                terms.convert(&ast, end, Ast::MAX_DEPTH)?
            } else {
                terms.convert(ast, end, Ast::MAX_DEPTH)?
            });
        }
        Ok((terms, wholes, payloads))
    }

    /// The term for `ast` followed by `rest`.
    fn convert(&mut self, ast: &Ast, mut rest: Term, depth_left: usize) -> Result<Term, Error> {
        let depth_left = depth_left.checked_sub(1).ok_or(Error::TooDeep(Ast::MAX_DEPTH))?;
        match ast {
            Ast::Concat(_) | Ast::Group(_) => {
                for part in ast.children().iter().rev() {
                    rest = self.convert(part, rest, depth_left)?;
                }
                Ok(rest)
            }
            _ => {
                let mut children = Vec::with_capacity(ast.children().len());
                for child in ast.children() {
                    children.push(self.convert(child, Term::EMPTY, depth_left)?);
                }
                self.convert_node(ast, children, rest)
            }
        }
    }

    /// The same for a node that is no sequence, given the terms of its `children`.
    fn convert_node(
        &mut self,
        ast: &Ast,
        mut children: Vec<Term>,
        rest: Term,
    ) -> Result<Term, Error> {
        let first = match ast {
            Ast::Alternation(_) => self.union(&mut children),
            Ast::Repeat(repeat) => self.repeat(children[0], repeat.min(), repeat.max()),
            Ast::Intersection(_) => self.intersection(&children),
            Ast::Complement(_) => self.not(children[0]),
            Ast::LookAround(around) => self.look_around(around, children[0]),
            Ast::Nothing => Term::NOTHING,
            Ast::Empty => Term::EMPTY,
            Ast::Literal(text) => {
                return Ok(text.chars().rfold(rest, |rest, c| {
                    let first = self.read(c.into());
                    self.then(first, rest)
                }));
            }
            Ast::Class(class) => self.read(class.into()),
            Ast::Assertion(assertion) => {
                let mut cases = Vec::new();
                for (behind, ahead) in assertion.cases() {
                    let [behind, ahead] = [behind, ahead]
                        .map(|side| (!side.is_any()).then(|| self.set(symbols_of(&side))));
                    let facts = Facts { has_assertion: true, ..Facts::default() };
                    cases.push(self.intern(Node::Between(behind, ahead), facts));
                }
                self.union(&mut cases)
            }
            _ => return Err(Error::UnknownOperator),
        };
        Ok(self.then(first, rest))
    }
}
