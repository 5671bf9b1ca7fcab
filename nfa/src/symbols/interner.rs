//! Symbols for values of any type.

use std::hash::Hash;

use indexmap::IndexSet;

use crate::symbols::Symbol;

/// Numbers values of any type from 0, so that an automaton can read them.
///
/// ```
/// use kleene_nfa::{Automaton, Interner, NfaBuilder, Simulator};
///
/// #[derive(PartialEq, Eq, Hash)]
/// enum Call { Open, Close }
///
/// let mut calls = Interner::new();
/// let mut builder = NfaBuilder::new();
/// let [shut, open] = builder.add_states();
/// builder.add_start(shut).set_accepting(shut, ());
/// builder.add_edge(shut, calls.intern(Call::Open), open);
/// builder.add_edge(open, calls.intern(Call::Close), shut);
/// let nfa = builder.build()?;
///
/// let log = [Call::Open, Call::Close].map(|call| calls.intern(call));
/// assert!(Simulator::new(&nfa).accepts(log));
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interner<T> {
    values: IndexSet<T>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: IndexSet::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    /// An interner with no value.
    pub fn new() -> Self {
        Self::default()
    }

    /// The symbol for `value`, which is a new one if the value is.
    pub fn intern(&mut self, value: T) -> Symbol {
        Symbol::new(self.values.insert_full(value).0 as u32)
    }

    /// The symbol for `value`, if it has one.
    pub fn symbol<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<Symbol>
    where
        T: std::borrow::Borrow<Q>,
    {
        self.values.get_index_of(value).map(|index| Symbol::new(index as u32))
    }

    /// The value that `symbol` stands for.
    pub fn value(&self, symbol: Symbol) -> Option<&T> {
        self.values.get_index(symbol.value() as usize)
    }

    /// The values, in the order of their symbols.
    pub fn values(&self) -> impl ExactSizeIterator<Item = &T> {
        self.values.iter()
    }
}

impl<T: PartialEq> PartialEq for Interner<T> {
    fn eq(&self, other: &Self) -> bool {
        self.values.iter().eq(&other.values)
    }
}

impl<T: Eq> Eq for Interner<T> {}
