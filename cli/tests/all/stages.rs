//! `kleene stats` and `kleene show`.

use serde_json::Value;

use crate::run::{Folder, kleene};

/// The values that `flag` takes, as the error for a wrong one lists them.
fn choices(flag: &str) -> Vec<String> {
    let error = kleene(&["show", flag, "none", "a"]).exits(2).stderr;
    let (_, list) = error.split_once("possible values: ").unwrap();
    list.split_once(']').unwrap().0.split(", ").map(String::from).collect()
}

#[test]
fn every_choice_of_stages_shows_the_same_minimal_dfa() {
    let (constructions, minimizers) = (choices("--construction"), choices("--minimizer"));
    // The libraries' own, and derivatives.
    assert_eq!(constructions.len(), kleene_nfa::Construction::ALL.len() + 1);
    assert_eq!(minimizers.len(), kleene_minimize::Minimizer::ALL.len());
    for construction in &constructions {
        for minimizer in &minimizers {
            let show = |pattern| {
                kleene(&["show", "--construction", construction, "--minimizer", minimizer, pattern])
            };
            show("ab|bb|a").prints(
                "   state  a  b\n→  0      1  2\n * 1      -  3\n   2      -  3\n * 3      -  -\n",
            );
            match minimizer.as_str() {
                "revuz" => show("b(ab|ba)*a").fails("needs a finite language"),
                _ => show("b(ab|ba)*a").prints(
                    "   state  a  b\n→  0      -  1\n   1      2  3\n * 2      -  1\n   3      1  -\n",
                ),
            };
        }
    }
}

/// The name and the status of each entry of one stage in a report of `stats --compare`.
fn statuses(report: &Value, stage: &str) -> Vec<String> {
    let word = |entry: &Value, key| entry[key].as_str().unwrap().to_owned();
    let entries = report[stage].as_array().unwrap().iter();
    entries.map(|entry| format!("{} {}", word(entry, "name"), word(entry, "status"))).collect()
}

fn compare(args: &[&str]) -> Value {
    let report = kleene(&[&["stats", "--compare", "--json"], args].concat()).exits(0).json();
    assert_eq!(report["agree"], true);
    report
}

#[test]
fn a_comparison_runs_every_algorithm() {
    let report = compare(&[r"\b(tap|top)s?"]);
    let all_ok = |flag| Vec::from_iter(choices(flag).into_iter().map(|name| name + " ok"));
    assert_eq!(statuses(&report, "constructions"), all_ok("--construction"));
    assert_eq!(statuses(&report, "minimizers"), all_ok("--minimizer"));
    assert_eq!(statuses(&report, "determinizers"), ["powerset ok", "plain-powerset ok"]);
    assert_eq!(
        statuses(&report, "simulators"),
        ["sparse-sets ok", "bit-parallel ok", "lazy-dfa ok", "dfa ok"]
    );
    for entry in report["minimizers"].as_array().unwrap() {
        assert_eq!(entry["states"], 5);
        assert!(entry["ms"].is_f64());
    }
    assert!(report["accepted_prefixes"].as_u64() > Some(0));
    let table = kleene(&["stats", "--compare", "a+"]).exits(0).stdout;
    assert!(table.contains("needs a finite language") && table.ends_with("all agree\n"), "{table}");
    kleene(&["stats", "--compare", "--minimizer", "moore", "a"]).fails("cannot be used with");
}

#[test]
fn a_comparison_goes_on_past_an_algorithm_that_refuses() {
    // The reverse of this language has the large DFA.
    let report = compare(&["--max-states", "100", "[ab]{8}a[ab]*"]);
    let minimizers = statuses(&report, "minimizers");
    assert_eq!(minimizers[3..6], ["moore ok", "brzozowski limit", "revuz unsuited"]);

    let report = compare(&["--max-states", "100", "[ab]*a[ab]{8}"]);
    assert_eq!(statuses(&report, "constructions")[2..], ["antimirov ok", "derivatives limit"]);
    assert_eq!(statuses(&report, "simulators")[2..], ["lazy-dfa ok", "dfa skipped"]);
    assert_eq!(statuses(&report, "minimizers")[0], "auto skipped");

    let report = compare(&["(?!ab).*"]);
    assert_eq!(statuses(&report, "constructions")[2..], ["antimirov unsuited", "derivatives ok"]);
    assert_eq!(statuses(&report, "minimizers")[0], "auto ok");

    let too_small = ["stats", "--compare", "--max-nfa-states", "3", "a{9}"];
    kleene(&too_small).fails("--max-nfa-states");
}

#[test]
fn a_file_is_compared_from_its_nfa_on() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/ends-in-abb.jff");
    let report = compare(&["--load", file]);
    assert!(statuses(&report, "constructions").is_empty());
    assert_eq!(report["minimizers"][0]["states"], 4);
    assert_eq!(compare(&[r"a[^\s\S]"])["minimizers"][0]["states"], 0);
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

#[test]
fn a_plan_names_the_literal_and_the_look_around() {
    let plan = |pattern| kleene(&["stats", "--plan", "--json", pattern]).exits(0).json();
    let (plain, looking) = (plan(r"\w+ Holmes"), plan(r"(\w+) Holmes(?!, who)"));
    for plan in [&plain, &looking] {
        assert!(plan["long text"].as_str().unwrap().contains("Holmes"), "{plan}");
    }
    assert!(plain["look-around"].is_null() && plain["groups"].is_null());
    assert!(looking["look-around"].is_string() && looking["groups"].is_string());
}
