//! The rules for the derivative of each kind of term, and for when it is nullable.
//!
//! | Term | Its derivative by *a* |
//! |---|---|
//! | a set | ε if *a* is in it |
//! | *x* \| *y* | ∂*x* \| ∂*y* |
//! | *xy* | (∂*x*)*y*, and also ∂*y* if *x* is nullable before *a* |
//! | *x*{*m*,*n*} | (∂*x*)*x*{*m*−1,*n*−1}, with 0 for *m*−1 if *x* is nullable before *a* |
//!
//! A term is derived by all classes at once, into *moves*: pairs of a class and one branch of the
//! derivative by it. So a class that a term does not read costs nothing.
//!
//! An operator needs an arm in [`Rules::push_moves`] and one in [`Rules::is_nullable`]. One that does
//! not distribute over a union, such as intersection or complement, takes the whole derivatives of
//! its operands from [`Rules::derive`] and joins them class by class.

use std::ops::Range;

use kleene_nfa::support::{Budget, Node, Rows, Size, Term, Terms, Work, table_bytes};
use kleene_nfa::{ClassId, Classes, Limits};
use rustc_hash::FxHashMap;

use crate::error::Error;

type Move = (ClassId, Term);

pub(super) struct Rules {
    terms: Terms,
    classes: Classes,
    /// For each set of `terms`, its classes in order.
    sets: Rows<ClassId>,
    /// For each class, the least that no assertion tells from it as the previous symbol.
    kinds: Vec<ClassId>,
    /// The moves of the branches of unions, as places in `moves`, by term and previous symbol. One
    /// branch is in many states.
    known: FxHashMap<(Term, ClassId), Range<u32>>,
    moves: Vec<Move>,
    /// Scratch space for a derivative's branches.
    branches: Vec<Term>,
    budget: Budget,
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
        let kinds = classes.ids().map(kind).collect();
        let (known, moves, branches) = Default::default();
        Ok(Self {
            terms,
            classes,
            sets,
            kinds,
            known,
            moves,
            branches,
            budget: Budget::new(limits),
        })
    }

    pub(super) fn classes(&self) -> &Classes {
        &self.classes
    }

    /// What `term` needs to know of a previous symbol of `class`.
    pub(super) fn remembered(&self, term: Term, class: ClassId) -> ClassId {
        if self.terms.has_assertion(term) { self.kinds[class.index()] } else { ClassId::default() }
    }

    /// Fails if this, with `others` beside it, is past the limits.
    pub(super) fn check(&self, others: Size) -> Result<(), Error> {
        let known = table_bytes::<((Term, ClassId), Range<u32>)>(self.known.len());
        let bytes = self.terms.memory_usage() + known + size_of_val(&self.moves[..]);
        Ok(self.budget.check(others.and_bytes(bytes))?)
    }

    /// Sets the empty `row` to the derivatives of `term` that are not ∅, in order of class.
    pub(super) fn derive(
        &mut self,
        term: Term,
        behind: ClassId,
        row: &mut Vec<Move>,
    ) -> Result<(), Error> {
        self.push_moves(term, behind, row)?;
        self.budget.spend(Work::Lookup, row.len());
        row.sort_unstable();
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

    /// The depth of the pattern bounds the recursion.
    fn push_moves(
        &mut self,
        term: Term,
        behind: ClassId,
        moves: &mut Vec<Move>,
    ) -> Result<(), Error> {
        match self.terms.node(term) {
            Node::Nothing | Node::Empty | Node::End(_) | Node::Between(..) => Ok(()),
            Node::Read(set) => {
                moves.extend(self.sets.row(set as usize).iter().map(|&class| (class, Term::EMPTY)));
                Ok(())
            }
            Node::Union(union) => self.push_union(union, behind, moves),
            Node::Then(..) => self.push_sequence(term, behind, moves),
            Node::Repeat(body, min, max) => {
                let first = moves.len();
                self.push_moves(body, behind, moves)?;
                for (class, next) in &mut moves[first..] {
                    // Any number of rounds that read nothing could come before this one.
                    let min = if self.is_nullable(body, [behind, *class]) { 0 } else { min };
                    let later = self.terms.repeat_once_less(body, min, max);
                    *next = self.terms.then(*next, later);
                }
                self.budget.spend(Work::Allocate, moves.len() - first);
                Ok(())
            }
        }
    }

    fn push_union(
        &mut self,
        union: u32,
        behind: ClassId,
        moves: &mut Vec<Move>,
    ) -> Result<(), Error> {
        for at in 0..self.terms.branches(union).len() {
            let branch = self.terms.branches(union)[at];
            let key = (branch, self.remembered(branch, behind));
            self.budget.spend(Work::Lookup, 1);
            if let Some(known) = self.known.get(&key) {
                moves.extend_from_slice(&self.moves[known.start as usize..known.end as usize]);
            } else {
                let first = moves.len();
                self.push_moves(branch, behind, moves)?;
                let start = self.moves.len() as u32;
                self.moves.extend_from_slice(&moves[first..]);
                self.known.insert(key, start..self.moves.len() as u32);
            }
            self.check(Size::bytes(size_of_val(&moves[..])))?;
        }
        Ok(())
    }

    /// By a loop, as a sequence can be long.
    fn push_sequence(
        &mut self,
        mut term: Term,
        behind: ClassId,
        moves: &mut Vec<Move>,
    ) -> Result<(), Error> {
        // The classes before which every part so far is nullable, unless that is all of them.
        let mut open: Option<Vec<ClassId>> = None;
        while term != Term::EMPTY && open.as_ref().is_none_or(|open| !open.is_empty()) {
            let (head, tail) = self.terms.split(term);
            let first = moves.len();
            self.push_moves(head, behind, moves)?;
            self.budget.spend(Work::Allocate, 1 + moves.len() - first);
            if let Some(open) = &open {
                moves.extract_if(first.., |(class, _)| open.binary_search(class).is_err()).count();
            }
            moves[first..].iter_mut().for_each(|(_, next)| *next = self.terms.then(*next, tail));
            if !self.terms.is_nullable(head) {
                if !self.terms.has_assertion(head) {
                    break;
                }
                let open = open.get_or_insert_with(|| self.classes.ids().collect());
                self.budget.spend(Work::Visit, open.len());
                open.retain(|&class| self.is_nullable(head, [behind, class]));
            }
            self.check(Size::bytes(size_of_val(&moves[..])))?;
            term = tail;
        }
        Ok(())
    }

    /// Whether `term` has the empty string between symbols of the two classes.
    fn is_nullable(&self, mut term: Term, sides: [ClassId; 2]) -> bool {
        while !self.terms.is_nullable(term) && self.terms.has_assertion(term) {
            match self.terms.node(term) {
                Node::Between(behind, ahead) => {
                    let holds = |(set, class): (Option<u32>, ClassId)| {
                        set.is_none_or(|set| {
                            self.sets.row(set as usize).binary_search(&class).is_ok()
                        })
                    };
                    return [behind, ahead].into_iter().zip(sides).all(holds);
                }
                Node::Union(union) => {
                    return self
                        .terms
                        .branches(union)
                        .iter()
                        .any(|&it| self.is_nullable(it, sides));
                }
                Node::Then(head, tail) if self.is_nullable(head, sides) => term = tail,
                Node::Repeat(body, ..) => term = body,
                _ => return false,
            }
        }
        self.terms.is_nullable(term)
    }

    /// The numbers of the patterns that end in `state`, between symbols of the two classes.
    pub(super) fn ends(&self, state: Term, sides: [ClassId; 2]) -> Vec<usize> {
        let branches = match self.terms.node(state) {
            Node::Union(union) => self.terms.branches(union),
            _ => std::slice::from_ref(&state),
        };
        let nullable = branches.iter().filter(|&&branch| self.is_nullable(branch, sides));
        let mut ends = Vec::from_iter(nullable.filter_map(|&branch| self.terms.end(branch)));
        ends.sort_unstable();
        ends.dedup();
        ends
    }
}
