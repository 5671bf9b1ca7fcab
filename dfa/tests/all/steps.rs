//! Work that takes time is counted as steps, so that a refusal comes when the manual says.

use kleene_dfa::{Error, Limit, Limits, derivatives_with, inclusion};
use regex_syntax_mini::parse;

/// The limit that stopped the work, if any.
fn reached<T>(result: Result<T, Error>) -> Option<Limit> {
    match result {
        Ok(_) => None,
        Err(Error::Limit(error)) => Some(error.limit()),
        Err(error) => panic!("{error}"),
    }
}

fn derive(pattern: &str, limits: &Limits) -> Option<Limit> {
    reached(derivatives_with([(&parse(pattern).unwrap(), ())], |(), ()| (), limits))
}

#[test]
fn sorting_the_branches_of_a_derivative_is_counted() {
    let host = r"^(?!.*://)(?=.{1,255}$)((.{1,63}\.){1,127}(?![0-9]*$)[a-z0-9-]+\.?)$";
    let within = |steps| Limits::new().max_dfa_states(5000).max_steps(steps);
    assert_eq!(derive(host, &within(5_000_000)), Some(Limit::Steps));
    assert_eq!(derive(host, &within(8_000_000)), Some(Limit::DfaStates));
}

#[test]
fn terms_cost_more_once_they_outgrow_the_cache() {
    let chain = |n: usize| derive(&format!("a{{{n}}}"), &Limits::new().max_steps(200 * n));
    assert_eq!([chain(2000), chain(200_000)], [None, Some(Limit::Steps)]);
}

#[test]
fn antichains_cost_more_once_they_outgrow_the_cache() {
    let nfa = |pattern: &str| kleene_nfa::thompson(&parse(pattern).unwrap()).unwrap();
    let chain = |n: usize| {
        let limits = Limits::new().max_steps(28 * n);
        reached(inclusion(&nfa(&format!("a{{{n}}}")), &nfa("a*"), &limits))
    };
    assert_eq!([chain(2000), chain(350_000)], [None, Some(Limit::Steps)]);
}
