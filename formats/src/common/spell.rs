//! What the writers share for formats that have no classes, no guards and one start state.

use std::borrow::Cow;

use kleene_nfa::{Nfa, NfaBuilder, StateId, SymbolSet};

use super::subject::Subject;
use crate::report::{Error, ErrorKind, Result};

/// The most arcs that spelling out classes may add. `\w` fits, and `.` does not: a million lines for
/// one edge are never what was wanted.
const MOST_ADDED_ARCS: u64 = 1_000_000;

/// An automaton without guards. It has the subject's states, unless guards split them.
pub(crate) struct Plain<'a> {
    pub(crate) nfa: Cow<'a, Nfa>,
}

impl<'a> Plain<'a> {
    pub(crate) fn new(subject: &Subject<'a>) -> Result<Self> {
        let nfa = subject.nfa;
        if !nfa.has_guards() {
            return Ok(Self { nfa: Cow::Borrowed(nfa) });
        }
        let resolved = kleene_nfa::resolve_guards(nfa, subject.limits)?.into_owned();
        Ok(Self { nfa: Cow::Owned(resolved) })
    }

    /// The start state. Unless there is just one, this adds a state with an ε-edge to each.
    pub(crate) fn single_start(&mut self, subject: &Subject<'_>) -> Result<StateId> {
        if let [start] = self.nfa.starts() {
            return Ok(*start);
        }
        let mut builder = NfaBuilder::new();
        let copy = builder.add_copy(&self.nfa, SymbolSet::clone);
        let start = builder.add_state();
        builder.add_start(start);
        for &old in self.nfa.starts() {
            builder.add_epsilon(start, copy(old));
        }
        for state in self.nfa.states().filter(|&state| self.nfa.is_accepting(state)) {
            builder.set_accepting(copy(state), ());
        }
        self.nfa = Cow::Owned(builder.build_with(subject.limits)?);
        Ok(start)
    }
}

/// Refuses an automaton whose edges become too many arcs of `format`, at `arcs(symbols)` for each.
pub(crate) fn check_arcs(nfa: &Nfa, format: &str, arcs: impl Fn(&SymbolSet) -> u64) -> Result<()> {
    let mut known = vec![None; nfa.label_count()];
    let mut added = 0;
    for edge in nfa.states().flat_map(|state| nfa.edges(state)) {
        let label = edge.label();
        added += *known[label.index()].get_or_insert_with(|| arcs(nfa.symbols(label))) - 1;
    }
    if added <= MOST_ADDED_ARCS {
        return Ok(());
    }
    let message = format_args!(
        "{format} has no classes, and spelling them out adds {added} arcs; \
         the limit is {MOST_ADDED_ARCS}"
    );
    Err(Error::new(ErrorKind::UnwritableSymbols, message))
}

/// Every symbol that an edge of `nfa` reads.
pub(crate) fn used_symbols(nfa: &Nfa) -> SymbolSet {
    let mut is_used = vec![false; nfa.label_count()];
    let edges = nfa.states().flat_map(|state| nfa.edges(state));
    let labels = edges.map(|edge| edge.label());
    let distinct = labels.filter(|label| !std::mem::replace(&mut is_used[label.index()], true));
    SymbolSet::from_ranges(distinct.flat_map(|label| nfa.symbols(label).ranges()))
}
