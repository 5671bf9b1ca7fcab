//! Generated lexers compile without warnings, and give the tokens that `Lexer` does.

use std::fmt::Write;
use std::process::Command;

use kleene_matcher::{Lexer, LexerBuilder, Parser, Rule};
use quickcheck::Gen;

use crate::{random_patterns, random_text};

fn lexers() -> Vec<Lexer> {
    let awkward =
        "fn = fn\\b\nSelf = \"\\*/\nSelf_ = `+\n_ = \u{202E}\\\\\nOption = \\w+\nNone = (?s).";
    let odd_names =
        ["", "1 st", "é", "a\"b\n"].map(|name| Rule::token("a\r|b", name.to_owned()).named(name));
    let mut lexers = vec![
        Lexer::new(include_str!("../../examples/json.lex")).unwrap(),
        Lexer::new(include_str!("../../examples/rust.lex")).unwrap(),
        Lexer::new(awkward).unwrap(),
        Lexer::new("skip All = (?s).").unwrap(),
        Lexer::new("").unwrap(),
        // It has too many states for code.
        Lexer::new("Long = a{1001}\nWord = [a-z]+\nskip Gap = \\s").unwrap(),
        Lexer::from_rules(odd_names).unwrap(),
        LexerBuilder::new()
            .syntax(Parser::new().bytes(true))
            .build(r"High = [\x80-\xFF]+")
            .unwrap(),
    ];
    let rule = |(at, ast): (usize, &regex_syntax_mini::Ast)| (ast.to_string(), format!("Rule{at}"));
    let asts = random_patterns(&mut Gen::from_size_and_seed(6, 8));
    lexers.push(Lexer::from_rules(asts.iter().enumerate().map(rule)).unwrap());
    lexers
}

#[test]
fn generated_code_gives_the_same_tokens() {
    let folder = tempfile::tempdir().unwrap();
    let mut text = include_str!("generating.rs").to_owned();
    text += &random_text(&mut Gen::from_size_and_seed(1, 9), 9000);
    std::fs::write(folder.path().join("text"), &text).unwrap();

    let (mut modules, mut calls, mut expected) = (String::new(), String::new(), String::new());
    for (at, lexer) in lexers().iter().enumerate() {
        std::fs::write(folder.path().join(format!("lexer{at}.rs")), lexer.to_rust()).unwrap();
        _ = writeln!(modules, "mod lexer{at};");
        _ = writeln!(
            calls,
            r#"for item in lexer{at}::Tokens::new(include_bytes!("text")) {{
                let item = item.map(|t| (t.kind.name(), t.start..t.end)).map_err(|u| u.start..u.end);
                println!("{at} {{:?}}", item);
            }}"#
        );
        for item in lexer.tokens(&text) {
            _ = writeln!(
                expected,
                "{at} {:?}",
                item.map(|t| (t.kind(), t.range())).map_err(|u| u.range())
            );
        }
    }
    let main =
        format!("#![forbid(unsafe_code)]\n#![deny(warnings)]\n{modules}fn main() {{ {calls} }}");
    std::fs::write(folder.path().join("main.rs"), main).unwrap();

    let program = folder.path().join("lexers");
    for (edition, emit) in [("2018", "metadata"), ("2024", "link")] {
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--edition", edition, "--emit", emit]).arg(folder.path().join("main.rs"));
        let output = rustc.arg("-o").arg(&program).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    let printed = String::from_utf8(Command::new(program).output().unwrap().stdout).unwrap();
    assert_eq!(printed.lines().zip(expected.lines()).find(|(ours, theirs)| ours != theirs), None);
    assert_eq!(printed.len(), expected.len());
}
