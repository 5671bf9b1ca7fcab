//! `kleene match`.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::run::{Folder, kleene};

const ENGINES: [&str; 6] = ["definition", "nfa", "bitset", "lazy", "dfa", "min"];

#[test]
fn every_engine_gives_the_same_verdicts() {
    for engine in ENGINES {
        kleene(&["match", "--engine", engine, r"(a*|\w\b-)*é", "é", "ab-é", "abé", ""])
            .exits(1)
            .prints("accept\té\naccept\tab-é\nreject\tabé\nreject\t\n");
        kleene(&["match", "--engine", engine, "--alphabet", "ab", ".*", "ab", "abc"])
            .prints("accept\tab\nreject\tabc\n");
    }
}

#[test]
fn invalid_utf8_is_no_character_but_is_a_byte() {
    for engine in ENGINES {
        let run = |flags: &[&str]| {
            Folder::new().pipe(b"a\xFF\n", &[&["match", "--engine", engine, "a."], flags].concat())
        };
        assert_eq!(run(&[]).exits(1).stdout_bytes, b"reject\ta\xFF\n");
        assert_eq!(run(&["--bytes"]).exits(0).stdout_bytes, b"accept\ta\xFF\n");
    }
}

#[test]
fn standard_input_is_decoded_unless_it_is_bytes() {
    let utf16: Vec<u8> = "\u{FEFF}é\r\n\r\né".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [&utf16[..], "\u{FEFF}é\r\n\r\né".as_bytes(), "é\n\né\n".as_bytes()] {
        Folder::new().pipe(input, &["match", "é"]).prints("accept\té\nreject\t\naccept\té\n");
    }
    Folder::new().pipe("\u{FEFF}a\r\n", &["match", "--bytes", r"\xEF\xBB\xBFa\r"]).exits(0);
}

#[test]
fn a_line_is_answered_before_the_next_is_sent() {
    let folder = Folder::new();
    let mut child = folder.command(&["match", "a"]).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(b"a\n").unwrap();
    let mut answer = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut answer).unwrap();
    assert_eq!(answer, "accept\ta\n");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_trace_has_a_set_for_each_symbol_even_after_it_dies() {
    let folder = Folder::new().with("m", "5 7 <eps>\n7 9 a\n7 8 a\n9\n");
    let run = folder.kleene(&["match", "--json", "--trace", "--load", "m", "aaa"]).exits(1);
    let trace = json!([["5", "7"], ["8", "9"], [], []]);
    assert_eq!(run.json(), json!({"string": "aaa", "accepted": false, "trace": trace}));
    let run = kleene(&["match", "--json", "--trace", "--engine", "min", "ab", "abc"]);
    assert_eq!(run.json()["trace"], json!([["0"], ["1"], ["2"], []]));
}

#[test]
fn a_trace_passes_the_guards_that_hold() {
    let run = kleene(&["match", "--json", "--trace", "a$", "a", "ab"]).json_lines();
    assert_eq!([&run[0]["trace"][1], &run[1]["trace"][1]], [&json!(["1", "2"]), &json!(["1"])]);
}

#[test]
fn long_names_have_spaces_between() {
    let folder = Folder::new().with("m", include_str!("../data/noun-phrase.att"));
    folder
        .kleene(&["match", "--load", "m", "DET ADJ  NOUN", "DETNOUN", "DET VERB"])
        .prints("accept\tDET ADJ  NOUN\nreject\tDETNOUN\nreject\tDET VERB\n");
    folder
        .kleene(&["match", "--load", "m", "--alphabet", "NOUN DET", "DET NOUN", "ADJ NOUN"])
        .prints("accept\tDET NOUN\nreject\tADJ NOUN\n");
    folder
        .kleene(&["match", "--load", "m", "--engine", "definition", "x"])
        .fails("needs a pattern");
}
