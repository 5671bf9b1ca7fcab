//! Any text as a rules file: an error has a real place, and a name means what its pattern does.

#![no_main]

use regex_syntax_mini::{Ast, Definitions, Parser};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let new = Parser::new;
    for parser in [new(), new().textbook(true), new().bytes(true).case_insensitive(true)] {
        match Definitions::parse(text, &parser) {
            Ok(definitions) => {
                let parser = parser.definitions(definitions.clone());
                for entry in definitions.entries() {
                    assert!(entry.ast().depth() <= Ast::MAX_DEPTH);
                    let name = entry.name();
                    assert_eq!(parser.parse(&format!("{{{name}}}")).as_ref(), Ok(entry.ast()));
                    // Another flag makes the parser read the pattern again. This one swaps greed only.
                    if let Ok(swapped) = parser.parse(&format!("(?U){{{name}}}")) {
                        assert!(swapped.literals().eq(entry.ast().literals()));
                    }
                }
            }
            Err(error) => {
                let line = text.lines().nth(error.line() - 1).expect("the line exists");
                assert!(error.column() <= line.chars().count() + 1);
                assert!(error.to_string().ends_with('^'));
            }
        }
    }
});
