//! The module `scan`, whose `Cursor` cuts a text into items. It has only what the rules need.
//!
//! The states are [code](super::code). That alone is a whole lexer, unless an attempt has to be
//! [remembered](super::failures) or a rule looks further ahead than one symbol. Then `careful.rs.in`
//! comes too, with tables. A lexer with too many states for code is a copy of the whole runtime instead.

use std::fmt::{self, Write};

use super::code::{Code, write_code};
use super::failures::can_repeat_failures;
use super::states::States;
use super::tables::{
    write_bytes, write_dense_tables, write_effects, write_machine, write_static, write_tables,
};
use super::template::{Parts, fill};
use crate::lexer::runtime::machine::{Class, Machine, State, is_question};
use crate::lexer::runtime::modes::Action;
use crate::lexer::runtime::scanner::Tables;

/// With more states, compiling them as code takes too long.
const MOST_STATES: usize = 1000;
/// In the table of bytes, the class for those that are part of a longer symbol.
const NOT_A_SYMBOL: Class = u8::MAX as Class;
/// With more ranges beyond ASCII, a table finds a character's class sooner than comparisons do.
const MOST_COMPARED_RANGES: usize = 32;

/// Each module is written if any of these parts is wanted.
const MODULES: &[(&str, &[&str], &str)] = &[
    ("host", &["machine", "modes"], include_str!("host.rs.in")),
    ("item", &["code", "scanner"], include_str!("../runtime/item.rs")),
    ("text", &["machine", "decode"], include_str!("../runtime/text.rs")),
    ("modes", &["machine", "modes"], include_str!("../runtime/modes.rs")),
    ("machine", &["machine"], include_str!("../runtime/machine.rs")),
    ("dead_ends", &["scanner"], include_str!("../runtime/dead_ends.rs")),
    ("munch", &["scanner"], include_str!("../runtime/munch.rs")),
    ("block", &["scanner"], include_str!("../runtime/block.rs")),
    ("chain", &["scanner"], include_str!("../runtime/chain.rs")),
    ("lanes", &["scanner"], include_str!("../runtime/lanes.rs")),
    ("scanner", &["scanner"], include_str!("../runtime/scanner.rs")),
];

/// What generated modules use of the prelude, which the crate around them may have switched off.
pub(super) const IMPORTS: &str = "use ::core::{self, prelude::v1::{
    AsRef, Clone, Copy, Debug, Default, DoubleEndedIterator, Eq, Err, FnOnce, From, Hash, Into, Iterator,
    None, Ok, Option, Ord, PartialEq, Result, Sized, Some,
}};
";

/// Writes the module. If `is_str`, its text is known to be valid UTF-8.
pub(super) fn write_scan(out: &mut impl Write, tables: &Tables, is_str: bool) -> fmt::Result {
    let machine = &tables.machine;
    let mut body = String::new();
    let parts =
        if machine.rows.len() > MOST_STATES || machine.lookaheads.len() > NOT_A_SYMBOL as usize {
            body += include_str!("table_cursor.rs.in");
            write_effects(&mut body, machine)?;
            write_tables(&mut body, tables)?;
            Parts::from(["machine", "scanner"])
        } else {
            write_as_code(&mut body, machine, is_str)?
        };

    writeln!(out, "#[allow(unused, clippy::all, clippy::pedantic)]\nmod scan {{")?;
    write_indented(out, 1, IMPORTS)?;
    for (name, users, source) in MODULES {
        if users.iter().any(|user| parts.contains(user)) {
            let (header, items) = source.split_once("\n\n").unwrap_or(("", source));
            writeln!(out, "\n    pub(crate) mod {name} {{")?;
            write_indented(out, 2, &format!("{header}\n\n{IMPORTS}{items}"))?;
            writeln!(out, "    }}")?;
        }
    }
    writeln!(out)?;
    write_indented(out, 1, &body)?;
    writeln!(out, "}}")
}

/// Writes a cursor whose states are code, and returns the parts that it uses.
fn write_as_code(out: &mut String, machine: &Machine, is_str: bool) -> Result<Parts, fmt::Error> {
    let states = States::new(machine);
    let Code { source, mut parts } = write_code(machine, &states)?;
    let ranges = wide_ranges(machine, is_str);
    let has_questions = machine.accepts.iter().any(|&rule| is_question(rule));
    let is_careful = has_questions || can_repeat_failures(machine, &states);
    let reads_wide = parts.contains("char_code")
        || parts.contains("char_class")
        || has_questions && !machine.is_bytes;
    let has_many_ranges = reads_wide && ranges.len() > MOST_COMPARED_RANGES;
    let has_one_wide_class = is_str && ranges.len() == 1;
    for (part, is_wanted) in [
        ("code", true),
        ("str", is_str),
        ("logos", machine.error_is_attempt),
        ("modes", machine.effects.iter().any(|effect| effect.action != Action::Stay)),
        ("careful", is_careful),
        ("questions", has_questions),
        ("machine", has_many_ranges || machine.lookbehind_count > 1),
        ("char_class", is_careful && reads_wide),
        ("byte_class", is_careful || parts.contains("char_class")),
        ("one_wide_class", reads_wide && has_one_wide_class),
        ("decode", reads_wide && !has_one_wide_class),
    ] {
        parts.extend(is_wanted.then_some(part));
    }

    *out += &fill(include_str!("cursor.rs.in"), &parts);
    writeln!(out, "\n{source}\n{}", fill(include_str!("reading.rs.in"), &parts))?;
    if is_careful {
        *out += &fill(include_str!("careful.rs.in"), &parts);
        write_dense_tables(out, machine)?;
    }
    if is_careful && parts.contains("begins") {
        let first_bytes = |state| states.first_bytes(machine, state as State);
        let all = Vec::from_iter((0..states.arms.len()).map(first_bytes));
        write_static(out, "FIRST_BYTES", "u64", &all)?;
    }
    if has_many_ranges {
        writeln!(out, "#[inline(always)]\nfn class_of(symbol: u32) -> u32 {{")?;
        writeln!(out, "    MACHINE.class_of(symbol)\n}}\n")?;
    } else if reads_wide {
        write_class_of(out, &ranges)?;
    }
    if parts.contains("byte_class") {
        let class_of = |byte: u8| match byte.is_ascii() || machine.is_bytes {
            true => machine.class_of(byte.into()),
            false => NOT_A_SYMBOL,
        };
        write_bytes(out, "BYTE_CLASSES", (0..=u8::MAX).map(|byte| class_of(byte) as u8))?;
    }
    if parts.contains("machine") || parts.contains("modes") {
        write_effects(out, machine)?;
    }
    if parts.contains("machine") {
        write!(out, "static MACHINE: machine::Machine = ")?;
        write_machine(out, machine, has_many_ranges)?;
        writeln!(out, ";")?;
    }
    Ok(parts)
}

/// The first symbol and the class of each range of the symbols beyond ASCII that a text can hold.
fn wide_ranges(machine: &Machine, is_str: bool) -> Vec<(u32, Class)> {
    const FIRST: u32 = 0x80;
    const AFTER_SURROGATES: u32 = 0xE000;
    let later = machine.ranges.iter().map(|range| range.0).filter(|&first| first > FIRST);
    let mut firsts = Vec::from_iter(later.chain([FIRST, AFTER_SURROGATES]));
    firsts.retain(|&first| char::from_u32(first).is_some() || !is_str && first > AFTER_SURROGATES);
    firsts.sort_unstable();
    let mut ranges = Vec::from_iter(firsts.into_iter().map(|it| (it, machine.class_of(it))));
    ranges.dedup_by_key(|range| range.1);
    ranges
}

fn write_class_of(out: &mut String, ranges: &[(u32, Class)]) -> fmt::Result {
    writeln!(out, "#[inline(always)]\nfn class_of(symbol: u32) -> u32 {{\n    match symbol {{")?;
    for (range, next) in ranges.iter().zip(&ranges[1..]) {
        writeln!(out, "        {:#X}..={:#X} => {},", range.0, next.0 - 1, range.1)?;
    }
    writeln!(out, "        _ => {},\n    }}\n}}\n", ranges[ranges.len() - 1].1)
}

fn write_indented(out: &mut impl Write, depth: usize, source: &str) -> fmt::Result {
    let indent = "    ".repeat(depth);
    let mut lines = source.lines();
    lines.try_for_each(|line| writeln!(out, "{}{line}", if line.is_empty() { "" } else { &indent }))
}
