//! Lexers with modes, on short and long texts, against the definition.

use std::fmt::Write;
use std::process::Command;

use kleene_matcher::{Error, Lexer, ModeError, Rule};
use quickcheck::Gen;

use crate::naive::item;
use crate::random_modes::{Fault, by_definition, random_bytes, random_rules};

fn fault(error: ModeError) -> Fault {
    (error.is_unclosed(), error.range())
}

#[test]
fn whole_texts_clones_and_streams_follow_the_definition() {
    let mut random = Gen::from_size_and_seed(1, 20);
    for round in 0..60 {
        let rules = random_rules(&mut random);
        let lexer = Lexer::from_rules(rules.clone()).unwrap();
        for length in [1, 10, 70, 300, if round % 3 == 0 { 9000 } else { 20 }] {
            let text = random_bytes(&mut random, length);
            let expected = by_definition(&rules, &text);
            let context = format!("{rules:?} on {:?}", String::from_utf8_lossy(&text));

            let (mut tokens, mut items) = (lexer.tokens(&text), Vec::new());
            while let Some(next) = tokens.next() {
                items.push(item(next));
                if items.len() % 97 == 3 {
                    let ahead = expected.0.iter().skip(items.len()).take(40).cloned();
                    assert!(tokens.clone().take(40).map(item).eq(ahead), "{context}");
                }
            }
            assert_eq!((items, tokens.mode_errors().map(fault).collect()), expected, "{context}");

            let (mut stream, mut items) = (lexer.stream(), Vec::new());
            for piece in text.chunks(*random.choose(&[1, 5, 100, 5000]).unwrap()) {
                stream.feed(piece);
                items.extend(std::iter::from_fn(|| stream.next_token()).map(item));
            }
            stream.finish();
            items.extend(std::iter::from_fn(|| stream.next_token()).map(item));
            let (errors, locations): (Vec<_>, Vec<_>) = stream.mode_errors().into_iter().unzip();
            let locate = |fault: &Fault| lexer.locator(&text).locate(fault.1.start);
            assert_eq!(locations, Vec::from_iter(expected.1.iter().map(locate)), "{context}");
            assert_eq!((items, errors.into_iter().map(fault).collect()), expected, "{context}");
        }
    }
}

#[test]
fn a_lexer_too_large_for_a_dense_table_gives_the_same_tokens() {
    let words = ('一'..).take(1500).map(|c| format!("{c}{c}")).collect::<Vec<_>>();
    let rules = words.iter().enumerate().map(|(at, word)| Rule::token(word, at));
    let lexer = Lexer::from_rules(rules).unwrap();
    let text = words.concat();
    assert!(lexer.tokens(&text).map(|token| *token.unwrap().kind()).eq(0..words.len()));
}

#[test]
fn a_lexer_keeps_its_modes_while_another_has_a_turn() {
    let outer = Lexer::new("Open push In = <\nmode In\nWord = [a-z]\nClose pop = >").unwrap();
    let digits = Lexer::new("Digit = [0-9]").unwrap();
    let mut tokens = outer.tokens("<1a>");
    let kinds = [&outer, &digits, &outer, &outer].map(|lexer| {
        tokens.switch_to(lexer);
        tokens.next().unwrap().unwrap().kind().as_str()
    });
    assert_eq!(kinds, ["Open", "Digit", "Word", "Close"]);
    assert_eq!(tokens.mode_errors().count(), 0);
}

#[test]
fn faults_in_modes_name_their_place() {
    let error = |rules| Lexer::new(rules).unwrap_err().to_string();
    assert!(error("A push Txet = a\nmode Text\nB = b").starts_with("1:8: there is no rule under"));
    assert!(error("A push M = a\nmode M\nlet b = b").starts_with("1:8: there is no rule under"));
    assert!(error("A push = a").starts_with("1:8: expected the name of a mode"));
    assert!(error("let a pop = a").starts_with("1:7: expected `=`"));
    let unknown = Lexer::from_rules([Rule::token("a", ()).push("M")]).unwrap_err();
    assert!(matches!(unknown, Error::UnknownMode(_, mode) if mode == "M"));

    let lexer =
        Lexer::new("mode pop = a\nskip push pop = b\nskip pop push pop = c\nmode pop\nD = d");
    let parts =
        |rule: &Rule<String>| format!("{:?} {:?} {}", rule.name(), rule.pushes(), rule.pops());
    assert_eq!(
        Vec::from_iter(lexer.unwrap().rules()[..3].iter().map(parts)),
        [
            r#"Some("mode") None true"#,
            r#"Some("push") None true"#,
            r#"Some("pop") Some("pop") false"#
        ]
    );
}

/// The long text is judged, and goes back and forth between the code and the scanner.
#[test]
fn generated_code_gives_the_same_tokens_and_faults() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Gen::from_size_and_seed(1, 21));
    let texts = [3, 30, 300, 70_000].map(|length| random_bytes(&mut random, length));
    let (mut main, mut calls, mut expected) = (String::new(), String::new(), String::new());
    for (at, text) in texts.iter().enumerate() {
        std::fs::write(folder.path().join(format!("text{at}")), text).unwrap();
    }
    for at in 0..12 {
        let mut rules = random_rules(&mut random);
        rules.push(Rule::skip("<").push("main"));
        let lexer = Lexer::from_rules(rules).unwrap();
        std::fs::write(folder.path().join(format!("lexer{at}.rs")), lexer.to_rust()).unwrap();
        _ = writeln!(main, "mod lexer{at};");
        _ = writeln!(
            calls,
            r#"for text in texts {{
                let (mut tokens, mut count) = (lexer{at}::Tokens::new(text), 0);
                while let Some(item) = tokens.next() {{
                    let (name, end) = item.map_or_else(|u| ("", u.end), |t| (t.kind.name(), t.end));
                    count += 1;
                    if count % 50 == 0 {{ assert_eq!(tokens.clone().next(), {{ tokens.seek(end); tokens.clone().next() }}) }}
                    if count % 5000 == 0 {{ tokens = tokens.clone() }}
                    out += &format!("{{name}} {{end}}\n");
                }}
                tokens.mode_errors().for_each(|error| out += &format!("{{error}}\n"));
            }}"#
        );
        for text in &texts {
            let mut tokens = lexer.tokens(text);
            for (rule, range) in tokens.by_ref().map(item) {
                let name = rule.map_or(String::new(), |rule| format!("R{rule}"));
                _ = writeln!(expected, "{name} {}", range.end);
            }
            tokens.mode_errors().for_each(|error| _ = writeln!(expected, "{error}"));
        }
    }
    _ = writeln!(
        main,
        r#"fn main() {{
            let texts = [0, 1, 2, 3].map(|at| std::fs::read(format!("text{{at}}")).unwrap());
            let (texts, mut out) = (&texts, String::new());
            {calls}
            print!("{{out}}");
        }}"#
    );
    std::fs::write(folder.path().join("main.rs"), main).unwrap();

    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    let rustc = rustc.args(["--edition", "2021", "-Dwarnings", "main.rs"]).current_dir(&folder);
    let output = rustc.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let output = Command::new(folder.path().join("main")).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed.lines().zip(expected.lines()).find(|(ours, theirs)| ours != theirs), None);
    assert_eq!(printed.len(), expected.len());
}
