//! What each attribute and each kind of callback does.

use kleene_macros::Lex;

#[test]
fn the_longest_match_wins_and_then_the_more_specific_rule() {
    #[derive(Lex, Debug, PartialEq)]
    #[logos(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("if", ignore(case))]
        If,
        #[token("x")]
        X,
        #[regex("[a-z#]{4}", priority = 1)]
        #[token("#")]
        Low,
    }
    use Token::*;
    let tokens = Vec::from_iter(Token::lexer("iF iffy x ?? #").spanned());
    let expected =
        [(Ok(If), 0..2), (Ok(Name), 3..7), (Ok(X), 8..9), (Err(()), 10..12), (Ok(Low), 13..14)];
    assert_eq!(tokens, expected);
}

#[derive(Debug, PartialEq)]
enum Fault {
    At(usize),
    Number,
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

/// It has no default.
struct Lines(usize);

#[derive(Lex, Debug, PartialEq)]
#[lex(error(Fault, |lex| Fault::At(lex.span().start)), extras = Lines)]
#[lex(skip " ", skip(r"\n", |lex| lex.extras.0 += 1))]
enum Called<'s> {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u8),
    #[regex("[a-z]+", callback = |lex| lex.slice().strip_prefix('a'))]
    Tail(&'s str),
    #[regex("[A-Z]+", |lex| lex.slice().len() == 2)]
    Pair,
    #[token("<", until_closed)]
    Raw(&'s str),
    #[token("-", called_lexer::skip)]
    #[regex("!+", |lex| if lex.slice() == "!" { Called::Pair } else { Called::Number(0) })]
    #[regex("=+", |lex| if lex.slice() == "=" { Filter::Skip } else { Filter::Emit(()) })]
    Other,
}

use called_lexer::{Filter, FilterResult, Lexer};

fn until_closed<'s>(lex: &mut Lexer<'s, Called<'s>>) -> FilterResult<&'s str, Fault> {
    let Some(length) = lex.remainder().find('>') else { return FilterResult::Error(Fault::At(0)) };
    lex.bump(length + 1);
    if length == 0 { FilterResult::Skip } else { FilterResult::Emit(lex.slice()) }
}

#[test]
fn callbacks_make_values_errors_and_longer_tokens() {
    use Called::*;
    let mut lexer = Called::lexer_with_extras("7 300 ab b\nAB A <é 1><>-!\n= == <", Lines(0));
    let expected = [
        Ok(Number(7)),
        Err(Fault::Number),
        Ok(Tail("b")),
        Err(Fault::At(9)),
        Ok(Pair),
        Err(Fault::At(14)),
        Ok(Raw("<é 1>")),
        Ok(Pair),
        Ok(Other),
        Err(Fault::At(0)),
    ];
    assert_eq!(Vec::from_iter(lexer.by_ref()), expected);
    assert_eq!(lexer.extras.0, 2);
}

#[test]
#[should_panic = "char boundary"]
fn a_token_cannot_end_inside_a_character() {
    Called::lexer_with_extras("é", Lines(0)).bump(1);
}

#[test]
fn a_lexer_morphs_into_another_enums() {
    #[derive(Lex, Debug, PartialEq)]
    enum Outer {
        #[token("a")]
        A,
    }
    #[derive(Lex, Debug, PartialEq)]
    enum Inner {
        #[regex(r"\Bb")]
        B,
    }
    let mut outer = Outer::lexer("aba");
    assert_eq!(outer.next(), Some(Ok(Outer::A)));
    let mut inner: inner_lexer::Lexer<Inner> = outer.morph();
    assert_eq!((inner.next(), inner.span()), (Some(Ok(Inner::B)), 1..2));
    outer = inner.morph();
    assert_eq!(Vec::from_iter(outer), [Ok(Outer::A)]);
}

/// Without a memory of failures this would take 45 billion steps.
#[test]
fn attempts_that_fail_late_are_not_repeated() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("(aa)+b")]
        Long,
        #[token("a", |lex| lex.bump(0))]
        Short,
    }
    let text = "a".repeat(300_000);
    assert_eq!(Token::lexer(&text).filter(|token| *token == Ok(Token::Short)).count(), text.len());
}

/// So would these, in which many attempts fail side by side, or after text that no rule matches.
#[test]
fn failures_are_remembered_across_errors_and_long_cycles() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("(é{70})+b")]
        Cycle,
        #[regex("a[a?]*b")]
        Long,
        #[token("a")]
        Short,
        #[regex(r#""([^"\\]|\\.)*""#)]
        Text,
    }
    let count = |piece: &str, times| Token::lexer(&piece.repeat(times)).count();
    assert_eq!(count("é", 30_000), 1);
    assert_eq!(count("a?", 150_000), 300_000);
    assert_eq!(count("\\\"", 150_000), 1);
}
