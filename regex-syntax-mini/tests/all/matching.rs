//! The oracle, against the definition with no short cuts and against the `regex` crate.

use regex_syntax_mini::{Assertion, Ast, Neighbour};

use crate::{ast, random, strings};

/// Whether `tree` matches `text[from..to]`, by trying every split.
fn naive(tree: &Ast, text: &[char], from: usize, to: usize) -> bool {
    let split = |first: &Ast, rest: &Ast, least: usize| {
        (least..=to).any(|middle| naive(first, text, from, middle) && naive(rest, text, middle, to))
    };
    match tree {
        Ast::Nothing => false,
        Ast::Empty => from == to,
        Ast::Literal(literal) => literal.chars().eq(text[from..to].iter().copied()),
        Ast::Class(class) => to == from + 1 && class.contains(text[from]),
        Ast::Assertion(assertion) => {
            from == to && assertion.holds(text[..from].last().copied(), text.get(to).copied())
        }
        Ast::Group(group) => naive(group.ast(), text, from, to),
        Ast::Alternation(branches) => branches.iter().any(|branch| naive(branch, text, from, to)),
        Ast::Concat(parts) => split(&parts[0], &Ast::concat(parts[1..].to_vec()), from),
        Ast::Repeat(repeat) if repeat.min() == 0 && from == to => true,
        Ast::Repeat(repeat) if repeat.max() == Some(0) => false,
        Ast::Repeat(repeat) => {
            let rest = repeat
                .ast()
                .clone()
                .repeat(repeat.min().saturating_sub(1), repeat.max().map(|max| max - 1));
            split(repeat.ast(), &rest.unwrap(), from + usize::from(repeat.min() == 0))
        }
        other => panic!("{other:?} is new"),
    }
}

fn assert_as_naive(tree: &Ast, texts: &[String]) {
    for text in texts {
        let chars: Vec<_> = text.chars().collect();
        let offset = |i: usize| chars[..i].iter().map(|c| c.len_utf8()).sum::<usize>();
        for from in 0..=chars.len().min(1) {
            let ends = (from..=chars.len()).filter(|&to| naive(tree, &chars, from, to)).map(offset);
            assert_eq!(
                tree.match_ends(text, offset(from)),
                ends.collect::<Vec<_>>(),
                "{tree} on {text:?}"
            );
        }
    }
}

#[test]
fn random_trees_match_as_the_definition_says() {
    let texts = strings(&["a", "b", "é", "\n"], 3);
    random::<Ast>(300).for_each(|tree| assert_as_naive(&tree, &texts));
}

#[test]
fn repeats_of_repeats_match_as_the_definition_says() {
    let operators = ["*", "+", "?", "{2}", "{2,}", "{0,2}", "{2,3}"];
    let texts = ["aaaaaaa", "abaabab", "aab aa"].map(String::from);
    for body in ["a", "a|ab", r"a|\b", "a*b|a"] {
        for (inner, outer) in
            operators.iter().flat_map(|inner| operators.map(|outer| (inner, outer)))
        {
            assert_as_naive(&ast(&format!("((({body}){inner}b?){outer}){{1,2}}")), &texts);
        }
    }
}

#[test]
fn whole_strings_match_as_in_the_regex_crate() {
    let texts = strings(&["a", "b", "é", "\r", "\n"], 3);
    let mut accepted = 0;
    for tree in random::<Ast>(200) {
        let printed = tree.to_string();
        if ["(?=", "(?!", "(?<"].iter().all(|look| !printed.contains(look)) {
            let regex = regex::Regex::new(&format!("^(?:{printed})$")).unwrap();
            for text in &texts {
                assert_eq!(tree.matches(text), regex.is_match(text), "{tree} on {text:?}");
                accepted += usize::from(tree.matches(text));
            }
        }
    }
    assert!(accepted > 300);
}

#[test]
fn huge_counts_and_long_texts_finish() {
    assert!(!ast("(((a{1000}){1000}){1000}){1000}").matches("a"));
    assert!(ast("((((){1000}){1000}){1000}){1000}").matches(""));
    assert!(ast(&("(a?)".to_owned() + &"{4294967295}".repeat(40))).matches("aaaaaaaa"));
    let long = "a".repeat(20_000);
    for pattern in ["(a*)*", "(a*b|a)*", "(a|aa)+", ".*.*a{5}", "(a?){4000000000}", "a{20000}"] {
        assert!(ast(pattern).matches(&long), "{pattern}");
        assert!(!ast(pattern).matches(&(long.clone() + "!")), "{pattern}");
    }
}

#[test]
fn a_span_that_is_not_in_the_text_does_not_match() {
    let any = ast(".*");
    assert!(any.matches_span("é", 0..2));
    assert!(
        !any.matches_span("é", 1..2)
            && !any.matches_span("é", 0..1)
            && !any.matches_span("é", 3..3)
    );
}

#[test]
fn exactly_one_case_holds_where_an_assertion_does() {
    let sides = [None, Some('a'), Some('é'), Some(' '), Some('\r'), Some('\n')];
    let allows = |side: &Neighbour, c: Option<char>| {
        c.map_or(side.allows_edge(), |c| side.class().contains(c))
    };
    for assertion in random::<Assertion>(300) {
        let cases = assertion.cases();
        for (before, after) in sides.iter().flat_map(|&before| sides.map(|after| (before, after))) {
            let holding = cases
                .iter()
                .filter(|case| allows(&case.0, before) && allows(&case.1, after))
                .count();
            assert_eq!(
                holding,
                usize::from(assertion.holds(before, after)),
                "{assertion} in {before:?} {after:?}"
            );
        }
    }
}

#[test]
fn invalid_bytes_count_as_in_the_regex_crate() {
    let sides: [&[u8]; 4] = [b"", b"a", b" ", b"\xFF"];
    let allows = |side: &Neighbour, bytes: &[u8]| match *bytes {
        [] => side.allows_edge(),
        [0xFF] => side.allows_invalid(),
        _ => side.class().contains(bytes[0].into()),
    };
    let assertions = [r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}", "^", "$"];
    for pattern in ["", "(?-u)", "(?m)", "(?mR)"]
        .iter()
        .flat_map(|flags| assertions.map(|a| format!("{flags}{a}")))
    {
        let Ast::Assertion(assertion) = ast(&pattern) else { panic!("{pattern} is an assertion") };
        let regex = regex::bytes::Regex::new(&pattern).unwrap();
        for (before, after) in sides.iter().flat_map(|&before| sides.map(|after| (before, after))) {
            let text = [before, after].concat();
            let theirs = regex
                .find_at(&text, before.len())
                .is_some_and(|found| found.start() == before.len());
            let ours = assertion
                .cases()
                .iter()
                .any(|case| allows(&case.0, before) && allows(&case.1, after));
            assert_eq!(ours, theirs, "{pattern} between {before:?} and {after:?}");
        }
    }
}
