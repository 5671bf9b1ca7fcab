//! `kleene stats` and `kleene show`.

use crate::run::{Folder, kleene};

#[test]
fn every_choice_of_stages_shows_the_same_minimal_dfa() {
    for construction in ["thompson", "glushkov"] {
        for minimizer in ["hopcroft", "valmari", "moore", "brzozowski"] {
            kleene(&[
                "show",
                "--construction",
                construction,
                "--minimizer",
                minimizer,
                "b(ab|ba)*a",
            ])
            .prints(
                "   state  a  b\n→  0      -  1\n   1      2  3\n * 2      -  1\n   3      1  -\n",
            );
        }
    }
}

#[test]
fn stats_has_the_promised_keys() {
    let args = ["stats", "--json", "--runs", "3", "--construction", "glushkov", "(ab|b)*abb"];
    let report = kleene(&args).exits(0).json();
    assert_eq!([&report["nfa_states"], &report["min_states"], &report["classes"]], [7, 4, 3]);
    assert!(report["dfa_states"].as_u64() >= Some(4));
    for stage in ["parse", "nfa", "dfa", "min"] {
        assert!(report["ms"][stage].is_f64(), "{stage}");
    }
    kleene(&["stats", "--runs", "0", "a"]).fails("--runs");
}

#[test]
fn the_empty_language_has_no_state() {
    assert_eq!(kleene(&["stats", "--json", r"a[^\s\S]"]).json()["min_states"], 0);
    kleene(&["show", r"a[^\s\S]"]).exits(0).prints("no states: the language is empty\n");
}

#[test]
fn removing_epsilons_leaves_none() {
    let has_epsilon =
        |stage| kleene(&["show", "--stage", stage, "a*|b"]).exits(0).stdout.contains('ε');
    assert!(has_epsilon("nfa") && !has_epsilon("nfa-no-eps"));
}

#[test]
fn a_wide_table_has_a_row_for_each_arrow() {
    let table = kleene(&["show", "abcdefghijklmnopq"]).stdout;
    assert!(table.starts_with("   state  to  on\n→  0      1   a\n"), "{table}");
    assert!(table.ends_with("   16     17  q\n * 17     -\n"), "{table}");
}

#[test]
fn a_table_has_the_names_of_a_file_with_controls_escaped() {
    let file = r#"{"version": 1, "start": "\u001b[2J", "accept": "終", "edges": [
        {"from": "\u001b[2J", "on": "NOUN", "to": "終"}]}"#;
    let run = Folder::new().pipe(file, &["show", "--stage", "nfa", "--load", "-"]);
    let lines: Vec<Vec<_>> = run.stdout.lines().map(|l| l.split_whitespace().collect()).collect();
    assert_eq!(lines[1..], [["→", r"\u{1b}[2J", "終"], ["*", "終", "-"]]);
}

#[test]
fn only_a_pattern_has_a_tree() {
    kleene(&["show", "--stage", "ast", "a|b+?"])
        .prints("alternation\n├─ literal a\n└─ repeat 1 or more, lazy\n   └─ literal b\n");
    kleene(&["show", "--stage", "ast", "--format", "att", "a"]).fails("syntax trees");
    Folder::new().pipe("0\n", &["show", "--stage", "ast", "--load", "-"]).fails("no syntax tree");
}

#[test]
fn derivatives_and_reduction_give_smaller_automata_for_the_same_language() {
    let pattern = "[ab]*a[ab]{4}|[ab]*aa[ab]{3}";
    let sizes = |flags: &[&str]| {
        let stdout = kleene(&[&["stats", "--json", pattern], flags].concat()).exits(0).stdout;
        let report: serde_json::Value = serde_json::from_str(&stdout).unwrap();
        ["nfa_states", "min_states"].map(|key| report[key].as_u64().unwrap())
    };
    assert_eq!(sizes(&["--reduce"]), [6, 32]);
    assert_eq!(sizes(&["--construction", "antimirov"]), [9, 32]);
    assert_eq!(sizes(&["--construction", "derivatives", "--reduce"])[1], 32);
    assert_eq!(sizes(&["--minimizer", "plain-hopcroft"])[1], 32);
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/ends-in-abb.jff");
    let show = ["show", "--reduce", "--stage", "nfa", "--load", file, "--format", "svg"];
    assert!(kleene(&show).exits(0).stdout.contains("<svg"));
}
