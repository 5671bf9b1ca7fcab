//! A fault is one compile error, at the attribute that causes it.

use crate::compiler::compile;

/// An item, the text at which its error points, and part of the message.
#[rustfmt::skip]
const FAULTS: &[(&str, &str, &str)] = &[
    (r#"enum T { #[token("x")] X, #[regex("a(b")] A }"#, r#""a(b""#, "unclosed"),
    (r#"enum T { #[regex("[0-9a-f]+")] Hex, #[regex("[0-9]+")] Ten }"#, r#""[0-9]+""#,
        r#"`Ten` can never win: `Hex` also matches "0", and comes first"#),
    (r#"enum T { #[token("if")] If, #[regex("[a-z]+", priority = 9)] Name }"#, r#""if""#,
        r#"`If` can never win: `Name` also matches "if""#),
    (r#"#[lex(skip r"\s")] enum T { #[regex(r"\n")] Line }"#, r#"r"\n""#,
        r#"a skipped pattern also matches "\n""#),
    (r#"enum T { #[regex("a(?=b)")] A, #[token("ab")] B }"#, r#""a(?=b)""#, "another rule matches more"),
    (r#"enum T { #[token("")] A }"#, r#""""#, "a token is never empty"),
    (r#"enum T { #[regex("(?&digit)+")] A }"#, r#""(?&digit)+""#, "no subpattern `digit`"),
    (r#"#[lex(subpattern s = "[")] enum T { #[token("a")] A }"#, r#""[""#, "unclosed"),
    (r#"enum T { #[token("a", push = Txet)] A }"#, "Txet", "no rule has `mode = Txet`"),
    (r#"enum T { #[token("a", mode = Lost)] A }"#, "Lost", "no rule has `push = Lost`"),
    (r#"enum T { #[token("a", prority = 1)] A }"#, "prority", "expected `callback`, `priority`"),
    (r#"enum T { #[token(b"\xFF")] A }"#, r#"b"\xFF""#, "utf8 = false"),
    (r#"enum T { #[token("a")] A(u8, u8) }"#, "(u8, u8)", "one unnamed field"),
    (r#"enum T<V> { #[token("a")] A(V) }"#, "<V>", "one lifetime"),
    (r#"enum T { #[token("a")] A, #[regex(r"\w+(?=\s*;)")] Last }"#, r#"r"\w+(?=\s*;)""#,
        "rule `Last`: "),
    (r#"enum T<'a, 'b> { #[token("a")] A(&'a &'b str) }"#, "<'a, 'b>", "lifetime = 'a"),
    (r#"#[lex(source = String)] enum T { #[token("a")] A }"#, "String", "utf8 = false"),
    (r#"struct T;"#, "T;", "for an enum"),
    (r#"kleene_macros::full_match!(fn f = "a{2,1}");"#, r#""a{2,1}""#, "minimum"),
];

#[test]
fn each_fault_is_reported_at_its_place() {
    let line = |(at, (item, ..)): (usize, &(&str, _, _))| {
        let derive = if item.contains("full_match") { "" } else { "#[derive(kleene_macros::Lex)]" };
        format!("#[allow(dead_code)] mod m{at} {{ {derive} {item} }}")
    };
    let lines = Vec::from_iter(FAULTS.iter().enumerate().map(line));
    let output = compile(&tempfile::tempdir().unwrap(), &(lines.join("\n") + "\nfn main() {}"));
    let messages = String::from_utf8(output.stderr).unwrap();
    let errors = Vec::from_iter(messages.split("main.rs:").skip(1));
    assert_eq!(errors.len(), FAULTS.len(), "{messages}");
    for (at, (line, (_, place, cause))) in lines.iter().zip(FAULTS).enumerate() {
        let start = format!("{}:{}: error", at + 1, line.find(place).unwrap() + 1);
        let is_it = |error: &&str| error.starts_with(&start) && error.contains(cause);
        assert!(errors.iter().any(is_it), "no {start} {cause} in\n{messages}");
    }
}
