//! Brzozowski's algorithm: reverse and determinise, twice.
//!
//! From Brzozowski, "Canonical regular expressions and minimal state graphs for definite events"
//! (1962). The powerset construction on the reverse of a reachable DFA gives a minimal DFA. The one
//! in the middle is for the reversed language, and can have 2ⁿ states.
//!
//! Reversal knows nothing of payloads, so they become part of the language: each has an *end marker*,
//! a symbol that follows the strings which yield it. The other symbols are the numbers of classes.

use std::hash::Hash;

use kleene_dfa::{ClassId, Dfa, Limits, NfaBuilder, RowBuilder, StateId, Symbol, Transition};

use crate::canonical::canonical;
use crate::error::Error;
use crate::partition::labelling::Labelling;

/// The minimal DFA, by Brzozowski's algorithm. It can take exponential time, and then stops at
/// `limits`.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a(bc)*|d(bc)*")?)?;
/// let dfa = kleene_minimize::brzozowski(&kleene_dfa::powerset(&nfa)?, &Default::default())?;
/// assert_eq!(dfa.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn brzozowski<P: Clone + Eq + Hash>(dfa: &Dfa<P>, limits: &Limits) -> Result<Dfa<P>, Error> {
    // Useless states would make the sets in the middle differ for nothing.
    let dfa = &kleene_dfa::trim(dfa, limits)?;
    let class_count = dfa.classes().count();
    let by_payload = Labelling::by_payload(dfa);
    let marker = |state| class_count + by_payload.of(state) as usize;
    let mut payloads = vec![None; class_count + by_payload.count];
    dfa.states().for_each(|state| payloads[marker(state)] = dfa.payload_of(state));

    let mut marked = reversed(dfa, |class| class.index());
    let end = marked.add_state();
    marked.add_start(end);
    for state in dfa.states().filter(|&state| dfa.is_accepting(state)) {
        marked.add_edge(end, Symbol::new(marker(state) as u32), state);
    }
    let middle = determinize(marked, limits)?;

    let symbols = least_symbols(&middle);
    let mut back = reversed(&middle, |class| symbols[class.index()]);
    for state in middle.states().filter(|&state| middle.is_accepting(state)) {
        back.add_start(state);
    }
    drop(middle);
    let minimal = determinize(back, limits)?;

    // A marker's transition becomes a payload again, and leaves its target unreachable.
    let symbols = least_symbols(&minimal);
    let mut rows = RowBuilder::new(dfa.classes().clone());
    for state in minimal.states() {
        let row = minimal.transitions(state).iter().map(|t| (symbols[t.class().index()], t));
        let payload = row.clone().find_map(|(symbol, _)| payloads[symbol]).cloned();
        let plain = row.filter(|&(symbol, _)| symbol < class_count);
        rows.push_state(payload, plain.map(|(s, t)| Transition::new(ClassId::new(s), t.target())));
    }
    let each_alone = Labelling::each_alone(minimal.state_count());
    canonical(&rows.build(minimal.start_state())?, &each_alone, limits)
}

/// The states of `dfa` with each transition turned round and its start accepting. None starts yet.
fn reversed<P>(dfa: &Dfa<P>, symbol_of: impl Fn(ClassId) -> usize) -> NfaBuilder {
    let mut builder = NfaBuilder::new();
    let label = |class| builder.label(Symbol::new(symbol_of(class) as u32));
    let labels: Vec<_> = dfa.classes().ids().map(label).collect();
    for _ in dfa.states() {
        let state: StateId = builder.add_state();
        for t in dfa.transitions(state) {
            builder.add_labelled_edge(t.target(), labels[t.class().index()], state);
        }
    }
    if let Some(start) = dfa.start_state() {
        builder.set_accepting(start, ());
    }
    builder
}

fn determinize(builder: NfaBuilder, limits: &Limits) -> Result<Dfa, kleene_dfa::Error> {
    kleene_dfa::powerset_with(&builder.build_with(limits)?, |(), ()| (), limits)
}

/// Each label was one symbol, so a class that is read has just its least.
fn least_symbols(dfa: &Dfa) -> Vec<usize> {
    let sets = dfa.classes().sets();
    sets.iter().filter_map(|set| set.first()).map(|symbol| symbol.value() as usize).collect()
}
