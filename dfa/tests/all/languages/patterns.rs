//! Automaton → pattern → automaton. It is tested here, where languages can be compared exactly.

use kleene_dfa::{Limit, Limits, Nfa, equivalence};
use kleene_nfa::{Error, NfaBuilder, pattern_by_closure, pattern_by_elimination};
use regex_syntax_mini::Printer;

use super::{Random, dfa, limit_of, nfa};

fn deterministic(pattern: &str) -> Nfa {
    dfa(pattern).to_nfa(&Limits::new()).unwrap()
}

#[test]
fn both_methods_give_the_same_language_back() {
    let (mut random, limits, mut too_long) = (Random::new(6), Limits::new(), 0);
    for round in 0..900 {
        let original = match round % 3 {
            0 => random.nfa(),
            1 => nfa(&random.pattern(4).replace(['b', 'é'], "a").replace(r"\a", "")),
            _ => random.dfa().to_nfa(&limits).unwrap(),
        };
        for method in [pattern_by_elimination, pattern_by_closure] {
            let pattern = match method(&original, &limits.clone().max_pattern_length(2000)) {
                Err(Error::Limit(_)) => {
                    too_long += 1;
                    continue;
                }
                result => result.unwrap().to_string(),
            };
            let verdict = equivalence(&original, &nfa(&pattern), &limits).unwrap();
            assert!(verdict.holds(), "{pattern} in round {round}: {verdict:?}");
            assert!(round % 10 > 0 || regex::Regex::new(&pattern).is_ok(), "{pattern}");
        }
    }
    assert!(too_long < 20, "{too_long}");
}

#[test]
fn a_tidy_pattern_comes_back_from_its_dfa() {
    for pattern in [
        "[h-m]+",
        r"\w{20}",
        r"\d{2,4}-\p{Greek}*",
        "(ab){50}",
        "(ab){0,300}c",
        "a{3,}b?",
        "hel(lo|p)",
        "x{5000}",
        r#""([^"\\]|\\.){0,500}""#,
    ] {
        let ast = pattern_by_elimination(&deterministic(pattern), &Limits::new()).unwrap();
        assert_eq!(Printer::new().plain_parentheses(true).print(&ast), pattern);
    }
}

#[test]
fn what_is_too_deep_for_the_regex_crate_is_refused() {
    let mut refused = 0;
    for length in (60..100).step_by(3).chain([3000]) {
        let mut prefixes = NfaBuilder::new();
        let mut last = prefixes.add_state();
        prefixes.add_start(last);
        for c in ('一'..).take(length) {
            let next = prefixes.add_state();
            prefixes.add_edge(last, c, next).set_accepting(next, ());
            last = next;
        }
        match pattern_by_elimination(&prefixes.build().unwrap(), &Limits::new()) {
            Ok(ast) => _ = regex::Regex::new(&ast.to_string()).unwrap(),
            Err(error) => refused += usize::from(matches!(error, Error::TooDeep(_))),
        }
    }
    assert_eq!(refused, 9);
}

#[test]
fn a_pattern_past_the_limit_is_refused() {
    for method in [pattern_by_elimination, pattern_by_closure] {
        let within = |nfa, length| method(&nfa, &Limits::new().max_pattern_length(length));
        assert!(within(nfa("abcdef"), 6).is_ok());
        assert_eq!(limit_of(within(nfa("abcdef"), 5)), Some(Limit::PatternLength));
        let blown_up = deterministic("[ab]*a[ab]{5}");
        assert_eq!(limit_of(within(blown_up, 1000)), Some(Limit::PatternLength));
    }
}

#[test]
fn only_characters_can_be_in_a_pattern() {
    let mut builder = NfaBuilder::new();
    let state = builder.add_state();
    builder.add_start(state).set_accepting(state, ()).add_edge(state, 0xD800u32, state);
    let result = pattern_by_elimination(&builder.build().unwrap(), &Limits::new());
    assert_eq!(result, Err(Error::NotACharacter(0xD800u32.into())));
}
