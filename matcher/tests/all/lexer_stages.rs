//! A lexer's way through the stages: its minimiser, and its limits.

use kleene_dfa::{Dfa, DfaBuilder};
use kleene_matcher::{Error, LexerBuilder, Limit, Limits, PatternId};
use kleene_minimize::Minimizer;

const JSON: &str = include_str!("../../examples/json.lex");

#[test]
fn every_minimiser_gives_the_same_lexer() {
    let source = |minimizer| Ok(LexerBuilder::new().minimizer(minimizer).build(JSON)?.to_rust());
    for &minimizer in Minimizer::ALL {
        match minimizer {
            Minimizer::Revuz => {
                assert_eq!(
                    source(minimizer),
                    Err(Error::Minimizer(kleene_minimize::Error::Cyclic))
                );
            }
            _ => assert!(source(minimizer) == source(Minimizer::Auto), "{minimizer:?}"),
        }
    }
}

#[test]
fn the_users_minimiser_makes_the_automaton_that_runs() {
    let tokens =
        |builder: LexerBuilder| builder.build(JSON).unwrap().tokens("[1]").flatten().count();
    assert_eq!(tokens(LexerBuilder::new().minimize_with(|dfa, _| Ok(dfa.clone()))), 3);
    let nothing: Dfa<PatternId> = DfaBuilder::new().build().unwrap();
    assert_eq!(tokens(LexerBuilder::new().minimize_with(move |_, _| Ok(nothing.clone()))), 0);
}

#[test]
fn rules_that_blow_up_stop_at_a_limit() {
    let limit = |rule: &str, limits| match LexerBuilder::new().limits(limits).build(rule) {
        Err(Error::Limit(error)) => error.limit(),
        other => panic!("{rule}: {other:?}"),
    };
    for rule in ["A = (a|b)*a(a|b){30}", "A = (a|b)*?a(a|b){30}", r"A = \b(a|b)*a(a|b){30}\b"] {
        assert_eq!(limit(rule, Limits::new().max_dfa_states(1000)), Limit::DfaStates);
        assert_eq!(limit(rule, Limits::new().max_memory(100_000)), Limit::Memory);
    }
    assert_eq!(limit("A = (a??){1000}b", Limits::new().max_steps(100_000)), Limit::Steps);
}
