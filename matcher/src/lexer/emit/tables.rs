//! A lexer's tables as a `static`.

use std::fmt;

use crate::lexer::runtime::chain::Chain;
use crate::lexer::runtime::machine::{Effect, Machine};
use crate::lexer::runtime::scanner::Tables;

const LINE_WIDTH: usize = 100;
/// The levels of indentation of a table's values.
const VALUES_DEPTH: usize = 4;

pub(super) fn write_tables(f: &mut fmt::Formatter<'_>, tables: &Tables) -> fmt::Result {
    writeln!(f, "    pub(crate) static TABLES: scanner::Tables = scanner::Tables {{")?;
    write_machine(f, &tables.machine)?;
    match &tables.chain {
        Some(chain) => write_chain(f, chain)?,
        None => writeln!(f, "        chain: None,")?,
    }
    writeln!(f, "    }};")
}

fn write_machine(f: &mut fmt::Formatter<'_>, machine: &Machine) -> fmt::Result {
    writeln!(f, "        machine: machine::Machine {{")?;
    writeln!(f, "            is_bytes: {},", machine.is_bytes)?;
    write_table(f, "low_classes", &machine.low_classes)?;
    write_table(f, "ranges", &machine.ranges)?;
    write_table(f, "lookbehinds", &machine.lookbehinds)?;
    writeln!(f, "            lookbehind_count: {},", machine.lookbehind_count)?;
    write_table(f, "starts", &machine.starts)?;
    write_table(f, "lookaheads", &machine.lookaheads)?;
    writeln!(f, "            lookahead_count: {},", machine.lookahead_count)?;
    write_table(f, "accepts", &machine.accepts)?;
    write_table(f, "rows", &machine.rows)?;
    writeln!(f, "            edges: &[")?;
    for state in 0..machine.rows.len() as u32 - 1 {
        if !machine.edges_of(state).is_empty() {
            writeln!(f, "                // state {state}")?;
            write_values(f, VALUES_DEPTH, machine.edges_of(state))?;
        }
    }
    writeln!(f, "            ],\n            effects: &[")?;
    for Effect { is_skipped, action, next_mode } in &machine.effects {
        write!(f, "                machine::Effect {{ is_skipped: {is_skipped}, ")?;
        writeln!(f, "action: machine::Action::{action:?}, next_mode: {next_mode} }},")?;
    }
    writeln!(f, "            ],\n        }},")
}

fn write_chain(f: &mut fmt::Formatter<'_>, chain: &Chain) -> fmt::Result {
    writeln!(f, "        chain: Some(chain::Chain {{")?;
    write_table(f, "steps", &chain.steps)?;
    write_array(f, "columns", &chain.columns)?;
    writeln!(f, "            end_column: {},", chain.end_column)?;
    write_table(f, "starts", &chain.starts)?;
    writeln!(f, "            suits_lanes: {},", chain.suits_lanes)?;
    writeln!(f, "        }}),")
}

fn write_table(f: &mut fmt::Formatter<'_>, field: &str, values: &[impl fmt::Debug]) -> fmt::Result {
    writeln!(f, "            {field}: &[")?;
    write_values(f, VALUES_DEPTH, values)?;
    writeln!(f, "            ],")
}

fn write_array(f: &mut fmt::Formatter<'_>, field: &str, values: &[impl fmt::Debug]) -> fmt::Result {
    writeln!(f, "            {field}: [")?;
    write_values(f, VALUES_DEPTH, values)?;
    writeln!(f, "            ],")
}

/// Fills lines with `values`, indented by `depth` levels.
pub(super) fn write_values(
    f: &mut impl fmt::Write,
    depth: usize,
    values: &[impl fmt::Debug],
) -> fmt::Result {
    let indent = "    ".repeat(depth);
    let mut line = String::new();
    for value in values {
        let value = format!("{value:?}, ");
        if indent.len() + line.len() + value.len() > LINE_WIDTH {
            writeln!(f, "{indent}{}", std::mem::take(&mut line).trim_end())?;
        }
        line += &value;
    }
    if line.is_empty() { Ok(()) } else { writeln!(f, "{indent}{}", line.trim_end()) }
}
