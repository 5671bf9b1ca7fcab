//! A lexer as Rust. Each part uses only those above it.
//!
//! | Part | Job |
//! |---|---|
//! | [`template`] | source with optional parts |
//! | [`tables`] | the tables as `static`s |
//! | [`states`], [`code`] | the DFA as one function |
//! | [`failures`] | whether that function alone takes linear time |
//! | [`scan`] | the module that cuts a text into items, which is all that a derived lexer takes |
//! | this one | the file around that module, with its token types |

mod code;
mod failures;
mod scan;
mod states;
mod tables;
mod template;

use std::collections::HashSet;
use std::fmt::{self, Display};

use crate::lexer::rule::Rule;
use crate::lexer::runtime::scanner::Tables;

/// The iterator and its items, the same for every lexer.
const INTERFACE: &str = include_str!("interface.rs.in");
/// What a lexer with modes has too.
const MODES_INTERFACE: &str = include_str!("modes.rs.in");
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
        if self.rules.iter().any(|rule| rule.pushes().is_some() || rule.pops()) {
            writeln!(f, "{MODES_INTERFACE}")?;
        }
        writeln!(f, "#[rustfmt::skip]")?;
        scan::write_scan(f, self.tables, false)
    }
}

/// Displays as what a derived lexer needs: the imports of a module, and `scan`.
pub(super) struct DerivedSource<'a>(pub(super) &'a Tables);

impl Display for DerivedSource<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(scan::IMPORTS)?;
        scan::write_scan(f, self.0, !self.0.machine.is_bytes)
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
    writeln!(
        f,
        "    pub fn name(self) -> &'static core::primitive::str {{\n        match self {{"
    )?;
    for at in kept() {
        writeln!(f, "            Self::{} => \"{}\",", variants[at], names[at].escape_default())?;
    }
    writeln!(f, "        }}\n    }}\n}}\n\n/// The kind of each rule's tokens, in order.")?;
    writeln!(
        f,
        "#[allow(dead_code)]\nstatic KINDS: [core::option::Option<Kind>; {}] = [",
        rules.len()
    )?;
    for (rule, variant) in rules.iter().zip(&variants) {
        match rule.kind() {
            Some(_) => writeln!(f, "    core::option::Option::Some(Kind::{variant}),")?,
            None => writeln!(
                f,
                "    core::option::Option::None, // skips {}",
                code_span(rule.pattern())
            )?,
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
