//! The fields after a label: weights, which are dropped, and output labels, which must not differ.

use std::collections::BTreeMap;

use super::label::Label;
use super::line::{Arc, Lines, is_weight, parse_weight};
use crate::common::{Reading, is_number};
use crate::report::{Error, ErrorKind, Result, quoted};
use crate::text::Text;

/// Refuses a transducer, drops the arcs of infinite weight, and returns the final states.
/// With `is_acceptor`, a fourth field is a weight.
pub(super) fn drop_weights(
    reading: &mut Reading<'_>,
    lines: &mut Lines<'_>,
    is_acceptor: bool,
) -> Result<Vec<u64>> {
    let file = reading.file;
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
pub(super) fn is_fourth_a_weight(arcs: &[Arc<'_>]) -> bool {
    // ε on both sides says nothing, as a lone empty field is read as that.
    let has_both = |&(label, fourth): &(&str, &str)| {
        [label, fourth].iter().any(|text| Label::parse(text) != Ok(Label::Epsilon))
    };
    let pairs = || arcs.iter().filter_map(|arc| Some((arc.label, arc.fourth?))).filter(has_both);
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
