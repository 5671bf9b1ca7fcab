//! Fixes, against matching by the definition.

use fastrand::Rng;
use kleene_redos::{Checker, Dialect, Growth, Limits, Parser};
use regex_syntax_mini::Ast;

use crate::patterns::{random, rounds, texts_up_to};

#[test]
fn small_edits_come_first() {
    for (pattern, expected, keeps_matches) in [
        (r"\s+$", r"(?<!\s)\s+$", true),
        (r"^(\w+\s?)*$", r"^(\w++\s?)*$", true),
        (r"^\d*\d*$", r"^\d*$", true),
        (r"^\S+@\S+$", r"^\S[^\s@]*@\S+$", true),
        ("(?x) ^ (?: a+ b? )* $ # note", "(?x) ^ (?: a b? )* $ # note", true),
        ("from.*to", "from(?:(?!from).)*to", false),
        ("^(?:a|a|b)*b$", "^(?:a*b)+$", true),
    ] {
        let fix = Checker::new().fix(pattern).unwrap().unwrap();
        assert_eq!((fix.pattern(), fix.keeps_matches()), (expected, keeps_matches));
    }
}

#[test]
fn a_fix_is_linear_and_gives_the_same_answers() {
    let (mut rng, texts) = (Rng::with_seed(2), texts_up_to("abc", 4));
    let (mut fixed, mut kept) = (0, 0);
    while fixed < rounds(40) {
        let size = rng.usize(4..10);
        let pattern = random(&mut rng, size) + rng.choice(["$", "b"]).unwrap();
        let is_anchored = rng.bool();
        let checker =
            Checker::new().anchored(is_anchored).limits(Limits::new().max_steps(200_000_000));
        let Ok(Some(fix)) = checker.fix(&pattern) else { continue };
        if fix.pattern() == pattern {
            continue;
        }
        assert_eq!(checker.check(fix.pattern()).unwrap().growth(), Growth::Linear);
        let parse = |pattern| Parser::new().keep_groups(true).parse(pattern).unwrap();
        let (old, new) = (parse(&pattern), parse(fix.pattern()));
        if old.nodes().chain(new.nodes()).any(can_have_an_empty_round)
            && old.nodes().chain(new.nodes()).any(is_atomic)
        {
            continue;
        }
        let compares_matches =
            fix.keeps_matches() && !old.nodes().chain(new.nodes()).any(can_have_an_empty_round);
        for text in &texts {
            let last_start = if is_anchored { 0 } else { text.len() };
            let find =
                |ast: &Ast| (0..=last_start).find_map(|start| ast.preferred_match(text, start));
            let (old, new) = (find(&old), find(&new));
            let is_same =
                if compares_matches { old == new } else { old.is_some() == new.is_some() };
            assert!(is_same, "{pattern} and {fix:?} on {text:?}");
        }
        fixed += 1;
        kept += usize::from(compares_matches);
    }
    assert!(kept > 0 && kept < fixed);
}

/// The definition and JavaScript prefer different matches after such a round.
fn can_have_an_empty_round(node: &Ast) -> bool {
    matches!(node, Ast::Repeat(repeat) if repeat.ast().is_nullable())
}

fn is_atomic(node: &Ast) -> bool {
    matches!(node, Ast::Atomic(_))
}

#[test]
fn a_fix_is_spelled_for_its_dialect() {
    for (dialect, pattern, expected) in [
        (Dialect::JavaScript, "^.*@.*$", r"^[^\n\r@\u2028\u2029]*@.*$"),
        (Dialect::Python, r"^(?:a|a|b)*b\Z", r"^(?:a*b)+\Z"),
        (Dialect::Pcre, r"^(?:a|a|b)*b\z", r"^(?:a*b)+\z"),
    ] {
        let fix = Checker::new().parser(Parser::new().dialect(dialect)).fix(pattern);
        assert_eq!(fix.unwrap().unwrap().pattern(), expected);
    }
}
