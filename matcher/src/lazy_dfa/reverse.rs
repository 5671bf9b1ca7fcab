//! Scanning backwards, to find how far to the left something can begin.

use std::hint::select_unpredictable;
use std::ops::Range;

use kleene_nfa::{Error, Label, Limits, Nfa, NfaBuilder};

use crate::PatternId;
use crate::lazy_dfa::{Flags, Table};
use crate::lazy_dfa::{Goal, Program};
use crate::text::Encoding;

/// A program that reads symbols from right to left.
#[derive(Clone, Debug)]
pub(crate) struct Backward(Program);

impl Backward {
    /// Accepts the matches of `nfa`.
    pub(crate) fn of_matches<P>(nfa: &Nfa<P>, encoding: Encoding) -> Self {
        let unlimited = Limits::new().max_nfa_states(usize::MAX).max_memory(usize::MAX);
        let reversed = kleene_nfa::reverse(nfa, &unlimited)
            .and_then(|reversed| gather_fans(&reversed, &unlimited))
            .expect("a reversal is about as large as an automaton that was within the limits");
        let mut program = Program::new(reversed, Goal::Ends, encoding);
        program.is_anchored = true;
        Self(program)
    }

    /// Accepts whatever a match of `nfa` can begin with.
    pub(crate) fn of_beginnings<P>(nfa: &Nfa<P>, encoding: Encoding) -> Self {
        let Self(mut program) = Self::of_matches(nfa, encoding);
        program.starts = program.nfa.states().collect();
        Self(program)
    }

    /// The least position in `within` from which the text up to `within.end` is accepted. `table` is
    /// made on first use.
    pub(crate) fn leftmost(
        &self,
        table: &mut Option<Table>,
        capacity: usize,
        text: &[u8],
        within: Range<usize>,
    ) -> Option<usize> {
        let Self(program) = self;
        let table = table.get_or_insert_with(|| Table::new(program, capacity));
        let (encoding, columns) = (program.encoding, program.decoder.columns());
        let column = |byte: u8| usize::from(columns[usize::from(byte)]);
        let behind = program.remember_symbol(|| encoding.symbol_at(text, within.end).0);
        let mut state = table.start(program, behind);
        let (mut at, mut leftmost) = (within.end, usize::MAX);
        loop {
            // Printable ASCII, with the entry known: the usual case, and the only quick one.
            let entries = table.entries();
            while at > within.start
                && let byte @ b' '..0x80 = text[at - 1]
                && let entry = entries[column(byte)..][state.offset()]
                && !entry.has(Flags::DONE | Flags::SLOW)
            {
                leftmost = select_unpredictable(entry.has(Flags::MATCH), at, leftmost);
                (at, state) = (at - 1, entry.state());
            }
            // The symbols come in reverse, but the bytes of each in their usual order.
            let (entry, len) = match text[..at] {
                [] => (table.get(program, state, table.edge_column()).0, 1),
                [.., byte @ b' '..0x80] => (table.get(program, state, column(byte)).0, 1),
                _ => {
                    let len = encoding.symbol_before(text, at).1;
                    let mut entry = table.get(program, state, column(text[at - len])).0;
                    for &byte in &text[at - len + 1..at] {
                        entry = table.get(program, entry.state(), column(byte)).0;
                    }
                    if len == 1 && table.pending(program, entry.state()) > 0 {
                        entry = table.get(program, entry.state(), table.edge_column()).0;
                    }
                    (entry, len)
                }
            };
            if entry.has(Flags::MATCH) {
                leftmost = at;
            }
            if entry.has(Flags::DONE) || at < within.start + len {
                table.count_scanned(within.end - at);
                return (leftmost != usize::MAX).then_some(leftmost);
            }
            (at, state) = (at - len, entry.state());
        }
    }
}

/// The same language, with one start, and each ε-edge to a state that only reads one label replaced
/// by that state's edge.
///
/// Reversed, a list of words begins with an ε-edge to the end of each word. As edges of one state
/// they are found by binary search, and not by visiting every word.
fn gather_fans(nfa: &Nfa, limits: &Limits) -> Result<Nfa<PatternId>, Error> {
    let mut builder = NfaBuilder::new();
    let symbols = (0..nfa.label_count()).map(|label| nfa.symbols(Label::new(label)).clone());
    let labels: Vec<Label> = symbols.map(|symbols| builder.label(symbols)).collect();
    let join = |builder: &mut NfaBuilder<_>, from, to| match nfa.edges(to) {
        [edge] if nfa.epsilons(to).is_empty() && !nfa.is_accepting(to) => {
            builder.add_labelled_edge(from, labels[edge.label().index()], edge.target());
        }
        _ => _ = builder.add_epsilon(from, to),
    };
    for state in nfa.states() {
        builder.add_state();
        if nfa.is_accepting(state) {
            builder.set_accepting(state, PatternId::new(0));
        }
        for edge in nfa.edges(state) {
            builder.add_labelled_edge(state, labels[edge.label().index()], edge.target());
        }
        for edge in nfa.epsilons(state) {
            match edge.guard() {
                None => join(&mut builder, state, edge.target()),
                Some(guard) => {
                    let symbols = nfa.symbols(guard.label()).clone();
                    builder.add_guard(state, guard.side(), symbols, edge.target());
                }
            }
        }
    }
    let start = builder.add_state();
    builder.add_start(start);
    nfa.starts().iter().for_each(|&state| join(&mut builder, start, state));
    builder.build_with(limits)
}
