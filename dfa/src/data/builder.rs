//! The two checked ways to make a DFA: by symbols in any order, and by classes a row at a time.

use kleene_nfa::{ClassId, Classes, Limits, NfaBuilder, Size, StateId, Symbol, SymbolSet};

use crate::data::{Dfa, Transition};
use crate::error::Error;

/// Makes a [`Dfa`] by hand. States and edges may be added in any order.
///
/// ```
/// use kleene_dfa::{Automaton, DfaBuilder};
///
/// // An even number of zeros.
/// let mut builder = DfaBuilder::new();
/// let [even, odd] = builder.add_states();
/// builder.set_start(even).set_accepting(even, ());
/// builder.add_edge(even, '0', odd).add_edge(even, '1', even);
/// builder.add_edge(odd, '0', even).add_edge(odd, '1', odd);
/// assert!(builder.build()?.accepts("1010".chars()));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DfaBuilder<P = ()> {
    edges: NfaBuilder,
    accepting: Vec<(StateId, P)>,
    start: Option<StateId>,
}

impl<P> Default for DfaBuilder<P> {
    fn default() -> Self {
        Self { edges: NfaBuilder::new(), accepting: Vec::new(), start: None }
    }
}

impl<P> DfaBuilder<P> {
    /// A builder with no state.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state that does not accept. States are numbered from 0.
    pub fn add_state(&mut self) -> StateId {
        self.edges.add_state()
    }

    /// Adds `N` states.
    pub fn add_states<const N: usize>(&mut self) -> [StateId; N] {
        self.edges.add_states()
    }

    /// Makes `state` the start. An automaton without one accepts nothing.
    pub fn set_start(&mut self, state: StateId) -> &mut Self {
        self.start = Some(state);
        self
    }

    /// Makes `state` accept with `payload`.
    pub fn set_accepting(&mut self, state: StateId, payload: P) -> &mut Self {
        self.accepting.push((state, payload));
        self
    }

    /// Adds an edge that reads any one of `symbols`.
    pub fn add_edge(
        &mut self,
        from: StateId,
        symbols: impl Into<SymbolSet>,
        to: StateId,
    ) -> &mut Self {
        self.edges.add_edge(from, symbols, to);
        self
    }

    /// Makes the automaton, within the default limits. Fails if a state has edges to two different
    /// states on one symbol.
    pub fn build(self) -> Result<Dfa<P>, Error> {
        self.build_with(&Limits::default())
    }

    /// Makes the automaton, within `limits`.
    pub fn build_with(self, limits: &Limits) -> Result<Dfa<P>, Error> {
        Size::dfa(self.edges.state_count(), 0).check(limits)?;
        let nfa = self.edges.build_with(&limits.clone().max_nfa_states(usize::MAX))?;
        let mut rows = RowBuilder::new(nfa.classes().clone());
        for state in nfa.states() {
            let transitions = nfa.edges(state).iter().flat_map(|edge| {
                let classes = nfa.label_classes(edge.label()).iter();
                classes.map(|&class| Transition::new(class, edge.target()))
            });
            rows.push_state(None, transitions);
            rows.check(limits)?;
        }
        let mut dfa = rows.build(self.start)?;
        for (state, payload) in self.accepting {
            *dfa.payloads.get_mut(state.index()).ok_or(Error::UnknownState(state))? = Some(payload);
        }
        Ok(dfa)
    }
}

/// Makes a [`Dfa`] a whole state at a time, over classes that are already known. This is the quick
/// way for a stage, such as a minimiser, that makes one automaton from another.
///
/// ```
/// use kleene_dfa::{Automaton, Classes, RowBuilder, StateId, SymbolSet, Transition};
///
/// let classes = Classes::from_sets([&SymbolSet::from('0'..='9')]);
/// let digit = Transition::new(classes.class_of('0'), StateId::new(1));
/// let mut rows = RowBuilder::new(classes);
/// let start = rows.push_state(None, [digit]);
/// rows.push_state(Some(()), [digit]);
/// assert!(rows.build(Some(start))?.accepts("42".chars()));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RowBuilder<P = ()> {
    dfa: Dfa<P>,
    mistake: Option<Error>,
}

impl<P> RowBuilder<P> {
    /// A builder with no state, whose transitions will be on `classes`.
    pub fn new(classes: Classes) -> Self {
        Self { dfa: Dfa::over(classes), mistake: None }
    }

    /// Makes room for this many more states and transitions.
    pub fn reserve(&mut self, states: usize, transitions: usize) {
        self.dfa.reserve(states, transitions);
    }

    /// Adds the next state. Its transitions may be in any order, and lead to states yet to come.
    #[inline]
    pub fn push_state(
        &mut self,
        payload: Option<P>,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> StateId {
        let (state, first) = (StateId::new(self.dfa.state_count()), self.dfa.transitions.len());
        transitions.into_iter().for_each(|transition| self.dfa.transitions.push(transition));
        if !self.dfa.transitions[first..].is_sorted_by(|a, b| a.class() < b.class()) {
            self.sort_row(state, first);
        }
        self.dfa.end_state(payload);
        state
    }

    fn sort_row(&mut self, state: StateId, first: usize) {
        let mut row = self.dfa.transitions.split_off(first);
        row.sort_unstable();
        row.dedup();
        let clash = row.windows(2).find(|pair| pair[0].class() == pair[1].class());
        if let Some(class) = clash.map(|pair| pair[0].class()).filter(|_| self.mistake.is_none()) {
            let mut ranges = self.dfa.classes.ranges();
            let symbol: Option<Symbol> = ranges.find(|r| r.1 == class).map(|r| *r.0.start());
            let clash = symbol.map(|symbol| Error::Nondeterministic(state, symbol));
            self.mistake = Some(clash.unwrap_or(Error::UnknownClass(class)));
        }
        self.dfa.transitions.append(&mut row);
    }

    /// Fails if what has been added is past `limits`. A construction calls this as it goes.
    #[inline]
    pub fn check(&self, limits: &Limits) -> Result<(), kleene_nfa::LimitError> {
        self.size().check(limits)
    }

    /// What has been added, for a [`Budget`](crate::Budget) to check.
    #[inline]
    pub fn size(&self) -> Size {
        Size::dfa(self.dfa.state_count(), self.dfa.memory_usage())
    }

    /// Makes the automaton, after checking every state and class that was named.
    pub fn build(self, start: Option<StateId>) -> Result<Dfa<P>, Error> {
        self.check(&Limits::new().max_dfa_states(usize::MAX).max_memory(usize::MAX))?;
        self.mistake.map_or(Ok(()), Err)?;
        let dfa = Dfa { start, ..self.dfa };
        let greatest = |(class, state): (ClassId, StateId), t: &Transition| {
            (class.max(t.class()), state.max(t.target()))
        };
        let (class, state) = dfa.transitions.iter().fold(Default::default(), greatest);
        let state = (!dfa.transitions.is_empty()).then_some(state).max(start);
        if let Some(state) = state.filter(|state| state.index() >= dfa.state_count()) {
            return Err(Error::UnknownState(state));
        }
        if class.index() < dfa.classes.count() { Ok(dfa) } else { Err(Error::UnknownClass(class)) }
    }
}
