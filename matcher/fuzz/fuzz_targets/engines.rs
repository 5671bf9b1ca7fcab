//! A pattern, `~`, and a string: every engine agrees with the definition, every way to the minimal
//! DFA gives the same one, and its pattern has the same language.

#![no_main]

use kleene_dfa::{Automaton, Dfa, LazyDfa, Limits, Nfa};
use kleene_minimize::Minimizer;
use kleene_nfa::{BitSimulator, Construction, Simulator};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((pattern, text)) = input.split_once('~') else { return };
    let Ok(ast) = regex_syntax_mini::parse(pattern) else { return };
    let limits = &Limits::new().max_nfa_states(300).max_dfa_states(500).max_pattern_length(2000);
    let mut first: Option<(Nfa, Dfa)> = None;
    for construction in Construction::ALL {
        let Ok(nfa) = construction.build([(&ast, ())], limits) else { return };
        let Ok(dfa) = kleene_dfa::powerset_with(&nfa, |(), ()| (), limits) else { return };
        let answers = [
            Simulator::new(&nfa).accepts(text.chars()),
            BitSimulator::new(&nfa).unwrap().accepts(text.chars()),
            LazyDfa::new(&nfa).accepts(text.chars()),
            dfa.accepts(text.chars()),
        ];
        assert_eq!(answers, [ast.matches(text); 4]);
        for minimal in Minimizer::ALL.iter().flat_map(|it| it.minimize(&dfa, limits)) {
            assert_eq!(first.get_or_insert_with(|| (nfa.clone(), minimal.clone())).1, minimal);
        }
    }
    let (nfa, minimal) = first.unwrap();
    assert_eq!(minimal.accepts(text.chars()), ast.matches(text));
    let plain = minimal.to_nfa(&Limits::new()).unwrap();
    if let Ok(back) = kleene_nfa::pattern_by_elimination(&plain, limits) {
        let back = kleene_nfa::thompson(&regex_syntax_mini::parse(&back.to_string()).unwrap());
        assert!(kleene_dfa::equivalence(&nfa, &back.unwrap(), &Limits::new()).unwrap().holds());
    }
});
