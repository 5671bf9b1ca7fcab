//! Lexers whose rules have look-ahead, atomic groups, `&` and `~`, against the definition.

use std::process::Command;

use kleene_matcher::{Error, Lexer, LexerBuilder, Parser, PatternId};
use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::{Ast, ExtendedAst};

use crate::naive::{Item, by_every_prefix, item};
use crate::random_text;

const RANGES: &str = r"Float = [0-9]+\.(?!\.|to)[0-9]*
Int = [0-9]++
Dots = \.\.?
Call = [a-z]+(?= {0,3}\()
Name = [a-zé]+&~(to)
To = to
Note = /\*.*?\*/(?!//)
skip Other = [ (]";

fn builder() -> LexerBuilder {
    LexerBuilder::new().syntax(Parser::new().boolean(true))
}

fn numbers(rules: &[PatternId]) -> Vec<usize> {
    rules.iter().map(|rule| rule.index()).collect()
}

fn kinds(lexer: &Lexer, text: &str) -> String {
    let kinds = lexer.tokens(text).map(|token| token.map_or("?", |token| token.kind()));
    Vec::from_iter(kinds).join(" ")
}

#[test]
fn look_ahead_is_trailing_context() {
    let lexer = builder().build(RANGES).unwrap();
    assert_eq!(
        kinds(&lexer, "1..2 3.to 4.x 5.t"),
        "Int Dots Int Int Dots To Float Name Float Name"
    );
    assert_eq!(kinds(&lexer, "f  (g    (/*a*/ /*b*///*/"), "Call Name Note Note");
    assert_eq!(lexer.check().unwrap().unreachable(), []);
    let hidden = builder().build("A = a(?=bc)\nB = a(?=bcd)\nC = a(?=bb)\nD = x*(?=yz)").unwrap();
    let report = hidden.check().unwrap();
    assert_eq!((numbers(report.unreachable()), numbers(report.nullable())), (vec![1], vec![3]));
}

fn in_pieces<T>(lexer: &Lexer<T>, text: &[u8], size: usize) -> Vec<Item> {
    let (mut stream, mut items) = (lexer.stream(), Vec::new());
    for piece in text.chunks(size).map(Some).chain([None]) {
        match piece {
            Some(piece) => stream.feed(piece),
            None => stream.finish(),
        }
        items.extend(std::iter::from_fn(|| stream.next_token()).map(item));
    }
    items
}

#[test]
fn random_rules_agree_with_the_definition() {
    let (mut random, mut built) = (Gen::from_size_and_seed(4, 17), 0);
    let ends = ["", "(?=ab)", r"(?!a\b|.é)", "(?=.{2}(?!a|$))"];
    for round in 0..120 {
        let rule = |number: usize| {
            let end = regex_syntax_mini::parse(ends[(round + number) % ends.len()]).unwrap();
            Ast::concat([ExtendedAst::arbitrary(&mut random).0, end])
        };
        let mut asts = Vec::from_iter((0..1 + round % 3).map(rule));
        // The oracle leaves a lazy rule to the search.
        asts.retain(|ast| !ast.has_lazy_repeat());
        asts.extend((round % 2 > 0).then(|| regex_syntax_mini::parse(r"\w{1,2}|\W").unwrap()));
        let lexer = match builder().build_from_rules(asts.iter().map(|ast| (ast.to_string(), ()))) {
            Err(Error::UnfitRule(..)) => continue,
            other => other.unwrap(),
        };
        built += 1;
        let unreachable = numbers(lexer.check().unwrap().unreachable());
        for length in [2, 9, 40] {
            let text = random_text(&mut random, length);
            let expected = by_every_prefix(&asts, &text);
            assert_eq!(
                Vec::from_iter(lexer.tokens(&text).map(item)),
                expected,
                "{lexer:?} {text:?}"
            );
            assert_eq!(in_pieces(&lexer, text.as_bytes(), 1), expected, "{lexer:?} {text:?}");
            let mut winners = expected.iter().filter_map(|item| item.0);
            assert!(winners.all(|rule| !unreachable.contains(&rule)), "{lexer:?} {text:?}");
        }
    }
    assert!(built > 70, "{built}");
}

/// Long enough for the lanes, and with bytes that are not UTF-8.
fn long_text() -> Vec<u8> {
    let pieces = ["1", "23", ".", ".", "t", "to", "é", " ", " ", "(", "/*", "*/", "/", "name"];
    let mut random = Gen::from_size_and_seed(1, 18);
    let mut text =
        String::from_iter((0..20_000).map(|_| *random.choose(&pieces).unwrap())).into_bytes();
    (0..text.len()).step_by(777).for_each(|at| text[at] = 0xE2);
    text
}

#[test]
fn streams_and_generated_code_give_the_same_tokens() {
    let (lexer, text) = (builder().build(RANGES).unwrap(), long_text());
    let expected = Vec::from_iter(lexer.tokens(&text).map(item));
    assert!(in_pieces(&lexer, &text, 3) == expected && in_pieces(&lexer, &text, 5000) == expected);

    let folder = tempfile::tempdir().unwrap();
    let main = r#"mod lexer;
        fn main() {
            for item in lexer::Tokens::new(include_bytes!("text")) {
                println!("{:?}", item.map(|t| (t.kind.name(), t.end)).map_err(|u| u.end));
            }
        }"#;
    let source = lexer.to_rust();
    for (name, bytes) in
        [("main.rs", main.as_bytes()), ("lexer.rs", source.as_bytes()), ("text", &text)]
    {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    let built = rustc.args(["--edition", "2021", "main.rs"]).current_dir(&folder).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let printed = Command::new(folder.path().join("main")).output().unwrap().stdout;
    let items = lexer.tokens(&text).map(|it| it.map(|t| (t.kind(), t.end())).map_err(|u| u.end()));
    assert!(String::from_utf8(printed).unwrap().lines().eq(items.map(|it| format!("{it:?}"))));
}

/// Going back without a memory would take 5 billion steps.
#[test]
fn time_stays_linear() {
    let lexer = Lexer::new("Long = a+(?=aaab)\nShort = a(?!bc)").unwrap();
    assert_eq!(lexer.tokens(&"a".repeat(100_000)).flatten().count(), 100_000);
}

#[test]
fn refusals_name_the_rule_and_the_cause() {
    let cases = [
        (r"\w+(?=\s*\()", "unbounded look-ahead"),
        ("(?>a+b|a)", "unbounded look-ahead"),
        ("(?<=ab)c", "look-behind"),
        ("(?>~a)", "`&` and `~` in an atomic group"),
        ("a+?~b", "lazy repeat"),
    ];
    for (pattern, cause) in cases {
        let error = builder().build(&format!("A = a\nOdd = {pattern}")).unwrap_err().to_string();
        assert!(error.starts_with("rule `Odd`: ") && error.contains(cause), "{error}");
    }
    // These repeats are settled within a bounded length.
    builder().build("A = a(?=b+|cd*)\nB = (?=[a-z]*x)[a-z]+;").unwrap();
}
