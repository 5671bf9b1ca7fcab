//! The report on a set of rules, against lexing every short text.

use kleene_matcher::{Lexer, PatternId};
use quickcheck::Gen;
use regex_syntax_mini::parse;

use crate::lexer;
use crate::naive::item;

fn indices(rules: &[PatternId]) -> Vec<usize> {
    rules.iter().map(|rule| rule.index()).collect()
}

#[test]
fn the_report_agrees_with_trying_every_short_text() {
    let patterns =
        ["a", "b", "ab", "[ab]", "a+", "b*", "a|ab", "[ab]+", "a?b", "ba*", "[ab]{2}", "aa?"];
    let mut texts = vec![String::new()];
    for at in 0..31 {
        texts.extend(['a', 'b'].map(|c| format!("{}{c}", texts[at])));
    }
    let mut random = Gen::from_size_and_seed(1, 7);
    for _ in 0..150 {
        let asts = [(); 4].map(|()| parse(random.choose(&patterns).unwrap()).unwrap());
        let lexer = lexer(&asts);
        let report = lexer.check().unwrap();
        let rules =
            |keep: &dyn Fn(usize) -> bool| Vec::from_iter((0..4).filter(|&rule| keep(rule)));
        let wins = |rule, text: &String| lexer.tokens(text).any(|it| item(it).0 == Some(rule));
        assert_eq!(
            indices(report.unreachable()),
            rules(&|rule| !texts.iter().any(|text| wins(rule, text)))
        );
        assert_eq!(indices(report.nullable()), rules(&|rule| asts[rule].matches("")));

        let pairs = (0..4).flat_map(|winner| (winner + 1..4).map(move |loser| (winner, loser)));
        let expected = pairs.filter_map(|(winner, loser)| {
            let shared =
                texts[1..].iter().find(|t| asts[winner].matches(t) && asts[loser].matches(t));
            Some((winner, loser, shared?.as_str()))
        });
        let found =
            report.overlaps().iter().map(|o| (o.winner().index(), o.loser().index(), o.witness()));
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{lexer:?}");
    }
}

#[test]
fn assertions_count_in_what_can_win() {
    for (rules, unreachable) in [
        ("A = a\\b\nB = a", vec![]),
        ("A = a\\b\nB = a\\B\nC = a", vec![2]),
        // Wherever `A` matches, `B` matches more.
        ("A = a(?=b)\nB = ab", vec![0]),
        ("A = a\\bb", vec![0]),
    ] {
        let report = Lexer::new(rules).unwrap().check().unwrap();
        assert_eq!(indices(report.unreachable()), unreachable);
    }
}
