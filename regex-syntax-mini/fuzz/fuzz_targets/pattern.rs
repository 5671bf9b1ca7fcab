//! Any text as a pattern: we agree with `regex-syntax`, and what we print reads back.

#![no_main]

#[path = "../../tests/all/peer.rs"]
mod peer;

use regex_syntax_mini::{Parser, Printer};

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    peer::compare(pattern, false);
    peer::compare(pattern, true);

    let parser = Parser::new().textbook(true);
    if let Ok(ast) = parser.parse(pattern)
        && ast.depth() < 250
    {
        let again = parser.parse(&Printer::new().textbook(true).print(&ast)).unwrap();
        for text in ["", "a", "aa", "a b", &ast.literals().take(8).collect::<String>()] {
            assert_eq!(again.matches(text), ast.matches(text));
        }
    }
});
