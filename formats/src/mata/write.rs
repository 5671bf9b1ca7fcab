//! Writing what mata itself opens: `qN` states, integer symbols and no ε-edge.

use std::borrow::Cow;
use std::fmt::Write;

use kleene_nfa::SymbolSet;

use super::SYMBOL_COMMENT;
use crate::error::Result;
use crate::formats::Subject;
use crate::formats::spell::{check_arcs, used_symbols};

/// A character is written as its code point, so that mata can compare two of our files.
pub(in crate::formats) fn write(subject: &Subject<'_>) -> Result<String> {
    let mut nfa = subject.nfa()?;
    if nfa.epsilon_count() > 0 {
        nfa = Cow::Owned(kleene_dfa::powerset(&nfa)?.to_nfa(subject.limits)?);
    }
    check_arcs(&nfa, "mata's format", SymbolSet::len)?;

    let mut text = String::from("@NFA-explicit\n");
    for symbol in used_symbols(&nfa).iter() {
        let name = serde_json::Value::from(subject.symbol_name(symbol));
        writeln!(text, "{SYMBOL_COMMENT}{} = {name}", symbol.value())?;
    }
    text += "%Alphabet-auto\n%Initial";
    for state in nfa.starts() {
        write!(text, " q{state}")?;
    }
    text += "\n%Final";
    for state in nfa.states().filter(|&state| nfa.is_accepting(state)) {
        write!(text, " q{state}")?;
    }
    text += "\n";
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            for symbol in nfa.symbols(edge.label()).iter() {
                writeln!(text, "q{state} {} q{}", symbol.value(), edge.target())?;
            }
        }
        subject.check_size(&text)?;
    }
    Ok(text)
}
