//! Patterns as *terms*, of which derivatives are taken.
//!
//! A derivative is again a pattern, and becomes a state. So each term is stored once, and the
//! constructors apply the identities that keep the derivatives of a pattern finitely many: a union
//! is a set, and a sequence nests to the right. A counted repeat stays a count.
//!
//! A new operator is a [`Node`], a constructor here, and a rule in each construction that can take it.
//! (The terms of `to_pattern` are simplified to be short in print, which would lose states here.)

mod boolean;
mod convert;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::graph::{HashIndex, Rows, mix};
use crate::limits::table_bytes;
use crate::symbols::SymbolSet;

/// A pattern in [`Terms`]. Equal patterns are equal terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(u32);

impl Term {
    /// ∅, with no string.
    pub(crate) const NOTHING: Self = Self(0);
    /// ε, with just the empty string.
    pub(crate) const EMPTY: Self = Self(1);
    /// ~∅, with every string of characters.
    pub(crate) const ALL: Self = Self(2);

    /// Its place among the terms, from 0.
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The top of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// [`Term::NOTHING`].
    Nothing,
    /// [`Term::EMPTY`].
    Empty,
    /// The end of the pattern with this number. It reads nothing, and tells which payload is due.
    End(u32),
    /// One symbol of the set at this place in [`Terms::sets`].
    Read(u32),
    /// No symbol, between one of the first set and one of the second. `None` stands for any.
    Between(Option<u32>, Option<u32>),
    /// The first, which is no sequence, and then the second.
    Then(Term, Term),
    /// Any of the [`Terms::branches`] with this number: two or more, in order, and none a union.
    Union(u32),
    /// The body, at least and at most so many times. The least is 0 if the body is nullable.
    Repeat(Term, u32, Option<u32>),
    /// All of the [`Terms::branches`] with this number: two or more, in order, and none like it.
    Intersection(u32),
    /// Each string of characters that the term lacks.
    Not(Term),
    /// No symbol, where the term has *all* the rest of the text.
    Ahead(Term),
    /// No symbol, where the term at this place in [`Terms::look_behinds`] has all the text so far.
    Behind(u32),
}

#[derive(Clone, Copy, Debug, Default)]
struct Facts {
    is_nullable: bool,
    has_assertion: bool,
    /// Bit *k* mod 16 is set if look-behind *k* is in the term.
    look_behinds: u16,
    end: Option<u32>,
}

impl Facts {
    /// What a term inherits from two parts.
    fn with(self, other: Self) -> Self {
        Self {
            has_assertion: self.has_assertion || other.has_assertion,
            look_behinds: self.look_behinds | other.look_behinds,
            ..Self::default()
        }
    }
}

/// A store of terms.
#[derive(Debug)]
pub(crate) struct Terms {
    nodes: Vec<(Node, Facts)>,
    index: HashIndex,
    unions: Rows<Term>,
    sets: IndexSet<SymbolSet, FxBuildHasher>,
    /// What [`Self::then`] gave for a first part that was a sequence.
    joined: FxHashMap<(Term, Term), Term>,
    look_behinds: IndexSet<Term, FxBuildHasher>,
    /// The place in `sets` of all characters, if some term can need them.
    characters: Option<u32>,
    /// See [`Self::take_lookups`].
    lookups: usize,
}

/// The index of more terms than this, 4 MB of it, is outside the processor's cache. Finding a term
/// then takes as long as several look-ups.
const MOST_CACHED_TERMS: usize = 1 << 18;
const LOOKUPS_A_MISS: usize = 8;

impl Terms {
    /// A store with just the three constants.
    fn empty() -> Self {
        let mut terms = Self {
            nodes: vec![(Node::Nothing, Facts::default())],
            index: HashIndex::with_capacity(0),
            unions: Rows::default(),
            sets: IndexSet::default(),
            joined: FxHashMap::default(),
            look_behinds: IndexSet::default(),
            characters: None,
            lookups: 0,
        };
        let nullable = Facts { is_nullable: true, ..Facts::default() };
        terms.intern(Node::Empty, nullable);
        terms.intern(Node::Not(Term::NOTHING), nullable);
        terms
    }

    fn set(&mut self, symbols: SymbolSet) -> u32 {
        self.sets.insert_full(symbols).0 as u32
    }

    fn read(&mut self, symbols: SymbolSet) -> Term {
        if symbols.is_empty() {
            return Term::NOTHING;
        }
        let set = self.set(symbols);
        self.intern(Node::Read(set), Facts::default())
    }

    /// `first`, and then `rest`.
    pub(crate) fn then(&mut self, mut first: Term, mut rest: Term) -> Term {
        if first == Term::NOTHING || rest == Term::EMPTY {
            return first;
        }
        if first == Term::EMPTY || rest == Term::NOTHING {
            return rest;
        }
        // (xy)z = x(yz), by a loop, as a sequence can be long.
        let (last, mut heads) = (rest, Vec::new());
        rest = loop {
            let Node::Then(head, tail) = self.node(first) else { break self.pair(first, last) };
            if let Some(&known) = self.joined.get(&(first, last)) {
                break known;
            }
            heads.push((head, first));
            first = tail;
        };
        for (head, sequence) in heads.into_iter().rev() {
            rest = self.pair(head, rest);
            self.joined.insert((sequence, last), rest);
        }
        rest
    }

    fn pair(&mut self, head: Term, tail: Term) -> Term {
        if tail == Term::ALL && self.is_nullable(head) {
            return Term::ALL;
        }
        let facts = Facts {
            is_nullable: self.is_nullable(head) && self.is_nullable(tail),
            end: self.facts(tail).end,
            ..self.facts(head).with(self.facts(tail))
        };
        self.intern(Node::Then(head, tail), facts)
    }

    /// Any of `branches`, which is left in some disorder.
    pub(crate) fn union(&mut self, branches: &mut Vec<Term>) -> Term {
        for at in 0..branches.len() {
            if let Node::Union(inner) = self.node(branches[at]) {
                branches[at] = Term::NOTHING;
                branches.extend_from_slice(self.branches(inner));
                self.lookups += self.branches(inner).len();
            }
        }
        branches.retain(|&branch| branch != Term::NOTHING);
        branches.sort_unstable();
        branches.dedup();
        match branches[..] {
            [] => Term::NOTHING,
            // The constants sort first.
            [only] | [only @ Term::ALL, ..] | [Term::EMPTY, only @ Term::ALL, ..] => only,
            _ => {
                let is_nullable = branches.iter().any(|&branch| self.is_nullable(branch));
                self.intern_list(Node::Union, branches, is_nullable)
            }
        }
    }

    /// The union or intersection, as `kind` says, of a list that is in order.
    #[inline]
    fn intern_list(&mut self, kind: fn(u32) -> Node, list: &[Term], is_nullable: bool) -> Term {
        self.count_misses(list.len());
        let Self { nodes, index, unions, .. } = self;
        let hash = list.iter().fold(0, |hash, term| mix(hash, term.0.into()));
        let is_same = |old: usize| match nodes[old].0 {
            node @ (Node::Union(it) | Node::Intersection(it)) => {
                node == kind(it) && unions.row(it as usize) == list
            }
            _ => false,
        };
        let number = index.find_or_insert(hash, nodes.len(), is_same);
        if number == nodes.len() {
            let facts = list.iter().fold(Facts::default(), |all, it| all.with(nodes[it.index()].1));
            nodes.push((kind(unions.count() as u32), Facts { is_nullable, ..facts }));
            unions.push(list.iter().copied());
        }
        Term(number as u32)
    }

    /// `body`, at least `min` times and at most `max`.
    pub(crate) fn repeat(&mut self, body: Term, min: u32, max: Option<u32>) -> Term {
        let min = if self.is_nullable(body) { 0 } else { min };
        match (body, min, max) {
            (_, _, Some(0)) | (Term::EMPTY, ..) | (Term::NOTHING, 0, _) => Term::EMPTY,
            (Term::NOTHING, ..) | (_, 1, Some(1)) => body,
            _ => {
                let facts = Facts { is_nullable: min == 0, ..self.facts(body) };
                self.intern(Node::Repeat(body, min, max), facts)
            }
        }
    }

    /// What is left of a repeat after one round.
    pub(crate) fn repeat_once_less(&mut self, body: Term, min: u32, max: Option<u32>) -> Term {
        self.repeat(body, min.saturating_sub(1), max.map(|max| max - 1))
    }

    fn intern(&mut self, node: Node, facts: Facts) -> Term {
        self.count_misses(0);
        let Self { nodes, index, .. } = self;
        let hash = mix(0, std::hash::BuildHasher::hash_one(&FxBuildHasher, node));
        let number = index.find_or_insert(hash, nodes.len(), |old| nodes[old].0 == node);
        if number == nodes.len() {
            nodes.push((node, facts));
        }
        Term(number as u32)
    }

    /// Counts the wait for memory in finding a term that has so many `parts` in a list.
    #[inline]
    fn count_misses(&mut self, parts: usize) {
        if self.nodes.len() > MOST_CACHED_TERMS {
            self.lookups += LOOKUPS_A_MISS + parts;
        }
    }

    /// The work since the last call that the constructors' callers cannot see: sorting the branches
    /// of nested unions, and waiting for memory.
    #[inline]
    pub(crate) fn take_lookups(&mut self) -> usize {
        std::mem::take(&mut self.lookups)
    }

    fn facts(&self, term: Term) -> Facts {
        self.nodes[term.index()].1
    }

    /// The top of `term`.
    #[inline]
    pub(crate) fn node(&self, term: Term) -> Node {
        self.nodes[term.index()].0
    }

    /// The branches of a [`Node::Union`], or the parts of a [`Node::Intersection`].
    #[inline]
    pub(crate) fn branches(&self, union: u32) -> &[Term] {
        self.unions.row(union as usize)
    }

    /// The first part of `term`, and the rest.
    #[inline]
    pub(crate) fn split(&self, term: Term) -> (Term, Term) {
        if let Node::Then(head, tail) = self.node(term) {
            (head, tail)
        } else {
            (term, Term::EMPTY)
        }
    }

    /// The number of the [`Node::End`] with which `term` ends, if it does.
    #[inline]
    pub(crate) fn end(&self, term: Term) -> Option<usize> {
        self.nodes[term.index()].1.end.map(|end| end as usize)
    }

    /// The places of the sets in which assertions ask the previous symbol to be.
    pub(crate) fn sets_behind(&self) -> impl Iterator<Item = u32> {
        self.nodes
            .iter()
            .filter_map(|node| if let Node::Between(set, _) = node.0 { set } else { None })
    }

    /// Every set of symbols that a term reads or tests.
    pub(crate) fn sets(&self) -> impl Iterator<Item = &SymbolSet> + Clone {
        self.sets.iter()
    }

    /// Whether `term` has the empty string wherever it stands, with no help from an assertion.
    #[inline]
    pub(crate) fn is_nullable(&self, term: Term) -> bool {
        self.nodes[term.index()].1.is_nullable
    }

    /// Whether there is a [`Node::Between`] or a look-around in `term`.
    #[inline]
    pub(crate) fn has_assertion(&self, term: Term) -> bool {
        self.nodes[term.index()].1.has_assertion
    }

    /// The number of terms.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The bytes that grow with the number of terms.
    #[inline]
    pub(crate) fn memory_usage(&self) -> usize {
        size_of_val(&self.nodes[..])
            + self.index.memory_usage()
            + self.unions.memory_usage()
            + table_bytes::<[Term; 3]>(self.joined.len())
    }
}
