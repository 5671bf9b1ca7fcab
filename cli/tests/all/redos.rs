//! `kleene redos`.

use serde_json::json;

use crate::run::{Folder, kleene};

#[test]
fn json_has_the_verdict_and_its_evidence() {
    let expected = json!({
        "pattern": r"^é\d*\d*$",
        "growth": "polynomial",
        "degree": 2,
        "bounded": false,
        "witness": {"prefixes": ["é"], "pumps": ["0"], "suffix": "a"},
        "spans": [[3, 6], [6, 9]],
    });
    assert_eq!(kleene(&["redos", "--json", r"^é\d*\d*$"]).exits(1).json(), expected);
    let linear = kleene(&["redos", "--json", "--anchored", r"\s+$"]).exits(0).json();
    assert_eq!(linear, json!({"pattern": r"\s+$", "growth": "linear"}));
}

#[test]
fn each_pattern_is_checked_whatever_becomes_of_the_others() {
    let folder = Folder::new().with("list", "(a\r\n\r\n^(a+)+$\r\n(a)\\1\r\na+\r\n");
    let run = folder.kleene(&["redos", "--json", "-f", "list", "-e", "-+$"]);
    let run = run.fails("list:1: ").says("list:4: ");
    let rows = Vec::from_iter(run.json_lines().iter().map(|it| json!([it["line"], it["growth"]])));
    let expected = json!([
        [1, "unknown"],
        [3, "exponential"],
        [4, "unknown"],
        [5, "linear"],
        [null, "polynomial"]
    ]);
    assert_eq!(json!(rows), expected);
    kleene(&["redos", "a+", "b"]).exits(0).prints("linear: a+\nlinear: b\n");
}

#[test]
fn a_limit_is_no_verdict() {
    let run = kleene(&["redos", "--json", "--max-steps", "1000", "^a+b+$"]).fails("--max-steps");
    assert_eq!(run.json()["growth"], "unknown");
    kleene(&["redos", "--boolean", "a*&b*"]).fails("`&` and `~`");
    let folder = Folder::new().with("a.att", "0 1 a a\n1\n");
    folder.kleene(&["redos", "--load", "a.att"]).fails("automaton");
}

#[test]
fn the_parts_are_underlined_by_their_width() {
    let output = kleene(&["redos", "^日\t本*本*$"]).exits(1).stdout;
    assert!(output.contains("  ^日\\t本*本*$\n       ^^^~~~\n"), "{output}");
    assert!(output.contains(r#""日\t" + "本" * n + "a""#), "{output}");
    let output = kleene(&["redos", "--bytes", r"\xFF+$"]).exits(1).stdout;
    assert!(output.contains(r#"b"\xFF" * n + b"a""#), "{output}");
}

#[test]
fn a_fix_is_all_that_is_printed() {
    let run = kleene(&["redos", "--fix", "^(?:[a-z]+ ?)*$"]).exits(0).prints("^(?:[a-z] ?)*$\n");
    assert_eq!(run.stderr, "");
    kleene(&["redos", "--fix", "a.*b"]).exits(0).prints("a[^\\na]*b\n").says("can differ");
    kleene(&["redos", "--fix", "a+"]).exits(0).prints("a+\n");
    let hopeless = ["redos", "--fix", "--max-states", "2000", "a.{1,200}b.{1,100}c"];
    kleene(&hopeless).exits(1).prints("").says("no linear pattern");
}

#[test]
fn a_fix_is_in_the_dialect_of_the_pattern() {
    let fix = |dialect| kleene(&["redos", "--fix", "--dialect", dialect, r"^(\w+,?)*;"]).exits(0);
    fix("pcre").prints("^(\\w++,?)*;\n");
    fix("javascript").prints("^(\\w+(?!\\w),?)*;\n");
}
