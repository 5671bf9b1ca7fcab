//! Large patterns are answered or refused.

use kleene_redos::{Checker, Error, Growth, Limits, check};

#[test]
fn a_limit_never_gives_a_lesser_verdict() {
    for pattern in [r"^(\w+\s?)*$", r"^.*.*=.*;$", r"\s+$", "^(a|a){0,20}$", "a.{0,200}b"] {
        let growth = check(pattern).unwrap().growth();
        let results = (8..30).map(|power| Limits::new().max_steps(1 << power));
        let results = results.map(|limits| Checker::new().limits(limits).check(pattern));
        let (answers, refusals): (Vec<_>, Vec<_>) = results.partition(Result::is_ok);
        assert!(!answers.is_empty() && !refusals.is_empty());
        assert!(answers.into_iter().all(|it| it.unwrap().growth() == growth), "{pattern}");
        assert!(refusals.iter().all(|it| matches!(it, Err(Error::Limit(_)))), "{pattern}");
    }
}

#[test]
fn a_blow_up_is_stopped_by_each_limit() {
    // Whether the first branch wins depends on each of the next 24 characters, and it takes the
    // exact contexts to see that the second cannot fail.
    let pattern = format!("{}a|(b+)+", ".".repeat(24));
    let limits = Limits::new;
    for limits in
        [limits().max_steps(1 << 22), limits().max_memory(1 << 20), limits().max_dfa_states(999)]
    {
        assert!(matches!(Checker::new().limits(limits).check(&pattern), Err(Error::Limit(_))));
    }
}

#[test]
fn deep_and_long_patterns_fit_the_stack() {
    let nested = |open: &str, close: &str| format!("{}a{}", open.repeat(240), close.repeat(240));
    let words = Vec::from_iter((0..3000).map(|n| format!("w{n}")));
    for (pattern, growth) in [
        (nested("(b|c", ")?") + "d*", Growth::Linear),
        (nested("(?=b", ")") + "d*", Growth::Linear),
        (nested("(?>b", ")") + "|d*e", Growth::Polynomial(2)),
        (format!("^{}$", nested("(", ")+")), Growth::Exponential),
        (format!("a{}b*c", "{1}".repeat(990)), Growth::Linear),
        (format!("^(?:{});+$", words.join("|")), Growth::Linear),
    ] {
        assert_eq!(check(&pattern).unwrap().growth(), growth, "{pattern:.40}");
    }
}
