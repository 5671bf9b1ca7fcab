//! Patterns with look-around, atomic groups, `&` and `~`: the DFA of derivatives, the rewriting of
//! atomic groups and the printed pattern must all agree with the definition.

#![no_main]

use kleene_dfa::{Automaton, Limits};
use regex_syntax_mini::Parser;

/// Each byte of the input is one of these, or closes a group.
const PIECES: [&str; 26] = [
    "a",
    "b",
    "a",
    ".",
    " ",
    "(",
    "(?=",
    "(?!",
    "(?<=",
    "(?<!",
    "(?>",
    "|",
    "&",
    "~",
    "*",
    "+",
    "?",
    "{2}",
    "{1,3}",
    "{2,}",
    "^",
    "$",
    r"(?-u:\b)",
    ")",
    ")",
    ")",
];
/// More would mostly find the limits.
const MOST_PIECES: usize = 28;
/// The backtracking definition writes repeats out, so each that nests multiplies its time.
const MOST_REPEATS: usize = 7;

libfuzzer_sys::fuzz_target!(|input: (&[u8], [u8; 6])| {
    let (mut pattern, mut open) = (String::new(), 0);
    for &byte in input.0.iter().take(MOST_PIECES) {
        let piece = PIECES[usize::from(byte) % PIECES.len()];
        match piece {
            ")" if open == 0 => continue,
            ")" => open -= 1,
            _ if piece.starts_with('(') && !piece.ends_with(')') => open += 1,
            _ => {}
        }
        pattern += piece;
    }
    pattern += &")".repeat(open);
    if pattern.matches(['{', '+', '*']).count() > MOST_REPEATS {
        return;
    }
    let parser = Parser::new().boolean(true).keep_groups(true);
    let Ok(ast) = parser.parse(&pattern) else { return };
    let limits = Limits::new().max_dfa_states(2000).max_steps(5_000_000);
    let Ok(dfa) = kleene_dfa::derivatives_with([(&ast, ())], |(), ()| (), &limits) else { return };
    let (plain, printed) = (ast.without_atomic_groups().unwrap(), parser.parse(&ast.to_string()));
    let printed = printed.unwrap();

    let whole = String::from_iter(input.1.map(|byte| ['a', 'b', ' '][usize::from(byte) % 3]));
    for text in (0..=whole.len()).map(|end| &whole[..end]) {
        assert_eq!(dfa.accepts(text.chars()), ast.matches(text), "{pattern} on {text:?}");
        let preferred = ast.preferred_match(text, 0);
        assert_eq!(plain.preferred_match(text, 0), preferred, "{pattern} on {text:?}");
        assert_eq!(printed.preferred_match(text, 0), preferred, "{pattern} on {text:?}");
    }
});
