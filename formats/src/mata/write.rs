//! Writing what mata itself opens: `qN` states, integer symbols and no ε-edge.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Write;

use kleene_nfa::{AlphabetKind, Symbol, SymbolSet, remove_epsilons_with};

use super::comment;
use super::explicit::EPSILON;
use crate::common::{Numbers, Subject, check_arcs, is_number, number_of, used_symbols};
use crate::report::Result;

/// The characters `0` to `9` are written as those integers.
const DIGITS: u32 = 10;

pub(crate) fn write(subject: &Subject<'_>) -> Result<String> {
    let mut nfa = Cow::Borrowed(subject.nfa);
    if nfa.epsilon_count() > 0 {
        nfa = Cow::Owned(remove_epsilons_with(&nfa, |(), ()| (), subject.limits)?);
    }
    check_arcs(&nfa, "mata's format", SymbolSet::len)?;

    let mut text = String::from("@NFA-explicit\n");
    let labels = labels(&used_symbols(&nfa), subject, &mut text);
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
                _ = writeln!(text, "q{state} {} q{}", labels[&symbol], edge.target());
            }
        }
        subject.check_size(&text)?;
    }
    Ok(text)
}

/// The integer of each of `symbols`. A name that is an integer stays as it is, and any other gets a
/// comment in `text`. Each follows from the name alone, so that mata can compare two of our files.
fn labels(
    symbols: &SymbolSet,
    subject: &Subject<'_>,
    text: &mut String,
) -> BTreeMap<Symbol, String> {
    let is_bytes = subject.alphabet.kind() == AlphabetKind::Bytes;
    let integer = |name: &str| {
        name.parse::<u32>().ok().filter(|&value| is_number(name) && value != EPSILON && !is_bytes)
    };
    let mut names = Vec::from_iter(symbols.iter().map(|s| (s, subject.symbol_name(s))));
    // Where two want one number, `97` has it before `097` does, and that before `a`.
    names.sort_by_cached_key(|(_, name)| integer(name).map_or(usize::MAX, |_| name.len()));

    let (mut labels, mut numbers) = (BTreeMap::new(), Numbers::default());
    for (symbol, name) in names {
        let wanted = integer(&name).unwrap_or_else(|| match number_of(&name) {
            // The digits have these numbers, so these characters take theirs.
            control @ ..DIGITS if !is_bytes => control + u32::from('0'),
            number => number,
        });
        let number = numbers.claim(&name, wanted);
        if integer(&name) == Some(number) {
            labels.insert(symbol, name);
        } else {
            comment::write(number, &name, text);
            labels.insert(symbol, number.to_string());
        }
    }
    labels
}
