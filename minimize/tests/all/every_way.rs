//! Every construction, reduced or not, ends in the same minimal DFA.

use kleene_dfa::{Automaton, Dfa, Error, Limit, Limits, Nfa, derivatives, derivatives_with};
use kleene_nfa::{Construction, Direction, reduce, reduce_by_bisimulation, reduce_by_simulation};
use regex_syntax_mini::{Ast, parse};

use crate::{for_all, strings};

fn or(a: u8, b: &u8) -> u8 {
    a | b
}

fn minimal(nfa: &Nfa<u8>) -> Dfa<u8> {
    let dfa = kleene_dfa::powerset_with(nfa, or, &Limits::new()).unwrap();
    kleene_minimize::minimize(&dfa, &Limits::new()).unwrap()
}

/// Each reduction keeps the language and the payloads, and a stronger one leaves no more states.
fn assert_reductions_keep(nfa: &Nfa<u8>, expected: &Dfa<u8>) {
    let limits = Limits::new();
    let size = |reduced: Nfa<u8>| {
        assert_eq!(minimal(&reduced), *expected, "{reduced:?}");
        assert_eq!(reduced.epsilon_count(), 0);
        assert_eq!(kleene_nfa::trim(&reduced, &limits).unwrap(), reduced);
        reduced.state_count()
    };
    let [forwards, _] = [Direction::Forwards, Direction::Backwards].map(|direction| {
        let similar = size(reduce_by_simulation(nfa, direction, or, &limits).unwrap());
        assert!(similar <= size(reduce_by_bisimulation(nfa, direction, or, &limits).unwrap()));
        similar
    });
    assert!(size(reduce(nfa, or, &limits).unwrap()) <= forwards);
}

#[test]
fn from_two_patterns_with_payloads() {
    for_all(120, 6, |(a, b): (Ast, Ast)| {
        let (patterns, limits) = ([(&a, 0b01), (&b, 0b10)], Limits::new());
        let by_derivatives = derivatives_with(patterns, or, &limits).unwrap();
        let expected = kleene_minimize::minimize(&by_derivatives, &limits).unwrap();
        for construction in Construction::ALL {
            let nfa = construction.build(patterns, &limits).unwrap();
            assert_eq!(minimal(&nfa), expected, "{construction:?}");
            assert_eq!(minimal(&reduce(&nfa, or, &limits).unwrap()), expected, "{construction:?}");
        }
    });
}

#[test]
fn from_any_nfa() {
    for_all(400, 8, |nfa: Nfa<bool>| {
        let nfa = nfa.map_payloads(|tag| 1 << u8::from(tag));
        assert_reductions_keep(&nfa, &minimal(&nfa));
    });
}

#[test]
fn from_nfas_with_rows_of_several_words() {
    for pattern in ["(a?b?){40}", "[ab]{0,70}|a{30,90}b", "(a|ab|[ab]c){35}c*"] {
        let nfa =
            kleene_nfa::thompson_with([(&parse(pattern).unwrap(), 1)], &Limits::new()).unwrap();
        assert_reductions_keep(&nfa, &minimal(&nfa));
    }
}

/// In a DFA, to be bisimilar is to be equivalent.
#[test]
fn bisimulation_minimises_a_dfa() {
    for_all(200, 12, |dfa: Dfa<bool>| {
        let (limits, first) = (Limits::new(), |a, _: &bool| a);
        let nfa = dfa.to_nfa(&limits).unwrap();
        let reduced = reduce_by_bisimulation(&nfa, Direction::Forwards, first, &limits).unwrap();
        assert_eq!(reduced.state_count(), crate::naive::minimal_size(&dfa));
    });
}

#[test]
fn derivatives_of_both_kinds_follow_the_definition() {
    fn check(ast: &Ast, strings: &[String]) {
        let (dfa, nfa) = (derivatives(ast).unwrap(), kleene_nfa::antimirov(ast).unwrap());
        for string in strings {
            let by_nfa = kleene_nfa::Simulator::new(&nfa).accepts(string.chars());
            let answers = [dfa.accepts(string.chars()), by_nfa];
            assert_eq!(answers, [ast.matches(string); 2], "{ast} on {string:?}");
        }
    }
    for_all(200, 8, |ast: Ast| check(&ast, &strings("ab \né", 3)));
    // A round may be empty in one place and not in another.
    for pattern in [r"(\b|a){3}-", r"(a|\B|-){2,4}", r"(^|a|$){4}", r"((a?\b){2}-?){2,}"] {
        check(&parse(&format!("(?-u){pattern}")).unwrap(), &strings("a-", 6));
    }
}

#[test]
fn derivatives_do_not_write_a_count_out() {
    let ast = parse("(a?){5000}").unwrap();
    assert_eq!(derivatives(&ast).unwrap().state_count(), 5001);
    assert_eq!(kleene_nfa::antimirov(&ast).unwrap().edge_count(), 5000);
}

#[test]
fn derivatives_take_the_deepest_and_the_longest_patterns() {
    let deep = format!("{}a{}", "(x|b".repeat(249), ")?".repeat(249));
    for pattern in [deep, format!("({})*", "ab".repeat(10_000))] {
        let (ast, limits) = (parse(&pattern).unwrap(), Limits::new());
        let of = |construction: Construction| {
            minimal(&construction.build([(&ast, 1)], &limits).unwrap())
        };
        let dfa = derivatives_with([(&ast, 1)], or, &limits).unwrap();
        assert_eq!(kleene_minimize::minimize(&dfa, &limits).unwrap(), of(Construction::Thompson));
        assert_eq!(of(Construction::Antimirov), of(Construction::Thompson));
    }
}

#[test]
fn derivatives_and_simulation_stop_at_each_limit() {
    let ast = parse("[ab]*a[ab]{300}").unwrap();
    for (limits, limit) in [
        (Limits::new().max_dfa_states(1000), Limit::DfaStates),
        (Limits::new().max_memory(15_000), Limit::Memory),
        (Limits::new().max_steps(50_000), Limit::Steps),
    ] {
        let result = derivatives_with([(&ast, 1)], or, &limits);
        assert!(matches!(result, Err(Error::Limit(error)) if error.limit() == limit), "{limit:?}");
    }
    // Its rows of bits take half a megabyte, and `reduce` does without them.
    let chains =
        kleene_nfa::thompson_with([(&parse("a{1000}b|a{1000}c").unwrap(), 1)], &Limits::new())
            .unwrap();
    let limits = Limits::new().max_memory(300_000);
    assert!(reduce_by_simulation(&chains, Direction::Forwards, or, &limits).is_err());
    assert_eq!(reduce(&chains, or, &limits).unwrap().state_count(), 1002);
}

#[test]
fn a_large_dfa_is_not_built_where_reducing_spares_it() {
    let (never, limits) = (parse("[ab]*a[ab]{40}").unwrap(), Limits::new().max_dfa_states(100_000));
    let (all, other) = (parse("[ab]*").unwrap(), parse("[ab]*b").unwrap());
    let nfa =
        |patterns: &[(&Ast, u8)]| kleene_nfa::thompson_with(patterns.to_vec(), &limits).unwrap();
    let dfa =
        kleene_minimize::minimal_dfa(&nfa(&[(&never, 1), (&all, 1), (&other, 2)]), or, &limits);
    assert_eq!(dfa.unwrap(), minimal(&nfa(&[(&all, 1), (&other, 2)])));
}

/// The steps are what one pass over the rows of bits takes, several times over.
#[test]
fn simulation_reads_each_row_of_an_acyclic_nfa_once() {
    let nfa = kleene_nfa::thompson_with([(&parse("(a|ab){0,150}").unwrap(), 1)], &Limits::new());
    let limits = Limits::new().max_steps(5_000_000);
    reduce_by_simulation(&nfa.unwrap(), Direction::Forwards, or, &limits).unwrap();
}
