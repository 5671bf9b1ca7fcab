//! The rules for the derivative of each kind of term.
//!
//! | Term | Its derivative by *a* |
//! |---|---|
//! | a set | ε if *a* is in it |
//! | *x* \| *y* | ∂*x* \| ∂*y* |
//! | *xy* | (∂*x*)*y*, and also ∂*y* if *x* is nullable before *a* |
//! | *x*{*m*,*n*} | (∂*x*)*x*{*m*−1,*n*−1}, with 0 for *m*−1 if *x* is nullable before *a* |
//! | *x* & *y* | ∂*x* & ∂*y* |
//! | ~*x* | ~∂*x* |
//!
//! A term is derived by all classes at once, into *moves*: pairs of a class and one branch of the
//! derivative by it. So a class that a term does not read costs nothing.
//!
//! Intersection and complement do not distribute over a union, so they take the whole derivatives of
//! their operands. With look-ahead, *x* may be nullable only on a [condition](super::conditions),
//! which is then put in front of ∂*y*.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::past::{Past, Pasts};
use crate::construct::terms::{Node, Term, Terms};
use crate::error::Error;
use crate::graph::{ClassId, Rows};
use crate::limits::{Budget, Limits, Size, Work, table_bytes};
use crate::symbols::{Classes, Symbol};

type Move = (ClassId, Term);

pub(super) struct Rules {
    pub(super) terms: Terms,
    classes: Classes,
    /// For each set of `terms`, its classes in order.
    sets: Rows<ClassId>,
    /// The class of the text's edge.
    pub(super) edge: ClassId,
    pub(super) pasts: Pasts,
    /// The moves of the branches of unions, as places in `moves`, by term and past. One branch
    /// is in many states.
    known: FxHashMap<(Term, Past), Range<u32>>,
    /// The same for the whole derivatives of operands.
    rows: FxHashMap<(Term, Past), Range<u32>>,
    /// The conditions of the terms that are costly to ask, by past and next symbol.
    pub(super) conditions: FxHashMap<(Term, Past, ClassId), Term>,
    moves: Vec<Move>,
    /// Scratch space for a derivative's branches.
    branches: Vec<Term>,
    pub(super) budget: Budget,
}

impl Rules {
    pub(super) fn new(terms: Terms, limits: &Limits) -> Result<Self, Error> {
        let (classes, mut sets) = (Classes::from_sets(terms.sets()), Rows::default());
        for set in terms.sets() {
            sets.push(classes.classes_of(set));
            Size::bytes(sets.memory_usage()).check(limits)?;
        }
        let behind = Vec::from_iter(terms.sets_behind());
        let holds = |class, set: u32| sets.row(set as usize).binary_search(&class).is_ok();
        let mut least = FxHashMap::default();
        let kind = |class| {
            let tests = Vec::from_iter(behind.iter().map(|&set| holds(class, set)));
            *least.entry(tests).or_insert(class)
        };
        let pasts = Pasts::new(classes.ids().map(kind).collect());
        let (known, rows, conditions, moves, branches) = Default::default();
        Ok(Self {
            edge: classes.class_of(Symbol::EDGE),
            terms,
            classes,
            sets,
            pasts,
            known,
            rows,
            conditions,
            moves,
            branches,
            budget: Budget::new(limits),
        })
    }

    pub(super) fn into_classes(self) -> Classes {
        self.classes
    }

    pub(super) fn set_has(&self, set: u32, class: ClassId) -> bool {
        self.sets.row(set as usize).binary_search(&class).is_ok()
    }

    /// Fails if this, with `others` beside it, is past the limits.
    #[inline]
    pub(super) fn check(&mut self, others: Size) -> Result<(), Error> {
        self.budget.spend(Work::Lookup, self.terms.take_lookups());
        let known = self.known.len() + self.rows.len() + self.conditions.len();
        let known = table_bytes::<((Term, Past), Range<u32>)>(known) + self.pasts.memory_usage();
        let bytes = self.terms.memory_usage() + known + size_of_val(&self.moves[..]);
        Ok(self.budget.check(others.and_bytes(bytes))?)
    }

    /// Sets the empty `row` to the derivatives of `term` that are not ∅, in order of class.
    pub(super) fn derive(
        &mut self,
        term: Term,
        past: Past,
        row: &mut Vec<Move>,
    ) -> Result<(), Error> {
        self.push_moves(term, past, row)?;
        self.budget.spend(Work::Lookup, row.len());
        self.budget.spend(Work::Compare, row.len() * row.len().max(1).ilog2() as usize);
        // One number is compared faster than a pair.
        row.sort_unstable_by_key(|&(class, next)| {
            (class.index() as u64) << u32::BITS | next.index() as u64
        });
        let (mut done, mut kept) = (0, 0);
        while let Some(&(class, _)) = row.get(done) {
            self.branches.clear();
            self.branches.extend(row[done..].iter().take_while(|m| m.0 == class).map(|m| m.1));
            done += self.branches.len();
            row[kept] = (class, self.terms.union(&mut self.branches));
            kept += 1;
        }
        row.truncate(kept);
        Ok(())
    }

    /// The derivative of `term` by one class. Those by the others are kept for later.
    pub(super) fn derivative(
        &mut self,
        term: Term,
        past: Past,
        class: ClassId,
    ) -> Result<Term, Error> {
        let key = (term, past.seen_by(term, &self.terms));
        self.budget.spend(Work::Lookup, 2);
        if !self.rows.contains_key(&key) {
            let mut row = Vec::new();
            self.derive(term, past, &mut row)?;
            let place = self.store(&row);
            self.rows.insert(key, place);
            self.check(Size::default())?;
        }
        Ok(look_up(self.stored(&self.rows[&key]), class))
    }

    fn store(&mut self, moves: &[Move]) -> Range<u32> {
        let start = self.moves.len() as u32;
        self.moves.extend_from_slice(moves);
        start..self.moves.len() as u32
    }

    fn stored(&self, place: &Range<u32>) -> &[Move] {
        &self.moves[place.start as usize..place.end as usize]
    }

    /// The depth of the pattern bounds the recursion.
    fn push_moves(&mut self, term: Term, past: Past, moves: &mut Vec<Move>) -> Result<(), Error> {
        match self.terms.node(term) {
            Node::Nothing | Node::Empty | Node::End(_) | Node::Between(..) => Ok(()),
            Node::Ahead(_) | Node::Behind(_) => Ok(()),
            Node::Read(set) => {
                moves.extend(self.sets.row(set as usize).iter().map(|&class| (class, Term::EMPTY)));
                Ok(())
            }
            Node::Union(union) => self.push_union(union, past, moves),
            Node::Then(..) => self.push_sequence(term, past, moves),
            Node::Repeat(body, min, max) => self.push_repeat((body, min, max), past, moves),
            Node::Intersection(_) | Node::Not(_) => self.push_boolean(term, past, moves),
        }
    }

    fn push_repeat(
        &mut self,
        (body, min, max): (Term, u32, Option<u32>),
        past: Past,
        moves: &mut Vec<Move>,
    ) -> Result<(), Error> {
        let first = moves.len();
        self.push_moves(body, past, moves)?;
        self.budget.spend(Work::Allocate, moves.len() - first);
        for at in first..moves.len() {
            let (class, next) = moves[at];
            // Any number of rounds that read nothing could come before this one.
            let is_padded =
                if min > 1 { self.condition(body, past, class)? } else { Term::NOTHING };
            let least = if is_padded == Term::ALL { 0 } else { min };
            let later = self.terms.repeat_once_less(body, least, max);
            moves[at].1 = self.terms.then(next, later);
            if !matches!(is_padded, Term::ALL | Term::NOTHING) {
                let later = self.terms.repeat_once_less(body, 0, max);
                let padded = self.terms.then(next, later);
                let padded = self.terms.provided(is_padded, padded);
                moves.extend((padded != Term::NOTHING).then_some((class, padded)));
            }
        }
        Ok(())
    }

    fn push_boolean(&mut self, term: Term, past: Past, moves: &mut Vec<Move>) -> Result<(), Error> {
        let characters = self.terms.characters().expect("a Boolean term has added them");
        for class in self.sets.row(characters as usize).to_vec() {
            let next = match self.terms.node(term) {
                Node::Not(inner) => {
                    self.derivative(inner, past, class).map(|it| self.terms.not(it))?
                }
                _ => self.intersect(term, |rules, part| rules.derivative(part, past, class))?,
            };
            moves.extend((next != Term::NOTHING).then_some((class, next)));
        }
        Ok(())
    }

    /// The intersection of what `map` makes of each part of the intersection `term`.
    pub(super) fn intersect(
        &mut self,
        term: Term,
        mut map: impl FnMut(&mut Self, Term) -> Result<Term, Error>,
    ) -> Result<Term, Error> {
        let Node::Intersection(list) = self.terms.node(term) else { return map(self, term) };
        let mut parts = self.terms.branches(list).to_vec();
        self.budget.spend(Work::Allocate, 2 + parts.len());
        for part in &mut parts {
            *part = map(self, *part)?;
            if *part == Term::NOTHING {
                break;
            }
        }
        Ok(self.terms.intersection(&parts))
    }

    fn push_union(&mut self, union: u32, past: Past, moves: &mut Vec<Move>) -> Result<(), Error> {
        for at in 0..self.terms.branches(union).len() {
            let branch = self.terms.branches(union)[at];
            let key = (branch, past.seen_by(branch, &self.terms));
            self.budget.spend(Work::Lookup, 1);
            if let Some(known) = self.known.get(&key) {
                moves.extend_from_slice(self.stored(known));
            } else {
                let first = moves.len();
                self.push_moves(branch, past, moves)?;
                let place = self.store(&moves[first..]);
                self.known.insert(key, place);
            }
            self.check(Size::bytes(size_of_val(&moves[..])))?;
        }
        Ok(())
    }

    /// By a loop, as a sequence can be long.
    fn push_sequence(
        &mut self,
        mut term: Term,
        past: Past,
        moves: &mut Vec<Move>,
    ) -> Result<(), Error> {
        // The classes before which every part so far is nullable, each with its condition. `None`
        // is all of them, on no condition.
        let mut open: Option<Vec<(ClassId, Term)>> = None;
        while term != Term::EMPTY && open.as_ref().is_none_or(|open| !open.is_empty()) {
            let (head, tail) = self.terms.split(term);
            let first = moves.len();
            self.push_moves(head, past, moves)?;
            self.budget.spend(Work::Allocate, 1 + moves.len() - first);
            for (class, next) in &mut moves[first..] {
                let condition = open.as_ref().map_or(Term::ALL, |open| look_up(open, *class));
                let allowed = self.terms.provided(condition, *next);
                *next = self.terms.then(allowed, tail);
            }
            if open.is_some() {
                moves.extract_if(first.., |(_, next)| *next == Term::NOTHING).count();
            }
            if !self.terms.is_nullable(head) {
                if !self.terms.has_assertion(head) {
                    break;
                }
                let all = || self.classes.ids().map(|class| (class, Term::ALL)).collect();
                let open = open.get_or_insert_with(all);
                self.narrow(open, head, past)?;
            }
            self.check(Size::bytes(size_of_val(&moves[..])))?;
            term = tail;
        }
        Ok(())
    }
}

/// The term for `class` in a list that is in order of class, and leaves out ∅.
fn look_up(row: &[Move], class: ClassId) -> Term {
    row.binary_search_by_key(&class, |it| it.0).map_or(Term::NOTHING, |at| row[at].1)
}
