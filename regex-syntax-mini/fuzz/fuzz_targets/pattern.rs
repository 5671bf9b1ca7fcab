//! Any text as a pattern: we agree with `regex-syntax`, what we print reads back, and in each
//! dialect it is refused with a place or can be translated.

#![no_main]

#[path = "../../tests/all/peer.rs"]
mod peer;

use regex_syntax_mini::{Ast, Dialect, ErrorKind, Parser, Printer};

/// Every dialect reads the pattern. One of them, which its length chooses, translates it.
fn read_in_each_dialect(pattern: &str) {
    let dialect_at = |place: usize| Dialect::ALL[place % Dialect::ALL.len()];
    for (&dialect, bytes) in Dialect::ALL.iter().flat_map(|it| [(it, false), (it, true)]) {
        let parser = Parser::new().dialect(dialect).bytes(bytes).keep_groups(true);
        match parser.parse(pattern) {
            Err(error) => {
                assert!(pattern.get(error.span()).is_some() && !error.to_string().is_empty())
            }
            Ok(ast) if dialect == dialect_at(pattern.len()) && ast.nodes().count() < 40 => {
                translate(pattern, &parser, &ast, dialect_at(pattern.len() / Dialect::ALL.len()));
            }
            Ok(ast) => assert!(ast.depth() <= Ast::MAX_DEPTH),
        }
    }
}

fn translate(pattern: &str, parser: &Parser, ast: &Ast, target: Dialect) {
    match parser.translate(pattern, target) {
        Ok(translation) => {
            let again = parser.clone().dialect(target).parse(translation.pattern()).unwrap();
            let literals: String = ast.literals().flat_map(str::chars).take(8).collect();
            for text in ["", "a\n", "aa b", &literals] {
                assert_eq!(again.match_ends(text, 0), ast.match_ends(text, 0), "{translation}");
            }
        }
        Err(error) => assert!(
            matches!(error.kind(), ErrorKind::Untranslatable(_, what) if !what.contains("exact"))
                || error.kind() == &ErrorKind::NestedTooDeep,
            "to {target}: {error}"
        ),
    }
}

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    peer::compare(pattern, false);
    peer::compare(pattern, true);
    read_in_each_dialect(pattern);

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
