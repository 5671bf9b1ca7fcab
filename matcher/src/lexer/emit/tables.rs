//! A lexer's tables as `static`s.

use std::fmt::{self, Write};

use crate::lexer::runtime::chain::Chain;
use crate::lexer::runtime::machine::{Class, Machine, QUESTION, State};
use crate::lexer::runtime::modes::Effect;
use crate::lexer::runtime::scanner::Tables;
use crate::lexer::runtime::text::EDGE;

const LINE_WIDTH: usize = 96;
const INDENT: &str = "        ";

/// Writes `TABLES`, which refers to `EFFECTS`.
pub(super) fn write_tables(out: &mut String, tables: &Tables) -> fmt::Result {
    write!(out, "static TABLES: scanner::Tables = scanner::Tables {{ machine: ")?;
    write_machine(out, &tables.machine, true)?;
    match &tables.chain {
        Some(chain) => write_chain(out, chain)?,
        None => write!(out, ", chain: None")?,
    }
    writeln!(out, " }};")
}

pub(super) fn write_effects(out: &mut String, machine: &Machine) -> fmt::Result {
    writeln!(out, "\nstatic EFFECTS: [modes::Effect; {}] = [", machine.effects.len())?;
    for Effect { is_skipped, action, next_mode } in &machine.effects {
        write!(out, "    modes::Effect {{ is_skipped: {is_skipped}, ")?;
        writeln!(out, "action: modes::Action::{action:?}, next_mode: {next_mode} }},")?;
    }
    writeln!(out, "];\n")
}

/// Writes an expression, which refers to `EFFECTS`. Unless it `is_busy`, the machine does without the
/// table of low classes, and searches the ranges.
pub(super) fn write_machine(out: &mut String, machine: &Machine, is_busy: bool) -> fmt::Result {
    writeln!(out, "machine::Machine {{")?;
    writeln!(out, "    is_bytes: {},", machine.is_bytes)?;
    writeln!(out, "    error_is_attempt: {},", machine.error_is_attempt)?;
    write_field(out, "low_classes: &", if is_busy { &machine.low_classes } else { &[] })?;
    write_field(out, "ranges: &", &machine.ranges)?;
    write_field(out, "lookbehinds: &", &machine.lookbehinds)?;
    writeln!(out, "    lookbehind_count: {},", machine.lookbehind_count)?;
    write_field(out, "starts: &", &machine.starts)?;
    write_field(out, "lookaheads: &", &machine.lookaheads)?;
    writeln!(out, "    lookahead_count: {},", machine.lookahead_count)?;
    write_field(out, "accepts: &", &machine.accepts)?;
    write_field(out, "rows: &", &machine.rows)?;
    write_field(out, "edges: &", &machine.edges)?;
    write!(out, "    effects: &EFFECTS,\n}}")
}

/// Writes what `careful.rs.in` reads.
pub(super) fn write_dense_tables(out: &mut String, machine: &Machine) -> fmt::Result {
    let (states, classes) = (machine.rows.len() - 1, machine.lookaheads.len());
    writeln!(out, "\nconst QUESTION: RuleId = {QUESTION};\nconst DEAD: u32 = {states};")?;
    writeln!(out, "const WORDS: usize = {};", states.div_ceil(u64::BITS as usize))?;
    writeln!(out, "const CLASSES: usize = {classes};")?;
    writeln!(out, "const END_CLASS: usize = {};", machine.class_of(EDGE))?;
    writeln!(out, "const LOOKAHEADS: usize = {};", machine.lookahead_count)?;
    write_bytes(out, "LOOKAHEAD_OF", machine.lookaheads.iter().map(|&column| column as u8))?;
    write_static(out, "ACCEPTS", "RuleId", &machine.accepts)?;
    let dead = states as State;
    let row = |state| (0..classes as Class).map(move |it| machine.next(state, it).unwrap_or(dead));
    let next = (0..dead).flat_map(row);
    match u8::try_from(dead) {
        Ok(_) => write_bytes(out, "NEXT", next.map(|state| state as u8)),
        Err(_) => write_static(out, "NEXT", "u16", &Vec::from_iter(next)),
    }
}

fn write_chain(out: &mut String, chain: &Chain) -> fmt::Result {
    writeln!(out, ", chain: Some(chain::Chain {{")?;
    write_field(out, "steps: &", &chain.steps)?;
    write_field(out, "columns: ", &chain.columns)?;
    writeln!(out, "    end_column: {},", chain.end_column)?;
    write_field(out, "starts: &", &chain.starts)?;
    write!(out, "    suits_lanes: {},\n}})", chain.suits_lanes)
}

fn write_field(out: &mut String, head: &str, values: &[impl fmt::Debug]) -> fmt::Result {
    write!(out, "    {head}")?;
    write_array(out, values)?;
    writeln!(out, ",")
}

pub(super) fn write_static(
    out: &mut String,
    name: &str,
    item_type: &str,
    values: &[impl fmt::Debug],
) -> fmt::Result {
    write!(out, "static {name}: [{item_type}; {}] = ", values.len())?;
    write_array(out, values)?;
    writeln!(out, ";")
}

/// Writes an array that fills its lines.
fn write_array(out: &mut String, values: &[impl fmt::Debug]) -> fmt::Result {
    write!(out, "[")?;
    let mut column = LINE_WIDTH;
    for value in values {
        let value = format!("{value:?},");
        if column + value.len() >= LINE_WIDTH {
            write!(out, "\n{INDENT}{value}")?;
            column = INDENT.len() + value.len();
        } else {
            write!(out, " {value}")?;
            column += 1 + value.len();
        }
    }
    write!(out, "\n    ]")
}

/// Writes a table as a byte string, which the compiler reads much faster than an array.
pub(super) fn write_bytes(
    out: &mut String,
    name: &str,
    bytes: impl Iterator<Item = u8>,
) -> fmt::Result {
    const BYTES_A_LINE: usize = 16;
    let bytes = Vec::from_iter(bytes);
    write!(out, "static {name}: [u8; {}] = *b\"", bytes.len())?;
    for line in bytes.chunks(BYTES_A_LINE) {
        write!(out, "\\\n    ")?;
        line.iter().try_for_each(|byte| write!(out, "\\x{byte:02X}"))?;
    }
    writeln!(out, "\";")
}
