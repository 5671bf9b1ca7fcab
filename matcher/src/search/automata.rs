//! Joining automata that a user built into the one NFA that a search runs.

use kleene_nfa::{Error, Label, Limits, Nfa, NfaBuilder, StateId, Symbol, SymbolSet};

use crate::PatternId;

/// The union of `automata`, in which each accepts with its position among them.
pub(super) fn join<'a, P: 'a>(
    automata: impl IntoIterator<Item = &'a Nfa<P>>,
    limits: &Limits,
) -> Result<Nfa<PatternId>, Error> {
    // The edge of a text and a broken byte can be looked at, but never read.
    let unreadable = SymbolSet::from_iter([Symbol::EDGE, Symbol::INVALID]);
    let mut builder = NfaBuilder::new();
    for (index, nfa) in automata.into_iter().enumerate() {
        let first = builder.state_count();
        let copy = |state: StateId| StateId::new(first + state.index());
        let symbols = (0..nfa.label_count()).map(|label| nfa.symbols(Label::new(label)));
        let labels = Vec::from_iter(symbols.map(|set| builder.label(set.difference(&unreadable))));
        for state in nfa.states() {
            let from = builder.add_state();
            if nfa.is_accepting(state) {
                builder.set_accepting(from, PatternId::new(index));
            }
            for edge in nfa.edges(state) {
                builder.add_labelled_edge(from, labels[edge.label().index()], copy(edge.target()));
            }
            for edge in nfa.epsilons(state) {
                let to = copy(edge.target());
                match edge.guard() {
                    None => builder.add_epsilon(from, to),
                    Some(guard) => builder.add_guard(
                        from,
                        guard.side(),
                        nfa.symbols(guard.label()).clone(),
                        to,
                    ),
                };
            }
        }
        nfa.starts().iter().for_each(|&state| _ = builder.add_start(copy(state)));
        builder.check(limits)?;
    }
    // A thread in a state that cannot accept would keep every search going to the end of the text.
    kleene_nfa::trim(&builder.build_with(limits)?, limits)
}

/// The part of a union that accepts with `pattern`.
pub(super) fn only(
    nfa: &Nfa<PatternId>,
    pattern: PatternId,
    limits: &Limits,
) -> Result<Nfa, Error> {
    let mut builder = NfaBuilder::new();
    let copy = builder.add_copy(nfa, Clone::clone);
    nfa.starts().iter().for_each(|&state| _ = builder.add_start(copy(state)));
    for state in nfa.states().filter(|&state| nfa.payload_of(state) == Some(&pattern)) {
        builder.set_accepting(copy(state), ());
    }
    builder.build_with(limits)
}

/// Whether `nfa` accepts the empty string, if its guards allow.
pub(super) fn may_accept_empty<P>(nfa: &Nfa<P>) -> bool {
    let mut reached = kleene_nfa::StateSet::new(nfa.state_count());
    nfa.starts().iter().for_each(|&state| _ = reached.insert(state));
    let mut next = 0;
    while let Some(&state) = reached.as_slice().get(next) {
        nfa.epsilons(state).iter().for_each(|edge| _ = reached.insert(edge.target()));
        next += 1;
    }
    reached.as_slice().iter().any(|&state| nfa.is_accepting(state))
}
