//! Scanning from right to left, to find how far back something can begin.

use std::hint::select_unpredictable;
use std::ops::Range;

use kleene_nfa::{Error, Label, Limits, Nfa, NfaBuilder};

use super::entry::{Entry, Flags, State};
use super::program::{Goal, Program};
use super::step::Input;
use super::table::Table;
use crate::PatternId;
use crate::text::Encoding;

/// A program that reads symbols from right to left.
#[derive(Clone, Debug)]
pub(crate) struct Reverse(Program);

impl Reverse {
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
        table: &mut Option<Box<Table>>,
        capacity: usize,
        text: &[u8],
        within: Range<usize>,
    ) -> Option<usize> {
        /// No position is this.
        const NOT_FOUND: usize = usize::MAX;
        let Self(program) = self;
        let table = table.get_or_insert_with(|| Box::new(Table::new(program, capacity)));
        let mut state = table.start(program, program.ahead(text, within.end));
        let (mut at, mut leftmost) = (within.end, NOT_FOUND);
        let least_plain = if program.encoding.lines.is_some() { b' ' } else { 0 };
        loop {
            // ASCII within a line, with the entry known: the usual case, and the only quick one.
            let from = at;
            while at > within.start
                && let byte = text[at - 1]
                && (least_plain..0x80).contains(&byte)
                && let entry = table.peek(state, Input::Byte(byte))
                && !entry.has(Flags::DONE | Flags::SLOW)
            {
                leftmost = select_unpredictable(entry.has(Flags::END), at, leftmost);
                (at, state) = (at - 1, entry.state());
            }
            table.count_bytes(from - at + 1);
            let (entry, len) = self.step(table, state, &text[..at]);
            if entry.has(Flags::END) {
                leftmost = at;
            }
            if entry.has(Flags::DONE) || at < within.start + len {
                return (leftmost != NOT_FOUND).then_some(leftmost);
            }
            (at, state) = (at - len, entry.state());
        }
    }

    /// The transition over the last symbol of `text`, and that symbol's length.
    #[inline]
    fn step(&self, table: &mut Table, mut state: State, text: &[u8]) -> (Entry, usize) {
        let Self(program) = self;
        let (last, len) = match *text {
            [] => (Input::Edge, 1),
            [.., byte @ b' '..0x80] => (Input::Byte(byte), 1),
            [.., last] => {
                // The symbols come in reverse, but the bytes of each in their usual order.
                let len = program.encoding.symbol_before(text, text.len()).1;
                for &byte in &text[text.len() - len..text.len() - 1] {
                    state = table.get(program, &mut state, Input::Byte(byte)).0.state();
                }
                let entry = table.get(program, &mut state, Input::Byte(last)).0;
                if len > 1 || table.pending(entry.state()) == 0 {
                    return (entry, len);
                }
                state = entry.state();
                (Input::Stray, 1)
            }
        };
        (table.get(program, &mut state, last).0, len)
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
