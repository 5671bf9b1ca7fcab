//! JFLAP's regular expressions: `+` is union, `*` repeats, `!` or `λ` is the empty string, and every
//! other character but a parenthesis is a symbol. One is rewritten as a pattern of ours.

use std::fmt::Write;

use kleene_nfa::{Alphabet, thompson_with};

use super::label::EMPTY_STRING_SIGNS;
use super::xml::Element;
use crate::common::{Loaded, Reading, used_symbols};
use crate::report::{Result, quoted};

/// Operators in other notations, and what is easily typed for looks. To JFLAP they are symbols.
const DOUBTFUL: [char; 7] = ['|', '∪', '?', '[', '.', '·', ' '];
/// The whole of what JFLAP makes of an automaton that accepts nothing.
const EMPTY_SET: &str = "ø";

pub(super) fn read(mut reading: Reading<'_>, element: &Element) -> Result<Loaded> {
    let (file, line) = (reading.file, element.line(reading.file));
    // JFLAP's field has one line, so only a formatter of XML puts line ends round it.
    let text = if element.text.contains('\n') { element.text.trim() } else { &element.text };
    let text = if text == EMPTY_SET { "∅" } else { text };
    let pattern = translate(text).map_err(|fault| file.error(line, fault))?;
    if let Some(doubtful) = text.matches(DOUBTFUL).next() {
        let message =
            format_args!("as in JFLAP, {} is a symbol of the expression", quoted(doubtful));
        reading.note(line, message);
    }
    let ast = regex_syntax_mini::parse(&pattern).map_err(|e| file.unsupported(line, e.kind()))?;
    let nfa = thompson_with([(&ast, ())], reading.limits)?;
    Ok(Loaded {
        alphabet: Alphabet::unicode().restrict(&used_symbols(&nfa)),
        state_names: nfa.states().map(|state| state.to_string()).collect(),
        nfa,
        sketch: None,
        assignments: None,
        warnings: reading.warnings,
    })
}

fn translate(expression: &str) -> Result<String, String> {
    let (mut pattern, mut depth, mut previous) = (String::new(), 0usize, None);
    for (column, c) in (1..).zip(expression.chars()) {
        let fault = |what| format!("`{c}`, character {column} of the expression, {what}");
        match (c, previous) {
            ('+' | '*', None | Some('(' | '+')) => return Err(fault("follows no operand")),
            (')', Some('+')) => return Err(fault("follows `+`, which in JFLAP is union")),
            (')', _) => {
                depth = depth.checked_sub(1).ok_or_else(|| fault("closes nothing"))?;
                pattern.push(')');
            }
            ('(', _) => {
                depth += 1;
                pattern += "(?:";
            }
            ('+', _) => pattern.push('|'),
            ('*', Some('*')) => {}
            ('*', _) => pattern.push('*'),
            ('∅', _) => pattern += r"[^\x00-\x{10FFFF}]",
            _ if c == '!' || EMPTY_STRING_SIGNS.contains(&c) => pattern += "(?:)",
            _ => _ = write!(pattern, r"\x{{{:X}}}", u32::from(c)),
        }
        previous = Some(c);
    }
    match previous {
        None => Err("the expression is empty; the empty string is `!`".into()),
        Some('+') => Err("the expression ends in `+`, which in JFLAP is union".into()),
        _ if depth > 0 => Err("a `(` of the expression is not closed".into()),
        _ => Ok(pattern),
    }
}
