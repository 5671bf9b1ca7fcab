//! A DFA as a Rust function that tests a whole string.
//!
//! The function first checks the length, and then walks a dense table. Each step waits for the last,
//! so where the table stays small a step reads two bytes.

use std::collections::VecDeque;
use std::fmt::{Debug, Write};
use std::ops::RangeInclusive;

use kleene_dfa::Dfa;
use kleene_nfa::{Alphabet, AlphabetKind, ClassId, Limits, Size, StateId, Symbol};

use crate::report::{Error, ErrorKind};

/// The most entries of a table for pairs of bytes, which then fits the first cache with room to spare.
const MOST_PAIR_STEPS: usize = 16 << 10;
/// An entry of a table as text, and in the program that is compiled from it.
const BYTES_AN_ENTRY: usize = 16;
const LINE_WIDTH: usize = 100;

const WALK_BYTES: &str = "    for &byte in bytes {
        state = STEPS[class_of(byte)][state as usize];
        if state == 0 {
            return ON_DEATH;
        }
    }
";
const WALK_PAIRS: &str = "    let mut pairs = bytes.chunks_exact(2);
    for pair in &mut pairs {
        state = PAIR_STEPS[class_of(pair[0]) * STEPS.len() + class_of(pair[1])][state as usize];
        if state == 0 {
            return ON_DEATH;
        }
    }
    let bytes = pairs.remainder();
";
const WALK_CHARS: &str = "    #[inline(never)]
    fn by_characters(text: &str) -> bool {
        let mut state = START;
        for c in text.chars() {
            let range = RANGES.partition_point(|range| range.0 <= c as u32) - 1;
            state = STEPS[RANGES[range].1 as usize][state as usize];
            if state == 0 {
                return false;
            }
        }
        ACCEPTS[state as usize]
    }
";

/// The source of `pub fn is_match(text: &str) -> bool`, which tests whether `dfa` accepts all of
/// `text`. For an alphabet of bytes the text is `&[u8]`. It is safe Rust that needs only `core`.
///
/// ```
/// use kleene_formats::{Alphabet, Limits, dfa_to_rust};
///
/// let dfa = kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse("[0-9]+")?)?)?;
/// let source = dfa_to_rust(&dfa, &Alphabet::unicode(), &Limits::new())?;
/// assert!(source.contains("pub fn is_match(text: &str) -> bool"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the symbols are names, or the tables are past the limit on memory.
pub fn dfa_to_rust(dfa: &Dfa, alphabet: &Alphabet, limits: &Limits) -> Result<String, Error> {
    if alphabet.kind() == AlphabetKind::Names {
        let message = "a Rust function reads characters or bytes, and these symbols are names";
        return Err(Error::new(ErrorKind::NotACharacter, message));
    }
    let is_bytes = alphabet.kind() == AlphabetKind::Bytes;
    // Rows are numbered from 1, after the dead state. The last class is that of no symbol.
    let (rows, no_class) = (dfa.state_count() + 1, dfa.classes().count());
    let entries = rows.saturating_mul(no_class + 1);
    Size::bytes(entries.saturating_mul(BYTES_AN_ENTRY)).check(limits)?;
    let row = |state: Option<StateId>| state.map_or(0, |state| state.index() + 1);
    let mut steps = vec![vec![0; rows]; no_class + 1];
    for state in dfa.states() {
        for transition in dfa.transitions(state) {
            steps[transition.class().index()][row(Some(state))] = row(Some(transition.target()));
        }
    }
    let class_of = |byte: u8| match is_bytes || byte.is_ascii() {
        true => dfa.classes().class_of(byte).index(),
        false => no_class,
    };
    let is_read = |class: ClassId| steps[class.index()].iter().any(|&next| next != 0);
    let is_wide =
        |range: &RangeInclusive<Symbol>| !range.end().to_char().is_some_and(|c| c.is_ascii());
    let reads_wide =
        !is_bytes && dfa.classes().ranges().any(|(r, class)| is_wide(&r) && is_read(class));

    let (state_type, class_type) = (integer_for(rows), integer_for(no_class + 1));
    let mut out = "// Kleene generated this function from a DFA.\n\n".to_owned();
    out += "/// Whether all of `text` is in the language.\n";
    out += "#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic)]\n#[rustfmt::skip]\n#[inline]\n";
    _ = writeln!(
        out,
        "pub fn is_match(text: &{}) -> bool {{",
        if is_bytes { "[u8]" } else { "str" }
    );
    _ = writeln!(out, "    const START: {state_type} = {};", row(dfa.start_state()));
    let accepts = [false].into_iter().chain(dfa.states().map(|state| dfa.is_accepting(state)));
    write_table(&mut out, "ACCEPTS", "bool", &Vec::from_iter(accepts));
    write_table(&mut out, "CLASSES", class_type, &Vec::from_iter((0..=u8::MAX).map(class_of)));
    out += "    // By class and state. State 0 is dead.\n";
    let column_type = format!("[{state_type}; {rows}]");
    write_table(&mut out, "STEPS", &column_type, &steps);
    let mut walk = WALK_BYTES.to_owned();
    if entries.saturating_mul(steps.len()) <= MOST_PAIR_STEPS {
        let both =
            |first: &[usize], second: &[usize]| Vec::from_iter(first.iter().map(|&s| second[s]));
        let pairs =
            steps.iter().flat_map(|first| steps.iter().map(move |second| both(first, second)));
        write_table(&mut out, "PAIR_STEPS", &column_type, &Vec::from_iter(pairs));
        walk.insert_str(0, WALK_PAIRS);
    }
    if reads_wide {
        let ranges = dfa.classes().ranges().map(|(range, id)| (range.start().value(), id.index()));
        write_table(&mut out, "RANGES", &format!("(u32, {class_type})"), &Vec::from_iter(ranges));
        out += WALK_CHARS;
    }

    out += "    let class_of = |byte: u8| CLASSES[byte as usize] as usize;\n";
    _ = writeln!(out, "    let bytes = text{};", if is_bytes { "" } else { ".as_bytes()" });
    if let shortest @ 1.. = shortest_length(dfa) {
        _ = writeln!(out, "    if bytes.len() < {shortest} {{\n        return false;\n    }}");
    }
    // A byte beyond ASCII kills the walk, which then starts again by characters if it may have been that.
    let on_death = if reads_wide { "!text.is_ascii() && by_characters(text)" } else { "false" };
    out += "    let mut state = START;\n";
    Ok(out + &walk.replace("ON_DEATH", on_death) + "    ACCEPTS[state as usize]\n}\n")
}

/// The smallest type for the numbers below `count`.
fn integer_for(count: usize) -> &'static str {
    match count - 1 {
        last if u8::try_from(last).is_ok() => "u8",
        last if u16::try_from(last).is_ok() => "u16",
        _ => "u32",
    }
}

/// The symbols in a shortest string of the language, or 0 if it has none.
fn shortest_length(dfa: &Dfa) -> usize {
    let mut is_seen = vec![false; dfa.state_count()];
    let mut queue = VecDeque::from_iter(dfa.start_state().map(|start| (start, 0)));
    while let Some((state, length)) = queue.pop_front() {
        if dfa.is_accepting(state) {
            return length;
        }
        if !std::mem::replace(&mut is_seen[state.index()], true) {
            queue.extend(dfa.transitions(state).iter().map(|edge| (edge.target(), length + 1)));
        }
    }
    0
}

fn write_table(out: &mut String, name: &str, item_type: &str, items: &[impl Debug]) {
    _ = write!(out, "    static {name}: [{item_type}; {}] = [", items.len());
    let mut column = LINE_WIDTH;
    for word in items
        .iter()
        .flat_map(|item| Vec::from_iter(format!("{item:?},").split(' ').map(String::from)))
    {
        if column + word.len() >= LINE_WIDTH {
            *out += "\n       ";
            column = "       ".len();
        }
        _ = write!(out, " {word}");
        column += 1 + word.len();
    }
    *out += "\n    ];\n";
}
