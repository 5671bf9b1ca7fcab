//! Scanning backwards, to find how far to the left something can begin.

use std::ops::Range;

use kleene_nfa::{Limits, Nfa};

use crate::PatternId;
use crate::encoding::Encoding;
use crate::program::{Goal, Program};
use crate::table::{Flags, Table};

/// A program that reads symbols from right to left.
#[derive(Clone, Debug)]
pub(crate) struct Backward(Program);

impl Backward {
    /// Accepts the matches of `nfa`.
    pub(crate) fn of_matches<P>(nfa: &Nfa<P>, encoding: Encoding) -> Self {
        let unlimited = Limits::new().max_nfa_states(usize::MAX).max_memory(usize::MAX);
        let reversed = kleene_nfa::reverse(nfa, &unlimited)
            .expect("a reversal has the states and edges of an automaton that was within limits");
        let reversed = reversed.map_payloads(|()| PatternId::new(0));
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
        let (mut at, mut leftmost) = (within.end, None);
        loop {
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
                leftmost = Some(at);
            }
            if entry.has(Flags::DONE) || at < within.start + len {
                table.count_scanned(within.end - at);
                return leftmost;
            }
            (at, state) = (at - len, entry.state());
        }
    }
}
