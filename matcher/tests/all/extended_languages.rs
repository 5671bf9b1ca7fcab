//! The languages of patterns with look-around, atomic groups, `&` and `~`.
//!
//! `kleene-dfa` builds them. They are tested here, where a minimiser and fancy-regex are at hand.

use kleene_dfa::{Automaton, Dfa, Error, Limit, Limits, derivatives, derivatives_with};
use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::{Ast, ExtendedAst, Parser};

fn ast(pattern: &str) -> Ast {
    Parser::new().boolean(true).parse(pattern).unwrap()
}

fn minimal(ast: &Ast) -> Result<Dfa, Error> {
    Ok(kleene_minimize::minimize(&derivatives(ast)?, &Limits::new()).unwrap())
}

/// Every string of up to `length` of `letters`.
fn strings(letters: &str, length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    for _ in 0..length {
        let longer =
            all.iter().flat_map(|start| letters.chars().map(move |c| format!("{start}{c}")));
        all = longer.chain([String::new()]).collect();
    }
    all
}

/// Whether the DFA could be made. If so, it must agree with `expected`.
fn agrees(tree: &Ast, texts: &[String], expected: impl Fn(&str) -> bool) -> bool {
    let dfa = match minimal(tree) {
        Err(Error::Nfa(kleene_nfa::Error::AtomicGroup(_))) => return false,
        other => other.unwrap(),
    };
    for text in texts {
        assert_eq!(dfa.accepts(text.chars()), expected(text), "{tree} on {text:?}");
    }
    true
}

#[test]
fn random_trees_agree_with_the_definition() {
    let (mut g, texts) = (Gen::from_size_and_seed(6, 17), strings("ab \n", 3));
    let anything = || ast("(?s:.*)");
    let trees = (0..150).map(|round| match ExtendedAst::arbitrary(&mut g).0 {
        // Look-around has more to see in the middle of a text.
        tree if round % 2 == 0 => Ast::concat([anything(), tree, anything()]),
        tree => tree,
    });
    assert!(trees.filter(|tree| agrees(tree, &texts, |text| tree.matches(text))).count() > 120);
}

/// A pattern over two letters, in which `X` and `Y` of the `forms` are more such patterns.
fn crowded(g: &mut Gen, forms: &[&str], depth: usize) -> String {
    if depth == 0 {
        return (*g.choose(&["a", "b", "ab", ".", "..", "a+", "b+?", ".+"]).unwrap()).to_owned();
    }
    let form = g.choose(forms).unwrap().to_string();
    let [x, y] =
        [1, 2].map(|less| format!("(?:{})", crowded(g, forms, depth.saturating_sub(less))));
    form.replace('X', &x).replace('Y', &y)
}

#[test]
fn nested_operators_agree_with_the_definition() {
    let forms = r"XY X|Y X* X? X{2,3} (?=X) (?!X) (?<=X) (?<!X) Y(?=X) (?!X)Y Y(?<=X) (?<!X)Y (?>X)Y
        X&Y ~X (?:(?=X)|Y){2} ^X X$";
    let forms = Vec::from_iter(forms.split_whitespace());
    let (mut g, texts) = (Gen::from_size_and_seed(1, 18), strings("ab", 5));
    let trees = (0..250).map(|round| {
        let [before, after] = [round % 3, round / 3 % 3].map(|it| ["", ".", ".*"][it]);
        ast(&format!("{before}(?:{}){after}", crowded(&mut g, &forms, 2 + round % 3)))
    });
    assert!(trees.filter(|tree| agrees(tree, &texts, |text| tree.matches(text))).count() > 220);
}

/// It has look-behind of a fixed length only, and other rules for a loop's empty round.
#[test]
fn the_minimal_dfa_agrees_with_fancy_regex() {
    let forms = r"XY X|Y X+ X?Y X{1,2}?Y Y(?=X) (?=X)Y (?!X)Y Y(?!X) (?>X)Y X++Y X*+Y X{1,2}+Y
        X(?<=ab) (?<!a.)X X(?<=(?=Y)..)";
    let forms = Vec::from_iter(forms.split_whitespace());
    let (mut g, texts) = (Gen::from_size_and_seed(1, 19), strings("ab", 5));
    for round in 0..120 {
        let pattern = crowded(&mut g, &forms, 1 + round % 3);
        let pattern = format!("^(?:{pattern}){}$", ["", ".*"][round % 2]).replace('.', "[ab]");
        let peer = fancy_regex::Regex::new(&pattern).unwrap();
        assert!(agrees(&ast(&pattern), &texts, |text| peer.is_match(text).unwrap()), "{pattern}");
    }
}

#[test]
fn equal_languages_have_one_minimal_dfa() {
    let pairs = [
        ("(?!ab)[ab]{2}", "aa|b[ab]"),
        ("~(~(a*)|~((aa)*))", "(aa)*"),
        ("(?=.*a)(?=.*b).{3}", ".*a.*&.*b.*&..."),
        (r"(?s)(?:(?!ab).)*", "(?s)~(.*ab.*)"),
        (".*(?<=a.{3})", ".*a..."),
        ("a*+a|(?<=aa)b", r"[^\s\S]"),
    ];
    for (left, right) in pairs {
        assert_eq!(minimal(&ast(left)), minimal(&ast(right)), "{left}");
    }
}

#[test]
fn each_pattern_keeps_its_payload() {
    let (first, second) = (ast("(?!ab)[ab]+"), ast("[ab]+(?<=bb)"));
    let dfa = derivatives_with([(&first, 1), (&second, 2)], |a, b| a | b, &Limits::new()).unwrap();
    let payloads = |text: &str| Vec::from_iter(dfa.prefixes(text.chars()));
    assert_eq!(payloads("abb"), [(1, 1), (3, 2)]);
    assert_eq!(payloads("bb"), [(1, 1), (2, 3)]);
}

#[test]
fn the_other_constructions_name_this_one() {
    for construction in kleene_nfa::Construction::ALL {
        for pattern in ["(?=ab)", "a++", "a&b", "~a"] {
            let error = construction.build([(&ast(pattern), ())], &Limits::new()).unwrap_err();
            assert!(error.to_string().contains("derivatives"), "{error}");
        }
    }
}

#[test]
fn limits_hold() {
    let limits = [
        (Limit::DfaStates, Limits::new().max_dfa_states(500)),
        (Limit::Steps, Limits::new().max_steps(500_000)),
        (Limit::Memory, Limits::new().max_memory(100_000)),
    ];
    for pattern in [".*(?<=a.{40})", "(?:(?=.{40}a).|b)*.*", "~(.*a.{40})"] {
        for (limit, limits) in &limits {
            let result = derivatives_with([(&ast(pattern), ())], |(), ()| (), limits);
            assert!(matches!(result, Err(Error::Limit(e)) if e.limit() == *limit), "{pattern}");
        }
    }
}

#[test]
fn the_deepest_patterns_fit_in_the_stack() {
    for opening in ["(?=c|b*", "(?<!c|b*", "~(?:c|b*"] {
        let tree = ast(&format!("{}a{}.*", opening.repeat(249), ")".repeat(249)));
        assert_eq!(derivatives(&tree).unwrap().accepts("a".chars()), tree.matches("a"));
    }
}
