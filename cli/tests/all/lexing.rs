//! `kleene lex`.

use serde_json::json;

use crate::run::Folder;

fn with_rules(rules: &str) -> Folder {
    Folder::new().with("r.lex", rules)
}

#[test]
fn text_that_no_rule_matches_is_an_item_and_a_warning() {
    let folder = with_rules("Word = \\w+\nskip Gap = \\s");
    let run = folder.pipe("да ?!\nb.", &["lex", "r.lex"]).exits(1).says(":1:4: no rule matches");
    run.prints("1:1\tWord\tда\n1:4\t(no rule)\t?!\n2:1\tWord\tb\n2:2\t(no rule)\t.\n");
    folder.pipe("a ? b", &["lex", "--count", "r.lex"]).exits(1).prints("2\n");
    let expected =
        json!({"token": null, "start": 3, "end": 4, "line": 1, "column": 1, "text": "?"});
    assert_eq!(folder.pipe("\u{FEFF}?", &["lex", "--json", "r.lex"]).json(), expected);
}

#[test]
fn a_check_is_told_in_sentences() {
    let run = with_rules("Name = [a-z]*\nIf = if").kleene(&["lex", "--check", "r.lex"]).exits(1);
    run.says("Name matches the empty string")
        .prints("Name and If both match \"if\", and Name comes first\nIf can never win\n");
}

#[test]
fn a_fault_in_the_rules_has_its_place() {
    with_rules("A = a\nB = x{c}").kleene(&["lex", "r.lex"]).fails("r.lex:2:");
    with_rules("let a = a").kleene(&["lex", "r.lex"]).fails("no rule");
    let blow_up = with_rules("A = [ab]*a[ab]{20}");
    blow_up.kleene(&["lex", "--max-states", "99", "r.lex"]).fails("--max-states");
}

#[test]
fn emitted_source_is_the_librarys() {
    let folder = with_rules("A = a+");
    folder.kleene(&["lex", "--emit", "rust", "r.lex", "-o", "a.rs"]).exits(0).prints("");
    assert_eq!(folder.read("a.rs"), kleene_matcher::Lexer::new("A = a+").unwrap().to_rust());
}

#[test]
fn modes_that_do_not_balance_are_told_with_their_place() {
    let folder =
        with_rules("skip Open push In = <\nEnd pop = !\nmode In\nA = [a\\n]\nClose pop = >");
    folder.pipe("<a>", &["lex", "r.lex"]).exits(0).prints("1:2\tA\ta\n1:3\tClose\t>\n");
    let run = folder.pipe("!<\n><a", &["lex", "--count", "r.lex"]).exits(1);
    run.says(":1:1: End pops here").says(":2:2: the text ends inside the mode In").prints("4\n");
    let lost = with_rules("A = a\nmode Lost\nB push Lost = a");
    lost.kleene(&["lex", "--check", "r.lex"]).exits(0).says("no rule leads to the mode Lost");
}

#[test]
fn a_pattern_is_shown_as_a_function_that_needs_no_std() {
    let folder = Folder::new().with(
        "main.rs",
        "#![no_std]\nmod test;\nextern crate std as host;\n\
         fn main() { host::print!(\"{:?}\", [\"ab1\", \"é1\", \"1\", \"ab1 \"].map(test::is_match)) }",
    );
    folder.kleene(&["show", "--format", "rust", r"\pL+[0-9]", "-o", "test.rs"]).exits(0);
    let mut rustc = std::process::Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition", "2018", "-Dwarnings"]).arg(folder.path().join("main.rs"));
    assert!(rustc.arg("-o").arg(folder.path().join("main")).status().unwrap().success());
    let output = std::process::Command::new(folder.path().join("main")).output().unwrap();
    assert_eq!(output.stdout, b"[true, true, false, false]");
}
