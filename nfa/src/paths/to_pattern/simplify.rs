//! Union, concatenation and repetition of terms, simplified as they are made.
//!
//! Each rule is an identity of languages that looks only at the top of its operands. The shortest
//! pattern is PSPACE-hard to find, so these are just the rules that a person would apply.

use super::terms::{Counts, Node, Term, Terms};

/// A run of this many equal parts becomes a repeat. Shorter ones are left, so that `hello|help` is
/// still seen to share `hel`.
const SHORTEST_RUN: usize = 4;

impl Terms {
    /// `a|b`.
    pub(super) fn union(&mut self, a: Term, b: Term) -> Term {
        if a == b || b == Term::NOTHING || a.is_past_limit() {
            return a;
        }
        if a == Term::NOTHING || b.is_past_limit() {
            return b;
        }
        let ([a, b], is_optional) = match [a, b].map(|term| self.without_empty(term)) {
            [(a, false), (b, false)] => ([a, b], false),
            [(a, _), (b, _)] => ([a, b], true),
        };
        let either = self.merge(a, b).unwrap_or_else(|| {
            let (mut branches, more) = (self.branches(a), self.branches(b));
            self.spend(more.len().saturating_mul(branches.len() + more.len()));
            more.into_iter().for_each(|new| self.add_branch(&mut branches, new));
            self.any_of(branches)
        });
        if is_optional { self.repeat(either, Counts::OPTIONAL) } else { either }
    }

    /// `x` and `true` for `x?`.
    fn without_empty(&self, term: Term) -> (Term, bool) {
        match self.as_repeat(term) {
            (Term::EMPTY, _) => (Term::NOTHING, true),
            (body, Counts::OPTIONAL) => (body, true),
            _ => (term, false),
        }
    }

    fn branches(&self, term: Term) -> Vec<Term> {
        match self.node(term) {
            Node::Union(branches) => branches.to_vec(),
            _ => vec![term],
        }
    }

    fn add_branch(&mut self, branches: &mut Vec<Term>, mut new: Term) {
        while let Some((at, merged)) =
            branches.iter().enumerate().find_map(|(at, &old)| Some((at, self.merge(old, new)?)))
        {
            branches.remove(at);
            new = merged;
        }
        branches.push(new);
    }

    fn any_of(&mut self, mut branches: Vec<Term>) -> Term {
        if let Some(&spoilt) = branches.iter().find(|branch| branch.is_past_limit()) {
            return spoilt;
        }
        branches.sort_by_key(|&branch| (self.facts(branch).first, branch));
        match branches[..] {
            [] => Term::NOTHING,
            [only] => only,
            _ => self.intern(Node::Union(branches.into())),
        }
    }

    /// `a|b` as a single branch, if a rule allows it.
    fn merge(&mut self, a: Term, b: Term) -> Option<Term> {
        if a == b || b == Term::NOTHING {
            return Some(a);
        }
        if a == Term::NOTHING {
            return Some(b);
        }
        // a|[bc] = [a-c]
        if let (Node::Class(x), Node::Class(y)) = (self.node(a), self.node(b)) {
            return Some(self.intern(Node::Class(x.union(y))));
        }
        // x{1,2}|x{3,5} = x{1,5}
        let ((body, m), (other_body, n)) = (self.as_repeat(a), self.as_repeat(b));
        if body == other_body && m.min.max(n.min) <= m.max.min(n.max).saturating_add(1) {
            return Some(
                self.repeat(body, Counts { min: m.min.min(n.min), max: m.max.max(n.max) }),
            );
        }
        // pxs|pys = p(x|y)s
        let (x, y) = (self.parts(&a), self.parts(&b));
        let before = common_length(x.iter(), y.iter());
        let after = common_length(x[before..].iter().rev(), y[before..].iter().rev());
        if before + after == 0 {
            return None;
        }
        let (mut x, y) = (x.to_vec(), y[before..y.len() - after].to_vec());
        let middle = before..x.len() - after;
        let (x_middle, y_middle) = (self.concat(&x[middle.clone()]), self.concat(&y));
        x.splice(middle, [self.union(x_middle, y_middle)]);
        Some(self.concat(&x))
    }

    /// Each of `terms` in turn.
    pub(super) fn concat(&mut self, terms: &[Term]) -> Term {
        if terms.contains(&Term::NOTHING) {
            return Term::NOTHING;
        }
        let mut needed = terms.iter().filter(|&&term| term != Term::EMPTY);
        if let (only, None) = (needed.next(), needed.next()) {
            return only.copied().unwrap_or(Term::EMPTY);
        }
        // The parts on each side of the one in hand, the nearest last.
        let mut left = Vec::new();
        let mut right: Vec<_> = terms.iter().flat_map(|t| self.parts(t)).rev().copied().collect();
        while let Some(part) = right.pop() {
            if part.is_past_limit() {
                return part;
            }
            match self.absorb(&mut left, part, &mut right) {
                Some(grown) => right.extend(self.parts(&grown).iter().rev()),
                None => left.push(part),
            }
        }
        if let [only] = left[..] { only } else { self.intern(Node::Concat(left.into())) }
    }

    /// A repeat that stands for `part` and some of its neighbours, which are then removed.
    fn absorb(&mut self, left: &mut Vec<Term>, part: Term, right: &mut Vec<Term>) -> Option<Term> {
        let (body, counts) = self.as_repeat(part);
        let and = |more: Counts| Counts {
            min: counts.min.saturating_add(more.min),
            max: counts.max.saturating_add(more.max),
        };
        if counts == Counts::ONCE {
            // xxxx = x{4}
            if !left.ends_with(&[part; SHORTEST_RUN - 1]) {
                return None;
            }
            left.truncate(left.len() + 1 - SHORTEST_RUN);
            return Some(self.repeat(part, Counts::exactly(SHORTEST_RUN as u64)));
        }
        // x{1,2}x* = x+
        if let Some((_, more)) = left.last().map(|&t| self.as_repeat(t)).filter(|r| r.0 == body) {
            left.pop();
            return Some(self.repeat(body, and(more)));
        }
        // y(xy)*x = (yx)+, where x or y may be empty
        let mut round = self.parts(&body).to_vec();
        let before = common_length(left.iter().rev(), round.iter().rev());
        let after = common_length(right.iter().rev(), round.iter());
        if before + after < round.len() {
            return None;
        }
        let before = if after == round.len() { 0 } else { before };
        left.truncate(left.len() - before);
        right.truncate(right.len() + before - round.len());
        round.rotate_right(before);
        let body = self.concat(&round);
        Some(self.repeat(body, and(Counts::ONCE)))
    }

    /// `body*`.
    pub(super) fn any_number_of(&mut self, body: Term) -> Term {
        let body = self.under_star(body);
        self.repeat(body, Counts::STAR)
    }

    /// `term` without what a star around it makes needless: (a*b?)* = (a|b)*. This is the star normal
    /// form of Brüggemann-Klein, "Regular expressions into finite automata" (1993).
    fn under_star(&mut self, term: Term) -> Term {
        let children = match self.node(term) {
            Node::Repeat(body, counts) if counts.min <= 1 => vec![*body],
            Node::Concat(parts) if self.facts(term).is_nullable => parts.to_vec(),
            Node::Union(branches) => branches.to_vec(),
            _ => return term,
        };
        children.into_iter().fold(Term::NOTHING, |all, child| {
            let child = self.under_star(child);
            self.union(all, child)
        })
    }

    fn repeat(&mut self, body: Term, mut counts: Counts) -> Term {
        let is_nullable = self.facts(body).is_nullable;
        if body == Term::NOTHING && counts.min == 0 {
            return Term::EMPTY;
        }
        let is_constant = matches!(self.node(body), Node::Constant(_));
        if is_constant || counts == Counts::ONCE || (is_nullable && counts.max == 1) {
            return body;
        }
        if is_nullable {
            counts.min = 0;
        }
        // (x{2,3}){1,2} = x{2,6}. If any number is skipped, one is just after the fewest rounds.
        if let Node::Repeat(inner, each) = *self.node(body) {
            let min = each.min.saturating_mul(counts.min);
            let reach = each.max.saturating_mul(counts.min).saturating_add(1);
            if counts.min == counts.max || min.saturating_add(each.min) <= reach {
                return self
                    .repeat(inner, Counts { min, max: each.max.saturating_mul(counts.max) });
            }
        }
        // (x+|y)? = x*|y
        if counts == Counts::OPTIONAL && matches!(self.node(body), Node::Union(_)) {
            let mut branches = self.branches(body);
            let is_plus = |(_, counts): (Term, Counts)| counts.min == 1 && counts.max > 1;
            if let Some(plus) = branches.iter_mut().find(|t| is_plus(self.as_repeat(**t))) {
                *plus = self.repeat(*plus, Counts::OPTIONAL);
                return self.any_of(branches);
            }
        }
        let greatest = if counts.max == Counts::UNBOUNDED { counts.min } else { counts.max };
        if greatest > u32::MAX.into() {
            return Term::TOO_LONG;
        }
        self.intern(Node::Repeat(body, counts))
    }
}

fn common_length<'a>(
    a: impl Iterator<Item = &'a Term>,
    b: impl Iterator<Item = &'a Term>,
) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).count()
}
