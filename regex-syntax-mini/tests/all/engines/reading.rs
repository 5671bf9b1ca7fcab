//! We accept what an engine does, and find the same matches with the same groups.

use regex_syntax_mini::{Ast, Dialect, ErrorKind};

use super::patterns::{cases, legacy_cases};
use super::{
    Answer, Case, assert_no_faults, difference, has_empty_round, rounds, run_in, run_script,
    unreliable_groups,
};

/// Whether the manual says that we may accept the pattern though its engine does not.
fn may_be_extra(dialect: Dialect, case: &Case) -> bool {
    match dialect {
        Dialect::JavaScript => {
            case.pattern.matches("(?<n>").count().max(case.pattern.matches("(?<$m>").count()) > 1
        }
        Dialect::Pcre if case.pattern.contains(r"-\E") => true,
        _ => case.pattern.contains("(?<=") || case.pattern.contains("(?<!"),
    }
}

fn is_not_regular(kind: &ErrorKind) -> bool {
    matches!(kind, ErrorKind::BackReference | ErrorKind::Unsupported("conditionals"))
}

/// In PCRE2 10.42, a POSIX class makes `\W` and the like before it in the brackets lose the
/// characters above U+00FF.
fn meets_pcre_fault(pattern: &str) -> bool {
    let negations = [r"\D", r"\S", r"\W", "[:^"];
    let after = |negation| pattern.split_once(negation).map_or("", |(_, after)| after);
    negations.into_iter().any(|negation| after(negation).contains("[:"))
}

/// Returns how many patterns had a match to compare.
pub(super) fn compare(dialect: Dialect, cases: &[Case], answers: Vec<Answer>) -> usize {
    let (mut faults, mut compared) = (Vec::new(), 0);
    for (case, answer) in cases.iter().zip(answers) {
        let fault = match (case.parser(dialect).parse(&case.pattern), answer) {
            (Err(_), None) => None,
            (Err(error), Some(_)) if is_not_regular(error.kind()) => None,
            (Err(error), Some(_)) => Some(format!("only we refuse it: {}", error.kind())),
            (Ok(_), None) => (!may_be_extra(dialect, case)).then(|| "only we accept it".to_owned()),
            (Ok(_), Some(_)) if dialect == Dialect::Pcre && meets_pcre_fault(&case.pattern) => None,
            (Ok(ast), Some(_)) if has_empty_round(&ast) && dialect != Dialect::Regex => None,
            (Ok(ast), Some(theirs)) => {
                compared += usize::from(theirs.iter().any(Option::is_some));
                let ignored = unreliable_groups(&ast, dialect == Dialect::JavaScript);
                difference(case, [&case.search(&ast), &theirs], &ignored)
            }
        };
        let mode = if case.is_bytes { " over bytes" } else { "" };
        faults.extend(fault.map(|fault| format!("{}{mode}: {fault}", case.pattern)));
    }
    assert_no_faults(faults);
    compared
}

fn compare_random(dialect: Dialect, count: usize) {
    let cases = cases(dialect, count * rounds());
    assert!(compare(dialect, &cases, run_in(dialect, &cases)) > cases.len() / 4);
}

#[test]
fn regex() {
    compare_random(Dialect::Regex, 150);
}

#[test]
#[ignore = "needs python3 and libpcre2"]
fn pcre() {
    compare_random(Dialect::Pcre, 3000);
}

#[test]
#[ignore = "needs python3"]
fn python() {
    compare_random(Dialect::Python, 3000);
}

#[test]
#[ignore = "needs node"]
fn javascript() {
    let cases = cases(Dialect::JavaScript, 3000 * rounds());
    let (with_u, without) =
        (run_in(Dialect::JavaScript, &cases), run_script("node", "engine.js", "", &cases));
    // Neither mode reads a pattern that mixes the constructs of both as we do.
    let rows = cases.into_iter().zip(with_u).zip(without);
    let unmixed = rows.filter(|((_, with_u), without)| with_u.is_some() || without.is_none());
    let (cases, answers): (Vec<_>, _) = unmixed
        .map(|(row, _)| row)
        .filter(|(case, answer)| {
            answer.is_some()
                || !case.pattern.to_lowercase().contains(r"\p") && !case.pattern.contains(r"\u")
        })
        .unzip();
    assert!(compare(Dialect::JavaScript, &cases, answers) > cases.len() / 4);
}

#[test]
#[ignore = "needs node"]
fn javascript_that_only_the_flag_u_refuses() {
    let cases = legacy_cases(2000 * rounds());
    let answers = run_script("node", "engine.js", "", &cases);
    assert!(compare(Dialect::JavaScript, &cases, answers) > cases.len() / 4);
}

/// Each class is tried on both sides of each end of its ranges, as far as Unicode 14 has them.
#[test]
#[ignore = "needs python3, libpcre2 and node"]
fn named_classes_and_case_folding() {
    let classes = [
        (Dialect::Python, r"\w \d \s (?i)[a-z] (?i)[^\x00-\xff] (?i)[Ā-ӿ] (?i)[ԱḀ-ỿⅠ-Ⓩ]"),
        (
            Dialect::JavaScript,
            r"\w \s . (?i)\W (?i)[a-ÿ] (?i)[^Ā-ſ] \p{Nd} \p{Cs} \p{WSpace} \p{space}",
        ),
        (
            Dialect::Pcre,
            r"\h \v (?i)[a-ÿ] \p{Xuc} \p{Xps} \p{Oriya} \p{sc:Han} (*UCP)\w (*UCP)\s (*UCP)\d
            (*UCP)[[:alnum:]] (*UCP)[[:graph:]] (*UCP)[[:print:]] (*UCP)[[:punct:]] (*UCP)[[:cntrl:]]",
        ),
    ];
    let old = crate::class(r"\p{age=14.0}");
    let mut faults = Vec::new();
    for (dialect, patterns) in classes {
        let mut cases = Vec::new();
        for pattern in patterns.split_whitespace() {
            let mut case = Case { pattern: pattern.to_owned(), is_bytes: false, texts: Vec::new() };
            if let Ast::Class(class) = case.parser(dialect).parse(pattern).unwrap() {
                let ranges = Vec::from_iter(class.ranges().chain(class.complement().ranges()));
                let ends = ranges.into_iter().flat_map(|range| [*range.start(), *range.end()]);
                case.texts = ends.filter(|&c| old.contains(c)).map(String::from).collect();
            }
            cases.push(case);
        }
        for (case, answer) in cases.iter().zip(run_in(dialect, &cases)) {
            let ours = case.search(&case.parser(dialect).parse(&case.pattern).unwrap());
            let fault = difference(case, [&ours, &answer.unwrap()], &[]);
            faults.extend(fault.map(|fault| format!("{dialect} {}: {fault}", case.pattern)));
        }
    }
    assert_no_faults(faults);
}
