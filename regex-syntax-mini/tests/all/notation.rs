//! The parser's options, and what it takes beyond the `regex` crate's syntax.

use regex_syntax_mini::{Assertion, Ast, ErrorKind, Parser};

use crate::{ast, class, refusal};

#[test]
fn options_are_flags() {
    let new = Parser::new;
    let parsers = [
        ("i", new().case_insensitive(true)),
        ("m", new().multi_line(true)),
        ("s", new().dot_matches_new_line(true)),
        ("R", new().crlf(true)),
        ("x", new().ignore_whitespace(true)),
    ];
    for (flag, parser) in parsers {
        assert_eq!(parser.parse("^a .$"), Ok(ast(&format!("(?{flag})^a .$"))));
        assert_ne!(parser.parse("^a .$"), Ok(ast("^a .$")));
    }
}

#[test]
fn a_literal_pattern_has_no_operators() {
    let literal = Parser::new().literal(true);
    assert_eq!(literal.parse(r"(a* \"), Ok(Ast::literal(r"(a* \")));
    assert_eq!(literal.parse(""), Ok(Ast::Empty));
    assert_eq!(literal.clone().case_insensitive(true).parse("a.é"), Ok(ast(r"[aA]\.[éÉ]")));
    assert_eq!(literal.bytes(true).parse("é"), Ok(Ast::literal("\u{C3}\u{A9}")));
}

#[test]
fn look_around_takes_one_character_in_any_form() {
    assert_eq!(ast(r"(?<=\s)"), Assertion::LookBehind(class(r"\s")).into());
    assert_eq!(ast("(?<!é)"), Assertion::NotLookBehind(class("é")).into());
    assert_eq!(ast("(?=a|([b-d]))"), Assertion::LookAhead(class("[a-d]")).into());
    assert_eq!(ast("(?i)(?!a)"), Assertion::NotLookAhead(class("[aA]")).into());
}

#[test]
fn in_byte_mode_a_character_is_its_encoding() {
    let bytes = Parser::new().bytes(true);
    assert_eq!(bytes.parse(r"aé+\xE9\x{E9}"), Ok(ast(r"a(?:\xC3\xA9)+\xE9\xC3\xA9")));
    assert_eq!(bytes.parse(r"(?i)k\W"), Ok(ast(r"[kK][\x00-\xFF--[:word:]]")));
    assert_eq!(bytes.parse("(?u)[aα-ω]"), Ok(ast(r"a|\xCE[\xB1-\xBF]|\xCF[\x80-\x89]")));
    assert_eq!(refusal(&bytes, r"(?u)\b"), ErrorKind::UnicodeWordBoundary);
    assert_eq!(bytes.parse("(?=é)"), Ok(ast(r"(?=\xC3\xA9)")));
    assert_eq!(refusal(&bytes, "[é]"), ErrorKind::UnicodeNotAllowed);
}

#[test]
fn textbook_notation() {
    let textbook = Parser::new().textbook(true);
    for (pattern, meaning) in [
        ("ε | a b *", "|ab*"),
        ("ab*", "ab*"),
        ("a∅ | ∅*b", r"a[^\s\S]|[^\s\S]*b"),
        ("aε*", "a(?:)*"),
        (r"\ε \∅ \  # [ε ]", "ε∅ #[ε ]"),
    ] {
        assert_eq!(textbook.parse(pattern), Ok(ast(meaning)), "{pattern}");
    }
}
