//! Counted repeats make sets of thousands of states, which must be neither wrong nor endless.

use kleene_dfa::{Error, Limit, Limits, Nfa, plain_powerset, powerset, powerset_with};

fn nfa(pattern: &str) -> Nfa {
    kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap()
}

#[test]
fn they_give_the_plain_dfa() {
    for pattern in
        ["(a{1,24}){1,24}", "((a|b|[a-c])?){180}", r"(?-u)(\b\w*\b ?){60}", "x{600}|[ab]*a[ab]{7}"]
    {
        let nfa = nfa(pattern);
        assert!(powerset(&nfa) == plain_powerset(&nfa, |(), ()| (), &Limits::new()), "{pattern}");
    }
}

#[test]
fn their_work_is_counted() {
    let limits = Limits::new().max_steps(1_000_000);
    for pattern in ["(a?){3000}", "(a{1,60}){1,60}", "(.*a.{9}){100}"] {
        let result = powerset_with(&nfa(pattern), |(), ()| (), &limits);
        assert!(matches!(result, Err(Error::Limit(e)) if e.limit() == Limit::Steps), "{pattern}");
    }
}

/// As lists of states they would take 18 MB. The default limits are in the same proportion.
#[test]
fn what_would_fit_as_lists_is_within_the_steps() {
    let (defaults, memory) = (Limits::new(), 18_100_000);
    let steps = defaults.get(Limit::Steps) / (defaults.get(Limit::Memory) / memory);
    let limits = Limits::new().max_memory(memory).max_steps(steps);
    assert_eq!(
        powerset_with(&nfa("(a?){3000}"), |(), ()| (), &limits).unwrap().state_count(),
        3001
    );
}
