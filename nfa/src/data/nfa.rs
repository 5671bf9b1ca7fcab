//! The NFA as plain data.

use smallvec::SmallVec;

use crate::graph::{ClassId, Label, Rows, StateId};
use crate::symbols::{Classes, SymbolSet};

/// So few edges are quicker to go through than to search.
const MOST_EDGES_SCANNED: usize = 4;

/// A nondeterministic finite automaton with ε-edges, whose accepting states carry a `P`.
///
/// # Preference
///
/// The language does not depend on the order of edges, but a leftmost-first search does. A state
/// prefers reading a symbol, then accepting, then its ε-edges in order. The edges that read have no
/// order among themselves.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("[a-c]")?)?;
/// let edge = nfa.edges(nfa.starts()[0])[0];
/// assert_eq!(*nfa.symbols(edge.label()), ('a'..='c').into());
/// assert!(nfa.is_accepting(edge.target()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa<P = ()> {
    pub(crate) starts: Vec<StateId>,
    pub(crate) payloads: Vec<Option<P>>,
    /// Each row is sorted by label, then by target, and has no repeats.
    pub(crate) edges: Rows<Edge>,
    pub(crate) epsilons: Rows<Epsilon>,
    pub(crate) has_guards: bool,
    pub(crate) classes: Classes,
    /// Label `i` is class `i` alone while there is such a class, so that a wide row can be searched.
    pub(crate) label_classes: Rows<ClassId>,
    pub(crate) label_symbols: Vec<SymbolSet>,
}

/// An edge that reads one symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub(crate) label: Label,
    pub(crate) target: StateId,
}

impl Edge {
    /// The symbols that it reads.
    #[inline]
    pub fn label(self) -> Label {
        self.label
    }

    /// Where it leads.
    #[inline]
    pub fn target(self) -> StateId {
        self.target
    }
}

/// An edge that reads nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Epsilon {
    pub(crate) guard: Option<Guard>,
    pub(crate) target: StateId,
}

impl Epsilon {
    /// The condition for taking it, if it has one.
    #[inline]
    pub fn guard(self) -> Option<Guard> {
        self.guard
    }

    /// Where it leads.
    #[inline]
    pub fn target(self) -> StateId {
        self.target
    }
}

/// The condition that the symbol on one side of the current position is in a set. Beyond either end
/// of the text stands [`Symbol::EDGE`](crate::Symbol::EDGE).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Guard {
    pub(crate) side: Side,
    pub(crate) label: Label,
}

impl Guard {
    /// Which symbol it tests.
    #[inline]
    pub fn side(self) -> Side {
        self.side
    }

    /// The symbols that pass.
    #[inline]
    pub fn label(self) -> Label {
        self.label
    }

    /// The same guard in an automaton that has `labels` in place of this one's.
    pub(crate) fn relabelled(self, labels: &[Label]) -> Self {
        Self { label: labels[self.label.index()], ..self }
    }
}

/// One side of a position in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The previous symbol.
    Behind,
    /// The next symbol.
    Ahead,
}

impl<P> Nfa<P> {
    /// The number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.payloads.len()
    }

    /// The number of edges that read a symbol.
    pub fn edge_count(&self) -> usize {
        self.edges.items().len()
    }

    /// The number of ε-edges, guarded or not.
    pub fn epsilon_count(&self) -> usize {
        self.epsilons.items().len()
    }

    /// Every state, in order.
    pub fn states(
        &self,
    ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<P> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The start states, most preferred first.
    #[inline]
    pub fn starts(&self) -> &[StateId] {
        &self.starts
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

    /// The payloads of the accepting ones of `states`, merged by `fold` in order of state.
    #[inline]
    pub fn fold_payloads(
        &self,
        states: impl IntoIterator<Item = StateId>,
        fold: impl FnMut(P, &P) -> P,
    ) -> Option<P>
    where
        P: Clone,
    {
        let mut accepting = SmallVec::<[StateId; 4]>::new();
        states.into_iter().filter(|&s| self.is_accepting(s)).for_each(|s| accepting.push(s));
        accepting.sort_unstable();
        let mut payloads = accepting.iter().filter_map(|&state| self.payload_of(state));
        let first = payloads.next()?.clone();
        Some(payloads.fold(first, fold))
    }

    /// The edges from `state` that read a symbol.
    #[inline]
    pub fn edges(&self, state: StateId) -> &[Edge] {
        self.edges.row(state.index())
    }

    /// The ε-edges from `state`, most preferred first.
    #[inline]
    pub fn epsilons(&self, state: StateId) -> &[Epsilon] {
        self.epsilons.row(state.index())
    }

    /// Where the edges from `state` lead, whether they read or not.
    pub(crate) fn targets(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone {
        let reading = self.edges(state).iter().map(|edge| edge.target);
        reading.chain(self.epsilons(state).iter().map(|edge| edge.target))
    }

    /// Whether any ε-edge has a guard.
    #[inline]
    pub fn has_guards(&self) -> bool {
        self.has_guards
    }

    /// The coarsest partition of the symbols in which every label is a union of classes.
    #[inline]
    pub fn classes(&self) -> &Classes {
        &self.classes
    }

    /// One more than the greatest index of a label.
    pub fn label_count(&self) -> usize {
        self.label_symbols.len()
    }

    /// The symbols of `label`; never empty.
    pub fn symbols(&self, label: Label) -> &SymbolSet {
        &self.label_symbols[label.index()]
    }

    /// The classes of `label`, in order.
    #[inline]
    pub fn label_classes(&self, label: Label) -> &[ClassId] {
        self.label_classes.row(label.index())
    }

    /// Whether `label` holds the symbols of `class`.
    #[inline]
    pub fn label_has(&self, label: Label, class: ClassId) -> bool {
        if label.index() < self.classes.count() {
            label.index() == class.index()
        } else {
            self.label_classes(label).binary_search(&class).is_ok()
        }
    }

    /// Calls `visit` on each state that `state` reaches by reading a symbol of `class`.
    ///
    /// Edges of one class are found by binary search, so a state of a word list's trie is quick
    /// however many it has.
    #[inline]
    pub fn for_each_target(&self, state: StateId, class: ClassId, mut visit: impl FnMut(StateId)) {
        let mut edges = self.edges(state);
        if edges.len() > MOST_EDGES_SCANNED {
            let singles = edges.partition_point(|edge| edge.label.index() < self.classes.count());
            let first = edges[..singles].partition_point(|edge| edge.label.index() < class.index());
            let on_class = edges[first..].iter().take_while(|e| e.label.index() == class.index());
            on_class.for_each(|edge| visit(edge.target));
            edges = &edges[singles..];
        }
        for edge in edges {
            if self.label_has(edge.label, class) {
                visit(edge.target);
            }
        }
    }

    /// The same automaton with each payload replaced. A state whose payload becomes `None` no longer
    /// accepts.
    pub fn filter_map_payloads<Q>(self, mut map: impl FnMut(P) -> Option<Q>) -> Nfa<Q> {
        Nfa {
            payloads: self.payloads.into_iter().map(|p| p.and_then(&mut map)).collect(),
            starts: self.starts,
            edges: self.edges,
            epsilons: self.epsilons,
            has_guards: self.has_guards,
            classes: self.classes,
            label_classes: self.label_classes,
            label_symbols: self.label_symbols,
        }
    }

    /// The same automaton with each payload replaced.
    pub fn map_payloads<Q>(self, mut map: impl FnMut(P) -> Q) -> Nfa<Q> {
        self.filter_map_payloads(|payload| Some(map(payload)))
    }
}
