//! Every minimiser gives the one canonical DFA, of the size that table filling finds.

use std::fmt::Debug;
use std::hash::Hash;

use kleene_dfa::{Dfa, DfaBuilder, Limits, Nfa, StateId, finiteness, powerset_with};
use kleene_minimize::{Error, Minimizer, minimize, moore_rounds};
use kleene_nfa::Construction;
use quickcheck::Gen;
use regex_syntax_mini::Ast;

use crate::{for_all, naive};

/// The minimal DFA, once all algorithms have agreed on it.
#[track_caller]
fn agreed<P: Clone + Eq + Hash + Debug>(dfa: &Dfa<P>) -> Dfa<P> {
    let limits = Limits::new();
    let minimal = minimize(dfa, &limits).unwrap();
    let language = dfa.clone().map_payloads(drop).to_nfa(&limits).unwrap();
    let is_finite = finiteness(&language, &limits).unwrap().holds();
    for &minimizer in Minimizer::ALL {
        let is_refused = minimizer == Minimizer::Revuz && !is_finite;
        let expected = if is_refused { Err(Error::Cyclic) } else { Ok(minimal.clone()) };
        assert_eq!(minimizer.minimize(dfa, &limits), expected, "{minimizer:?}");
    }
    minimal
}

#[test]
fn the_result_is_right_and_least() {
    for_all(600, 16, |dfa: Dfa<bool>| {
        let minimal = agreed(&dfa);
        assert!(naive::behave_alike(&dfa, &minimal));
        assert_eq!(minimal.state_count(), naive::minimal_size(&dfa));
        assert_eq!(minimize(&minimal, &Limits::new()), Ok(minimal));
    });
}

#[test]
fn so_it_is_for_the_many_equal_states_of_a_powerset() {
    for_all(400, 7, |nfa: Nfa<bool>| {
        let dfa = powerset_with(&nfa, |a, b| a | b, &Limits::new()).unwrap();
        let minimal = agreed(&dfa);
        assert!(naive::behave_alike(&dfa, &minimal));
        assert_eq!(minimal.state_count(), naive::minimal_size(&dfa));
    });
}

#[test]
fn every_construction_ends_in_the_same_dfa_with_the_same_payloads() {
    for_all(250, 6, |(a, b): (Ast, Ast)| {
        let limits = Limits::new();
        let minimal = |construction: &Construction| {
            let nfa = construction.build([(&a, 0b01u8), (&b, 0b10)], &limits).unwrap();
            agreed(&powerset_with(&nfa, |a, b| a | b, &limits).unwrap())
        };
        let results = Vec::from_iter(Construction::ALL.iter().map(minimal));
        assert!(results.iter().all(|result| *result == results[0]));
        assert_eq!(results[0].state_count(), naive::minimal_size(&results[0]));
    });
}

#[test]
fn the_result_does_not_depend_on_numbering_or_on_needless_classes() {
    for_all(200, 12, |dfa: Dfa<bool>| {
        let turned = |state: StateId| StateId::new(dfa.state_count() - 1 - state.index());
        let (mut builder, sets) = (DfaBuilder::new(), dfa.classes().sets());
        for state in dfa.states().rev() {
            let copy = builder.add_state();
            if let Some(&payload) = dfa.payload_of(state) {
                builder.set_accepting(copy, payload);
            }
            for t in dfa.transitions(state) {
                builder.add_edge(copy, sets[t.class().index()].clone(), turned(t.target()));
            }
        }
        let unreachable = builder.add_state();
        builder.add_edge(unreachable, 'b'..='y', unreachable).set_accepting(unreachable, true);
        builder.set_start(turned(dfa.start_state().unwrap()));
        assert_eq!(agreed(&builder.build().unwrap()), agreed(&dfa));
    });
}

#[test]
fn round_k_tells_apart_what_k_symbols_do() {
    for_all(200, 10, |dfa: Dfa<bool>| {
        let rounds = moore_rounds(&dfa, &Limits::new()).unwrap();
        for (k, round) in rounds.iter().enumerate() {
            let differ = naive::distinguishable(&dfa, k);
            for p in dfa.states() {
                let is_dead = round.dead_block() == Some(round.block_of(p));
                assert_eq!(is_dead, !differ.contains(&[Some(p), None]));
                assert!(round.blocks()[round.block_of(p)].contains(&p));
                for q in dfa.states() {
                    let are_apart = round.block_of(p) != round.block_of(q);
                    assert_eq!(are_apart, differ.contains(&[Some(p), Some(q)]));
                }
            }
        }
        let all = naive::distinguishable(&dfa, usize::MAX);
        assert_eq!(naive::distinguishable(&dfa, rounds.len() - 1), all);
    });
}

/// Larger than the random ones, so that blocks are split many times over.
#[test]
fn large_automata_of_known_size() {
    for (pattern, size) in [
        ("(a|b)*a(a|b){8}", 512),
        ("[ac]{0,8}a[ac]{0,8}", 54),
        ("(a{6})*|(a{10})*|(a{15})*", 30),
        ("x(a{300})*|y(a{150}a{150})*", 301),
        ("[a-c]{0,200}|a{0,400}", 600),
    ] {
        let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
        let dfa = kleene_dfa::powerset(&nfa).unwrap();
        let minimal = agreed(&dfa);
        assert!(naive::behave_alike(&dfa, &minimal), "{pattern}");
        assert_eq!(minimal.state_count(), size, "{pattern}");
    }
}

/// From 32,768 states on, the minimisers work in batches and read ahead.
#[test]
fn two_interwoven_copies_of_a_large_dfa_become_one() {
    const SIZE: usize = 20_000;
    let mut random = Gen::from_size_and_seed(1, 2);
    let mut below = |end| (0..15).fold(0, |n, _| 2 * n + random.choose(&[0, 1]).unwrap()) % end;
    let rows = Vec::from_iter((0..SIZE).map(|_| (below(2) == 0, [below(SIZE), below(SIZE)])));
    let [one, two] = [1, 2].map(|copies| {
        let mut builder = DfaBuilder::new();
        for &(accepts, targets) in rows.iter().cycle().take(copies * SIZE) {
            let state = builder.add_state();
            if accepts {
                builder.set_accepting(state, ());
            }
            for (symbol, to) in ['a', 'b'].into_iter().zip(targets) {
                builder.add_edge(state, symbol, StateId::new(to + SIZE * below(copies)));
            }
        }
        builder.set_start(StateId::new(0));
        builder.build().unwrap()
    });
    let expected = kleene_minimize::moore(&one, &Limits::new()).unwrap();
    assert!(expected.state_count() > SIZE / 2);
    for minimizer in [Minimizer::Hopcroft, Minimizer::Valmari] {
        assert!(minimizer.minimize(&two, &Limits::new()).unwrap() == expected, "{minimizer:?}");
    }
}
