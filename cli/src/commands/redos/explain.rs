//! A verdict for people: the parts to blame, the witness, and its steps at a few lengths.

use std::io::{self, Write};
use std::ops::Range;

use kleene_redos::{Checker, Growth, Report, Witness};
use unicode_width::UnicodeWidthStr;

use crate::io::Output;

/// The backtracker is stopped after this many steps, which take a few milliseconds.
const MOST_STEPS: usize = 200_000;

/// The number of pumps is doubled this many times at most, and the last few results are shown.
const MOST_DOUBLINGS: u32 = 12;
const ROWS: usize = 4;

pub(super) fn print(
    pattern: &str,
    report: &Report,
    checker: &Checker,
    is_bytes: bool,
    out: &mut Output,
) -> io::Result<()> {
    let Some(witness) = report.witness() else {
        return writeln!(out, "linear: {}", visible(pattern));
    };
    let bound = if report.is_bounded() { ", but bounded by a count" } else { "" };
    writeln!(out, "{}{bound}", report.growth())?;
    writeln!(out, "  {}\n  {}", visible(pattern), underline(pattern, report.spans()))?;
    let cause = match (report.growth(), report.spans()) {
        (Growth::Exponential, _) => "This part can match the same text in many ways.",
        (_, [_]) => "This part reads the same text again and again.",
        _ => "These parts can match the same text, and every way to share it is tried.",
    };
    writeln!(out, "  {cause}\n  The slow text is {}.", formula(witness, is_bytes))?;
    writeln!(out, "  {:>6} {:>8} {:>14}", "n", "length", "steps")?;
    let rows = measure(pattern, witness, checker);
    for &(n, length, steps) in &rows[rows.len().saturating_sub(ROWS)..] {
        let steps = steps.map_or(format!("over {MOST_STEPS}"), |steps| steps.to_string());
        writeln!(out, "  {n:>6} {length:>8} {steps:>14}")?;
    }
    Ok(())
}

/// Each number of pumps, with the text's length and its steps. The last may be too many to count.
fn measure(
    pattern: &str,
    witness: &Witness,
    checker: &Checker,
) -> Vec<(usize, usize, Option<usize>)> {
    let mut rows = Vec::new();
    for n in (0..=MOST_DOUBLINGS).map(|power| 1 << power) {
        let text = witness.text(n);
        let steps = checker.steps(pattern, &text, MOST_STEPS).ok().flatten();
        rows.push((n, text.chars().count(), steps));
        if steps.is_none() {
            break;
        }
    }
    rows
}

/// Such as `"x" + "ab" * n + "!"`, which Python can run.
fn formula(witness: &Witness, is_bytes: bool) -> String {
    let mut terms = Vec::new();
    for (prefix, pump) in witness.prefixes().iter().zip(witness.pumps()) {
        terms.extend((!prefix.is_empty()).then(|| quoted(prefix, is_bytes)));
        terms.push(format!("{} * n", quoted(pump, is_bytes)));
    }
    terms.extend((!witness.suffix().is_empty()).then(|| quoted(witness.suffix(), is_bytes)));
    terms.join(" + ")
}

fn quoted(text: &str, is_bytes: bool) -> String {
    let spell = |c: char| match u32::from(c) {
        _ if "\"\\\n\r\t".contains(c) => c.escape_default().to_string(),
        0x20..0x7F => c.to_string(),
        _ if c.is_alphanumeric() && !is_bytes => c.to_string(),
        code @ ..=0xFF => format!("\\x{code:02X}"),
        code @ ..=0xFFFF => format!("\\u{code:04X}"),
        code => format!("\\U{code:08X}"),
    };
    format!("{}\"{}\"", if is_bytes { "b" } else { "" }, String::from_iter(text.chars().map(spell)))
}

/// Spans that touch are told apart by a change of mark.
fn underline(pattern: &str, spans: &[Range<usize>]) -> String {
    let (mut line, mut done) = (String::new(), 0);
    for span in spans {
        let mark = if done == span.start && line.ends_with('^') { "~" } else { "^" };
        line += &" ".repeat(visible(&pattern[done..span.start]).width());
        line += &mark.repeat(visible(&pattern[span.clone()]).width());
        done = span.end;
    }
    line
}

/// Escapes the characters whose width depends on the terminal, or that would give it orders.
fn visible(text: &str) -> String {
    let is_hidden =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let spell = |c: char| if is_hidden(c) { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(spell).collect()
}
