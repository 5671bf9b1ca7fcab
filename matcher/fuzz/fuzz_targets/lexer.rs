//! Patterns and then a text, with `~` between: the lexer agrees with trying every prefix, and a long
//! text has the same tokens whole and in pieces, with modes too.

#![no_main]

#[path = "../../tests/all/naive.rs"]
mod naive;

use kleene_matcher::{LexerBuilder, Limits, Rule};
use naive::item;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((rules, text)) = input.rsplit_once('~') else { return };
    let builder = LexerBuilder::new().limits(Limits::new().max_nfa_states(200).max_dfa_states(300));
    let Ok(lexer) = builder.build_from_rules(rules.split('~').map(|rule| (rule, ()))) else {
        return;
    };
    let asts = Vec::from_iter(rules.split('~').map(|rule| regex_syntax_mini::parse(rule).unwrap()));
    let expected = naive::by_every_prefix(&asts, text);
    assert_eq!(Vec::from_iter(lexer.tokens(text).map(item)), expected);
    let unreachable = lexer.check().unwrap().unreachable().to_vec();
    assert!(lexer.tokens(text).flatten().all(|token| !unreachable.contains(&token.rule())));

    // The same rules again, in two modes, with an effect that the pattern's length chooses.
    let with_modes = rules.split('~').flat_map(|pattern| {
        let rule =
            if pattern.len() % 5 == 4 { Rule::skip(pattern) } else { Rule::token(pattern, ()) };
        match pattern.len() % 3 {
            0 => vec![rule.clone(), rule.in_mode("Inner")],
            1 => vec![rule.clone().push("Inner"), rule.in_mode("Inner").pop()],
            _ => vec![rule.clone().pop(), rule.in_mode("Inner").push("Inner")],
        }
    });
    // Pieces are mostly lexed a symbol at a time, and a long text in lanes.
    let long = text.repeat(4500 / text.len().max(1));
    for lexer in [Ok(lexer), builder.build_from_rules(with_modes)].iter().flatten() {
        let (mut stream, mut in_pieces) = (lexer.stream(), Vec::new());
        for piece in long.as_bytes().chunks(5) {
            stream.feed(piece);
            in_pieces.extend(std::iter::from_fn(|| stream.next_token()).map(item));
        }
        stream.finish();
        in_pieces.extend(std::iter::from_fn(|| stream.next_token()).map(item));
        let mut tokens = lexer.tokens(&long);
        assert_eq!(Vec::from_iter(tokens.by_ref().map(item)), in_pieces);
        assert!(tokens.mode_errors().eq(stream.mode_errors().into_iter().map(|error| error.0)));
    }
});
