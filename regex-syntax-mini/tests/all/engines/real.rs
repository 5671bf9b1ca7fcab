//! Patterns that people wrote, read and translated, on texts that are made to match or nearly so.

use std::process::Command;

use quickcheck::Gen;
use regex_syntax_mini::{Ast, Dialect};

use super::patterns::CHARACTERS;
use super::reading::compare;
use super::translating::translate_and_run;
use super::{Case, run_in, run_script};

/// The definition is slow, so longer texts are cut.
const LONGEST_TEXT: usize = 100;

/// Adds a string that `ast` would match if its assertions held.
fn sample(ast: &Ast, g: &mut Gen, text: &mut Vec<char>) {
    match ast {
        Ast::Literal(literal) => text.extend(literal.chars()),
        Ast::Class(class) => {
            let odd = CHARACTERS.chars().filter(|&c| class.contains(c));
            text.extend(g.choose(&Vec::from_iter(class.chars().take(40).chain(odd))));
        }
        Ast::Alternation(branches) => sample(g.choose(branches).unwrap(), g, text),
        Ast::Repeat(repeat) => {
            let count = (repeat.min() + g.choose(&[0, 1, 2]).unwrap()).min(LONGEST_TEXT as u32);
            (0..count.min(repeat.max().unwrap_or(count)))
                .for_each(|_| sample(repeat.ast(), g, text));
        }
        Ast::LookAround(_) => {}
        _ => ast.children().iter().for_each(|child| sample(child, g, text)),
    }
}

fn with_texts(dialect: Dialect, patterns: Vec<(String, bool)>) -> Vec<Case> {
    let (g, odd) = (&mut Gen::from_size_and_seed(1, 571), Vec::from_iter(CHARACTERS.chars()));
    let mut cases = Vec::new();
    for (pattern, is_bytes) in patterns {
        let mut case = Case { pattern, is_bytes, texts: Vec::new() };
        let ast = case.parser(dialect).parse(&case.pattern).unwrap_or(Ast::Empty);
        for change in 0..6 {
            let mut text = Vec::new();
            sample(&ast, g, &mut text);
            text.truncate(LONGEST_TEXT);
            let place = *g.choose(&Vec::from_iter(0..=text.len())).unwrap();
            match change {
                0 => text.push('\n'),
                1 | 2 => text.insert(place, *g.choose(&odd).unwrap()),
                _ => {}
            }
            case.texts.push(text.into_iter().collect());
        }
        cases.push(case);
    }
    cases
}

fn read_and_translate(dialect: Dialect, patterns: Vec<(String, bool)>) {
    let cases = with_texts(dialect, patterns);
    let mut answers = run_in(dialect, &cases);
    if dialect == Dialect::JavaScript {
        // Without the flag `u`, only ASCII texts are sure to give the same answers.
        let refused = cases.iter().zip(&answers).filter(|(_, answer)| answer.is_none());
        let mut legacy = Vec::from_iter(refused.map(|(case, _)| case.clone()));
        legacy.iter_mut().flat_map(|it| &mut it.texts).for_each(|it| it.retain(|c| c.is_ascii()));
        compare(dialect, &legacy, run_script("node", "engine.js", "", &legacy));
        let rows = cases.iter().cloned().zip(answers).filter(|(_, answer)| answer.is_some());
        let strict: Vec<Case>;
        (strict, answers) = rows.unzip();
        assert!(compare(dialect, &strict, answers) > cases.len() / 2);
    } else {
        assert!(compare(dialect, &cases, answers) > cases.len() / 2);
    }
    for target in [Dialect::Regex, Dialect::Pcre, Dialect::Python, Dialect::JavaScript] {
        let translated = translate_and_run([(dialect, cases.clone())], target);
        println!("{dialect} to {target}: {translated} of {}", cases.len());
    }
}

/// Those of Python's standard library, or with `KLEENE_PATTERNS=pcre:rules.txt`, a file's lines.
#[test]
#[ignore = "needs python3, libpcre2 and node"]
fn real_patterns() {
    if let Ok(request) = std::env::var("KLEENE_PATTERNS") {
        let (name, path) = request.split_once(':').unwrap();
        let dialect = Dialect::ALL.iter().find(|dialect| dialect.name() == name).unwrap();
        let file = std::fs::read_to_string(path).unwrap();
        return read_and_translate(
            *dialect,
            file.lines().map(|it| (it.to_owned(), false)).collect(),
        );
    }
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/all/engines/stdlib.py");
    let output = Command::new("python3").arg(script).output().unwrap();
    read_and_translate(Dialect::Python, serde_json::from_slice(&output.stdout).unwrap());
}
