//! The operations on NFAs against their definitions, on patterns with assertions too.

use kleene_nfa::{Automaton, Limits, Nfa, Simulator, concat, intersection, star, thompson, union};
use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::Ast;

fn assert_language(nfa: &Nfa, expected: impl Fn(&str) -> bool, name: &str) {
    let mut strings = vec![String::new()];
    for at in 0..40 {
        strings.extend(['a', 'b', ' '].map(|c| format!("{}{c}", strings[at])));
    }
    let simulator = Simulator::new(nfa);
    for string in strings {
        assert_eq!(simulator.accepts(string.chars()), expected(&string), "{name} on {string:?}");
    }
}

fn is_many(ast: &Ast, text: &str) -> bool {
    text.is_empty()
        || (1..=text.len()).any(|at| ast.matches(&text[..at]) && is_many(ast, &text[at..]))
}

#[test]
fn each_operand_is_judged_on_its_own_part_of_the_string() {
    let (mut random, limits) = (Gen::from_size_and_seed(6, 5), Limits::new());
    let anchored = ["^a$", r"\bb\B?"].map(|pattern| regex_syntax_mini::parse(pattern).unwrap());
    let arbitrary = (0..150).map(|_| [(); 2].map(|()| Ast::arbitrary(&mut random)));
    for [a, b] in arbitrary.chain([anchored]) {
        let (left, right, name) =
            (thompson(&a).unwrap(), thompson(&b).unwrap(), format!("{a}, {b}"));
        let either = |text: &str| a.matches(text) || b.matches(text);
        assert_language(&union(&left, &right, &limits).unwrap(), either, &name);
        let both = |text: &str| a.matches(text) && b.matches(text);
        assert_language(&intersection(&left, &right, &limits).unwrap(), both, &name);
        let in_turn = |s: &str| (0..=s.len()).any(|at| a.matches(&s[..at]) && b.matches(&s[at..]));
        assert_language(&concat(&left, &right, &limits).unwrap(), in_turn, &name);
        assert_language(&star(&left, &limits).unwrap(), |text| is_many(&a, text), &name);
    }
}
