//! Patterns and then a text, with `~` between: the lexer agrees with trying every prefix, and a long
//! text has the same tokens whole and in pieces.

#![no_main]

#[path = "../../tests/all/naive.rs"]
mod naive;

use kleene_matcher::{LexerBuilder, Limits};
use naive::item;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((rules, text)) = input.rsplit_once('~') else { return };
    let builder = LexerBuilder::new().limits(Limits::new().max_nfa_states(200).max_dfa_states(300));
    let Ok(lexer) = builder.build_from_rules(rules.split('~').map(|rule| (rule, ()))) else { return };
    let asts = Vec::from_iter(rules.split('~').map(|rule| regex_syntax_mini::parse(rule).unwrap()));
    let expected = naive::by_every_prefix(&asts, text);
    assert_eq!(Vec::from_iter(lexer.tokens(text).map(item)), expected);
    let unreachable = lexer.check().unwrap().unreachable().to_vec();
    assert!(lexer.tokens(text).flatten().all(|token| !unreachable.contains(&token.rule())));

    let long = text.repeat(800 / text.len().max(1));
    let (mut stream, mut in_pieces) = (lexer.stream(), Vec::new());
    for piece in long.as_bytes().chunks(5) {
        stream.feed(piece);
        in_pieces.extend(std::iter::from_fn(|| stream.next_token()).map(item));
    }
    stream.finish();
    in_pieces.extend(std::iter::from_fn(|| stream.next_token()).map(item));
    assert_eq!(Vec::from_iter(lexer.tokens(&long).map(item)), in_pieces);
});
