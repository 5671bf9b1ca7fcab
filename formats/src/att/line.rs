//! A file as lines of fields.

use crate::common::is_number;
use crate::report::Result;
use crate::report::quoted;
use crate::text::Text;

#[derive(Debug, Default)]
pub(super) struct Lines<'a> {
    /// The first state of the first line, and that line.
    pub(super) first: (u64, usize),
    pub(super) arcs: Vec<Arc<'a>>,
    pub(super) finals: Vec<Final<'a>>,
}

#[derive(Debug)]
pub(super) struct Arc<'a> {
    pub(super) line: usize,
    pub(super) from: u64,
    pub(super) to: u64,
    pub(super) label: &'a str,
    /// An output label or a weight.
    pub(super) fourth: Option<&'a str>,
    pub(super) fifth: Option<&'a str>,
}

#[derive(Debug)]
pub(super) struct Final<'a> {
    pub(super) line: usize,
    pub(super) state: u64,
    pub(super) weight: Option<&'a str>,
}

impl<'a> Lines<'a> {
    pub(super) fn parse(file: &'a Text) -> Result<Self> {
        let (mut lines, mut first, mut has_ended) = (Self::default(), None, false);
        let (mut fields, columns) = (Vec::new(), Columns::of(file));
        for (line, text) in file.lines() {
            if !split_with_empty_labels(text, columns, &mut fields) {
                split(text, &mut fields);
            }
            let state = |text: &str| {
                let fault = || format!("expected a state's number, not {}", quoted(text));
                text.parse::<u64>().map_err(|_| file.error(line, fault()))
            };
            match fields[..] {
                [] => continue,
                ["--"] => has_ended = true,
                _ if has_ended => {
                    let error = file.unsupported(line, "a second automaton starts here");
                    return Err(error.advise("split the file at `--`"));
                }
                [number] | [number, _] => {
                    let weight = fields.get(1).copied();
                    lines.finals.push(Final { line, state: state(number)?, weight });
                }
                [from, to, label, ref rest @ ..] if rest.len() <= 2 => {
                    let (from, to) = (state(from)?, state(to)?);
                    let [fourth, fifth] = [0, 1].map(|at| rest.get(at).copied());
                    lines.arcs.push(Arc { line, from, to, label, fourth, fifth });
                }
                _ => return Err(file.error(line, "expected at most five fields")),
            }
            if first.is_none() {
                first = Some((state(fields[0])?, line));
            }
        }
        lines.first = first.unwrap_or_default();
        Ok(lines)
    }
}

pub(super) fn parse_weight(text: &str) -> Option<f64> {
    text.parse().ok().filter(|weight: &f64| !weight.is_nan())
}

pub(super) fn is_weight(text: &str) -> bool {
    parse_weight(text).is_some()
}

/// What the fullest arcs of a file have between single tabs. pyfoma writes ε as an empty field, and
/// this tells one from a tab that only pads a line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Columns {
    Unknown,
    LabelAndWeight,
    TwoLabels,
}

impl Columns {
    fn of(file: &Text) -> Self {
        let of_line = |(_, text)| match tabbed_arc(text) {
            Some([_, _, label, fourth]) if !label.is_empty() && !fourth.is_empty() => {
                if is_weight(fourth) { Self::LabelAndWeight } else { Self::TwoLabels }
            }
            _ => Self::Unknown,
        };
        file.lines().map(of_line).max().unwrap_or(Self::Unknown)
    }
}

/// The first four fields, if `text` starts with two numbers that are each followed by one tab.
fn tabbed_arc(text: &str) -> Option<[&str; 4]> {
    let mut parts = text.split('\t');
    let arc = [parts.next()?, parts.next()?, parts.next()?, parts.next().unwrap_or_default()];
    (is_number(arc[0]) && is_number(arc[1])).then_some(arc)
}

/// Fills `fields` and returns `true` if `text` is an arc with ε as an empty field.
fn split_with_empty_labels<'a>(text: &'a str, columns: Columns, fields: &mut Vec<&'a str>) -> bool {
    const EPSILON: &str = "@0@";
    let Some([from, to, label, fourth]) = tabbed_arc(text) else { return false };
    let has_empty_label = match (label, fourth) {
        ("", "") => true,
        ("", _) => columns != Columns::Unknown || is_weight(fourth) && !is_number(fourth),
        (_, "") => columns == Columns::TwoLabels && text.matches('\t').count() > 2,
        _ => false,
    };
    if has_empty_label {
        let or_epsilon = |field: &'a str| if field.is_empty() { EPSILON } else { field };
        *fields = vec![from, to, or_epsilon(label), or_epsilon(fourth)];
        fields.extend(text.split('\t').skip(fields.len()).filter(|field| !field.trim().is_empty()));
    }
    has_empty_label
}

/// OpenFst parts fields by spaces or tabs. foma uses tabs alone, and its labels may be or hold spaces.
fn split<'a>(text: &'a str, fields: &mut Vec<&'a str>) {
    let trim =
        |field: &'a str| Some(field.trim_matches(' ')).filter(|f| !f.is_empty()).unwrap_or(" ");
    fields.clear();
    fields.extend(text.split('\t').filter(|field| !field.is_empty()).map(trim));
    let is_by_tabs = match fields[..] {
        [from, to, " "] | [from, to, _, _, ..] => is_number(from) && is_number(to),
        _ => false,
    };
    if !is_by_tabs {
        fields.clear();
        fields.extend(text.split([' ', '\t']).filter(|field| !field.is_empty()));
    } else if fields.len() > 4 && fields.last() == Some(&" ") {
        fields.pop();
    }
}
