//! What a small derived lexer costs to compile, for a test and for the benchmark of the same name.

use std::time::{Duration, Instant};

use crate::compiler::compile_with;

pub(crate) const DERIVES: [&str; 3] =
    ["logos::Logos", "kleene_macros::Lex", "kleene_macros::Logos"];

/// A name, and the variants of an enum.
pub(crate) const LEXERS: [(&str, &str); 4] = [
    ("words and numbers", r#"#[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number"#),
    ("`a+b` and `a`", r#"#[regex("a+b")] Long, #[token("a")] Short"#),
    ("strings with escapes", r#"#[regex(r"'([^'\\]|\\.)*'")] Text, #[regex("[a-z]+")] Word"#),
    (
        "a calculator",
        r#"#[token("+")] Plus, #[token("(")] Open, #[token(")")] Close, #[token("let")] Let,
        #[regex("[a-z]+")] Name, #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u32)"#,
    ),
];

/// The machine instructions of an optimised library with one lexer, and the time to compile it.
pub(crate) fn footprint(derive: &str, variants: &str) -> (usize, Duration) {
    let source = format!(
        r#"use {derive} as Derive;
        #[derive(Derive)] #[logos(skip " +")] pub enum Token {{ {variants} }}
        #[no_mangle]
        pub fn lex(text: &str, take: fn(Result<Token, ()>, std::ops::Range<usize>)) {{
            Token::lexer(text).spanned().for_each(|(token, span)| take(token, span));
        }}"#
    );
    let (folder, began) = (tempfile::tempdir().unwrap(), Instant::now());
    let output = compile_with(&folder, &source, &["-O", "--crate-type=lib", "--emit=asm"]);
    let time = began.elapsed();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let assembly = std::fs::read_to_string(folder.path().join("main.s")).unwrap();
    let is_instruction = |line: &&str| line.starts_with('\t') && !line.starts_with("\t.");
    (assembly.lines().filter(is_instruction).count(), time)
}
