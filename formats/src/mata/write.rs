//! Writing what mata itself opens: `qN` states, integer symbols and no ε-edge.

use std::borrow::Cow;
use std::fmt::Write;

use kleene_nfa::SymbolSet;

use super::comment;
use crate::common::Subject;
use crate::common::{check_arcs, used_symbols};
use crate::report::Result;

/// A character is written as its code point, so that mata can compare two of our files.
pub(crate) fn write(subject: &Subject<'_>) -> Result<String> {
    let mut nfa = Cow::Borrowed(subject.nfa);
    if nfa.epsilon_count() > 0 {
        nfa = Cow::Owned(kleene_dfa::powerset(&nfa)?.to_nfa(subject.limits)?);
    }
    check_arcs(&nfa, "mata's format", SymbolSet::len)?;

    let mut text = String::from("@NFA-explicit\n");
    for symbol in used_symbols(&nfa).iter() {
        comment::write(symbol.value(), &subject.symbol_name(symbol), &mut text);
    }
    text += "%Alphabet-auto\n%Initial";
    for state in nfa.starts() {
        _ = write!(text, " q{state}");
    }
    text += "\n%Final";
    for state in nfa.states().filter(|&state| nfa.is_accepting(state)) {
        _ = write!(text, " q{state}");
    }
    text += "\n";
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            for symbol in nfa.symbols(edge.label()).iter() {
                _ = writeln!(text, "q{state} {} q{}", symbol.value(), edge.target());
            }
        }
        subject.check_size(&text)?;
    }
    Ok(text)
}
