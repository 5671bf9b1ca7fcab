//! The definition, the NFAs, the DFAs and the minimal DFA accept the same strings.

use kleene_dfa::{Automaton, LazyDfa, Limits, powerset};
use kleene_nfa::{BitSimulator, Simulator, glushkov, thompson};
use regex_syntax_mini::{Ast, parse};

use crate::{for_all, strings};

fn assert_stages_agree(ast: &Ast, strings: &[String]) {
    let (nfa, positions) = (thompson(ast).unwrap(), glushkov(ast).unwrap());
    let dfa = powerset(&nfa).unwrap();
    let minimal = kleene_minimize::minimize(&dfa, &Limits::new()).unwrap();
    let (bits, lazy) = (BitSimulator::new(&nfa).unwrap(), LazyDfa::new(&nfa));
    for string in strings {
        let answers = [
            Simulator::new(&nfa).accepts(string.chars()),
            Simulator::new(&positions).accepts(string.chars()),
            bits.accepts(string.chars()),
            lazy.accepts(string.chars()),
            dfa.accepts(string.chars()),
            minimal.accepts(string.chars()),
        ];
        assert_eq!(answers, [ast.matches(string); 6], "{ast} on {string:?}");
    }
}

#[test]
fn on_random_patterns() {
    for_all(200, 8, |ast: Ast| assert_stages_agree(&ast, &strings("ab \né", 3)));
}

#[test]
fn on_every_small_pattern_and_every_short_string() {
    // By their number of nodes.
    let mut patterns = vec![vec![], ["a", "-", "", r"\b", "$"].map(String::from).to_vec()];
    for size in 2..=4 {
        let mut new = Vec::new();
        for inner in &patterns[size - 1] {
            new.extend(["*", "+", "?"].map(|operator| format!("(?:{inner}){operator}")));
        }
        for left_size in 1..size - 1 {
            for left in &patterns[left_size] {
                for right in &patterns[size - 1 - left_size] {
                    new.extend([format!("{left}{right}"), format!("(?:{left}|{right})")]);
                }
            }
        }
        patterns.push(new);
    }
    let strings = strings("a-", 4);
    for pattern in patterns.iter().flatten() {
        // ASCII boundaries, as the Unicode class would take most of the time.
        assert_stages_agree(&parse(&format!("(?-u){pattern}")).unwrap(), &strings);
    }
}
