//! Universality, and the proof of inclusion by simulation.

use kleene_dfa::{
    Alphabet, Automaton, Limits, Nfa, complement, difference, powerset, universality,
};
use quickcheck::{Arbitrary, Gen};

#[test]
fn an_nfa_is_universal_just_if_its_complement_is_empty() {
    let (mut random, limits) = (Gen::from_size_and_seed(4, 8), Limits::new());
    let (alphabet, mut universal) = (Alphabet::from_names(["a", "b"]), 0);
    for _ in 0..500 {
        let nfa = Nfa::arbitrary(&mut random);
        let others = complement(&powerset(&nfa).unwrap(), &alphabet, &limits).unwrap();
        let mut words = kleene_dfa::words(&others.to_nfa(&limits).unwrap(), None, &limits).unwrap();
        let verdict = universality(&nfa, &alphabet, &limits).unwrap();
        assert_eq!(verdict.witness().map(<[_]>::len), words.next().map(|word| word.unwrap().len()));
        assert!(verdict.witness().is_none_or(|witness| others.accepts(witness.iter().copied())));
        universal += usize::from(verdict.holds());
    }
    assert!(universal > 5, "{universal}");
}

#[test]
fn what_is_simulated_is_included() {
    let (mut random, limits, mut proved) = (Gen::from_size_and_seed(4, 9), Limits::new(), 0);
    for _ in 0..1000 {
        let (left, right) = (Nfa::arbitrary(&mut random), Nfa::arbitrary(&mut random));
        if kleene_nfa::is_simulated(&left, &right, &limits).unwrap() {
            let rest =
                difference(&powerset(&left).unwrap(), &powerset(&right).unwrap(), &limits).unwrap();
            assert!(rest.states().all(|state| !rest.is_accepting(state)), "{left:?} {right:?}");
            proved += 1;
        }
    }
    assert!(proved > 10, "{proved}");
}
