//! The terms for intersection, complement and look-around.
//!
//! A *condition* is a term for the whole rest of the text: `(?=x)` asks that it be in *x*·~∅. So
//! conditions combine as any terms do, with [`Term::ALL`] for true and [`Term::NOTHING`] for false.

use regex_syntax_mini::{Class, LookAround};

use super::{Facts, Node, Term, Terms};

impl Terms {
    /// The strings that all of `parts` have.
    pub(crate) fn intersection(&mut self, parts: &[Term]) -> Term {
        let mut all = Vec::new();
        for &part in parts {
            match self.node(part) {
                Node::Nothing => return Term::NOTHING,
                Node::Intersection(inner) => all.extend_from_slice(self.branches(inner)),
                _ if part == Term::ALL => {}
                _ => all.push(part),
            }
        }
        all.sort_unstable();
        all.dedup();
        let is_denied = |&part: &Term| matches!(self.node(part), Node::Not(it) if all.binary_search(&it).is_ok());
        match all[..] {
            [] => Term::ALL,
            [only] => only,
            _ if all.iter().any(is_denied) => Term::NOTHING,
            _ => {
                let is_nullable = all.iter().all(|&part| self.is_nullable(part));
                self.intern_list(Node::Intersection, &all, is_nullable)
            }
        }
    }

    /// The strings of characters that `term` lacks.
    pub(crate) fn not(&mut self, term: Term) -> Term {
        if let Node::Not(inner) = self.node(term) {
            return inner;
        }
        let is_nullable = !self.is_nullable(term) && !self.has_assertion(term);
        self.intern(Node::Not(term), Facts { is_nullable, ..self.facts(term) })
    }

    /// `term`, where `condition` holds. A condition that `term` starts with is joined to this one,
    /// or they would pile up without end.
    #[inline]
    pub(crate) fn provided(&mut self, mut condition: Term, mut term: Term) -> Term {
        if condition == Term::ALL {
            return term;
        }
        let (head, tail) = self.split(term);
        if let Node::Ahead(other) = self.node(head) {
            (condition, term) = (self.intersection(&[condition, other]), tail);
        }
        if condition == Term::NOTHING {
            return Term::NOTHING;
        }
        let facts = Facts { is_nullable: false, has_assertion: true, ..self.facts(condition) };
        let ahead = self.intern(Node::Ahead(condition), facts);
        self.then(ahead, term)
    }

    /// The term for `around`, whose expression is `sought`.
    pub(super) fn look_around(&mut self, around: &LookAround, sought: Term) -> Term {
        let found = if around.is_behind() { self.behind(sought) } else { sought };
        let condition = self.then(found, Term::ALL);
        let condition = if around.is_negative() { self.not(condition) } else { condition };
        self.provided(condition, Term::EMPTY)
    }

    fn behind(&mut self, sought: Term) -> Term {
        let so_far = self.then(Term::ALL, sought);
        let number = self.look_behinds.insert_full(so_far).0;
        let own = Facts { has_assertion: true, look_behinds: bit(number), ..Facts::default() };
        self.intern(Node::Behind(number as u32), own.with(self.facts(so_far)))
    }

    /// For each look-behind `(?<=x)`, the term ~∅·*x*.
    pub(crate) fn look_behinds(&self) -> impl Iterator<Item = Term> {
        self.look_behinds.iter().copied()
    }

    /// Whether there is a [`Node::Behind`] in `term`.
    #[inline]
    pub(crate) fn looks_behind(&self, term: Term) -> bool {
        self.facts(term).look_behinds != 0
    }

    /// False only if `term` has no use for the look-behind with this number.
    pub(crate) fn may_need(&self, term: Term, look_behind: usize) -> bool {
        self.facts(term).look_behinds & bit(look_behind) != 0
    }

    /// Makes the characters one of the sets, as complements and conditions read them.
    pub(super) fn add_characters(&mut self) {
        self.characters = Some(self.set((&Class::any()).into()));
    }

    /// The place among the sets of all characters, if there is a [`Node::Not`] to read them.
    pub(crate) fn characters(&self) -> Option<u32> {
        self.characters
    }
}

fn bit(look_behind: usize) -> u16 {
    1 << (look_behind % u16::BITS as usize)
}
