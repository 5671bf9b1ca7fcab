//! A lexer as one file of Rust: the token types, the tables, and a copy of the scanning modules.

use std::collections::HashSet;
use std::fmt::{self, Display};

use crate::lexer::rule::Rule;
use crate::lexer::runtime::lanes::LaneTable;
use crate::lexer::runtime::machine::Machine;
use crate::lexer::runtime::scanner::Tables;

/// The iterator and its items, the same for every lexer.
const INTERFACE: &str = include_str!("interface.rs.in");
const MODULES: [(&str, &str); 4] = [
    ("machine", include_str!("../runtime/machine.rs")),
    ("munch", include_str!("../runtime/munch.rs")),
    ("lanes", include_str!("../runtime/lanes.rs")),
    ("scanner", include_str!("../runtime/scanner.rs")),
];
const LINE_WIDTH: usize = 100;
/// A longer pattern is cut short in a comment.
const LONGEST_SHOWN: usize = 200;

/// The words that are reserved in some edition, and can be written `r#word`.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return static struct trait true try type typeof unsafe unsized use virtual where while yield";
/// Those that cannot.
const FORBIDDEN: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// Displays as the source of the lexer.
pub(super) struct Source<'a, T> {
    pub(super) rules: &'a [Rule<T>],
    pub(super) tables: &'a Tables,
}

impl<T> Display for Source<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "// A lexer that Kleene generated. Change its rules, and not this file.\n")?;
        write_kinds(f, self.rules)?;
        writeln!(f, "\n{INTERFACE}")?;
        writeln!(f, "#[allow(dead_code)]\n#[rustfmt::skip]\nmod scan {{")?;
        for (name, source) in MODULES {
            writeln!(f, "    pub(crate) mod {name} {{")?;
            for line in source.lines() {
                writeln!(f, "{}{line}", if line.is_empty() { "" } else { "        " })?;
            }
            writeln!(f, "    }}\n")?;
        }
        writeln!(f, "    use std::borrow::Cow::Borrowed;\n")?;
        writeln!(f, "    pub(crate) static TABLES: scanner::Tables = scanner::Tables {{")?;
        write_machine(f, &self.tables.machine)?;
        match &self.tables.lanes {
            Some(table) => write_lane_table(f, table)?,
            None => writeln!(f, "        lanes: None,")?,
        }
        writeln!(f, "    }};\n}}")
    }
}

fn write_kinds<T>(f: &mut fmt::Formatter<'_>, rules: &[Rule<T>]) -> fmt::Result {
    let name = |(at, rule): (usize, &Rule<T>)| rule.name().map_or(format!("Rule{at}"), Into::into);
    let names = Vec::from_iter(rules.iter().enumerate().map(name));
    let variants = variants(&names);
    let kept = || (0..rules.len()).filter(|&at| rules[at].kind().is_some());

    writeln!(f, "/// The rule that a token matched.")?;
    writeln!(f, "#[allow(dead_code, non_camel_case_types, unreachable_pub, clippy::all)]")?;
    writeln!(f, "#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]")?;
    writeln!(f, "pub enum Kind {{")?;
    for at in kept() {
        writeln!(f, "    /// Matches {}.\n    {},", code_span(rules[at].pattern()), variants[at])?;
    }
    writeln!(f, "}}\n\n#[allow(dead_code, unreachable_pub)]\nimpl Kind {{")?;
    writeln!(f, "    /// The name of the rule.")?;
    writeln!(f, "    pub fn name(self) -> &'static str {{\n        match self {{")?;
    for at in kept() {
        writeln!(f, "            Self::{} => \"{}\",", variants[at], names[at].escape_default())?;
    }
    writeln!(f, "        }}\n    }}\n}}\n\n/// The kind of each rule's tokens, in order.")?;
    writeln!(f, "#[allow(dead_code)]\nstatic KINDS: [Option<Kind>; {}] = [", rules.len())?;
    for (rule, variant) in rules.iter().zip(&variants) {
        match rule.kind() {
            Some(_) => writeln!(f, "    Some(Kind::{variant}),")?,
            None => writeln!(f, "    None, // skips {}", code_span(rule.pattern()))?,
        }
    }
    writeln!(f, "];")
}

/// A different identifier for each name: the name itself if it can be, or else with `_` added.
fn variants(names: &[String]) -> Vec<String> {
    let given: HashSet<&str> = names.iter().map(String::as_str).collect();
    let mut taken: HashSet<String> = FORBIDDEN.map(String::from).into();
    let variant = |name: &String| {
        let mut word = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if word.chars().next().is_none_or(|first| first.is_ascii_digit()) {
            word.insert(0, '_');
        }
        while taken.contains(&word) || (word != *name && given.contains(word.as_str())) {
            word.push('_');
        }
        taken.insert(word.clone());
        if KEYWORDS.split(' ').any(|keyword| keyword == word) { format!("r#{word}") } else { word }
    };
    names.iter().map(variant).collect()
}

/// `pattern` as Markdown code on one line, with nothing that the compiler refuses in a comment.
fn code_span(pattern: &str) -> String {
    let mut shown = String::new();
    for c in pattern.chars().take(LONGEST_SHOWN) {
        match c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() {
            true => shown.push(c),
            false => shown.extend(c.escape_unicode()),
        }
    }
    shown.extend(pattern.chars().nth(LONGEST_SHOWN).map(|_| '…'));
    let ticks = shown.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) =
        ("`".repeat(ticks + 1), if ticks > 0 || shown.is_empty() { " " } else { "" });
    format!("{fence}{pad}{shown}{pad}{fence}")
}

fn write_machine(f: &mut fmt::Formatter<'_>, machine: &Machine) -> fmt::Result {
    writeln!(f, "        machine: machine::Machine {{")?;
    writeln!(f, "            is_bytes: {},", machine.is_bytes)?;
    write_array(f, "low_classes", &machine.low_classes)?;
    write_table(f, "ranges", &machine.ranges)?;
    write_table(f, "starts", &machine.starts)?;
    write_table(f, "lookaheads", &machine.lookaheads)?;
    writeln!(f, "            lookahead_count: {},", machine.lookahead_count)?;
    write_table(f, "accepts", &machine.accepts)?;
    write_table(f, "rows", &machine.rows)?;
    writeln!(f, "            edges: Borrowed(&[")?;
    for state in 0..machine.rows.len() as u32 - 1 {
        if !machine.edges_of(state).is_empty() {
            writeln!(f, "                // state {state}")?;
            write_values(f, machine.edges_of(state))?;
        }
    }
    writeln!(f, "            ]),\n        }},")
}

fn write_lane_table(f: &mut fmt::Formatter<'_>, table: &LaneTable) -> fmt::Result {
    writeln!(f, "        lanes: Some(lanes::LaneTable {{")?;
    write_table(f, "codes", &table.codes)?;
    write_array(f, "columns", &table.columns)?;
    write_table(f, "starts", &table.starts)?;
    write_table(f, "targets", &table.targets)?;
    write_table(f, "outcomes", &table.outcomes)?;
    writeln!(f, "            wide: std::sync::OnceLock::new(),")?;
    writeln!(f, "        }}),")
}

fn write_table(f: &mut fmt::Formatter<'_>, field: &str, values: &[impl fmt::Debug]) -> fmt::Result {
    writeln!(f, "            {field}: Borrowed(&[")?;
    write_values(f, values)?;
    writeln!(f, "            ]),")
}

fn write_array(f: &mut fmt::Formatter<'_>, field: &str, values: &[impl fmt::Debug]) -> fmt::Result {
    writeln!(f, "            {field}: [")?;
    write_values(f, values)?;
    writeln!(f, "            ],")
}

/// Fills lines with `values`.
fn write_values(f: &mut fmt::Formatter<'_>, values: &[impl fmt::Debug]) -> fmt::Result {
    const INDENT: usize = 15;
    let mut line = String::new();
    for value in values {
        let value = format!(" {value:?},");
        if INDENT + line.len() + value.len() > LINE_WIDTH {
            writeln!(f, "{:INDENT$}{}", "", std::mem::take(&mut line))?;
        }
        line += &value;
    }
    if line.is_empty() { Ok(()) } else { writeln!(f, "{:INDENT$}{line}", "") }
}
