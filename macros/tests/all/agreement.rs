//! On random rules and texts, the macros agree with the run-time lexer, with generated code, and
//! with the `regex` crate.

#[path = "../../../matcher/tests/all/random_modes.rs"]
mod random_modes;

use std::fmt::Write;

use kleene_matcher::{Lexer, Rule};
use quickcheck::Gen;
use random_modes::{by_definition, random_bytes, random_rules};

use crate::compiler::run;

/// Compiles and runs a program that has `texts`, and compares what it prints.
fn assert_prints(items: &str, statements: &str, texts: &[String], expected: &str) {
    let source = format!(
        "#![forbid(unsafe_code)]\n{items}\nfn main() {{ let texts = {texts:?}; {statements} }}"
    );
    let printed = run(&source);
    assert_eq!(printed.lines().zip(expected.lines()).find(|(ours, theirs)| ours != theirs), None);
    assert_eq!(printed.len(), expected.len());
}

fn random_text(random: &mut Gen, length: usize) -> String {
    String::from_utf8_lossy(&random_bytes(random, length)).into_owned()
}

/// Random rules that the macro takes: each can win, and each mode has rules and is entered.
fn sound_rules(random: &mut Gen) -> Vec<Rule<usize>> {
    loop {
        let mut rules = random_rules(random);
        let report = Lexer::from_rules(rules.clone()).unwrap().check().unwrap();
        report.unreachable().iter().rev().for_each(|rule| _ = rules.remove(rule.index()));
        let is_entered =
            |mode| mode == "main" || rules.iter().any(|rule| rule.pushes() == Some(mode));
        let has_rules = |mode| rules.iter().any(|rule| rule.mode() == mode);
        if rules.iter().all(|rule| is_entered(rule.mode()) && rule.pushes().is_none_or(has_rules)) {
            return rules;
        }
    }
}

fn as_enum(name: &str, rules: &[Rule<usize>]) -> String {
    let (mut skips, mut variants) = (String::new(), String::new());
    for (at, rule) in rules.iter().enumerate() {
        let (pattern, mode, priority) = (rule.pattern(), rule.mode(), rules.len() - at);
        let mut options = format!("{pattern:?}, mode = {mode}, priority = {priority}");
        options.extend(rule.pushes().map(|mode| format!(", push = {mode}")));
        options.extend(rule.pops().then_some(", pop"));
        _ = match rule.kind() {
            Some(_) => write!(variants, "#[regex({options})] {},", rule.name().unwrap()),
            None => write!(skips, "#[lex(skip({options}))]"),
        };
    }
    format!("#[derive(kleene_macros::Lex, Debug)] {skips} enum {name} {{ {variants} }}\n")
}

#[test]
fn derived_generated_and_run_time_lexers_give_the_same_tokens() {
    let mut random = Gen::from_size_and_seed(1, 30);
    let texts = [0, 2, 9, 40, 300, 40_000].map(|length| random_text(&mut random, length));
    let (mut items, mut statements, mut expected) = (String::new(), String::new(), String::new());
    for at in 0..8 {
        let mut rules = sound_rules(&mut random);
        if at == 0 {
            // Then there are too many states for code.
            rules.insert(0, Rule::token("0{1001}", 0).named("Long"));
        }
        let lexer = Lexer::from_rules(rules.clone()).unwrap();
        items += &as_enum(&format!("Token{at}"), &rules);
        _ = writeln!(items, "mod generated{at} {{ {} }}", lexer.to_rust());
        _ = writeln!(
            statements,
            r#"for text in texts {{
                Token{at}::lexer(text).spanned().for_each(|item| println!("{{item:?}}"));
                for item in generated{at}::Tokens::new(text) {{
                    let item = item.map_or_else(|u| (Err(()), u.start..u.end), |t| (Ok(t.kind), t.start..t.end));
                    println!("{{item:?}}");
                }}
            }}"#
        );
        for text in &texts {
            let (tokens, faults) = by_definition(&rules, text.as_bytes());
            let found = lexer.tokens(text).map(|item| {
                item.map_or_else(|u| (None, u.range()), |t| (Some(t.rule().index()), t.range()))
            });
            assert!(found.eq(tokens.iter().cloned()), "{rules:?}");
            let faults = faults.into_iter().map(|(_, range)| (None, range));
            for (rule, range) in tokens.iter().cloned().chain(faults).chain(tokens.iter().cloned())
            {
                let kind = rule
                    .map_or("Err(())".into(), |at| format!("Ok({})", rules[at].name().unwrap()));
                _ = writeln!(expected, "({kind}, {range:?})");
            }
        }
    }
    assert_prints(&items, &statements, &texts, &expected);
}

#[test]
fn full_match_agrees_with_the_regex_crate() {
    let mut random = Gen::from_size_and_seed(1, 31);
    let mut texts = Vec::from_iter((0..600).map(|at| random_text(&mut random, at % 7)));
    texts.extend([300, 301, 5000].map(|length| "a".repeat(length)));
    let special =
        ["", r"[^\s\S]", "(?s).*", "a{300}", "(aa)*", "(?i)[AÉ]+", r"(\w+\b\s?)*", "[ab]*a[ab]{9}"];
    let mut patterns = Vec::from(special.map(String::from));
    for _ in 0..30 {
        let rules = random_rules(&mut random);
        patterns.push(format!("(?:{})*(?:{})?", rules[0].pattern(), rules[1].pattern()));
    }
    let (mut statements, mut expected) = (String::new(), String::new());
    for pattern in &patterns {
        let test = format!("kleene_macros::full_match!({pattern:?})");
        _ = writeln!(statements, r#"println!("{{:?}} {{:?}}", {pattern:?}, texts.map({test}));"#);
        let regex = regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        let answers = Vec::from_iter(texts.iter().map(|text| regex.is_match(text)));
        _ = writeln!(expected, "{pattern:?} {answers:?}");
    }
    assert_prints("", &statements, &texts, &expected);
}
