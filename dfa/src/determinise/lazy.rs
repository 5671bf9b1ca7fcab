//! The powerset construction, done only where the input goes.
//!
//! A transition is computed the first time that it is taken, and then costs a look-up. When the
//! cache is full it is emptied, so a symbol never costs more than a step of the NFA and a new row.

use indexmap::IndexSet;
use kleene_nfa::{Automaton, ClassId, Nfa, Side, StateId, Symbol};
use rustc_hash::FxBuildHasher;

use crate::determinise::{Cut, Order, Successor, Threads};

/// Room for some ten thousand states of a usual pattern.
const DEFAULT_CAPACITY: usize = 4 << 20;

/// Runs an [`Nfa`] as a DFA whose states are made on demand. It accepts what the full DFA would,
/// however large that is.
///
/// The cache belongs to a run. For many strings, keep one and [`restart`](kleene_nfa::Run::restart) it.
///
/// ```
/// use kleene_dfa::{Automaton, LazyDfa};
///
/// // The full DFA has 2⁴¹ states.
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a|b)*a(a|b){40}")?)?;
/// assert!(LazyDfa::new(&nfa).accepts("a".repeat(50).chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LazyDfa<'a, P = (), F = fn(P, &P) -> P> {
    nfa: &'a Nfa<P>,
    fold: F,
    /// What to remember of a symbol of each class, for the guards that look behind.
    remembered: Vec<ClassId>,
    capacity: usize,
}

/// Where a [`LazyDfa`] stands, and its cache.
#[derive(Clone, Debug)]
pub struct LazyState<P = ()> {
    current: StateId,
    /// Each state's previous symbol and threads.
    keys: IndexSet<(ClassId, Threads), FxBuildHasher>,
    /// A row a state and a column a class.
    table: Vec<Option<StateId>>,
    /// Each state's payload, once asked for.
    payloads: Vec<Option<Option<P>>>,
    memory: usize,
    successor: Successor,
}

impl<P> LazyState<P> {
    /// The NFA states that the last symbol led to, before their closure.
    pub fn states(&self) -> &[StateId] {
        self.keys[self.current.index()].1.states()
    }

    /// The bytes in the cache.
    pub fn memory_usage(&self) -> usize {
        self.memory
    }
}

impl<'a> LazyDfa<'a> {
    /// A lazy DFA for an automaton without payloads.
    pub fn new(nfa: &'a Nfa) -> Self {
        Self::with_fold(nfa, |(), ()| ())
    }
}

impl<'a, P, F: Fn(P, &P) -> P> LazyDfa<'a, P, F> {
    /// A lazy DFA that merges payloads with `fold`, as [`powerset_with`](crate::powerset_with) does.
    pub fn with_fold(nfa: &'a Nfa<P>, fold: F) -> Self {
        let remembered = nfa.guard_representatives(Side::Behind);
        Self { nfa, fold, remembered, capacity: DEFAULT_CAPACITY }
    }

    /// Bounds the cache to `bytes`, or to one state if that is more. The default is 4 MiB.
    #[must_use]
    pub fn cache_capacity(self, bytes: usize) -> Self {
        Self { capacity: bytes, ..self }
    }

    /// Makes the state of `threads` after `class` the current one. Returns whether the cache kept
    /// the states that it had.
    fn enter(&self, state: &mut LazyState<P>, class: ClassId, threads: Threads) -> bool {
        let key = (self.remembered[class.index()], threads);
        if let Some(known) = state.keys.get_index_of(&key) {
            state.current = StateId::new(known);
            return true;
        }
        let width = self.nfa.classes().count();
        let size = key.1.memory_usage() + width * size_of::<Option<StateId>>();
        let has_room = state.memory + size <= self.capacity;
        if !has_room {
            state.keys.clear();
            state.table.clear();
            state.payloads.clear();
            state.memory = 0;
        }
        state.current = StateId::new(state.keys.insert_full(key).0);
        state.table.resize(state.table.len() + width, None);
        state.payloads.push(None);
        state.memory += size;
        has_room
    }

    /// The threads after a symbol of `class`.
    fn advance(
        &self,
        state: &mut LazyState<P>,
        class: ClassId,
        mut on_match: impl FnMut(&P),
    ) -> Threads {
        let (behind, threads) = &state.keys[state.current.index()];
        let mut next = Threads::new();
        state.successor.step(self.nfa, threads, [*behind, class], &mut next, |(), p| on_match(p));
        next
    }
}

impl<P: Clone, F: Fn(P, &P) -> P> Automaton for LazyDfa<'_, P, F> {
    type State = LazyState<P>;
    type Payload = P;

    fn start(&self) -> LazyState<P> {
        let mut state = LazyState {
            current: StateId::default(),
            keys: IndexSet::default(),
            table: Vec::new(),
            payloads: Vec::new(),
            memory: 0,
            successor: Successor::new(self.nfa, Cut::OwnGroup),
        };
        self.restart(&mut state);
        state
    }

    fn restart(&self, state: &mut LazyState<P>) {
        let mut threads = Threads::new();
        threads.push_group((), Order::Unranked, self.nfa.starts());
        self.enter(state, self.nfa.classes().class_of(Symbol::EDGE), threads);
    }

    fn step(&self, state: &mut LazyState<P>, symbol: Symbol) -> bool {
        let class = self.nfa.classes().class_of(symbol);
        let slot = state.current.index() * self.nfa.classes().count() + class.index();
        if let Some(next) = state.table[slot] {
            state.current = next;
        } else {
            let threads = self.advance(state, class, |_| ());
            if self.enter(state, class, threads) {
                state.table[slot] = Some(state.current);
            }
        }
        !state.states().is_empty()
    }

    fn payload(&self, state: &mut LazyState<P>) -> Option<P> {
        if let Some(known) = &state.payloads[state.current.index()] {
            return known.clone();
        }
        let mut merged = None;
        self.advance(state, self.nfa.classes().class_of(Symbol::EDGE), |payload| {
            let so_far = merged.take();
            merged = Some(so_far.map_or_else(|| payload.clone(), |p| (self.fold)(p, payload)));
        });
        state.payloads[state.current.index()].insert(merged).clone()
    }
}
