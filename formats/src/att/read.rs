//! Reading AT&T text. The tools differ on what a fourth field is, what `0` is and where to start;
//! each is decided once for the whole file.

use std::collections::{BTreeMap, HashMap};

use kleene_nfa::{Alphabet, SymbolSet};

use super::label::{Label, is_from_foma};
use super::line::{Arc, Lines};
use crate::common::Loaded;
use crate::common::Reading;
use crate::common::{Draft, alphabet_of, is_number, named};
use crate::report::quoted;
use crate::report::{Error, ErrorKind, Result, WarningKind};
use crate::text::Text;

/// What the label `0` is in AT&T text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AttZero {
    /// The empty string. This is the default where all labels are numbers and there is no table.
    Epsilon,
    /// A symbol like any other.
    Symbol,
}

/// What the caller has settled.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings<'a> {
    pub(crate) table: Option<&'a Text>,
    pub(crate) zero: Option<AttZero>,
    pub(crate) start: Option<u64>,
    pub(crate) is_acceptor: bool,
}

pub(crate) fn read(mut reading: Reading<'_>, settings: &Settings<'_>) -> Result<Loaded> {
    let mut lines = Lines::parse(reading.file)?;
    let states = states(&lines);
    let start = start(&mut reading, settings, &lines, &states)?;
    let finals = drop_weights(&mut reading, settings, &mut lines)?;
    let labels = labels(&mut reading, settings, &lines.arcs)?;

    let names = labels.iter().filter_map(|label| match label {
        Label::Name(name) => Some(&**name),
        _ => None,
    });
    let mut alphabet = alphabet_of(&SymbolSet::new(), names.clone())?;
    let others = Alphabet::unicode().universe().difference(alphabet.universe());
    if labels.contains(&Label::Other) {
        alphabet = alphabet_of(&others, names)?;
    }

    let mut draft = Draft::default();
    let ids: Vec<_> = states.iter().map(|number| draft.new_state(number.to_string())).collect();
    let id = |number| ids[states.partition_point(|&state| state < number)];
    let (builder, mut others_label) = (&mut draft.builder, None);
    builder.add_start(id(start));
    for number in finals {
        builder.set_accepting(id(number), ());
    }
    for (arc, label) in lines.arcs.iter().zip(&labels) {
        let (from, to) = (id(arc.from), id(arc.to));
        match label {
            Label::Epsilon => builder.add_epsilon(from, to),
            Label::Name(name) => builder.add_edge(from, named(&alphabet, name), to),
            Label::Other => {
                let label = *others_label.get_or_insert_with(|| builder.label(others.clone()));
                builder.add_labelled_edge(from, label, to)
            }
        };
    }
    draft.finish(alphabet, reading)
}

/// The numbers of the states, in order. They may have gaps of any size.
fn states(lines: &Lines<'_>) -> Vec<u64> {
    let ends = lines.arcs.iter().flat_map(|arc| [arc.from, arc.to]);
    let mut states: Vec<_> = ends.chain(lines.finals.iter().map(|line| line.state)).collect();
    states.sort_unstable();
    states.dedup();
    states
}

/// OpenFst starts at the first line's state; foma and HFST start at 0.
fn start(
    reading: &mut Reading<'_>,
    settings: &Settings<'_>,
    lines: &Lines<'_>,
    states: &[u64],
) -> Result<u64> {
    let (first, line) = lines.first;
    let start = settings.start.unwrap_or(first);
    if states.binary_search(&start).is_err() {
        return Err(
            Error::malformed(format_args!("there is no state {start}")).at(reading.file.name())
        );
    }
    if settings.start.is_some() || first == 0 || states[0] != 0 {
        return Ok(start);
    }
    let is_foma = lines.arcs.iter().any(|arc| is_from_foma(arc.label));
    let (start, tool, other) = if is_foma { (0, "foma", first) } else { (first, "OpenFst", 0) };
    let message = format_args!("starting at state {start}, as {tool} does");
    reading.warn(WarningKind::AttStart { other }, line, message);
    Ok(start)
}

/// Refuses a transducer, drops the arcs of infinite weight, and returns the final states.
fn drop_weights(
    reading: &mut Reading<'_>,
    settings: &Settings<'_>,
    lines: &mut Lines<'_>,
) -> Result<Vec<u64>> {
    let file = reading.file;
    let is_acceptor = settings.is_acceptor || is_fourth_a_weight(&lines.arcs);
    let mut weighted: Option<(usize, &str)> = None;
    let mut is_finite = |line, weight| {
        let Some(text) = weight else { return Ok(true) };
        let fault = || file.error(line, format_args!("expected a weight, not {}", quoted(text)));
        let value = parse_weight(text).ok_or_else(fault)?;
        if value != 0.0 && value != f64::INFINITY {
            weighted.get_or_insert((line, text));
        }
        Ok::<_, Error>(value != f64::INFINITY)
    };

    let mut arcs = Vec::with_capacity(lines.arcs.len());
    for arc in lines.arcs.drain(..) {
        let weight = match (arc.fourth, arc.fifth) {
            (Some(weight), None) if is_acceptor && is_weight(weight) => Some(weight),
            (Some(output), _) if !is_same(arc.label, output) => {
                return Err(transducer(file, &arc, output));
            }
            (_, weight) => weight,
        };
        if is_finite(arc.line, weight)? {
            arcs.push(arc);
        }
    }
    lines.arcs = arcs;

    // A later line for a state overrides an earlier one.
    let mut finals = BTreeMap::new();
    for line in &lines.finals {
        finals.insert(line.state, is_finite(line.line, line.weight)?);
    }
    if let Some((line, weight)) = weighted {
        reading.note(line, format_args!("weights, such as {}, are dropped", quoted(weight)));
    }
    Ok(finals.into_iter().filter_map(|(state, is_final)| is_final.then_some(state)).collect())
}

/// Four fields are `from to label weight` or `from to in out`. Where all are integers, it is taken
/// for the second, so that a transducer is refused and not misread.
fn is_fourth_a_weight(arcs: &[Arc<'_>]) -> bool {
    let pairs = || arcs.iter().filter_map(|arc| Some((arc.label, arc.fourth?)));
    if arcs.iter().any(|arc| arc.fifth.is_some()) {
        false
    } else if arcs.iter().any(|arc| arc.fourth.is_none()) {
        true
    } else {
        pairs().all(|(_, fourth)| is_weight(fourth))
            && !pairs().all(|(label, fourth)| label == fourth)
            && !pairs().all(|(label, fourth)| is_number(label) && is_number(fourth))
    }
}

fn parse_weight(text: &str) -> Option<f64> {
    text.parse().ok().filter(|weight: &f64| !weight.is_nan())
}

fn is_weight(text: &str) -> bool {
    parse_weight(text).is_some()
}

fn is_same(input: &str, output: &str) -> bool {
    input == output || Label::parse(input).is_ok_and(|input| Label::parse(output) == Ok(input))
}

fn transducer(file: &Text, arc: &Arc<'_>, output: &str) -> Error {
    let change = format!("{} becomes {}", quoted(arc.label), quoted(output));
    let error = file.unsupported(arc.line, format_args!("this is a transducer: {change}"));
    if arc.fifth.is_none() && is_weight(output) {
        error.of_kind(ErrorKind::AttFourthField)
    } else {
        error.advise("take one side of it first, as fstproject does")
    }
}

/// What each arc reads.
fn labels<'a>(
    reading: &mut Reading<'_>,
    settings: &Settings<'a>,
    arcs: &[Arc<'a>],
) -> Result<Vec<Label<'a>>> {
    let table = settings.table;
    let are_numbers = arcs.iter().all(|arc| is_number(arc.label));
    let zero_arc = arcs.iter().find(|arc| arc.label == "0");
    let mut zero = settings.zero;
    if let (None, None, true, Some(arc)) = (zero, table, are_numbers, zero_arc) {
        reading.warn(WarningKind::AttZero, arc.line, "the label 0 is read as ε, as OpenFst does");
        zero = Some(AttZero::Epsilon);
    }

    let table = table.map(parse_table).transpose()?.unwrap_or_default();
    // Text printed without its table has the table's numbers in place of its names.
    let numbers: HashMap<&str, &str> = table.iter().map(|&(name, number)| (name, number)).collect();
    let mut names: HashMap<&str, &str> =
        table.iter().map(|&(name, number)| (number, name)).collect();
    if !arcs.iter().all(|arc| names.contains_key(arc.label))
        || arcs.iter().all(|arc| numbers.contains_key(arc.label))
    {
        names.clear();
    }

    let label = |arc: &Arc<'a>| match (names.get(arc.label).copied().unwrap_or(arc.label), zero) {
        ("0", Some(AttZero::Epsilon)) => Ok(Label::Epsilon),
        ("0", Some(AttZero::Symbol)) => Ok(Label::Name("0".into())),
        (text, _) if numbers.get(text) == Some(&"0") => Ok(Label::Epsilon),
        (text, _) => Label::parse(text).map_err(|what| {
            reading.file.unsupported(arc.line, format_args!("{} {what}", quoted(text)))
        }),
    };
    arcs.iter().map(label).collect()
}

/// Each name of a symbol table, with its number.
fn parse_table(file: &Text) -> Result<Vec<(&str, &str)>> {
    let entry = |(line, text)| {
        let entry = str::trim_end(text).rsplit_once([' ', '\t']).filter(|entry| is_number(entry.1));
        let entry = entry.ok_or_else(|| file.error(line, "expected a name and its number"));
        entry.map(|(name, number)| (name.trim_matches([' ', '\t']), number))
    };
    file.lines().filter(|(_, text)| !text.trim().is_empty()).map(entry).collect()
}
