//! From automata that a user built to a program.

use kleene_nfa::{Error, Label, Limits, Nfa, NfaBuilder, Side, StateId, Symbol, SymbolSet};

use super::builder::Builder;
use super::instruction::{Address, Instruction, Program};
use crate::PatternId;
use crate::text::{Direction, Set};

/// The union of `automata`, in which each accepts with its position among them.
pub(crate) fn join<'a, P: 'a>(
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
pub(crate) fn only(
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
pub(crate) fn may_accept_empty<P>(nfa: &Nfa<P>) -> bool {
    let mut reached = kleene_nfa::StateSet::new(nfa.state_count());
    nfa.starts().iter().for_each(|&state| _ = reached.insert(state));
    let mut next = 0;
    while let Some(&state) = reached.as_slice().get(next) {
        nfa.epsilons(state).iter().for_each(|edge| _ = reached.insert(edge.target()));
        next += 1;
    }
    reached.as_slice().iter().any(|&state| nfa.is_accepting(state))
}

impl Program {
    /// The program for `nfa`, which reads in `direction`. State `n` is at address `n`.
    pub(crate) fn of_nfa<P>(
        nfa: &Nfa<P>,
        direction: Direction,
        pattern_of: impl Fn(&P) -> PatternId,
    ) -> Self {
        let mut builder = Builder::new(direction);
        nfa.states().for_each(|_| _ = builder.push(Instruction::Fail));
        let address = |state: StateId| Address(state.index() as u32);
        let (mut sets, mut guards) =
            (vec![None; nfa.label_count()], vec![[None; 2]; nfa.label_count()]);
        let only_character = |label| {
            let symbols: &SymbolSet = nfa.symbols(label);
            symbols.first().filter(|_| symbols.len() == 1)?.to_char()
        };
        for state in nfa.states() {
            // A state prefers reading, then accepting, and then its ε-edges in order.
            let (mut ways, mut switch) = (Vec::new(), Vec::new());
            for edge in nfa.edges(state) {
                let (label, next) = (edge.label(), address(edge.target()));
                match only_character(label) {
                    // Edges are in the order of their labels.
                    Some(c) if switch.last().is_some_and(|&(last, _)| last == c) => {
                        ways.push(Instruction::Char(c, next));
                    }
                    Some(c) => switch.push((c, next)),
                    None => {
                        let add = || builder.set(Set::of_symbols(nfa.symbols(label)));
                        ways.push(Instruction::Class(
                            *sets[label.index()].get_or_insert_with(add),
                            next,
                        ));
                    }
                }
            }
            if !switch.is_empty() {
                ways.insert(0, Instruction::Switch(builder.edges(switch)));
            }
            ways.extend(nfa.payload_of(state).map(|it| Instruction::Match(pattern_of(it))));
            let mut starts = Vec::from_iter(ways.into_iter().map(|way| builder.push(way)));
            for edge in nfa.epsilons(state) {
                let next = address(edge.target());
                let Some(guard) = edge.guard() else {
                    starts.push(next);
                    continue;
                };
                let is_behind = guard.side() == Side::Behind;
                let id = *guards[guard.label().index()][usize::from(is_behind)].get_or_insert_with(
                    || {
                        let (set, any) = (Set::of_symbols(nfa.symbols(guard.label())), Set::any());
                        builder.guard([direction.in_text_order(if is_behind {
                            [set, any]
                        } else {
                            [any, set]
                        })])
                    },
                );
                starts.push(builder.push(Instruction::Guard(id, next)));
            }
            let first = builder.choice(starts);
            builder.patch(address(state), Instruction::Split(first, first));
        }
        let start = builder.choice(nfa.starts().iter().copied().map(address).collect());
        builder.finish(start)
    }
}
