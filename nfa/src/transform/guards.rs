//! Removing guards, by moving what they test into the state.
//!
//! A state of the result is a state of the original, what it remembers of the previous symbol, and
//! what it has promised about the next. A guard behind checks the memory. A guard ahead makes a
//! promise, which the next edge that reads must keep. Symbols are remembered only as far as guards
//! tell them apart, and only by states that can reach a guard, so a typical assertion adds a
//! handful of states. At worst they multiply by the kinds of symbol on each side.

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::data::{Epsilon, Nfa, NfaBuilder, Side};
use crate::error::Error;
use crate::graph::{ClassId, Label, StateId, reachable, sources};
use crate::limits::Limits;
use crate::symbols::{Classes, Symbol, SymbolSet};

impl<P> Nfa<P> {
    /// For each class, the least class that no guard on `side` tells from it. A search that
    /// remembers the previous symbol needs to remember only this.
    pub fn guard_representatives(&self, side: Side) -> Vec<ClassId> {
        let guards = self.epsilons.items().iter().filter_map(|edge| edge.guard);
        let labels: IndexSet<Label, FxBuildHasher> =
            guards.filter(|guard| guard.side == side).map(|guard| guard.label).collect();
        let kinds = Classes::from_sets(labels.iter().map(|&label| self.symbols(label)));
        let mut least = vec![None; kinds.count()];
        let mut representatives = vec![ClassId::default(); self.classes.count()];
        for (range, class) in self.classes.ranges() {
            let kind = kinds.class_of(*range.start());
            representatives[class.index()] = *least[kind.index()].get_or_insert(class);
        }
        representatives
    }
}

/// An automaton without guards that accepts the same whole strings, with the same payloads. It is
/// `nfa` itself if that has none.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(r"^\w+\b$")?)?;
/// assert!(!kleene_nfa::resolve_guards(&nfa, &Default::default())?.has_guards());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve_guards<'a, P: Clone>(
    nfa: &'a Nfa<P>,
    limits: &Limits,
) -> Result<Cow<'a, Nfa<P>>, Error> {
    if !nfa.has_guards() {
        return Ok(Cow::Borrowed(nfa));
    }
    Ok(Cow::Owned(resolve_guards_with_origins(nfa, limits)?.0))
}

/// Like [`resolve_guards`], and also returns the state of `nfa` that each new state came from.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("^a")?)?;
/// let (plain, origins) = kleene_nfa::resolve_guards_with_origins(&nfa, &Default::default())?;
/// assert_eq!(origins[plain.starts()[0].index()], nfa.starts()[0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve_guards_with_origins<P: Clone>(
    nfa: &Nfa<P>,
    limits: &Limits,
) -> Result<(Nfa<P>, Vec<StateId>), Error> {
    let mut resolver = Resolver {
        nfa,
        behind: Kinds::new(nfa, Side::Behind),
        ahead: Kinds::new(nfa, Side::Ahead),
        remembers: reaches_guard_behind(nfa),
        places: IndexSet::default(),
        parts: FxHashMap::default(),
        builder: NfaBuilder::new(),
    };
    for &state in nfa.starts() {
        let start = resolver.state(state, Some(resolver.behind.of_edge), None);
        resolver.builder.add_start(start);
    }
    let mut done = 0;
    while let Some(&place) = resolver.places.get_index(done) {
        resolver.follow_epsilons(StateId::new(done), place);
        resolver.follow_edges(StateId::new(done), place);
        resolver.builder.check(limits)?;
        done += 1;
    }
    let origins = resolver.places.iter().map(|place| place.state).collect();
    Ok((resolver.builder.build_with(limits)?, origins))
}

/// The kinds of symbol that the guards on one side tell apart, each named by its least class.
struct Kinds {
    symbols: Vec<(ClassId, SymbolSet)>,
    of_edge: ClassId,
}

impl Kinds {
    fn new<P>(nfa: &Nfa<P>, side: Side) -> Self {
        let representatives = nfa.guard_representatives(side);
        let of_edge = representatives[nfa.classes().class_of(Symbol::EDGE).index()];
        let (kinds, _) = nfa.classes().merge(|class| representatives[class.index()]);
        let names = nfa.classes().ids().filter(|&class| representatives[class.index()] == class);
        Self { symbols: names.zip(kinds.sets()).collect(), of_edge }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct GuardedState {
    state: StateId,
    remembered: Option<ClassId>,
    promised: Option<ClassId>,
}

/// A label cut by the kind of symbol, for a target that remembers it, or else left whole.
type Parts = Vec<(Option<ClassId>, Label)>;

struct Resolver<'a, P> {
    nfa: &'a Nfa<P>,
    behind: Kinds,
    ahead: Kinds,
    remembers: Vec<bool>,
    places: IndexSet<GuardedState, FxBuildHasher>,
    /// By label, promise, and whether the target remembers.
    parts: FxHashMap<(Label, Option<ClassId>, bool), Parts>,
    builder: NfaBuilder<P>,
}

impl<P: Clone> Resolver<'_, P> {
    fn state(
        &mut self,
        state: StateId,
        previous: Option<ClassId>,
        promised: Option<ClassId>,
    ) -> StateId {
        let remembered = previous.filter(|_| self.remembers[state.index()]);
        let (index, is_new) = self.places.insert_full(GuardedState { state, remembered, promised });
        if is_new {
            let id = self.builder.add_state();
            let may_end = promised.is_none_or(|kind| kind == self.ahead.of_edge);
            if let Some(payload) = self.nfa.payload_of(state).filter(|_| may_end) {
                self.builder.set_accepting(id, payload.clone());
            }
        }
        StateId::new(index)
    }

    fn follow_epsilons(&mut self, from: StateId, place: GuardedState) {
        let nfa = self.nfa;
        for edge in nfa.epsilons(place.state) {
            let passes = |kind| edge.guard.is_none_or(|guard| nfa.label_has(guard.label, kind));
            let promises = match (edge.guard.map(|guard| guard.side), place.promised) {
                (Some(Side::Behind), _) if !place.remembered.is_some_and(passes) => vec![],
                (Some(Side::Ahead), Some(kind)) if !passes(kind) => vec![],
                (Some(Side::Ahead), None) => {
                    let kinds = self.ahead.symbols.iter().map(|(kind, _)| *kind);
                    kinds.filter(|&kind| passes(kind)).map(Some).collect()
                }
                _ => vec![place.promised],
            };
            for promised in promises {
                let to = self.state(edge.target, place.remembered, promised);
                self.builder.add_epsilon(from, to);
            }
        }
    }

    fn follow_edges(&mut self, from: StateId, place: GuardedState) {
        for edge in self.nfa.edges(place.state) {
            let remembers = self.remembers[edge.target.index()];
            for (kind, label) in self.parts(edge.label, place.promised, remembers) {
                let to = self.state(edge.target, kind, None);
                self.builder.add_labelled_edge(from, label, to);
            }
        }
    }

    fn parts(&mut self, label: Label, promised: Option<ClassId>, remembers: bool) -> Parts {
        let cut = || {
            let mut symbols = self.nfa.symbols(label).clone();
            if let Some((_, kept)) = self.ahead.symbols.iter().find(|k| Some(k.0) == promised) {
                symbols = symbols.intersection(kept);
            }
            let by_kind = |(kind, set): &(_, _)| (Some(*kind), symbols.intersection(set));
            let parts = match remembers {
                true => self.behind.symbols.iter().map(by_kind).collect(),
                false => vec![(None, symbols)],
            };
            let parts = parts.into_iter().filter(|(_, set)| !set.is_empty());
            parts.map(|(kind, set)| (kind, self.builder.label(set))).collect()
        };
        self.parts.entry((label, promised, remembers)).or_insert_with(cut).clone()
    }
}

/// For each state, whether its ε-edges can lead to a guard on the previous symbol.
fn reaches_guard_behind<P>(nfa: &Nfa<P>) -> Vec<bool> {
    let sources = sources(nfa.state_count(), |state| nfa.epsilons(state).iter().map(|e| e.target));
    let looks_behind = |edge: &Epsilon| edge.guard.is_some_and(|guard| guard.side == Side::Behind);
    let guarded = nfa.states().filter(|&state| nfa.epsilons(state).iter().any(looks_behind));
    reachable(nfa.state_count(), guarded, |state| sources.row(state.index()).iter().copied())
}
