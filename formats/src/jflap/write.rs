//! Writing a `.jff` file that JFLAP opens: integer ids, one initial state, and coordinates.

use std::fmt::Write;

use kleene_nfa::{Alphabet, Nfa, StateId, SymbolSet};

use super::label::EMPTY_STRING_SIGNS;
use crate::common::Subject;
use crate::common::{Plain, check_arcs, used_symbols};
use crate::report::quoted;
use crate::report::{Error, ErrorKind, Result};

/// JFLAP's ranges are of UTF-16 units, so each character from here on needs a transition of its own.
const FIRST_WIDE: char = '\u{10000}';

/// In JFLAP's pixels, where a state is 40 across: room for the start's arrow, a label between two
/// columns, and a loop with its label between two rows.
const MARGIN: usize = 80;
const COLUMN_WIDTH: usize = 130;
const ROW_HEIGHT: usize = 120;

pub(crate) fn write(subject: &Subject<'_>) -> Result<String> {
    let mut plain = Plain::new(subject)?;
    let start = plain.single_start(subject)?;
    let nfa = &*plain.nfa;
    if let Some(long) = used_symbols(nfa).difference(Alphabet::unicode().universe()).first() {
        let name = quoted(&subject.symbol_name(long));
        let error = Error::new(
            ErrorKind::NotACharacter,
            format_args!("JFLAP's symbols are characters, and {name} is not one"),
        );
        return Err(error);
    }
    let wide = SymbolSet::from(FIRST_WIDE..=char::MAX);
    check_arcs(nfa, "JFLAP", |set| {
        set.difference(&wide).ranges().len() as u64 + set.intersection(&wide).len()
    })?;

    let names = subject.state_names.filter(|_| !subject.nfa.has_guards());
    let mut text = String::from(r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#);
    text += "\n<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    for (state, (x, y)) in nfa.states().zip(positions(nfa, start)) {
        let name =
            names.and_then(|names| names.get(state.index())).and_then(|name| escape(name).ok());
        let name = name.unwrap_or_else(|| format!("q{state}"));
        _ = write!(text, "\t\t<state id=\"{state}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>");
        text += if state == start { "<initial/>" } else { "" };
        text += if nfa.is_accepting(state) { "<final/></state>\n" } else { "</state>\n" };
    }
    for from in nfa.states() {
        let mut arcs: Vec<_> =
            nfa.epsilons(from).iter().map(|e| (String::new(), e.target())).collect();
        for edge in nfa.edges(from) {
            arcs.extend(
                labels(nfa.symbols(edge.label()), &wide).map(|label| (label, edge.target())),
            );
        }
        for (label, to) in arcs {
            let label = escape(&label).map_err(|c| {
                Error::new(
                    ErrorKind::UnwritableSymbols,
                    format_args!("JFLAP's XML cannot hold U+{:04X}", u32::from(c)),
                )
            })?;
            let ends = format_args!("<from>{from}</from><to>{to}</to>");
            _ = writeln!(text, "\t\t<transition>{ends}<read>{label}</read></transition>");
        }
        subject.check_size(&text)?;
    }
    Ok(text + "\t</automaton>\n</structure>\n")
}

/// Labels that read `set` between them.
fn labels(set: &SymbolSet, wide: &SymbolSet) -> impl Iterator<Item = String> {
    // Alone, `[` would open a range, and a reader might take `λ` for the empty string.
    let single = |c: char| {
        if c == '[' || EMPTY_STRING_SIGNS.contains(&c) { format!("[{c}-{c}]") } else { c.into() }
    };
    let mut labels = Vec::new();
    for range in set.difference(wide).ranges() {
        match (range.start().to_char(), range.end().to_char()) {
            (Some(first), Some(last)) if last as u32 - first as u32 > 1 => {
                labels.push(format!("[{first}-{last}]"))
            }
            (Some(first), Some(last)) => labels.extend((first..=last).map(single)),
            _ => {}
        }
    }
    labels.extend(set.intersection(wide).iter().filter_map(|symbol| symbol.to_char()).map(single));
    labels.into_iter()
}

/// `text` for XML, or its first character that XML 1.0 does not allow.
fn escape(text: &str) -> Result<String, char> {
    let mut escaped = String::new();
    for c in quick_xml::escape::escape(text).chars() {
        match c {
            // As references, these survive an editor and a change of line ends.
            '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' => {
                escaped += &format!("&#{};", u32::from(c))
            }
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => return Err(c),
            _ => escaped.push(c),
        }
    }
    Ok(escaped)
}

/// A column for each distance from the start, and one more for the states that it does not reach.
/// Every other column is set lower, so that an edge that skips one does not run through a state.
fn positions(nfa: &Nfa, start: StateId) -> Vec<(usize, usize)> {
    let mut columns = vec![None; nfa.state_count()];
    columns[start.index()] = Some(0);
    let (mut queue, mut last) = (std::collections::VecDeque::from([(start, 0)]), 0);
    while let Some((state, column)) = queue.pop_front() {
        last = column;
        let reads = nfa.edges(state).iter().map(|edge| edge.target());
        for next in reads.chain(nfa.epsilons(state).iter().map(|edge| edge.target())) {
            if columns[next.index()].is_none() {
                columns[next.index()] = Some(column + 1);
                queue.push_back((next, column + 1));
            }
        }
    }
    let mut heights = vec![0; last + 2];
    let place = |column: Option<usize>| {
        let column = column.unwrap_or(last + 1);
        heights[column] += 1;
        (
            MARGIN + COLUMN_WIDTH * column,
            ROW_HEIGHT * heights[column] + ROW_HEIGHT / 2 * (column % 2),
        )
    };
    columns.into_iter().map(place).collect()
}
