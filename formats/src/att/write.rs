//! Writing AT&T text that OpenFst, foma and HFST all start in the same place: at 0, which is first.

use std::collections::BTreeMap;
use std::fmt::Write;

use kleene_nfa::{StateId, Symbol, SymbolSet};

use super::dialect::AttDialect;
use super::label::spell;
use crate::common::{Numbers, Plain, Subject, check_arcs, is_number, number_of, used_symbols};
use crate::report::{Error, ErrorKind, Result, quoted};

/// 0 is ε, so U+0000 borrows a surrogate, which is no character's number.
const NUMBER_OF_NUL: u32 = 0xD800;

/// The text and its symbol table. `has_table` says whether the table will be kept beside the text.
pub(crate) fn write(
    subject: &Subject<'_>,
    dialect: AttDialect,
    has_table: bool,
) -> Result<(String, String)> {
    let mut plain = Plain::new(subject)?;
    let start = plain.single_start(subject)?;
    let nfa = &*plain.nfa;
    check_arcs(nfa, "AT&T text", SymbolSet::len)?;
    let (labels, table) = labels(&used_symbols(nfa), subject, dialect)?;

    // The start changes places with state 0.
    let zero = StateId::new(0);
    let swap = |state| match state {
        _ if state == start => zero,
        _ if state == zero => start,
        _ => state,
    };
    let (mut text, epsilon) = (String::new(), dialect.epsilon());
    let has_bare_zero = labels.contains_key(&'0'.into()) && labels.values().all(|l| is_number(l));
    if dialect == AttDialect::OpenFst && has_bare_zero && !has_table {
        // Among bare numbers 0 would be ε. A loop that reads nothing shows that these are names.
        _ = writeln!(text, "0\t0\t{epsilon}\t{epsilon}");
    }
    for from in nfa.states() {
        let (state, before) = (swap(from), text.len());
        for edge in nfa.epsilons(state) {
            _ = writeln!(text, "{from}\t{}\t{epsilon}\t{epsilon}", swap(edge.target()));
        }
        for edge in nfa.edges(state) {
            for label in nfa.symbols(edge.label()).iter().map(|symbol| &labels[&symbol]) {
                _ = writeln!(text, "{from}\t{}\t{label}\t{label}", swap(edge.target()));
            }
        }
        if nfa.is_accepting(state) {
            _ = writeln!(text, "{from}");
        } else if state == start && text.len() == before {
            // The start needs a line. To foma, a state and any weight is a final state.
            _ = match dialect {
                AttDialect::OpenFst => writeln!(text, "0\tInfinity"),
                _ => writeln!(text, "0\t{}\t{epsilon}\t{epsilon}", nfa.state_count()),
            };
        }
        subject.check_size(&text)?;
    }
    Ok((text, table))
}

/// The label of each of `symbols`, and the table of their numbers.
fn labels(
    symbols: &SymbolSet,
    subject: &Subject<'_>,
    dialect: AttDialect,
) -> Result<(BTreeMap<Symbol, String>, String)> {
    let (mut labels, mut numbers) = (BTreeMap::new(), Numbers::default());
    let mut table = format!("{}\t0\n", dialect.epsilon());
    for symbol in symbols.iter() {
        let name = subject.symbol_name(symbol);
        let label = spell(&name, dialect).ok_or_else(|| {
            let message = format!("{} cannot read the symbol {}", dialect.tool(), quoted(&name));
            Error::new(ErrorKind::UnwritableSymbols, message)
        })?;
        let wanted = if name == "\0" { NUMBER_OF_NUL } else { number_of(&name) };
        _ = writeln!(table, "{label}\t{}", numbers.claim(&name, wanted));
        labels.insert(symbol, label);
    }
    Ok((labels, table))
}
