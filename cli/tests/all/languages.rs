//! Comparing, combining and listing languages.

use serde_json::json;

use crate::run::{Folder, kleene};

const SENTENCES: &str = "0\t1\tDET\tDET\n1\t2\tNOUN\tNOUN\n0\t2\tNOUN\tNOUN\n2\n";

#[test]
fn an_answer_is_a_sentence_with_the_string_and_its_side() {
    for (args, code, sentence) in [
        (["equiv", "a(ba)*", "(ab)*a"], 0, "equal: both accept the same strings"),
        (["equiv", "a", "a|\n"], 1, r#"not equal: the right accepts "\n", and the left does not"#),
        (
            ["subset", "a*", "a+"],
            1,
            "not a subset: the left accepts the empty string, and the right does not",
        ),
        (["subset", "a+", "a*"], 0, "a subset: the right accepts every string that the left does"),
        (["overlap", "a.", ".é"], 0, "they overlap: both accept \"aé\""),
        (["overlap", "a", "b"], 1, "no overlap: no string is accepted by both"),
    ] {
        kleene(&args).exits(code).prints(&format!("{sentence}\n"));
    }
    let run = kleene(&["overlap", "--bytes", r"\xE9", "."]);
    run.exits(0).prints("they overlap: both accept \"\\xe9\"\n");
}

#[test]
fn json_has_every_key() {
    let run = kleene(&["equiv", "--json", "ab|c", "c"]).exits(1);
    assert_eq!(run.json(), json!({"holds": false, "witness": "ab", "only_in": "left"}));
    let run = kleene(&["equiv", "--json", "--alphabet", "ab", ".", "[ab]"]).exits(0);
    assert_eq!(run.json(), json!({"holds": true, "witness": null, "only_in": null}));
}

#[test]
fn pairs_go_by_line_numbers() {
    let folder =
        Folder::new().with("p", "if\n\n[a-z]+\n[0-9]\n").with("q", "a\nb\n").with("none", "");
    let run = folder.kleene(&["overlap", "--json", "--pairs", "p"]).exits(0);
    assert_eq!(run.json_lines(), [json!({"left": 1, "right": 3, "witness": "if"})]);
    let run = folder.kleene(&["overlap", "--pairs", "p"]);
    run.prints("line 1 `if` and line 3 `[a-z]+` both accept \"if\"\n");
    folder.kleene(&["overlap", "--json", "--pairs", "q"]).exits(1).prints("");
    folder.kleene(&["overlap", "--pairs", "none"]).exits(1);
    folder.kleene(&["overlap", "--pairs", "p", "a"]).fails("--pairs");
}

#[test]
fn operations_print_short_patterns() {
    for (args, pattern) in [
        (&["union", "a+", "a*"][..], "a*"),
        (&["intersect", "(aa)*", "(aaa)*"], "a{6}*"),
        (&["intersect", r"\w+", r"\D+"], r"[\w--\d]+"),
        (&["intersect", "a", "b"], r"[^\s\S]"),
        (&["intersect", "--textbook", "a", "b"], "∅"),
        (&["minus", "a*", "a+"], "(?:)"),
        (&["complement", "--alphabet", "ab", ".*ab.*"], "b*a*"),
        (&["complement", "--bytes", r"(?s).*[\x00-\x7F].*"], r"[\x80-\xFF]*"),
        (&["reverse", r"^ab+\b c?"], "c? b+a"),
        (&["reverse", "[ab]{40}a[ab]*"], "[ab]*a[ab]{40}"),
        (&["intersect", "(a|b)*a(a|b){8}", ".*"], "[ab]*a[ab]{8}"),
        (&["show", "--format", "regex", "x|xx|xxx"], "x{1,3}"),
        (&["show", "--format", "regex", "--stage", "ast", "(?:a|b){1,}"], "(?:a|b)+"),
    ] {
        kleene(args).exits(0).prints(&format!("{pattern}\n"));
    }
}

#[test]
fn a_result_does_not_need_the_dfa_of_an_operand() {
    let hard = "[ab]*a[ab]{30}";
    for (args, output) in [
        (&["show", "--format", "regex", hard][..], hard),
        (&["intersect", hard, "a*"], "a{31,}"),
        (&["minus", "a*", hard], "a{0,30}"),
        (&["minus", hard, "b.*"], "a([ab]*a)?[ab]{30}"),
        (&["words", "--limit", "1", hard], &"a".repeat(31)),
        (&["words", "--count", "--length", "33", "--max-states", "99", hard], "4294967296"),
    ] {
        kleene(args).exits(0).prints(&format!("{output}\n"));
    }
    let others = kleene(&["complement", "--alphabet", "ab", hard]).exits(0).stdout;
    kleene(&["equiv", others.trim_end(), "[ab]*b[ab]{30}|[ab]{0,30}"]).exits(0);
}

#[test]
fn named_symbols_are_words_and_have_no_pattern() {
    let folder = Folder::new().with("s.att", SENTENCES);
    folder.kleene(&["words", "--load", "s.att"]).prints("NOUN\nDET NOUN\n");
    folder.kleene(&["reverse", "--load", "s.att"]).fails("is not one").says("--format table");
    folder.kleene(&["reverse", "--load", "s.att", "-o", "r.json"]).exits(0);
    let run = folder.kleene(&["subset", "--json", "--load", "r.json", "--load", "s.att"]);
    assert_eq!(run.exits(1).json()["witness"], "NOUN DET");
}

#[test]
fn a_string_is_always_one_line() {
    kleene(&["words", r"a[\t\n\r\\]"]).prints("a\t\na\\n\na\\r\na\\\n").says("--json");
    assert_eq!(kleene(&["words", "--json", r"\n"]).json(), json!({"string": "\n"}));
    assert_eq!(kleene(&["words", "--bytes", r"\xFF?"]).stdout_bytes, b"\n\xFF\n");
}

#[test]
fn words_lists_counts_and_draws() {
    assert_eq!(kleene(&["words", "a*"]).stdout.lines().count(), 20);
    assert_eq!(kleene(&["words", "--all", "[a-z]"]).stdout.lines().count(), 26);
    kleene(&["words", "--length", "2", "a*b?"]).prints("aa\nab\n");
    kleene(&["words", "--count", "--bytes", "(?s).{2}"]).prints("65536\n");
    kleene(&["words", "--count", "--max-states", "99", "[ab]*a[ab]{30}"]).prints("infinite\n");
    let draw =
        |pattern| kleene(&["words", "--random", "9", "--seed", "1", pattern]).exits(0).stdout;
    assert_eq!(draw("[a-c]{1,9}"), draw("(c|b|a)[a-c]{0,8}"));
    kleene(&["words", "--random", "1", "a*"]).fails("--length");
    kleene(&["words", "--random", "1", "--length", "3", "(aa)*"]).fails("no string of length 3");
}

#[test]
fn work_past_a_limit_names_its_flag() {
    let (hard, huge) = ("[ab]*(a[ab]{12}|b[ab]{12})|[ab]{0,12}", "1000000000000");
    kleene(&["equiv", "--max-states", "99", "[ab]*", hard]).fails("--max-states");
    kleene(&["subset", "--max-steps", "9999", "[ab]*", hard]).fails("--max-steps");
    kleene(&["complement", "--max-states", "99", hard]).fails("--max-states");
    kleene(&["reverse", "--max-pattern-length", "5", "abcdef"]).fails("--max-pattern-length");
    kleene(&["words", "--length", huge, "a*"]).fails("--max-memory");
    kleene(&["words", "--count", "--length", huge, "a*b*"]).prints("1000000000001\n");
    kleene(&["words", "--count", "--max-steps", "999999", "--length", huge, ".*"])
        .fails("--max-steps");
    kleene(&["words", "--random", "1", "--length", huge, "a*"]).fails("--max-states");
    kleene(&["words", "--count", "--length", huge, "a{9}"]).prints("0\n");
}
