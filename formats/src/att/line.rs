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
        let mut fields = Vec::new();
        for (line, text) in file.lines() {
            split(text, &mut fields);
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
