//! Making an NFA, state by state.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::data::{Edge, Epsilon, Guard, Nfa, Side};
use crate::error::Error;
use crate::graph::{Label, Rows, StateId};
use crate::limits::{LimitError, Limits, Size, table_bytes};
use crate::symbols::{Classes, SymbolSet};

/// Makes an [`Nfa`]. States and edges may be added in any order; [`build`](Self::build) checks them.
///
/// ```
/// use kleene_nfa::{Automaton, NfaBuilder, Simulator};
///
/// // Binary numbers that end in 1.
/// let mut builder = NfaBuilder::new();
/// let [any, done] = builder.add_states();
/// builder.add_start(any).set_accepting(done, ());
/// builder.add_edge(any, '0'..='1', any).add_edge(any, '1', done);
/// let nfa = builder.build()?;
/// assert!(Simulator::new(&nfa).accepts("101".chars()));
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NfaBuilder<P = ()> {
    starts: Vec<StateId>,
    payloads: Vec<Option<P>>,
    edges: Vec<(StateId, Edge)>,
    epsilons: Vec<(StateId, Epsilon)>,
    sets: IndexSet<SymbolSet, FxBuildHasher>,
    set_bytes: usize,
    /// The first mistake that could not wait for `build` to be noticed.
    mistake: Option<Error>,
}

impl<P> Default for NfaBuilder<P> {
    fn default() -> Self {
        Self {
            starts: Vec::new(),
            payloads: Vec::new(),
            edges: Vec::new(),
            epsilons: Vec::new(),
            sets: IndexSet::default(),
            set_bytes: 0,
            mistake: None,
        }
    }
}

impl<P> NfaBuilder<P> {
    /// A builder with no state.
    pub fn new() -> Self {
        Self::default()
    }

    /// A builder for about `states`. Growing its tables would take a small automaton much of its time.
    #[cfg(feature = "regex")]
    pub(crate) fn with_room(states: usize) -> Self {
        /// Past these, growing is a small part of the time, and a guess could waste much memory.
        const MOST_STATES_RESERVED: usize = 1 << 10;
        const MOST_LABELS_RESERVED: usize = 14;
        let room = states.min(MOST_STATES_RESERVED);
        Self {
            payloads: Vec::with_capacity(2 * room),
            edges: Vec::with_capacity(room),
            epsilons: Vec::with_capacity(room),
            sets: IndexSet::with_capacity_and_hasher(room.min(MOST_LABELS_RESERVED), FxBuildHasher),
            ..Self::default()
        }
    }

    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.payloads.len()
    }

    /// Adds a state that does not accept. States are numbered from 0.
    #[inline]
    pub fn add_state(&mut self) -> StateId {
        self.payloads.push(None);
        StateId::new(self.payloads.len() - 1)
    }

    /// Adds `N` states.
    pub fn add_states<const N: usize>(&mut self) -> [StateId; N] {
        std::array::from_fn(|_| self.add_state())
    }

    /// Makes `state` a start state. There may be any number.
    pub fn add_start(&mut self, state: StateId) -> &mut Self {
        self.starts.push(state);
        self
    }

    /// Makes `state` accept with `payload`.
    pub fn set_accepting(&mut self, state: StateId, payload: P) -> &mut Self {
        match self.payloads.get_mut(state.index()) {
            Some(slot) => *slot = Some(payload),
            None => _ = self.mistake.get_or_insert(Error::UnknownState(state)),
        }
        self
    }

    /// Adds an edge that reads any one of `symbols`. An edge with no symbol is left out.
    pub fn add_edge(
        &mut self,
        from: StateId,
        symbols: impl Into<SymbolSet>,
        to: StateId,
    ) -> &mut Self {
        let label = self.label(symbols);
        self.add_labelled_edge(from, label, to)
    }

    /// A handle on `symbols` for [`add_labelled_edge`](Self::add_labelled_edge), which saves
    /// hashing a large set for every edge. It means nothing to the finished `Nfa`.
    pub fn label(&mut self, symbols: impl Into<SymbolSet>) -> Label {
        let symbols = symbols.into();
        let bytes = table_bytes::<SymbolSet>(1) + symbols.memory_usage();
        let (index, is_new) = self.sets.insert_full(symbols);
        self.set_bytes += if is_new { bytes } else { 0 };
        Label::new(index)
    }

    /// Adds an edge that reads the symbols of a [`label`](Self::label) from this builder.
    #[inline]
    pub fn add_labelled_edge(&mut self, from: StateId, label: Label, to: StateId) -> &mut Self {
        self.edges.push((from, Edge { label, target: to }));
        self
    }

    /// Adds an ε-edge, less preferred than those that `from` already has.
    #[inline]
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) -> &mut Self {
        self.add_silent(from, None, to)
    }

    /// Adds an ε-edge that can be taken only where the symbol on `side` is one of `symbols`.
    pub fn add_guard(
        &mut self,
        from: StateId,
        side: Side,
        symbols: impl Into<SymbolSet>,
        to: StateId,
    ) -> &mut Self {
        let label = self.label(symbols);
        self.add_silent(from, Some(Guard { side, label }), to)
    }

    /// Adds an ε-edge whose guard, if any, has a label from this builder.
    #[inline]
    pub(crate) fn add_silent(
        &mut self,
        from: StateId,
        guard: Option<Guard>,
        to: StateId,
    ) -> &mut Self {
        self.epsilons.push((from, Epsilon { guard, target: to }));
        self
    }

    /// This builder's label for each label of `nfa`, after `map` has changed its symbols.
    pub(crate) fn import_labels<Q>(
        &mut self,
        nfa: &Nfa<Q>,
        mut map: impl FnMut(&SymbolSet) -> SymbolSet,
    ) -> Vec<Label> {
        nfa.label_symbols.iter().map(|symbols| self.label(map(symbols))).collect()
    }

    /// Adds a copy of the states and edges of `nfa`, with each label's symbols changed by `map`.
    /// No copy starts or accepts. Returns the function from a state of `nfa` to its copy.
    pub fn add_copy<Q, M: FnMut(&SymbolSet) -> SymbolSet>(
        &mut self,
        nfa: &Nfa<Q>,
        map: M,
    ) -> impl Fn(StateId) -> StateId + Copy + use<P, Q, M> {
        let first = self.state_count();
        let copy = move |state: StateId| StateId::new(first + state.index());
        let labels = self.import_labels(nfa, map);
        for state in nfa.states() {
            let from = self.add_state();
            for edge in nfa.edges(state) {
                self.add_labelled_edge(from, labels[edge.label.index()], copy(edge.target));
            }
            for edge in nfa.epsilons(state) {
                let guard = edge.guard.map(|guard| guard.relabelled(&labels));
                self.add_silent(from, guard, copy(edge.target));
            }
        }
        copy
    }

    /// Fails if what has been added is past `limits`. A construction calls this as it goes.
    pub fn check(&self, limits: &Limits) -> Result<(), LimitError> {
        self.size().check(limits)
    }

    /// What is held while building, for a [`Budget`](crate::Budget) to check. Each edge counts twice,
    /// as it will exist both here and in the `Nfa`.
    #[inline]
    pub fn size(&self) -> Size {
        let bytes = self.state_count() * (size_of::<[u32; 2]>() + size_of::<Option<P>>())
            + 2 * size_of_val(self.edges.as_slice())
            + 2 * size_of_val(self.epsilons.as_slice())
            + self.set_bytes;
        Size::nfa(self.state_count(), bytes)
    }

    /// Makes the automaton, within the default limits.
    pub fn build(self) -> Result<Nfa<P>, Error> {
        self.build_with(&Limits::default())
    }

    /// Makes the automaton, within `limits`.
    pub fn build_with(mut self, limits: &Limits) -> Result<Nfa<P>, Error> {
        self.check(limits)?;
        self.check_ids()?;
        let used = self.drop_empty_labels();
        let classes = Classes::from_sets(used.iter().map(|label| &self.sets[label.index()]));

        // The labels of one class come first, numbered as their classes are.
        let mut label_symbols = classes.sets();
        let mut label_classes =
            Rows::with_capacity(classes.count() + used.len(), 2 * classes.count());
        classes.ids().for_each(|class| label_classes.push([class]));
        let mut renamed = vec![Label::default(); self.sets.len()];
        let mut members = Vec::new();
        for label in used {
            let symbols = &self.sets[label.index()];
            classes.push_classes_of(symbols, &mut members);
            renamed[label.index()] = if let [class] = members[..] {
                Label::new(class.index())
            } else {
                label_classes.push(members.iter().copied());
                label_symbols.push(symbols.clone());
                self.size().and_bytes(label_classes.memory_usage()).check(limits)?;
                Label::new(label_symbols.len() - 1)
            };
        }
        self.labels_mut().for_each(|label| *label = renamed[label.index()]);

        let count = self.state_count();
        let mut edges = by_source(count, std::mem::take(&mut self.edges));
        edges.sort_and_dedup();
        let epsilons = by_source(count, self.epsilons);
        Ok(Nfa {
            starts: IndexSet::<_, FxBuildHasher>::from_iter(self.starts).into_iter().collect(),
            payloads: self.payloads,
            has_guards: epsilons.items().iter().any(|edge| edge.guard.is_some()),
            edges,
            epsilons,
            classes,
            label_classes,
            label_symbols,
        })
    }

    fn check_ids(&self) -> Result<(), Error> {
        self.mistake.clone().map_or(Ok(()), Err)?;
        let known = |state: StateId| {
            if state.index() < self.state_count() {
                Ok(())
            } else {
                Err(Error::UnknownState(state))
            }
        };
        self.starts.iter().copied().try_for_each(known)?;
        self.epsilons.iter().try_for_each(|(from, edge)| known(*from).and(known(edge.target)))?;
        self.edges.iter().try_for_each(|(from, edge)| {
            self.sets.get_index(edge.label.index()).ok_or(Error::UnknownLabel(edge.label))?;
            known(*from).and(known(edge.target))
        })
    }

    /// Drops the edges that can never be taken. Returns the labels left, in the order of their
    /// symbols, so that the result does not depend on the order in which they were made.
    fn drop_empty_labels(&mut self) -> Vec<Label> {
        if let Some(empty) = self.sets.get_index_of(&SymbolSet::new()).map(Label::new) {
            self.edges.retain(|(_, edge)| edge.label != empty);
            self.epsilons.retain(|(_, edge)| edge.guard.is_none_or(|guard| guard.label != empty));
        }
        let mut is_used = vec![false; self.sets.len()];
        self.labels_mut().for_each(|label| is_used[label.index()] = true);
        let mut used: Vec<_> = (0..is_used.len()).filter(|&i| is_used[i]).map(Label::new).collect();
        used.sort_unstable_by_key(|label| &self.sets[label.index()]);
        used
    }

    fn labels_mut(&mut self) -> impl Iterator<Item = &mut Label> {
        let guards = self.epsilons.iter_mut().filter_map(|(_, edge)| edge.guard.as_mut());
        let reads = self.edges.iter_mut().map(|(_, edge)| &mut edge.label);
        reads.chain(guards.map(|guard| &mut guard.label))
    }
}

fn by_source<E: Copy + Default>(state_count: usize, edges: Vec<(StateId, E)>) -> Rows<E> {
    Rows::group(state_count, edges.iter().map(|&(from, edge)| (from.index(), edge)))
}
