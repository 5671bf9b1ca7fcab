//! Products against their definitions, and the laws of Boolean algebra.

use kleene_dfa::{Alphabet, Automaton, Dfa, Limit, Limits};

use super::{Random, dfa, limit_of, strings_up_to};

fn or(a: &Dfa, b: &Dfa) -> Dfa {
    kleene_dfa::union(a, b, &Limits::new()).unwrap()
}

fn and(a: &Dfa, b: &Dfa) -> Dfa {
    kleene_dfa::intersection(a, b, &Limits::new()).unwrap()
}

fn minus(a: &Dfa, b: &Dfa) -> Dfa {
    kleene_dfa::difference(a, b, &Limits::new()).unwrap()
}

fn xor(a: &Dfa, b: &Dfa) -> Dfa {
    kleene_dfa::symmetric_difference(a, b, &Limits::new()).unwrap()
}

fn not(a: &Dfa) -> Dfa {
    kleene_dfa::complement(a, &Alphabet::unicode(), &Limits::new()).unwrap()
}

#[test]
fn each_operation_accepts_what_its_definition_says() {
    let (mut random, strings) = (Random::new(1), strings_up_to(4));
    for _ in 0..100 {
        let (a, b) = (random.dfa(), random.dfa());
        let results = [or(&a, &b), and(&a, &b), minus(&a, &b), xor(&a, &b), not(&a)];
        for string in &strings {
            let (x, y) = (a.accepts(string.chars()), b.accepts(string.chars()));
            let found = results.each_ref().map(|dfa| dfa.accepts(string.chars()));
            assert_eq!(found, [x || y, x && y, x && !y, x != y, !x], "{string:?}");
        }
    }
}

#[test]
fn the_laws_of_boolean_algebra_hold() {
    let (mut random, limits, all) = (Random::new(2), Limits::new(), dfa("(?s).*"));
    for _ in 0..60 {
        let [a, b, c] = &[(); 3].map(|()| random.dfa());
        let laws = [
            (or(a, b), or(b, a)),
            (and(a, b), and(b, a)),
            (or(a, &or(b, c)), or(&or(a, b), c)),
            (and(a, &and(b, c)), and(&and(a, b), c)),
            (and(a, &or(b, c)), or(&and(a, b), &and(a, c))),
            (or(a, &and(b, c)), and(&or(a, b), &or(a, c))),
            (or(a, &and(a, b)), a.clone()),
            (or(a, &not(a)), all.clone()),
            (and(a, &not(a)), Dfa::default()),
            (not(&not(a)), a.clone()),
            (not(&or(a, b)), and(&not(a), &not(b))),
            (xor(a, b), or(&minus(a, b), &and(b, &not(a)))),
        ];
        for (law, (left, right)) in laws.into_iter().enumerate() {
            let [left, right] = [left, right].map(|dfa| dfa.to_nfa(&limits).unwrap());
            assert!(kleene_dfa::equivalence(&left, &right, &limits).unwrap().holds(), "law {law}");
        }
    }
}

#[test]
fn a_complement_stays_inside_its_alphabet() {
    let others = kleene_dfa::complement(&dfa("a"), &Alphabet::bytes(), &Limits::new()).unwrap();
    assert!(others.accepts([0xFFu32]) && !others.accepts([0x100u32]));
    assert!(!not(&dfa("a")).accepts([0xD800u32]));
}

#[test]
fn a_product_stops_at_its_limits() {
    let product = |limits| kleene_dfa::union(&dfa("(a{30})*"), &dfa("(a{31})*"), &limits);
    assert_eq!(limit_of(product(Limits::new().max_dfa_states(900))), Some(Limit::DfaStates));
    assert_eq!(limit_of(product(Limits::new().max_memory(9000))), Some(Limit::Memory));
}
