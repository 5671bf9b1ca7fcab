//! Limits, and partitions that are not sound.

use kleene_dfa::{Dfa, Limit, Limits, StateId};
use kleene_minimize::{Error, Minimizer, brzozowski, moore_rounds, quotient};

fn dfa(pattern: &str) -> Dfa {
    let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
    kleene_dfa::powerset(&nfa).unwrap()
}

fn limit_of<T>(result: Result<T, Error>) -> Option<Limit> {
    if let Err(Error::Limit(error)) = result { Some(error.limit()) } else { None }
}

#[test]
fn every_minimiser_stops_at_each_limit() {
    let chain = dfa("a{500}");
    for minimizer in Minimizer::ALL {
        let within = |limits| limit_of(minimizer.minimize(&chain, &limits));
        assert_eq!(within(Limits::new().max_memory(5000)), Some(Limit::Memory), "{minimizer:?}");
        assert_eq!(within(Limits::new().max_dfa_states(500)), Some(Limit::DfaStates));
        assert_eq!(within(Limits::new().max_dfa_states(502)), None);
    }
    let rounds = moore_rounds(&chain, &Limits::new().max_memory(100_000));
    assert_eq!(limit_of(rounds), Some(Limit::Memory));
}

#[test]
fn the_slow_minimisers_do_not_hang() {
    let result = brzozowski(&dfa("[ab]{30}a[ab]*"), &Limits::new().max_dfa_states(1000));
    assert_eq!(limit_of(result), Some(Limit::DfaStates));
    let result = kleene_minimize::moore(&dfa("a{500}"), &Limits::new().max_steps(100_000));
    assert_eq!(limit_of(result), Some(Limit::Steps));
}

#[test]
fn states_that_differ_are_not_merged() {
    let (limits, [first, second, third]) = (Limits::new(), [0, 1, 2].map(StateId::new));
    let by_payload = quotient(&dfa("(aa)*"), |_| (), &limits);
    assert_eq!(by_payload, Err(Error::Distinguishable(first, second)));
    let by_row = quotient(&dfa("aa"), |state| state == third, &limits);
    assert_eq!(by_row, Err(Error::Distinguishable(first, second)));
}
