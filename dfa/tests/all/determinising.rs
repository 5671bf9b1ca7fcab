//! The full and the lazy powerset construction against simulation, and the builders' checks.

use kleene_dfa::{
    Automaton, ClassId, Classes, Dfa, DfaBuilder, Error, LazyDfa, Limit, Limits, Nfa, RowBuilder,
    StateId, Transition, powerset_with, powerset_with_subsets, trim,
};
use kleene_nfa::Simulator;
use quickcheck::{Arbitrary, Gen};

fn or(a: u8, b: &u8) -> u8 {
    a | b
}

fn text(random: &mut Gen) -> Vec<char> {
    (0..8).map(|_| *random.choose(&['a', 'a', 'b', 'b', 'c', 'é']).unwrap()).collect()
}

#[test]
fn full_and_lazy_dfas_give_the_payloads_of_the_nfa() {
    let (mut random, limits, mut accepted) = (Gen::from_size_and_seed(8, 1), Limits::new(), 0);
    for _ in 0..300 {
        let nfa = Nfa::<u8>::arbitrary(&mut random);
        let full = powerset_with(&nfa, or, &limits).unwrap();
        let trimmed = trim(&full, &limits).unwrap();
        // The smaller cache is emptied all the time.
        let lazy = [0, 1 << 20].map(|bytes| LazyDfa::with_fold(&nfa, or).cache_capacity(bytes));
        for _ in 0..10 {
            let text = text(&mut random);
            let expected = Vec::from_iter(Simulator::with_fold(&nfa, or).prefixes(text.clone()));
            for dfa in [&full, &trimmed] {
                assert_eq!(Vec::from_iter(dfa.prefixes(text.clone())), expected, "{nfa:?}");
            }
            for dfa in &lazy {
                assert_eq!(Vec::from_iter(dfa.prefixes(text.clone())), expected, "{nfa:?}");
            }
            accepted += expected.len();
        }
    }
    assert!(accepted > 2000, "{accepted}");
}

#[test]
fn a_state_stands_for_the_important_states_that_the_nfa_is_in() {
    let mut random = Gen::from_size_and_seed(8, 2);
    let nfas = Vec::from_iter((0..200).map(|_| Nfa::<()>::arbitrary(&mut random)));
    for nfa in nfas.iter().filter(|nfa| !nfa.has_guards()) {
        let (dfa, subsets) = powerset_with_subsets(nfa, |(), ()| (), &Limits::new()).unwrap();
        let simulator = Simulator::new(nfa);
        let (mut simulation, mut state) = (simulator.start(), dfa.start());
        for c in text(&mut random) {
            let mut active = simulation.states().to_vec();
            active.retain(|&state| nfa.is_accepting(state) || !nfa.edges(state).is_empty());
            active.sort();
            assert_eq!(state.map_or(&[][..], |state| subsets.get(state)), active);
            simulator.step(&mut simulation, c.into());
            dfa.step(&mut state, c.into());
        }
    }
}

#[test]
fn a_blow_up_stops_at_each_limit_and_the_lazy_cache_stays_bounded() {
    // One is small enough for machine words, and the other is not.
    for pattern in ["[ab]*a[ab]{40}", "[ab]*a[ab]{90}"] {
        let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
        for (limits, limit) in [
            (Limits::new().max_dfa_states(1000), Limit::DfaStates),
            (Limits::new().max_memory(50_000), Limit::Memory),
        ] {
            let result = powerset_with(&nfa, |(), ()| (), &limits);
            assert!(matches!(result, Err(Error::Limit(error)) if error.limit() == limit));
        }
        let lazy = LazyDfa::new(&nfa).cache_capacity(10_000);
        let mut run = lazy.run();
        for number in 0..2000u32 {
            assert!(run.feed([if number.count_ones() % 2 == 0 { 'a' } else { 'b' }]));
            assert!(run.state().memory_usage() <= 10_000);
        }
    }
}

#[test]
fn trimming_leaves_only_states_of_accepted_strings() {
    let (mut random, limits) = (Gen::from_size_and_seed(10, 3), Limits::new());
    for _ in 0..200 {
        let dfa = Dfa::<()>::arbitrary(&mut random);
        let by_nfa = kleene_nfa::trim(&dfa.to_nfa(&limits).unwrap(), &limits).unwrap();
        assert_eq!(trim(&dfa, &limits).unwrap().to_nfa(&limits), Ok(by_nfa));
        let size = |dfa: &Dfa| dfa.state_count() + dfa.to_nfa(&limits).unwrap().edge_count();
        assert!(dfa.shrink().take(5).all(|smaller| size(&smaller) < size(&dfa)));
    }
}

#[test]
fn builders_name_each_mistake() {
    let [first, second, stranger] = [0, 1, 2].map(StateId::new);
    let by_hand = |mistake: fn(&mut DfaBuilder, [StateId; 3])| {
        let mut builder = DfaBuilder::new();
        builder.add_states::<2>();
        mistake(builder.add_edge(first, 'a'..='m', first), [first, second, stranger]);
        builder.build().err()
    };
    assert_eq!(by_hand(|b, [p, ..]| _ = b.add_edge(p, 'k'..='z', p)), None);
    let clash = Some(Error::Nondeterministic(first, 'k'.into()));
    assert_eq!(by_hand(|b, [p, q, _]| _ = b.add_edge(p, 'k'..='z', q)), clash);
    let unknown = Some(Error::UnknownState(stranger));
    assert_eq!(by_hand(|b, [p, _, x]| _ = b.add_edge(p, 'z', x)), unknown);
    assert_eq!(by_hand(|b, [.., x]| _ = b.set_start(x)), unknown);
    assert_eq!(by_hand(|b, [.., x]| _ = b.set_accepting(x, ())), unknown);

    let mut rows = RowBuilder::<()>::new(Classes::default());
    rows.push_state(None, [Transition::new(ClassId::new(1), first)]);
    assert_eq!(rows.build(None), Err(Error::UnknownClass(ClassId::new(1))));
}
