//! Lexing, against trying every prefix with every rule.

use std::io::{self, Read};

use kleene_matcher::{Lexer, Rule};
use quickcheck::Gen;

use crate::naive::{by_every_prefix, item};
use crate::{lexer, offsets, random_patterns, random_text};

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    let mut random = Gen::from_size_and_seed(5, 3);
    for _ in 0..250 {
        let asts = random_patterns(&mut random);
        let lexer = lexer(&asts);
        for length in [1, 8, 20] {
            let text = random_text(&mut random, length);
            let found = Vec::from_iter(lexer.tokens(&text).map(item));
            assert_eq!(found, by_every_prefix(&asts, &text), "{lexer:?} on {text:?}");
        }
    }
}

/// Gives a few bytes a call, and fails now and then.
struct Trickle<'a>(&'a [u8], Gen);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match *self.1.choose(&[0, 1, 1, 2, 7, 300]).unwrap() {
            0 => Err(io::ErrorKind::WouldBlock.into()),
            most => self.0.read(&mut buffer[..most]),
        }
    }
}

/// A short piece is lexed a symbol at a time, and a long text in lanes.
#[test]
fn a_long_text_has_the_same_tokens_however_it_is_cut() {
    let mut random = Gen::from_size_and_seed(5, 4);
    for round in 0..40 {
        let mut asts = random_patterns(&mut random);
        asts.extend((round % 4 > 0).then(|| regex_syntax_mini::parse(r"\w+|\W").unwrap()));
        let (lexer, mut text) = (lexer(&asts), random_text(&mut random, 8000).into_bytes());
        (0..text.len()).step_by(777).for_each(|at| text[at] = 0xE2);

        let (mut stream, mut expected) = (lexer.stream(), Vec::new());
        for piece in text.chunks(3).map(Some).chain([None]) {
            match piece {
                Some(piece) => stream.feed(piece),
                None => stream.finish(),
            }
            expected.extend(std::iter::from_fn(|| stream.next_token()).map(item));
        }
        assert!(lexer.tokens(&text).map(item).eq(expected.clone()), "{lexer:?}");
        let reader = lexer.read_tokens(Trickle(&text, Gen::from_size_and_seed(1, round)));
        assert!(reader.flatten().map(item).eq(expected), "{lexer:?}");
    }
}

#[test]
fn lines_and_columns_count_characters() {
    let text = random_text(&mut Gen::from_size_and_seed(1, 5), 300);
    let lexer = Lexer::from_rules([Rule::token(r"\w+|☃", ()), Rule::skip(r"\s")]).unwrap();
    let expected = |at: usize| {
        let line = text[..at].rsplit('\n').next().unwrap();
        format!("{}:{}", text[..at].split('\n').count(), line.chars().count() + 1)
    };
    let mut locator = lexer.locator(&text);
    for at in offsets(&text).chain([5, 0].map(|at| text.floor_char_boundary(at))) {
        assert_eq!(locator.locate(at).to_string(), expected(at));
    }
    let mut tokens = lexer.read_tokens(Trickle(text.as_bytes(), Gen::from_size_and_seed(1, 6)));
    while let Some(read) = tokens.next() {
        if let Ok(Ok(token)) = read {
            assert_eq!(tokens.location().to_string(), expected(token.start()));
            assert_eq!(tokens.text(), text[token.range()].as_bytes());
        }
    }
}

/// Going back without a memory would take 5 billion steps.
#[test]
fn attempts_that_fail_late_are_not_repeated() {
    let text = "a".repeat(100_000);
    for rules in ["Long = a+b\nShort = a", "Long = (aaa)+b|(aaaaa)+c\nShort = a"] {
        assert_eq!(Lexer::new(rules).unwrap().tokens(&text).flatten().count(), text.len());
    }
    let lexer = Lexer::new("Long = a+b").unwrap();
    assert_eq!(Vec::from_iter(lexer.tokens(&text).map(item)), [(None, 0..text.len())]);
}

#[test]
fn the_shipped_rules_read_their_languages() {
    let kinds = |rules, text: &str| {
        let lexer = Lexer::new(rules).unwrap();
        assert_eq!(lexer.check().unwrap().unreachable(), []);
        Vec::from_iter(lexer.tokens(text).map(|token| token.unwrap().kind().clone())).join(" ")
    };
    let (json, rust) =
        (include_str!("../../examples/json.lex"), include_str!("../../examples/rust.lex"));
    assert_eq!(
        kinds(json, r#"["\u00e9\"", -1.5e3]"#),
        "OpenBracket String Comma Number CloseBracket"
    );
    let line = r##"for é in 1..2 /* ' */ 'a 'a' r#"a"b"# 1.0 // x"##;
    assert_eq!(
        kinds(rust, line),
        "Keyword Name Keyword Integer Operator Integer Lifetime Char RawString Float"
    );
    assert!(kinds(rust, include_str!("lexing.rs")).len() > 1000);
}
