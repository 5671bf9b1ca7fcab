//! Running an NFA by keeping the set of all states that it could be in.
//!
//! From Thompson, "Regular expression search algorithm" (1968). A symbol costs time linear in the
//! active states and their edges.

use crate::data::{Context, Nfa};
use crate::graph::{ClassId, StateId, StateSet};
use crate::run::Automaton;
use crate::symbols::Symbol;

/// Runs an [`Nfa`] over sparse sets of states. Nothing is prepared, so it suits short input.
///
/// ```
/// use kleene_nfa::{Automaton, Limits, Simulator};
/// use regex_syntax_mini::parse;
///
/// let (keyword, name) = (parse("if")?, parse("[a-z]+")?);
/// let nfa = kleene_nfa::thompson_with([(&keyword, 0), (&name, 1)], &Limits::new())?;
/// let simulator = Simulator::with_fold(&nfa, |a: u8, b| a.min(*b));
/// assert_eq!(simulator.prefixes("ifs".chars()).collect::<Vec<_>>(), [(1, 1), (2, 0), (3, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Simulator<'a, P = (), F = fn(P, &P) -> P> {
    nfa: &'a Nfa<P>,
    fold: F,
}

/// Where a [`Simulator`] stands.
#[derive(Clone, Debug)]
pub struct Simulation {
    active: StateSet,
    spare: StateSet,
    behind: ClassId,
}

impl Simulation {
    /// The active states, in no set order. Those behind a guard on the next symbol are not yet
    /// among them.
    pub fn states(&self) -> &[StateId] {
        self.active.as_slice()
    }
}

impl<'a> Simulator<'a> {
    /// A simulator for an automaton without payloads.
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, fold: |(), ()| () }
    }
}

impl<'a, P, F: Fn(P, &P) -> P> Simulator<'a, P, F> {
    /// A simulator that merges the payloads of the active states, in order of state, with `fold`.
    pub fn with_fold(nfa: &'a Nfa<P>, fold: F) -> Self {
        Self { nfa, fold }
    }
}

impl<P: Clone, F: Fn(P, &P) -> P> Automaton for Simulator<'_, P, F> {
    type State = Simulation;
    type Payload = P;

    fn start(&self) -> Simulation {
        let set = || StateSet::new(self.nfa.state_count());
        let mut state = Simulation { active: set(), spare: set(), behind: ClassId::default() };
        self.restart(&mut state);
        state
    }

    fn restart(&self, state: &mut Simulation) {
        state.behind = self.nfa.classes().class_of(Symbol::EDGE);
        state.active.clear();
        state.active.extend(self.nfa.starts().iter().copied());
        self.nfa.close(&mut state.active, Context::after(state.behind));
    }

    fn step(&self, state: &mut Simulation, symbol: Symbol) -> bool {
        let Simulation { active, spare, behind } = state;
        let class = self.nfa.classes().class_of(symbol);
        if self.nfa.has_guards() {
            self.nfa.close(active, Context::between(*behind, class));
        }
        spare.clear();
        for &from in active.as_slice() {
            self.nfa.for_each_target(from, class, |to| _ = spare.insert(to));
        }
        self.nfa.close(spare, Context::after(class));
        std::mem::swap(active, spare);
        *behind = class;
        !active.is_empty()
    }

    fn payload(&self, state: &mut Simulation) -> Option<P> {
        // On a copy, since guards that open at the edge may be shut by the next symbol.
        let edge = self.nfa.classes().class_of(Symbol::EDGE);
        state.spare.clear();
        state.spare.extend(state.active.as_slice().iter().copied());
        self.nfa.close(&mut state.spare, Context::between(state.behind, edge));
        self.nfa.fold_payloads(state.spare.as_slice().iter().copied(), &self.fold)
    }
}
