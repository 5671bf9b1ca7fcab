//! A translation finds in its engine what the original means.

use regex_syntax_mini::{Ast, Dialect, ErrorKind};

use super::patterns::{cases, legacy_cases};
use super::{
    Case, assert_no_faults, difference, has_empty_round, rounds, run_in, unreliable_groups,
};

fn translate_random_patterns_to(target: Dialect, count: usize) {
    let count = count * rounds();
    let sources = Dialect::ALL[1..].iter().map(|&dialect| (dialect, cases(dialect, count)));
    let sources = sources.chain([(Dialect::JavaScript, legacy_cases(count))]);
    assert!(translate_and_run(sources, target) > 2 * count);
}

/// Returns how many patterns could be translated.
pub(super) fn translate_and_run(
    sources: impl IntoIterator<Item = (Dialect, Vec<Case>)>,
    target: Dialect,
) -> usize {
    let (mut faults, mut originals, mut translations) = (Vec::new(), Vec::new(), Vec::new());
    for (dialect, cases) in sources {
        for case in cases {
            let Ok(ast) = case.parser(dialect).parse(&case.pattern) else { continue };
            let title = format!(
                "{dialect} {}{}",
                case.pattern,
                if case.is_bytes { " over bytes" } else { "" }
            );
            match case.parser(dialect).translate(&case.pattern, target) {
                Ok(translation) => {
                    originals.push((title, ast));
                    translations.push(Case { pattern: translation.to_string(), ..case });
                }
                Err(error) if matches!(error.kind(), ErrorKind::Untranslatable(_, what) if !what.contains("exact")) =>
                    {}
                Err(error) => faults.push(format!("{title}: {}", error.kind())),
            }
        }
    }
    let answers = run_in(target, &translations);
    for (((title, ast), case), answer) in originals.iter().zip(&translations).zip(answers) {
        let ignored = unreliable_groups(ast, target == Dialect::JavaScript);
        let fault = match answer {
            None => Some("it is refused".to_owned()),
            // The engines differ on which match is found, but not on whether there is one.
            Some(theirs) if has_empty_round(ast) => {
                let is_same = case
                    .search(ast)
                    .iter()
                    .map(Option::is_some)
                    .eq(theirs.iter().map(Option::is_some));
                (!is_same && !has_atomic_group(ast)).then(|| "it matches other texts".to_owned())
            }
            Some(theirs) => difference(case, [&case.search(ast), &theirs], &ignored),
        };
        faults.extend(fault.map(|fault| format!("{title} became {:.200}: {fault}", case.pattern)));
    }
    assert_no_faults(faults);
    translations.len()
}

fn has_atomic_group(ast: &Ast) -> bool {
    ast.nodes().any(|node| matches!(node, Ast::Atomic(_)))
}

#[test]
fn to_regex() {
    translate_random_patterns_to(Dialect::Regex, 25);
}

#[test]
#[ignore = "needs python3 and libpcre2"]
fn to_pcre() {
    translate_random_patterns_to(Dialect::Pcre, 150);
}

#[test]
#[ignore = "needs python3"]
fn to_python() {
    translate_random_patterns_to(Dialect::Python, 150);
}

#[test]
#[ignore = "needs node"]
fn to_javascript() {
    translate_random_patterns_to(Dialect::JavaScript, 150);
}
