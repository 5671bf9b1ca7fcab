//! Writing AT&T text that OpenFst, foma and HFST all start in the same place: at 0, which is first.

use std::collections::BTreeMap;
use std::fmt::Write;

use kleene_nfa::{StateId, Symbol, SymbolSet};

use super::label::{EPSILON, escape};
use crate::common::Subject;
use crate::common::is_number;
use crate::common::{Plain, check_arcs, used_symbols};
use crate::report::Result;

/// The text and its symbol table. `has_table` says whether the table will be kept beside the text.
pub(crate) fn write(subject: &Subject<'_>, has_table: bool) -> Result<(String, String)> {
    let mut plain = Plain::new(subject)?;
    let start = plain.single_start(subject)?;
    let nfa = &*plain.nfa;
    check_arcs(nfa, "AT&T text", SymbolSet::len)?;
    let label = |symbol| (symbol, escape(&subject.symbol_name(symbol)));
    let labels: BTreeMap<Symbol, String> = used_symbols(nfa).iter().map(label).collect();

    // The start changes places with state 0.
    let zero = StateId::new(0);
    let swap = |state| {
        if state == start {
            zero
        } else if state == zero {
            start
        } else {
            state
        }
    };
    let mut text = String::new();
    if !has_table && labels.contains_key(&'0'.into()) && labels.values().all(|l| is_number(l)) {
        // Among bare numbers 0 would be ε. A loop that reads nothing shows that these are names.
        _ = writeln!(text, "0\t0\t{EPSILON}\t{EPSILON}");
    }
    for from in nfa.states() {
        let (state, before) = (swap(from), text.len());
        for edge in nfa.epsilons(state) {
            _ = writeln!(text, "{from}\t{}\t{EPSILON}\t{EPSILON}", swap(edge.target()));
        }
        for edge in nfa.edges(state) {
            for label in nfa.symbols(edge.label()).iter().map(|symbol| &labels[&symbol]) {
                _ = writeln!(text, "{from}\t{}\t{label}\t{label}", swap(edge.target()));
            }
        }
        if nfa.is_accepting(state) {
            _ = writeln!(text, "{from}");
        } else if state == start && text.len() == before {
            _ = writeln!(text, "{from}\tInfinity");
        }
        subject.check_size(&text)?;
    }

    // A character's number does not depend on the automaton, so that the tables of two files agree.
    let mut table = format!("{EPSILON}\t0\n");
    for (symbol, label) in &labels {
        let number = if symbol.value() == 0 { NUMBER_OF_NUL } else { symbol.value() };
        _ = writeln!(table, "{label}\t{number}");
    }
    Ok((text, table))
}

/// 0 is ε, so U+0000 borrows a surrogate, which is no character's number.
const NUMBER_OF_NUL: u32 = 0xD800;
