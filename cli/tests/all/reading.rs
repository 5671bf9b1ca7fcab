//! `--load`: each format's traps, as the language that must come out or the message that must.

use crate::run::{Folder, Run};

fn load(text: &str, flags: &[&str]) -> Run {
    Folder::new().with("m", text).kleene(&[&["show", "--load", "m"], flags].concat())
}

/// Asserts that the file has the language of `pattern`, by comparing the canonical minimal DFAs.
#[track_caller]
fn means(text: &str, flags: &[&str], pattern: &str) -> Run {
    let expected = Folder::new().kleene(&["show", "--format", "att", "-e", pattern]).exits(0);
    load(text, &[flags, &["--format", "att"]].concat()).exits(0).prints(&expected.stdout)
}

/// Like [`means`], with no flag and no warning.
#[track_caller]
fn plainly_means(text: &str, pattern: &str) {
    assert_eq!(means(text, &[], pattern).stderr, "");
}

fn accepts(text: &str, string: &str) -> bool {
    let run = Folder::new().with("m", text).kleene(&["match", "--load", "m", "--", string]);
    assert!(run.code < Some(2), "{run:?}");
    run.code == Some(0)
}

/// A JFLAP file with a transition from its initial state to its final one for each label.
fn jff(labels: &[&str]) -> String {
    let transition =
        |label| format!("<transition><from>-7</from><to>9</to><read>{label}</read></transition>\n");
    let states =
        r#"<state id="-7" name="q"><initial/></state><state id="9" name="q"><final/></state>"#;
    let transitions: String = labels.iter().map(transition).collect();
    format!("<structure><type>fa</type>\n{states}\n{transitions}</structure>")
}

#[test]
fn jflap_labels_are_strings_and_ranges() {
    plainly_means(
        &jff(&["ab", " ", "", "[x-z]", "[[-[]", ",", "&lt;&#10;", "<![CDATA[&]]>"]),
        r"ab||[ x-z\[,&]|<\n",
    );
    plainly_means(&jff(&["a"]).replace("<read>a</read>", ""), "");
}

#[test]
fn doubtful_jflap_labels_get_a_warning_and_a_second_reading() {
    for (label, strict, loose) in [
        ("a,b", "a,b", "a|b"),
        ("a, λ", "a, λ", "a|"),
        ("λ", "λ", ""),
        ("[a-cA-C]", "[a-c]", "[a-cA-C]"),
        ("[a-c],[0-2]", "[a-c]", "[a-c0-2]"),
    ] {
        let file = jff(&[label]);
        means(&file, &[], strict).says("m:3: ").says(label).says("--jff-labels lists");
        assert_eq!(means(&file, &["--jff-labels", "strings"], strict).stderr, "");
        assert_eq!(means(&file, &["--jff-labels", "lists"], loose).stderr, "");
    }
}

#[test]
fn bad_jflap_files_are_refused() {
    let good = jff(&["a"]);
    for (from, to, cause) in [
        ("<initial/>", "", "no initial state"),
        (">fa<", ">pda<", "pushdown"),
        (">fa<", ">turing<", "Turing"),
        ("<type>fa</type>", "", "not from JFLAP"),
        ("<to>9", "<to>8", "m:3: no state has the id `8`"),
        ("<to>9</to>", "", "m:3: the transition has no <to>"),
        ("id=\"9\"", "id=\"-7\"", "m:2: two states have the id -7"),
        ("id=\"9\"", "id=\"x\"", "m:2: the state has no integer id"),
        (">a<", ">[a<", "m:3: the label `[a`"),
        (">a<", ">&nbsp;<", "m:3: bad XML"),
        ("</read>", "</red>", "m:3: bad XML"),
        ("</structure>", "", "ends inside `structure`"),
        ("</structure>", "</structure><structure/>", "one root"),
        ("<read>", &"<a>".repeat(100_000), "limit of 64"),
    ] {
        load(&good.replace(from, to), &[]).fails(cause);
    }
}

#[test]
fn att_arcs_have_three_four_or_five_fields() {
    plainly_means("0 1 a\n1 2 b\n2\n", "ab");
    plainly_means("0\t1\ta\ta\n\n1  2  b b 0.0  \n2 0\n", "ab");
    plainly_means(
        "0\t1\t \t \n1\t2\t@_TAB_@\t@_TAB_@\n2\t3\t@0@\t@_EPSILON_SYMBOL_@\n3\n--\n",
        r" \t",
    );
    plainly_means("0 1 a a 0\n0 1 b b Infinity\n0 Infinity\n1\n", "a");
    plainly_means("7 4000000000000 a\n004000000000000\n", "a");
    means("0 1 a 0.5\n1 2 b 2\n2\n", &[], "ab").says("m:1: weights");
    means("0 1 1\n1 2 2 7\n2\n", &[], "12").says("m:2: weights");
    means("0 1 1 7\n1\n", &["--att-acceptor"], "1");
}

#[test]
fn a_bare_zero_is_epsilon_and_says_so() {
    let file = "0 1 1\n1 2 0\n2\n";
    means(file, &[], "1").says("m:2: ").says("--att-zero symbol");
    assert_eq!(means(file, &["--att-zero", "symbol"], "10").stderr, "");
    assert_eq!(means(file, &["--att-zero", "epsilon"], "1").stderr, "");
    plainly_means("0 1 a\n1 2 0\n2\n", "a0");
}

#[test]
fn a_symbol_table_makes_labels_names() {
    for (table, string) in [("- 0\n0 1\n1 2\n", "10"), ("<eps>\t0\nx\t1\n", "x")] {
        let folder = Folder::new().with("m", "0 1 1\n1 2 0\n2\n").with("m.syms", table);
        assert_eq!(folder.kleene(&["match", "--load", "m", string]).exits(0).stderr, "");
    }
    let folder = Folder::new().with("m", "0 1 -\n1\n").with("m.syms", "- 0\n");
    folder.kleene(&["match", "--load", "m", ""]).exits(0);
    folder.with("m.syms", "- 0\nx\n").kleene(&["stats", "--load", "m"]).fails("m.syms:2: ");
}

#[test]
fn the_att_start_is_the_first_line_or_fomas_zero() {
    let file = "1 2 b\n0 1 a\n2\n";
    means(file, &[], "b").says("--att-start 0");
    means(file, &["--att-start", "0"], "ab");
    means("1 2 b\n0 1 a\n2 3 @0@\n3\n", &[], "ab").says("--att-start 1");
    load(file, &["--att-start", "5"]).fails("no state 5");
}

#[test]
fn the_att_wildcard_is_every_symbol_not_mentioned() {
    let file = "0\t1\ta\ta\n1\t2\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n2\n";
    assert!(accepts(file, "aé") && !accepts(file, "aa"));
}

#[test]
fn bad_att_files_are_refused() {
    for (text, cause) in [
        ("0 1 a a\n1 2 a b\n2\n", "m:2: this is a transducer"),
        ("0 1 1 2\n1\n", "--att-acceptor"),
        ("0\t1\t \ta\n1\n", "transducer"),
        ("0 1 @_UNKNOWN_SYMBOL_@ @_UNKNOWN_SYMBOL_@\n", "transducer"),
        ("0 1 @P.CASE.NOM@\n1\n", "flag diacritic"),
        ("0 1 a\n1\n--\n0\n", "m:4: a second automaton"),
        ("0 1 a\n1 b\n", "m:2: expected a weight"),
        ("0 1 a\n1 x a\n", "m:2: expected a state"),
        ("0 1 a a 0 0\n", "m:1: expected at most five"),
        ("\nq0 q1 a\n", "m:2: this is not the start"),
        (" \n", "empty"),
    ] {
        load(text, &[]).fails(cause);
    }
}

#[test]
fn mata_has_comments_quotes_and_joined_lines() {
    let file = "# a\n@NFA\n%Initial p \\\n \"q 1\" # b\n%Final r\n%Epsilon e\n\
                p 0 r\n\"q 1\" \"#\" s\ns \"\\\"\" t\nt e r\n";
    plainly_means(file, "0|#\"");
    assert!(!accepts("@NFA\n%Initial p\n%Final q\np 010 q\np 1 q\n", "10"));
    means("@NFA\n%Initial p\n%final p\n", &[], r"[^\s\S]").says("m:3: the unknown key `%final`");
}

#[test]
fn mata_final_states_may_be_a_formula() {
    for (finals, pattern) in [
        ("!p & !r", "a"),
        ("(!p)&(!q)", "ab"),
        ("p | r", "|ab"),
        ("q & !p", "a"),
        (r"\true", "|a|ab"),
        (r"\false", r"[^\s\S]"),
        ("!p & !q\n%Final !q & !r", "|ab"),
    ] {
        plainly_means(
            &format!("@NFA-explicit\n%Initial p\n%Final {finals}\np a q\nq b r\n"),
            pattern,
        );
    }
}

#[test]
fn a_bits_formula_reads_the_assignments_that_satisfy_it() {
    type Truth = fn([bool; 3]) -> bool;
    let cases: [(&str, Truth); 4] = [
        ("a1 | a2 & !a10", |[a, b, c]| a || b && !c),
        ("!(a1|a2)&a10", |[a, b, c]| !(a || b) && c),
        (r"!!a10 & (a2 | \false) | !a1 & \true &", |[a, b, c]| c && b || !a),
        ("a2 & !a2 & a1 & a10", |_| false),
    ];
    for (formula, truth) in cases {
        let file = format!("@NFA-bits\n%Initial p\n%Final q\np {formula} q\n");
        for bits in 0..8 {
            let expected = truth([4, 2, 1].map(|bit| bits & bit != 0));
            assert_eq!(accepts(&file, &format!("{bits:03b}")), expected, "{formula} at {bits:03b}");
        }
    }
}

#[test]
fn two_bits_files_share_their_variables() {
    let file = |formula| format!("@NFA-bits\n%Initial p\n%Final q\np {formula} q\n");
    let folder = Folder::new().with("x", file("x")).with("y", file("y")).with("xy", file("x & y"));
    folder.kleene(&["subset", "--load", "xy", "--load", "y"]).exits(0);
    folder.kleene(&["subset", "--load", "x", "--load", "y"]).exits(1);
}

#[test]
fn bad_mata_files_are_refused() {
    let bits = |formula: &str| format!("@NFA-bits\n%Initial p\np {formula} q\n");
    let many: Vec<_> = (0..33).map(|n| format!("a{n}")).collect();
    for (text, cause) in [
        ("@AFA-bits\n".to_owned(), "m:1: `@AFA-bits` is not supported"),
        ("@NFA\np a q\n".to_owned(), "no %Initial"),
        ("@NFA\n%Initial p\np a\n".to_owned(), "m:3: expected a state, a symbol"),
        ("@NFA\n%Initial p & q\n".to_owned(), "m:2: expected states"),
        ("@NFA\n%Initial \"p\n".to_owned(), "m:2: a quote"),
        ("@NFA\n%Initial p\n@NFA\n".to_owned(), "m:3: a second automaton"),
        (bits("(a"), "m:3: the formula is unfinished"),
        (bits("a)"), "closes nothing"),
        (bits("a b"), "expected `&`"),
        (bits(&many.join("&")), "limit of 32"),
        (bits(&"(".repeat(100_000)), "limit of 1000"),
    ] {
        load(&text, &[]).fails(cause);
    }
}

#[test]
fn version_1_of_our_json_is_read_for_good() {
    let file = include_str!("../data/version-1.json");
    let verdicts = ["MINUS 1 5", "- 0", "2 0", "2 1", "MINUS", ""].map(|s| accepts(file, s));
    assert_eq!(verdicts, [true, true, true, false, false, false]);
}

#[test]
fn bad_json_is_refused() {
    let file = |more: &str, edge: &str| {
        format!(
            "{{\"version\": 1, {more} \"start\": 0, \"accept\": 1, \"edges\": [\n{{\"from\": 0, \"to\": 1 {edge}}}]}}"
        )
    };
    let twice = r#", "on": [["a", "c"]]}, {"from": 0, "on": "b", "to": 0"#;
    for (text, cause) in [
        ("{}".to_owned(), "\"version\""),
        (r#"{"version": 2, "new": 0}"#.to_owned(), "version 2"),
        (file("", r#", "read": "a""#), "m:2:"),
        (file("", r#", "on": true"#), "expected a symbol"),
        (file("", r#", "on": """#), "leave out \"on\""),
        (file("", r#", "on": [["z", "a"]]"#), "edge 1: the range 'z' to 'a' runs backwards"),
        (file("", r#", "on": "a", "ahead": "a""#), "at most one of"),
        (file("", r#", "on": {"reserved": "edge"}"#), "not in the alphabet"),
        (file(r#""alphabet": ["a"],"#, r#", "on": "b""#), "`b` is not in the alphabet"),
        (file(r#""states": [0],"#, ""), "`1` is not in \"states\""),
        (file(r#""states": [0, 1, "1"],"#, ""), "twice"),
        (file(r#""bytes": true,"#, r#", "on": "€""#), "\"bytes\""),
        (file(r#""kind": "dfa","#, ""), "has an ε-edge"),
        (file(r#""kind": "dfa","#, twice), "two edges on one symbol"),
    ] {
        load(&text, &[]).fails(cause);
    }
}

#[test]
fn a_warning_is_given_once_however_many_runs() {
    let run = Folder::new().pipe("0 1 0\n1\n", &["stats", "--runs", "3", "--load", "-"]).exits(0);
    assert_eq!(run.stderr.lines().count(), 1);
}
