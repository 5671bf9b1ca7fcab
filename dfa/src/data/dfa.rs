//! The DFA as plain data.

use kleene_nfa::{
    Automaton, ClassId, Classes, Limits, Nfa, NfaBuilder, StateId, Symbol, SymbolSet,
};

use crate::error::Error;

/// A deterministic finite automaton whose accepting states carry a `P`.
///
/// It is partial: where a state has no transition on a symbol, the input is rejected. The dead
/// state is not stored, and memory follows the transitions that exist.
///
/// `==` compares structure. Minimise two automata to compare their languages with it.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("[0-9]+")?)?;
/// let dfa = kleene_dfa::powerset(&nfa)?;
/// let start = dfa.start_state().unwrap();
/// assert!(dfa.is_accepting(dfa.next(start, '7').unwrap()));
/// assert_eq!(dfa.next(start, 'x'), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa<P = ()> {
    pub(crate) start: Option<StateId>,
    pub(crate) payloads: Vec<Option<P>>,
    /// State `i` has `transitions[offsets[i]..offsets[i + 1]]`, in rising order of class.
    pub(crate) offsets: Vec<u32>,
    pub(crate) transitions: Vec<Transition>,
    pub(crate) classes: Classes,
}

/// Where a state goes on the symbols of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    class: ClassId,
    target: StateId,
}

impl Transition {
    /// The transition to `target` on `class`.
    #[inline]
    pub const fn new(class: ClassId, target: StateId) -> Self {
        Self { class, target }
    }

    /// The class that it reads.
    #[inline]
    pub const fn class(self) -> ClassId {
        self.class
    }

    /// Where it leads.
    #[inline]
    pub const fn target(self) -> StateId {
        self.target
    }
}

impl<P> Default for Dfa<P> {
    /// The automaton with no state, which accepts nothing.
    fn default() -> Self {
        Self::over(Classes::default())
    }
}

impl<P> Dfa<P> {
    pub(crate) fn over(classes: Classes) -> Self {
        Self { start: None, payloads: vec![], offsets: vec![0], transitions: vec![], classes }
    }

    pub(crate) fn reserve(&mut self, states: usize, transitions: usize) {
        self.payloads.reserve_exact(states);
        self.offsets.reserve_exact(states);
        self.transitions.reserve_exact(transitions);
    }

    /// Makes a state of the transitions pushed since the last one.
    #[inline]
    pub(crate) fn end_state(&mut self, payload: Option<P>) {
        self.payloads.push(payload);
        self.offsets.push(self.transitions.len() as u32);
    }

    /// The bytes in this automaton's tables.
    #[inline]
    pub fn memory_usage(&self) -> usize {
        self.state_count() * (size_of::<u32>() + size_of::<Option<P>>())
            + size_of_val(self.transitions.as_slice())
    }

    /// The number of states, without the dead one.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.payloads.len()
    }

    /// The number of transitions of all states together.
    #[inline]
    pub fn transition_count(&self) -> usize {
        self.transitions.len()
    }

    /// Every state, in order.
    pub fn states(
        &self,
    ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<P> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The start state, or `None` if that is the dead state.
    #[inline]
    pub fn start_state(&self) -> Option<StateId> {
        self.start
    }

    /// The payload of `state`, if it accepts.
    #[inline]
    pub fn payload_of(&self, state: StateId) -> Option<&P> {
        self.payloads[state.index()].as_ref()
    }

    /// Whether `state` accepts.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.payload_of(state).is_some()
    }

    /// The partition of the symbols that the transitions are written in.
    #[inline]
    pub fn classes(&self) -> &Classes {
        &self.classes
    }

    /// The transitions of `state`, in rising order of class.
    #[inline]
    pub fn transitions(&self, state: StateId) -> &[Transition] {
        let at = state.index();
        &self.transitions[self.offsets[at] as usize..self.offsets[at + 1] as usize]
    }

    /// Where `state` goes on the symbols of `class`.
    #[inline]
    pub fn next_by_class(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let row = self.transitions(state);
        // Most rows read a run of classes with no gap in it.
        let guess = class.index().wrapping_sub(row.first()?.class.index());
        if let Some(transition) = row.get(guess).filter(|t| t.class == class) {
            return Some(transition.target);
        }
        row.binary_search_by_key(&class, |t| t.class).ok().map(|at| row[at].target)
    }

    /// Where `state` goes on `symbol`.
    #[inline]
    pub fn next(&self, state: StateId, symbol: impl Into<Symbol>) -> Option<StateId> {
        self.next_by_class(state, self.classes.class_of(symbol))
    }

    /// The same automaton with each payload replaced. A state whose payload becomes `None` no longer
    /// accepts.
    pub fn filter_map_payloads<Q>(self, mut map: impl FnMut(P) -> Option<Q>) -> Dfa<Q> {
        let Self { start, payloads, offsets, transitions, classes } = self;
        let payloads = payloads.into_iter().map(|payload| payload.and_then(&mut map)).collect();
        Dfa { start, payloads, offsets, transitions, classes }
    }

    /// The same automaton with each payload replaced.
    pub fn map_payloads<Q>(self, mut map: impl FnMut(P) -> Q) -> Dfa<Q> {
        self.filter_map_payloads(|payload| Some(map(payload)))
    }
}

impl<P: Clone> Dfa<P> {
    /// The same states as an NFA, with one edge for each pair of states that transitions join.
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa<P>, Error> {
        let sets = self.classes.sets();
        let mut builder = NfaBuilder::new();
        let mut labels = rustc_hash::FxHashMap::default();
        let (mut row, mut classes) = (Vec::new(), Vec::new());
        for state in self.states() {
            builder.add_state();
            if let Some(payload) = self.payload_of(state) {
                builder.set_accepting(state, payload.clone());
            }
            self.transitions(state).clone_into(&mut row);
            row.sort_by_key(|t| t.target);
            for same in row.chunk_by(|a, b| a.target == b.target) {
                classes.clear();
                classes.extend(same.iter().map(|t| t.class));
                let label = labels.get(&classes).copied().unwrap_or_else(|| {
                    let ranges = classes.iter().flat_map(|class| sets[class.index()].ranges());
                    let label = builder.label(SymbolSet::from_ranges(ranges));
                    *labels.entry(classes.clone()).or_insert(label)
                });
                builder.add_labelled_edge(state, label, same[0].target);
            }
            builder.check(limits)?;
        }
        if let Some(start) = self.start {
            builder.add_start(start);
        }
        Ok(builder.build_with(limits)?)
    }
}

impl<P: Clone> Automaton for Dfa<P> {
    /// `None` is the dead state.
    type State = Option<StateId>;
    type Payload = P;

    fn start(&self) -> Option<StateId> {
        self.start
    }

    #[inline]
    fn step(&self, state: &mut Option<StateId>, symbol: Symbol) -> bool {
        *state = state.and_then(|from| self.next(from, symbol));
        state.is_some()
    }

    fn payload(&self, state: &mut Option<StateId>) -> Option<P> {
        self.payload_of((*state)?).cloned()
    }
}
