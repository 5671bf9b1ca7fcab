//! The last resort: a pattern made from the minimal DFA of the texts that hold a match.
//!
//! A DFA has one path on a text, and eliminating its states keeps that so.

use kleene_dfa::Dfa;
use kleene_nfa::{Limit, Limits, NfaBuilder, StateId, SymbolSet};
use regex_syntax_mini::{Assertion, Ast, Class};

use crate::search::Search;

/// Nobody would put a longer pattern in a program.
const LONGEST: usize = 4000;

/// A DFA with more states gives a longer pattern than that, unless minimising shrinks it a lot.
const MOST_STATES: usize = 20_000;

/// An anchored pattern that matches where `search` finds a match. `None` at a limit.
pub(super) fn rebuild(search: Search<'_>, limits: &Limits) -> Option<Ast> {
    let limits = (limits.clone())
        .max_pattern_length(limits.get(Limit::PatternLength).min(LONGEST))
        .max_dfa_states(limits.get(Limit::DfaStates).min(MOST_STATES));
    let any = search.universe();
    let anything = Ast::class(any.clone()).star();
    let before = if search.is_anchored { Ast::Empty } else { anything.clone() };
    let texts = Ast::concat([before, search.ast.clone(), anything]);
    let dfa = kleene_dfa::derivatives_with([(&texts, ())], |(), ()| (), &limits).ok()?;
    let dfa = kleene_minimize::minimize(&dfa, &limits).ok()?;

    // Once a match is certain, the rest of the text need not be read.
    let certain = dfa.states().find(|&state| accepts_everything(&dfa, state, &any));
    let early = paths(&dfa, certain, |state| Some(state) == certain, &limits)?;
    let at_end = paths(&dfa, certain, |it| Some(it) != certain && dfa.is_accepting(it), &limits)?;
    let ways = [(early, Ast::Empty), (at_end, Assertion::EndText.into())];
    let ways = ways.into_iter().filter(|(paths, _)| *paths != Ast::Nothing);
    let ways = Ast::alternation(ways.map(|(paths, end)| Ast::concat([paths, end])));
    Some(Ast::concat([Assertion::StartText.into(), ways]))
}

fn accepts_everything(dfa: &Dfa, state: StateId, any: &Class) -> bool {
    let classes = dfa.classes().classes_of(&SymbolSet::from_char_ranges(any.ranges()));
    dfa.is_accepting(state) && classes.iter().all(|&it| dfa.next_by_class(state, it) == Some(state))
}

/// A pattern for the paths from the start to an end, none of which goes on from `stop`.
fn paths(
    dfa: &Dfa,
    stop: Option<StateId>,
    is_end: impl Fn(StateId) -> bool,
    limits: &Limits,
) -> Option<Ast> {
    let sets = dfa.classes().sets();
    let mut nfa = NfaBuilder::new();
    let states: Vec<_> = dfa.states().map(|_| nfa.add_state()).collect();
    if let Some(start) = dfa.start_state() {
        nfa.add_start(states[start.index()]);
    }
    for state in dfa.states() {
        let from = states[state.index()];
        if is_end(state) {
            nfa.set_accepting(from, ());
        }
        for edge in dfa.transitions(state).iter().filter(|_| Some(state) != stop) {
            nfa.add_edge(from, sets[edge.class().index()].clone(), states[edge.target().index()]);
        }
    }
    kleene_nfa::pattern_by_elimination(&nfa.build_with(limits).ok()?, limits).ok()
}
