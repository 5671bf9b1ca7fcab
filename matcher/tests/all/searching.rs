//! Searching, against the `regex` crate and against the definition.

use std::ops::Range;

use kleene_matcher::{Error, Limit, Limits, MatchKind, Parser, Regex, RegexSet};
use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::Ast;

use crate::peer::with_grouped_branches;
use crate::{offsets, random_patterns, random_text};

fn spans(regex: &Regex, text: &str) -> Vec<Range<usize>> {
    regex.find_iter(text).map(|found| found.range()).collect()
}

#[test]
fn random_patterns_find_what_the_regex_crate_finds() {
    let (mut random, mut compared) = (Gen::from_size_and_seed(8, 1), 0);
    for _ in 0..400 {
        let pattern = with_grouped_branches(&Ast::arbitrary(&mut random)).to_string();
        // It has no look-around.
        let Ok(theirs) = regex::Regex::new(&pattern) else { continue };
        let ours = Regex::new(&pattern).unwrap();
        for length in [0, 3, 10, 40] {
            let text = random_text(&mut random, length);
            let expected = Vec::from_iter(theirs.find_iter(&text).map(|found| found.range()));
            assert_eq!(spans(&ours, &text), expected, "{pattern} in {text:?}");
            assert_eq!(ours.is_match(&text), !expected.is_empty());
            assert!(ours.split(&text).eq(theirs.split(&text)), "{pattern} in {text:?}");
            assert_eq!(ours.replace_all_literal(&text, "<>"), theirs.replace_all(&text, "<>"));
        }
        compared += 1;
    }
    assert!(compared > 250, "{compared}");
}

#[test]
fn so_does_every_small_pattern_in_every_short_text() {
    let leaves = ["a", "b", "", "^", r"(?-u:\b)"].map(String::from);
    let repeats = |inner: &String| ["*", "+", "?", "*?", "+?"].map(|op| format!("({inner}){op}"));
    let pairs = |left: &[String], right: &[String]| {
        let both = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
        Vec::from_iter(both.flat_map(|(a, b)| [format!("{a}{b}"), format!("(({a})|({b}))")]))
    };
    let repeated = Vec::from_iter(leaves.iter().flat_map(repeats));
    let mut patterns = [pairs(&leaves, &repeated), pairs(&repeated, &leaves)].concat();
    patterns.extend(pairs(&leaves, &leaves).iter().chain(&repeated).flat_map(repeats));

    let mut texts = vec![String::new()];
    for at in 0..13 {
        texts.extend(['a', 'b', '-'].map(|c| format!("{}{c}", texts[at])));
    }
    for pattern in patterns {
        let (ours, theirs) = (Regex::new(&pattern).unwrap(), regex::Regex::new(&pattern).unwrap());
        for text in &texts {
            let expected = Vec::from_iter(theirs.find_iter(text).map(|found| found.range()));
            assert_eq!(spans(&ours, text), expected, "{pattern} in {text:?}");
        }
    }
}

#[test]
fn longest_matches_and_all_ends_are_those_of_the_definition() {
    let mut random = Gen::from_size_and_seed(6, 2);
    for _ in 0..150 {
        let (asts, text) = (random_patterns(&mut random), random_text(&mut random, 12));
        let from = |start: usize| {
            let ends = asts.iter().map(|ast| ast.match_ends(&text, start)).enumerate();
            Vec::from_iter(ends.flat_map(|(id, ends)| ends.into_iter().map(move |end| (end, id))))
        };

        let longest = Regex::builder().match_kind(MatchKind::LeftmostLongest);
        let longest = longest.build_from_asts(&asts).unwrap();
        for offset in offsets(&text) {
            let best = |start| {
                let (end, id) = from(start).into_iter().min_by_key(|&(end, id)| (!end, id))?;
                Some((start..end, id))
            };
            let found = longest.find_at(&text, offset).map(|m| (m.range(), m.pattern().index()));
            assert_eq!(found, offsets(&text).filter(|&at| at >= offset).find_map(best), "{asts:?}");
        }

        let mut expected = Vec::from_iter(offsets(&text).flat_map(from));
        expected.sort_unstable();
        expected.dedup();
        let set = RegexSet::builder().build_from_asts(&asts).unwrap();
        let found = set.ends(&text).map(|end| (end.end() as usize, end.pattern().index()));
        assert_eq!(Vec::from_iter(found), expected, "{asts:?} in {text:?}");
        let matching = (0..asts.len()).filter(|&id| expected.iter().any(|end| end.1 == id));
        assert!(set.matching(&text).iter().map(|id| id.index()).eq(matching));
    }
}

#[test]
fn threads_share_one_regex() {
    let (regex, text) = (Regex::new(r"\b\w{3}\b").unwrap(), "one two three ".repeat(500));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(regex.find_iter(&text).count(), 1000));
        }
    });
}

#[test]
fn a_stray_byte_is_no_character_but_is_a_byte() {
    let text = b"a\xFFb\xD1";
    let count =
        |parser| Regex::builder().syntax(parser).build("(?s).").unwrap().find_iter(text).count();
    assert_eq!([Parser::new(), Parser::new().bytes(true)].map(count), [2, 4]);
}

#[test]
fn an_error_names_its_pattern_or_its_limit() {
    let result = Regex::builder().build_many(["a", "("]);
    assert!(matches!(result, Err(Error::Syntax(id, _)) if id.index() == 1));
    let result = Regex::builder().limits(Limits::new().max_nfa_states(99)).build("a{100}");
    assert!(matches!(result, Err(Error::Limit(error)) if error.limit() == Limit::NfaStates));
}

#[test]
fn the_deepest_tree_fits_a_small_stack() {
    let mut ast = Ast::literal("a");
    while ast.depth() + 2 <= Ast::MAX_DEPTH {
        ast = Ast::concat([Ast::literal("a"), ast.plus()]);
    }
    let work = move || {
        let regex = Regex::builder().build_from_asts([&ast]).unwrap();
        assert_eq!(regex.find(&"a".repeat(600)).map(|found| found.range()), Some(0..600));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}
