//! What a state remembers of the text behind it.
//!
//! An assertion needs the kind of the previous symbol. A look-behind `(?<=x)` holds where the text
//! so far is in ~∅·*x*, so it needs the derivative of that by the text so far. The state is thus a
//! product, from which each look-behind drops out once it has been passed.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::construct::terms::{Term, Terms};
use crate::graph::{ClassId, mix};
use crate::limits::table_bytes;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Past {
    /// The previous symbol, as far as assertions tell.
    pub(super) symbol: ClassId,
    /// The place in [`Pasts::lists`] of the look-behinds' derivatives.
    list: u32,
}

impl Past {
    /// Without what `term` cannot ask about.
    #[inline]
    pub(super) fn seen_by(self, term: Term, terms: &Terms) -> Self {
        match (terms.has_assertion(term), terms.looks_behind(term)) {
            (false, _) => Self::default(),
            (true, false) => Self { list: 0, ..self },
            (true, true) => self,
        }
    }

    pub(super) fn mixed_into(self, hash: u64) -> u64 {
        mix(hash, (self.symbol.index() as u64) << u32::BITS | u64::from(self.list))
    }
}

pub(super) struct Pasts {
    /// For each class, the least that no assertion tells from it as the previous symbol.
    kinds: Vec<ClassId>,
    /// The first is empty, and the others have a term for each look-behind.
    lists: IndexSet<Vec<Term>, FxBuildHasher>,
    bytes: usize,
}

impl Pasts {
    pub(super) fn new(kinds: Vec<ClassId>) -> Self {
        Self { kinds, lists: IndexSet::from_iter([Vec::new()]), bytes: 0 }
    }

    /// The past that ends with a symbol of `class`, and leaves these `look_behinds`.
    #[inline]
    pub(super) fn number(&mut self, class: ClassId, look_behinds: Vec<Term>) -> Past {
        let symbol = self.kinds[class.index()];
        if look_behinds.is_empty() {
            return Past { symbol, list: 0 };
        }
        let bytes = size_of_val(&look_behinds[..]) + table_bytes::<Vec<Term>>(1);
        let (list, is_new) = self.lists.insert_full(look_behinds);
        self.bytes += if is_new { bytes } else { 0 };
        Past { symbol, list: list as u32 }
    }

    /// The derivative of each look-behind by the text so far.
    pub(super) fn look_behinds(&self, past: Past) -> &[Term] {
        &self.lists[past.list as usize]
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.bytes
    }
}
