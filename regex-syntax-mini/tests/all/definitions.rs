//! Rules files.

use regex_syntax_mini::ErrorKind::*;
use regex_syntax_mini::{DefinitionKind, Definitions, Parser};

use crate::ast;

fn lend(text: &str, parser: Parser) -> Parser {
    let definitions = Definitions::parse(text, &parser).unwrap_or_else(|error| panic!("{error}"));
    parser.definitions(definitions)
}

#[test]
fn entries_come_in_order() {
    let text = "\u{FEFF}# note\r\nlet d = [0-9]  \r\n\r\n  N->{d}+|#\r\nskip\tGap = \\ \t\nlet = let\nskip skip==";
    let definitions = Definitions::parse(text, &Parser::new()).unwrap();
    let entries: Vec<_> = definitions
        .entries()
        .iter()
        .map(|d| (d.line(), d.kind(), d.name(), d.ast().clone()))
        .collect();
    let expected = [
        (2, DefinitionKind::Let, "d", ast("[0-9]")),
        (4, DefinitionKind::Token, "N", ast("[0-9]+|#")),
        (5, DefinitionKind::Skip, "Gap", ast(" ")),
        (6, DefinitionKind::Token, "let", ast("let")),
        (7, DefinitionKind::Skip, "skip", ast("=")),
    ];
    assert_eq!(entries, expected);
}

#[test]
fn a_use_is_as_if_in_parentheses() {
    let parser = lend(
        "let x = a|b\nlet i = (?i)c\nlet n = [^a] \\.\nlet g = (?<g>ab)\nlet start = s",
        Parser::new(),
    );
    for (pattern, meaning) in [
        ("{x}{2}c", "(?:a|b){2}c"),
        ("{i}d", "[cC]d"),
        ("(?ix) {n}", r"[^aA] \."),
        ("{g}+({g})", "(?:ab)+(ab)"),
        (r"\b{x}\b{start}", r"\b(?:a|b)\<"),
        (r"[{x}]\{x}", r"[x{}]\{x\}"),
    ] {
        assert_eq!(parser.parse(pattern), Ok(ast(meaning)), "{pattern}");
    }
    let bytes = lend("let e = é", Parser::new()).bytes(true);
    assert_eq!(bytes.parse("{e}"), Ok(ast(r"\xC3\xA9")));
}

#[test]
fn in_textbook_notation_a_whole_word_refers() {
    let text = "let digit -> [0-9]\nlet digits → digit+\nif -> if\nnum -> digits (\\. digits | ε)";
    let parser = lend(text, Parser::new().textbook(true));
    assert_eq!(parser.parse("if num"), Ok(ast(r"if[0-9]+(?:\.[0-9]+|)")));
    assert_eq!(
        parser.parse("digit s | digitx | 0digit | {digit}x"),
        Ok(ast("[0-9]s|digitx|0digit|[0-9]x"))
    );
    let error = Definitions::parse("A -> x later\nlet later -> y", &parser).unwrap_err();
    assert_eq!((error.kind(), error.column()), (&NameTooEarly("later".into()), 8));
}

#[test]
fn a_file_can_use_the_parsers_definitions() {
    let definitions =
        Definitions::parse("T = {d}+", &lend("D = x\nlet d = y", Parser::new())).unwrap();
    let [only] = definitions.entries() else { panic!("the lent entries are not the file's") };
    assert_eq!(only.ast(), &ast("y+"));
    assert_eq!(definitions.get("D").unwrap().pattern(), "x");
}

#[test]
fn errors_have_a_line_and_a_column() {
    for (text, kind, line, column) in [
        ("A = {later}\nlet later = x", NameTooEarly("later".into()), 1, 5),
        ("A = a{A}", NameTooEarly("A".into()), 1, 6),
        ("\n# c\nA = éé{b}", UnknownName("b".into()), 3, 7),
        ("let a = a\r\nskip a = b", RepeatedName("a".into()), 2, 6),
        ("\u{FEFF}A = (a", UnclosedGroup, 1, 5),
        ("A = [\n= b", UnclosedClass, 1, 5),
        ("1st = a", ExpectedName, 1, 1),
        ("my-name = a", ExpectedName, 1, 3),
        ("let", ExpectedName, 1, 4),
        ("A a", ExpectedEquals, 1, 3),
        ("A = ", ExpectedPattern, 1, 5),
    ] {
        let error = Definitions::parse(text, &Parser::new()).expect_err(text);
        assert_eq!((error.kind(), error.line(), error.column()), (&kind, line, column), "{text}");
    }
}
