//! Reading AT&T text. The tools differ on what a fourth field is, what `0` is and where to start;
//! each is decided once for the whole file.

use std::collections::HashMap;

use kleene_nfa::{Alphabet, SymbolSet};

use super::dialect::AttDialect;
use super::label::{Label, is_foreign, is_from_foma};
use super::line::{Arc, Lines, parse_weight};
use super::weight::{drop_weights, is_fourth_a_weight};
use crate::common::{Draft, Loaded, Reading, alphabet_of, is_number, named};
use crate::report::{Error, Result, WarningKind, quoted};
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
    pub(crate) dialect: Option<AttDialect>,
    pub(crate) zero: Option<AttZero>,
    pub(crate) start: Option<u64>,
    pub(crate) is_acceptor: bool,
}

impl Settings<'_> {
    fn is_foma_or_hfst(&self) -> bool {
        matches!(self.dialect, Some(AttDialect::Foma | AttDialect::Hfst))
    }
}

pub(crate) fn read(mut reading: Reading<'_>, settings: &Settings<'_>) -> Result<Loaded> {
    let mut lines = Lines::parse(reading.file)?;
    let mut states = states(&lines);
    if states.is_empty() {
        reading.note(1, "the file is empty, which in AT&T text is the empty language");
    }
    if states.is_empty() || settings.is_foma_or_hfst() && states[0] != 0 {
        states.insert(0, 0);
    }
    let start = start(&mut reading, settings, &lines, &states)?;
    if let (Some(dialect), None) = (settings.dialect, settings.table) {
        note_foreign_spelling(&mut reading, dialect, &lines);
    }
    let is_acceptor =
        settings.is_acceptor || !settings.is_foma_or_hfst() && is_fourth_a_weight(&lines.arcs);
    let finals = drop_weights(&mut reading, &mut lines, is_acceptor)?;
    let labels = labels(&mut reading, settings, &lines.arcs)?;

    let names = labels.iter().filter_map(|label| match label {
        Label::Name(name) => Some(&**name),
        _ => None,
    });
    let mut alphabet = alphabet_of(&SymbolSet::new(), names.clone())?;
    let others = Alphabet::unicode().universe().difference(alphabet.universe());
    if let Some(at) = labels.iter().position(|label| *label == Label::Other) {
        let message = "the wildcard is read as every character that no arc names; if the machine \
                       left others out, as `[? - a]` does, its text does not say so";
        reading.note(lines.arcs[at].line, message);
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
    let start = settings.start.unwrap_or(if settings.is_foma_or_hfst() { 0 } else { first });
    if states.binary_search(&start).is_err() {
        return Err(
            Error::malformed(format_args!("there is no state {start}")).at(reading.file.name())
        );
    }
    if settings.start.is_some() || settings.dialect.is_some() || first == 0 || states[0] != 0 {
        return Ok(start);
    }
    let is_foma = lines.arcs.iter().any(|arc| is_from_foma(arc.label));
    let (start, tool, other) = if is_foma { (0, "foma", first) } else { (first, "OpenFst", 0) };
    let message = format_args!("starting at state {start}, as {tool} does");
    reading.warn(WarningKind::AttStart { other }, line, message);
    Ok(start)
}

/// A dialect is also named to convert a file into it, so a spelling that only another tool writes
/// keeps its meaning. This says where the named tool would read otherwise.
fn note_foreign_spelling(reading: &mut Reading<'_>, dialect: AttDialect, lines: &Lines<'_>) {
    let tool = dialect.tool();
    if let Some(arc) = lines.arcs.iter().find(|arc| is_foreign(arc.label, dialect)) {
        let label = quoted(arc.label);
        reading
            .note(arc.line, format_args!("{label} keeps its special meaning, which {tool} lacks"));
    }
    let is_infinite = |weight| parse_weight(weight) == Some(f64::INFINITY);
    let not_final = lines.finals.iter().find(|line| line.weight.is_some_and(is_infinite));
    if let (Some(line), AttDialect::Foma) = (not_final, dialect) {
        reading.note(line.line, "this state is not final, though foma would take it for that");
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
        if settings.dialect.is_none() {
            reading.warn(
                WarningKind::AttZero,
                arc.line,
                "the label 0 is read as ε, as OpenFst does",
            );
        }
        zero = Some(if settings.is_foma_or_hfst() { AttZero::Symbol } else { AttZero::Epsilon });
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
