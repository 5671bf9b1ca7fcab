//! `Logos` gives what logos gives: the same tokens, and errors with the same spans.

use std::fmt::Write;

use quickcheck::Gen;

use crate::compiler::run;
use crate::footprint::{DERIVES, LEXERS, footprint};

/// Each can stand in a lexer of either kind of text. None matches the empty string.
#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    r#""a""#, r#""ab""#, r#""abc?""#, r#""[ab]+""#, r#""a+b""#, r#""(aa)+c""#, r#""[a-c]{3}""#,
    r#""c[^c]*c""#, r#""c[^\n0]*?0""#, r#""0(a.|[^0a])*0""#, r#"" +""#, r#"r"\s""#, r#"" *b""#,
    r#""é""#, r#""aé+""#, r#""b[é☃]b""#, r#""a😀|c☃☃""#, r#""(?i)aÉ""#, r#""[^a]""#, r#""0[0-9]?+a""#,
    r#"r"a(?-u:\b)""#, r#""(?m)b$""#, r#""c$""#, r#""(?&pair)+0""#, r#"br"\w\w""#, r#"r"0\d""#,
];
const BYTE_PATTERNS: &[&str] = &[r#"b"a[^a]""#, r#"b"\xC3""#, r#"r"b(?-u:\xFF)+""#];
/// Some characters share their first bytes with those in the patterns.
const PIECES: &str = "a,a,a,b,b,c,c,0,0, , ,\n,é,è,É,я,☃,☂,€,😀,😁,٣";

fn random_enum(random: &mut Gen, is_bytes: bool) -> String {
    let patterns = [PATTERNS, if is_bytes { BYTE_PATTERNS } else { &[] }].concat();
    let mut settings = format!(r#"#[logos(utf8 = {}, subpattern pair = "[ab]{{2}}")]"#, !is_bytes);
    let mut variants = String::new();
    for number in 0..*random.choose(&[1, 2, 3, 5]).unwrap() {
        // logos refuses a tie.
        let rule = format!("{}, priority = {number}", random.choose(&patterns).unwrap());
        _ = match random.choose(&[0, 1, 2, 2, 2]).unwrap() {
            0 if number > 0 => write!(settings, "#[logos(skip({rule}))]"),
            1 => write!(
                variants,
                "#[regex({rule}, callback = |lex| lex.slice().len() < 3)] R{number},"
            ),
            _ => write!(variants, "#[regex({rule})] R{number},"),
        };
    }
    format!("{settings} pub enum T {{ {variants} }}")
}

fn random_text(random: &mut Gen, length: usize) -> String {
    let pieces = Vec::from_iter(PIECES.split(','));
    let counts = [&[1; 30][..], &[2, 3, 150]].concat();
    let run = |_| random.choose(&pieces).unwrap().repeat(*random.choose(&counts).unwrap());
    (0..length).map(run).collect()
}

/// Derives both macros for each enum `T`, and compares them on `texts`.
fn assert_alike(enums: &[String], texts: &[String]) {
    let (mut modules, mut calls) = (String::new(), String::new());
    for (at, item) in enums.iter().enumerate() {
        let text = if item.contains("utf8 = false") { "&spoilt(text)" } else { "text" };
        for (module, source) in [("ours", "kleene_macros"), ("theirs", "logos")] {
            _ = writeln!(
                modules,
                r#"#[allow(unused)] mod {module}{at} {{
                    use {{{source}::Logos, super::spoilt}};
                    #[derive(Logos, Debug)] {item}
                    pub fn lex(text: &str) -> Vec<String> {{
                        T::lexer({text}).spanned().map(|it| format!("{{it:?}}")).collect()
                    }}
                }}"#
            );
        }
        _ = writeln!(calls, "compare({item:?}, ours{at}::lex, theirs{at}::lex);");
    }
    let source = format!(
        r#"{modules}
        #[allow(unused)]
        fn spoilt(text: &str) -> Vec<u8> {{
            text.bytes().map(|byte| if byte == b'\n' {{ 0xFF }} else {{ byte }}).collect()
        }}
        fn compare(item: &str, ours: fn(&str) -> Vec<String>, theirs: fn(&str) -> Vec<String>) {{
            for text in {texts:?} {{
                assert_eq!(ours(text), theirs(text), "{{item}} on {{text:?}}");
            }}
            println!("alike");
        }}
        fn main() {{ {calls} }}"#
    );
    assert_eq!(run(&source), "alike\n".repeat(enums.len()));
}

/// `KLEENE_ROUNDS` makes it longer.
#[test]
fn random_lexers_give_the_same_tokens_and_errors() {
    let rounds = std::env::var("KLEENE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let mut random = Gen::from_size_and_seed(1, seed);
        let enums = Vec::from_iter((0..24).map(|at| random_enum(&mut random, at % 3 == 0)));
        let texts = Vec::from_iter((0..300).map(|at| random_text(&mut random, at % 40)));
        assert_alike(&enums, &texts);
    }
}

#[test]
fn priorities_flags_and_callbacks_are_read_alike() {
    let enums = [
        r#"pub enum T { #[regex("\"[^\"]*\"")] Text, #[regex("[a-z]+")] Word }"#,
        r#"pub enum T { #[token("é")] Bytes, #[regex("[éè]", priority = 3)] Class }"#,
        r#"#[logos(utf8 = false)] pub enum T { #[regex("[éè]")] Two, #[regex("é|a", priority = 3)] Three }"#,
        r#"pub enum T { #[regex("[a-z]+", priority = 9)] Word, #[token("ab")] Hidden }"#,
        r#"#[logos(skip("b", ignore(case)))] pub enum T { #[token("aé", ignore(case))] A }"#,
        r#"#[logos(subpattern w = br"\w")] pub enum T { #[regex("(?&w)+")] Word }"#,
        r#"pub enum T { #[token("a", pop)] A(u8) } fn pop<L>(_: &L) -> u8 { 1 }"#,
        r#"#[logos(error(u64, |lex| lex.span().end as u8))] pub enum T { #[token("ab")] A }"#,
        r#"#[logos(extras = Vec<&'s str>)] pub enum T<'a> { #[token("a", |lex| lex.extras.push(lex.slice()))] A, #[token("b")] B(&'a str) }"#,
        r#"#[logos(lifetime = none)] pub enum T<'s> { #[token("a", |_| "x")] A(&'s str) }"#,
        r#"#[logos(lifetime = 'b)] pub enum T<'a, 'b> { #[token("a", |_| "x")] A(&'a str), #[token("b")] B(&'b str) }"#,
        r#"#[logos(type S = &str)] pub enum T<S> { #[token("a")] A(S) }"#,
        r#"pub enum T { Nothing }"#,
        // Too many states for code.
        r#"pub enum T { #[regex("c{1001}|a+é|\"[^\"]*\"")] Long, #[token("a")] Short }"#,
    ];
    let mut random = Gen::from_size_and_seed(1, 40);
    let mut texts = Vec::from_iter((0..100).map(|at| random_text(&mut random, at)));
    texts.extend(["\"ab cd", "AÉ bB", "aaè aa☃"].map(String::from));
    assert_alike(&enums.map(String::from), &texts);
}

#[test]
fn morph_takes_the_other_enum_or_infers_it() {
    use kleene_macros::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str, extras = u8)]
    enum Outer {
        #[token("a", |lex| lex.extras += 1)]
        A,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = u8)]
    enum Inner<'s> {
        #[token("b")]
        B(&'s str),
    }
    let mut outer = Outer::lexer("abab");
    assert_eq!(outer.next(), Some(Ok(Outer::A)));
    let mut inner = outer.morph::<Inner<'_>>();
    assert_eq!((inner.next(), inner.extras), (Some(Ok(Inner::B("b"))), 1));
    outer = inner.morph();
    assert_eq!((outer.next(), outer.extras), (Some(Ok(Outer::A)), 2));
    assert_eq!(outer.clone().morph_with_extras::<Inner<'_>>(9).extras, 9);
    assert_eq!(outer.clone().morph_map_extras::<Inner<'_>, _>(|count| count * 2).extras, 4);
    let inner = outer.morph_default_extras::<Inner<'_>>();
    assert_eq!((inner.extras, inner.span()), (0, 2..3));
}

/// Without a memory of failures this would take 45 billion steps.
#[test]
fn time_stays_linear() {
    #[derive(kleene_macros::Logos, Debug, PartialEq)]
    enum Token {
        #[regex("(aaa)+b")]
        Long,
        #[token("a")]
        Short,
    }
    assert_eq!(Token::lexer(&"a".repeat(300_000)).flatten().count(), 300_000);
}

#[test]
fn a_small_lexer_has_at_most_four_times_the_code() {
    for (name, variants) in LEXERS {
        let [theirs, ours @ ..] = DERIVES.map(|derive| footprint(derive, variants).0);
        assert!(
            ours.iter().all(|&size| size > 0 && size <= 4 * theirs),
            "{name}: {ours:?}, {theirs}"
        );
    }
}
