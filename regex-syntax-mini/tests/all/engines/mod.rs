//! The dialects against their engines: PCRE2 10.42, Python 3.11 and Node 20.
//!
//! A script for each reads a JSON list of `[pattern, is_bytes, texts]`. For each it prints `null`
//! if the pattern is refused, and otherwise the groups of the first match in each text, as offsets
//! in UTF-8. `KLEENE_ROUNDS=N` makes the tests N times longer.

mod patterns;
mod reading;
mod real;
mod translating;

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};

use regex_syntax_mini::{Ast, Dialect, Parser};

/// The span of each group that took part in a match, by number.
type Groups = BTreeMap<u32, Range<usize>>;

#[derive(Clone)]
struct Case {
    pattern: String,
    is_bytes: bool,
    texts: Vec<String>,
}

impl Case {
    fn parser(&self, dialect: Dialect) -> Parser {
        Parser::new().dialect(dialect).bytes(self.is_bytes).keep_groups(true)
    }

    /// The first match in each text, by the definition.
    fn search(&self, ast: &Ast) -> Vec<Option<Groups>> {
        self.texts.iter().map(|text| first_match(ast, text, self.is_bytes)).collect()
    }
}

fn first_match(ast: &Ast, text: &str, is_bytes: bool) -> Option<Groups> {
    if !is_bytes {
        return (0..=text.len()).find_map(|start| ast.preferred_match(text, start));
    }
    let symbols: String = text.bytes().map(char::from).collect();
    let offset = |at: usize| symbols[..at].chars().count();
    let groups = first_match(ast, &symbols, false)?.into_iter();
    Some(groups.map(|(number, span)| (number, offset(span.start)..offset(span.end))).collect())
}

/// What an engine makes of a case: the first match in each text, or `None` if it refuses.
type Answer = Option<Vec<Option<Groups>>>;

fn run_in(dialect: Dialect, cases: &[Case]) -> Vec<Answer> {
    match dialect {
        Dialect::JavaScript => run_script("node", "engine.js", "u", cases),
        Dialect::Pcre | Dialect::Python => {
            run_script("python3", "engine.py", dialect.name(), cases)
        }
        _ => cases.iter().map(run_in_regex).collect(),
    }
}

fn run_script(program: &str, script: &str, argument: &str, cases: &[Case]) -> Vec<Answer> {
    let script = format!("{}/tests/all/engines/{script}", env!("CARGO_MANIFEST_DIR"));
    let mut command = Command::new(program);
    command.args([&script, argument]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    let input = Vec::from_iter(cases.iter().map(|it| (&it.pattern, it.is_bytes, &it.texts)));
    child.stdin.take().unwrap().write_all(&serde_json::to_vec(&input).unwrap()).unwrap();

    type Spans = Vec<Option<(usize, usize)>>;
    let output = child.wait_with_output().unwrap().stdout;
    let answers: Vec<Option<Vec<Option<Spans>>>> = serde_json::from_slice(&output).unwrap();
    assert_eq!(answers.len(), cases.len());
    let groups = |spans: Spans| numbered(spans.into_iter().map(|it| it.map(|(a, b)| a..b)));
    let answer =
        |matches: Vec<Option<Spans>>| matches.into_iter().map(|it| it.map(groups)).collect();
    answers.into_iter().map(|matches| matches.map(answer)).collect()
}

fn run_in_regex(case: &Case) -> Answer {
    let mut builder = regex::bytes::RegexBuilder::new(&case.pattern);
    let regex = builder.unicode(!case.is_bytes).size_limit(1 << 28).build().ok()?;
    let search = |text: &String| {
        let mut starts = (0..=text.len()).filter(|&at| case.is_bytes || text.is_char_boundary(at));
        let found = starts.find_map(|at| {
            regex.captures_at(text.as_bytes(), at).filter(|it| it.get(0).unwrap().start() == at)
        })?;
        Some(numbered(found.iter().map(|group| group.map(|it| it.range()))))
    };
    Some(case.texts.iter().map(search).collect())
}

fn numbered(spans: impl Iterator<Item = Option<Range<usize>>>) -> Groups {
    (0..).zip(spans).filter_map(|(number, span)| Some((number, span?))).collect()
}

/// Whether a repeat may go round empty. The engines differ on what that does.
fn has_empty_round(ast: &Ast) -> bool {
    ast.nodes().any(|node| matches!(node, Ast::Repeat(repeat) if repeat.ast().is_nullable()))
}

/// The groups whose spans the manual says may differ from the engine's: those in a look-behind, and
/// in JavaScript those in a loop, which it clears on each round.
fn unreliable_groups(ast: &Ast, is_javascript: bool) -> Vec<u32> {
    let hides = |node: &&Ast| match node {
        Ast::LookAround(around) => around.is_behind() || around.is_negative(),
        Ast::Repeat(repeat) => is_javascript && repeat.max() != Some(1),
        _ => false,
    };
    let hidden = ast.nodes().filter(hides).flat_map(Ast::nodes);
    hidden
        .filter_map(|node| if let Ast::Group(group) = node { Some(group.index()) } else { None })
        .collect()
}

/// Describes the first text on which two lists of matches differ, apart from the `ignored` groups.
fn difference(
    case: &Case,
    [ours, theirs]: [&[Option<Groups>]; 2],
    ignored: &[u32],
) -> Option<String> {
    let reliable = |found: &Option<Groups>| {
        let mut groups = found.clone()?;
        groups.retain(|number, _| !ignored.contains(number));
        Some(groups)
    };
    let mut rows = case.texts.iter().zip(ours.iter().zip(theirs));
    let (text, (ours, theirs)) = rows.find(|(_, (a, b))| reliable(a) != reliable(b))?;
    Some(format!("in {text:?}, {ours:?} against {theirs:?}"))
}

#[track_caller]
fn assert_no_faults(mut faults: Vec<String>) {
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(25)].join("\n")
    );
}

fn rounds() -> usize {
    std::env::var("KLEENE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}
