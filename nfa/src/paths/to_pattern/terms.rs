//! Patterns under construction, each stored once.
//!
//! Equal terms have equal ids, so comparing two takes constant time, and a pattern that doubles at
//! each step takes only linear room until it is written out.

use std::slice;

use indexmap::IndexMap;
use regex_syntax_mini::Class;
use rustc_hash::FxBuildHasher;

use crate::error::Error;
use crate::limits::{Budget, Limit, Limits, Size, Work, table_bytes};
use crate::symbols::SymbolSet;

/// How deep a pattern may nest, counting every operator and parenthesis as the `regex` crate does.
/// That crate allows 250, and a class with names in it takes up to 20. This bounds all recursion
/// on terms.
pub(super) const MAX_NESTING: usize = 230;

/// A size is an estimate, and a term can still shrink, so work goes on to this many times the limit.
pub(super) const SLACK: usize = 4;

/// The characters of `()`.
pub(super) const PARENTHESES: usize = 2;

/// The characters that a class is taken to need in print. One of many ranges mostly has a short name.
const CLASS_SIZE: usize = 4;

/// A pattern in [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

impl Term {
    pub(super) const NOTHING: Self = Self(0);
    pub(super) const EMPTY: Self = Self(1);
    /// These stand for any term past a limit, and spread to whatever is made of them. It is an error
    /// only if the answer is one: Kleene's algorithm makes many terms that the answer does not use.
    pub(super) const TOO_LONG: Self = Self(2);
    pub(super) const TOO_DEEP: Self = Self(3);

    pub(super) fn is_past_limit(self) -> bool {
        self == Self::TOO_LONG || self == Self::TOO_DEEP
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// One of the constants of [`Term`].
    Constant(Term),
    Class(Class),
    /// Two or more parts, none of them a concatenation.
    Concat(Box<[Term]>),
    /// Two or more branches, none of them ε.
    Union(Box<[Term]>),
    Repeat(Term, Counts),
}

/// How often something is repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Counts {
    pub(super) min: u64,
    /// [`Counts::UNBOUNDED`] if there is no greatest. Arithmetic saturates, so that it stays so.
    pub(super) max: u64,
}

impl Counts {
    pub(super) const UNBOUNDED: u64 = u64::MAX;
    pub(super) const ONCE: Self = Self::exactly(1);
    pub(super) const OPTIONAL: Self = Self { min: 0, max: 1 };
    pub(super) const STAR: Self = Self { min: 0, max: Self::UNBOUNDED };

    pub(super) const fn exactly(times: u64) -> Self {
        Self { min: times, max: times }
    }

    /// The characters in `*`, `{3}` or `{2,10}`.
    pub(super) fn size(self) -> usize {
        let digits = |count: u64| count.max(1).ilog10() as usize + 1;
        match (self.min, self.max) {
            (0, 1) | (0 | 1, Self::UNBOUNDED) => 1,
            (min, Self::UNBOUNDED) => "{,}".len() + digits(min),
            (min, max) if min == max => "{}".len() + digits(min),
            (min, max) => "{,}".len() + digits(min) + digits(max),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Facts {
    /// About the number of characters in print.
    pub(super) size: usize,
    pub(super) is_nullable: bool,
    /// The least character of the leftmost class, by which branches are put in order.
    pub(super) first: char,
    depth: usize,
}

pub(super) struct Terms {
    nodes: IndexMap<Node, Facts, FxBuildHasher>,
    max_size: usize,
    memory: usize,
    budget: Budget,
}

impl Terms {
    pub(super) fn new(limits: &Limits) -> Self {
        let constant = |term| {
            (Node::Constant(term), Facts { is_nullable: term == Term::EMPTY, ..Facts::default() })
        };
        let constants = [Term::NOTHING, Term::EMPTY, Term::TOO_LONG, Term::TOO_DEEP];
        let max_size = limits.get(Limit::PatternLength).saturating_mul(SLACK);
        Self {
            nodes: constants.map(constant).into_iter().collect(),
            max_size,
            memory: 0,
            budget: Budget::new(limits),
        }
    }

    /// Fails if the terms, with `more_memory` bytes beside them, are past the limits.
    pub(super) fn check_with(&self, more_memory: usize) -> Result<(), Error> {
        Ok(self.budget.check(Size::bytes(self.memory + more_memory))?)
    }

    /// Counts an operation that looks at `parts` terms. It lists them, and then the result's.
    pub(super) fn spend(&mut self, parts: usize) {
        for _list in 0..2 {
            self.budget.spend(Work::Allocate, 1);
            self.budget.spend(Work::Scan, parts);
        }
    }

    pub(super) fn node(&self, term: Term) -> &Node {
        self.nodes.get_index(term.0 as usize).expect("terms come from this store").0
    }

    pub(super) fn facts(&self, term: Term) -> Facts {
        self.nodes[term.0 as usize]
    }

    /// `term` as the parts of a concatenation.
    pub(super) fn parts<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.node(*term) {
            Node::Concat(parts) => parts,
            _ if *term == Term::EMPTY => &[],
            _ => slice::from_ref(term),
        }
    }

    /// `term` as a repeat, if only of one time.
    pub(super) fn as_repeat(&self, term: Term) -> (Term, Counts) {
        match *self.node(term) {
            Node::Repeat(body, counts) => (body, counts),
            _ => (term, Counts::ONCE),
        }
    }

    /// The size of `term` as a part of a concatenation.
    pub(super) fn size_as_part(&self, term: Term) -> usize {
        self.facts(term).size
            + if matches!(self.node(term), Node::Union(_)) { PARENTHESES } else { 0 }
    }

    /// The term for any one of `symbols`.
    pub(super) fn symbols(&mut self, symbols: &SymbolSet) -> Result<Term, Error> {
        let others = symbols.difference(&('\0'..=char::MAX).into());
        if let Some(symbol) = others.first() {
            return Err(Error::NotACharacter(symbol));
        }
        let ranges =
            symbols.ranges().filter_map(|r| Some(r.start().to_char()?..=r.end().to_char()?));
        Ok(self.intern(Node::Class(Class::new(ranges))))
    }

    /// The term for `node` just as it is.
    pub(super) fn intern(&mut self, node: Node) -> Term {
        let width = match &node {
            Node::Concat(children) | Node::Union(children) => children.len(),
            Node::Class(class) => 2 * class.ranges().len(),
            _ => 0,
        };
        self.spend(width);
        let facts = self.measure(&node);
        if facts.size > self.max_size {
            return Term::TOO_LONG;
        }
        if facts.depth > MAX_NESTING {
            return Term::TOO_DEEP;
        }
        let (index, old) = self.nodes.insert_full(node, facts);
        if old.is_none() {
            self.memory += table_bytes::<(Node, Facts)>(1) + width * size_of::<Term>();
        }
        Term(index as u32)
    }

    fn measure(&self, node: &Node) -> Facts {
        let over = |children: &[Term], size, is_nullable| Facts {
            size,
            is_nullable,
            first: self.facts(children[0]).first,
            depth: 1 + children.iter().map(|&child| self.facts(child).depth).max().unwrap_or(0),
        };
        let is_nullable = |&term: &Term| self.facts(term).is_nullable;
        match node {
            Node::Constant(term) => self.facts(*term),
            Node::Class(class) => Facts {
                size: if class.chars().nth(1).is_none() { 1 } else { CLASS_SIZE },
                first: class.chars().next().unwrap_or_default(),
                ..Facts::default()
            },
            Node::Concat(parts) => {
                let size = parts.iter().map(|&part| self.size_as_part(part)).sum();
                over(parts, size, parts.iter().all(is_nullable))
            }
            Node::Union(branches) => {
                let size: usize = branches.iter().map(|&branch| self.facts(branch).size + 1).sum();
                over(branches, size - 1, branches.iter().any(is_nullable))
            }
            Node::Repeat(body, counts) => {
                let parentheses =
                    if matches!(self.node(*body), Node::Class(_)) { 0 } else { PARENTHESES };
                let size = self.facts(*body).size + parentheses + counts.size();
                over(&[*body], size, counts.min == 0 || is_nullable(body))
            }
        }
    }
}
