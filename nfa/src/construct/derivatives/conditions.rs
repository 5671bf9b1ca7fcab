//! When a term is nullable.
//!
//! With look-ahead that depends on text that has not been read, as in Miyazaki and Minamide,
//! "Derivatives of regular expressions with lookahead" (2019). So given the next symbol *a*, the
//! answer is a *condition*: a term for what the text after *a* must be. Without look-ahead it is
//! always ~∅ or ∅, which are yes and no.
//!
//! | Term | Its condition before *a* |
//! |---|---|
//! | "the rest is in *x*" | ∂*x* |
//! | a look-behind | that of its derivative by the text so far |
//! | *xy*, *x* & *y* | the intersection of those of *x* and *y* |
//! | *x* \| *y*, ~*x* | their union, the complement |

use super::past::Past;
use super::rules::Rules;
use crate::construct::terms::{Node, Term};
use crate::error::Error;
use crate::graph::ClassId;
use crate::limits::{Size, Work};

impl Rules {
    /// The condition on which `term` has the empty string before a symbol of `class`. Before the
    /// edge of the text it is yes or no.
    pub(super) fn condition(
        &mut self,
        term: Term,
        past: Past,
        class: ClassId,
    ) -> Result<Term, Error> {
        if self.terms.is_nullable(term) || !self.terms.has_assertion(term) {
            return Ok(truth(self.terms.is_nullable(term)));
        }
        self.budget.spend(Work::Visit, 1);
        match self.terms.node(term) {
            Node::Between(behind, ahead) => {
                let holds =
                    |set: Option<u32>, class| set.is_none_or(|set| self.set_has(set, class));
                Ok(truth(holds(behind, past.symbol) && holds(ahead, class)))
            }
            Node::Ahead(rest) if class == self.edge => self.shared_condition(rest, past, class),
            Node::Ahead(rest) => self.derivative(rest, past, class),
            Node::Behind(number) => {
                self.shared_condition(self.pasts.look_behinds(past)[number as usize], past, class)
            }
            Node::Repeat(body, ..) => self.condition(body, past, class),
            Node::Then(..) => self.of_sequence(term, past, class),
            Node::Union(union) => self.of_union(union, past, class),
            Node::Intersection(_) => {
                self.intersect(term, |rules, part| rules.shared_condition(part, past, class))
            }
            Node::Not(inner) => {
                self.shared_condition(inner, past, class).map(|it| self.terms.not(it))
            }
            Node::Nothing | Node::Empty | Node::End(_) | Node::Read(_) => {
                unreachable!("these have no assertion")
            }
        }
    }

    /// The same for an operand, which many terms may share.
    fn shared_condition(&mut self, term: Term, past: Past, class: ClassId) -> Result<Term, Error> {
        if !self.terms.has_assertion(term) {
            return Ok(truth(self.terms.is_nullable(term)));
        }
        let key = (term, past.seen_by(term, &self.terms), class);
        self.budget.spend(Work::Lookup, 2);
        if let Some(&known) = self.conditions.get(&key) {
            return Ok(known);
        }
        let condition = self.condition(term, past, class)?;
        self.conditions.insert(key, condition);
        self.check(Size::default())?;
        Ok(condition)
    }

    /// By a loop, as a sequence can be long.
    fn of_sequence(&mut self, mut term: Term, past: Past, class: ClassId) -> Result<Term, Error> {
        let mut all = Term::ALL;
        while all != Term::NOTHING && !self.terms.is_nullable(term) {
            let (head, tail) = self.terms.split(term);
            (all, term) = (self.and_also(all, head, past, class)?, tail);
        }
        Ok(all)
    }

    fn of_union(&mut self, union: u32, past: Past, class: ClassId) -> Result<Term, Error> {
        let mut open = Vec::new();
        for at in 0..self.terms.branches(union).len() {
            match self.condition(self.terms.branches(union)[at], past, class)? {
                Term::ALL => return Ok(Term::ALL),
                Term::NOTHING => {}
                condition => open.push(condition),
            }
        }
        Ok(self.terms.union(&mut open))
    }

    /// Both `known` and the condition of `term`.
    fn and_also(
        &mut self,
        known: Term,
        term: Term,
        past: Past,
        class: ClassId,
    ) -> Result<Term, Error> {
        let condition = self.condition(term, past, class)?;
        if known == Term::ALL {
            return Ok(condition);
        }
        self.budget.spend(Work::Allocate, 2);
        Ok(self.terms.intersection(&[known, condition]))
    }

    /// Adds to each class's condition that `term` be nullable, and drops those that cannot hold.
    pub(super) fn narrow(
        &mut self,
        open: &mut Vec<(ClassId, Term)>,
        term: Term,
        past: Past,
    ) -> Result<(), Error> {
        for (class, condition) in open.iter_mut() {
            *condition = self.and_also(*condition, term, past, *class)?;
        }
        open.retain(|&(_, condition)| condition != Term::NOTHING);
        Ok(())
    }

    /// The numbers of the patterns that end in `state`, if the text does.
    #[inline]
    pub(super) fn ends(&mut self, state: Term, past: Past) -> Result<Vec<usize>, Error> {
        let may_end = |&it: &Term| self.terms.is_nullable(it) || self.terms.has_assertion(it);
        if !may_end(&state) {
            return Ok(Vec::new());
        }
        let branches = match self.terms.node(state) {
            Node::Union(union) => self.terms.branches(union),
            _ => std::slice::from_ref(&state),
        };
        let mut ends = Vec::new();
        for branch in Vec::from_iter(branches.iter().copied().filter(may_end)) {
            if self.condition(branch, past, self.edge)? == Term::ALL {
                ends.extend(self.terms.end(branch));
            }
        }
        ends.sort_unstable();
        ends.dedup();
        Ok(ends)
    }
}

fn truth(holds: bool) -> Term {
    if holds { Term::ALL } else { Term::NOTHING }
}
