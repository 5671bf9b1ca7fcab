//! Writing a `.jff` file that JFLAP opens and runs: integer ids, one initial state, and coordinates.
//!
//! JFLAP follows no ε-edge after a range label. So a short range that leads to a state with ε-edges
//! is spelt out; and if that is not enough, the automaton is written without them.

use std::borrow::Cow;
use std::fmt::Write;

use kleene_nfa::{Alphabet, Edge, Nfa, StateId, SymbolSet, remove_epsilons_with_origins};

use super::label::EMPTY_STRING_SIGNS;
use crate::common::{Plain, Point, Subject, check_arcs, used_symbols};
use crate::report::{Error, ErrorKind, Result, quoted};

/// The letters of one case. JFLAP stacks an arrow's labels, and more would leave its window.
const LONGEST_SPELT_OUT: usize = 26;

/// JFLAP's ranges are of UTF-16 units, so each character from here on needs a transition of its own.
const FIRST_WIDE: char = '\u{10000}';

/// In JFLAP's pixels, where a state is 40 across: room for the start's arrow, a label between two
/// columns, and a loop with its label between two rows.
const MARGIN: usize = 80;
const COLUMN_WIDTH: usize = 130;
const ROW_HEIGHT: usize = 120;

pub(crate) fn write(subject: &Subject<'_>) -> Result<String> {
    let mut plain = Plain::new(subject)?;
    let mut names = subject.state_names.filter(|_| !subject.nfa.has_guards()).map(Cow::Borrowed);
    if has_range_before_epsilon(&plain.nfa) {
        let (nfa, origins) = remove_epsilons_with_origins(&plain.nfa, |(), ()| (), subject.limits)?;
        names = names.map(|names| origins.iter().map(|old| names[old.index()].clone()).collect());
        plain.nfa = Cow::Owned(nfa);
    }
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

    let sketched = subject.sketch.and_then(|sketch| sketch.places_in(nfa)?.into_iter().collect());
    let places = sketched.unwrap_or_else(|| positions(nfa, start));
    let mut text = String::from(r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#);
    text += "\n<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    for (state, [x, y]) in nfa.states().zip(places) {
        let name = names
            .as_ref()
            .and_then(|names| names.get(state.index()))
            .and_then(|name| escape(name).ok());
        let name = name.unwrap_or_else(|| format!("q{state}"));
        _ = write!(text, "\t\t<state id=\"{state}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>");
        text += if state == start { "<initial/>" } else { "" };
        text += if nfa.is_accepting(state) { "<final/></state>\n" } else { "</state>\n" };
    }
    for from in nfa.states() {
        let mut arcs: Vec<_> =
            nfa.epsilons(from).iter().map(|e| (String::new(), e.target())).collect();
        for edge in nfa.edges(from) {
            let singles = nfa.symbols(edge.label()).intersection(&wide);
            let singles = singles.iter().map(|symbol| subject.symbol_name(symbol));
            let labels = narrow_labels(nfa, edge).into_iter().chain(singles);
            arcs.extend(labels.map(|label| (label, edge.target())));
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

fn has_range_before_epsilon(nfa: &Nfa) -> bool {
    let mut is_tried = vec![false; nfa.label_count()];
    let edges = nfa.states().flat_map(|state| nfa.edges(state));
    edges
        .filter(|edge| !nfa.epsilons(edge.target()).is_empty())
        .filter(|edge| !std::mem::replace(&mut is_tried[edge.label().index()], true))
        .any(|edge| narrow_labels(nfa, edge).iter().any(|label| label.starts_with('[')))
}

/// Labels that read between them those symbols of `edge` that come before [`FIRST_WIDE`].
fn narrow_labels(nfa: &Nfa, edge: &Edge) -> Vec<String> {
    let is_before_epsilon = !nfa.epsilons(edge.target()).is_empty();
    // Alone, `[` would open a range, and a reader might take `λ` for the empty string.
    let single = |c: char| {
        if c == '[' || EMPTY_STRING_SIGNS.contains(&c) { format!("[{c}-{c}]") } else { c.into() }
    };
    let mut labels = Vec::new();
    for range in nfa.symbols(edge.label()).difference(&(FIRST_WIDE..=char::MAX).into()).ranges() {
        let (Some(first), Some(last)) = (range.start().to_char(), range.end().to_char()) else {
            continue;
        };
        let can_be_spelt = || {
            (first..=last).nth(LONGEST_SPELT_OUT).is_none()
                && escape(&String::from_iter(first..=last)).is_ok()
        };
        let is_pair = (first..=last).nth(2).is_none();
        if is_pair || is_before_epsilon && can_be_spelt() {
            labels.extend((first..=last).map(single));
        } else {
            labels.push(format!("[{first}-{last}]"));
        }
    }
    labels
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
fn positions(nfa: &Nfa, start: StateId) -> Vec<Point> {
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
        let y = ROW_HEIGHT * heights[column] + ROW_HEIGHT / 2 * (column % 2);
        [(MARGIN + COLUMN_WIDTH * column) as f64, y as f64]
    };
    columns.into_iter().map(place).collect()
}
