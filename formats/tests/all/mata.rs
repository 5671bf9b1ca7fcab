//! What mata writes, and what it must make of ours.

use std::collections::BTreeSet;

use kleene_formats::{Alphabet, ErrorKind, Format, Limits, Writer};

use crate::support::{NOTHING, assert_means, has_language, nfa, read, refusal, rewritten};

/// The symbols of the transitions, which is all that mata sees.
fn symbols(file: &str) -> BTreeSet<&str> {
    file.lines().filter(|line| line.starts_with('q')).filter_map(|l| l.split(' ').nth(1)).collect()
}

#[test]
fn a_state_with_no_edge_may_have_a_line() {
    for line in [r"q1 \false \true", "q1 false true", r"q1 \false"] {
        let loaded = read(&format!("@NFA-bits\n%Initial q0\n%Final !q0\nq0 a1 q1\n{line}\n"));
        assert_eq!(assert_means(&loaded, "1"), "");
        assert_eq!(loaded.state_names, ["q0", "q1"]);
    }
    assert_means(
        &read("@NFA-explicit\n%Initial p\n%Final \\true\np a q\nq \\false \\true\n"),
        "a?",
    );
    assert_means(&read("@NFA-bits\n%Initial p\n%Final true\np \\true q\n"), "0?");
    assert_means(&read("@NFA\n%Initial p\n%Final true\np a true\n"), "a");
}

#[test]
fn what_mata_writes_is_read() {
    let file = |line| format!("@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q1\n{line}\n");
    for (line, pattern) in [("q0 4294967295 q1", ""), ("q0 1 & q1", "1"), ("q0 1&q1", "1")] {
        assert_eq!(assert_means(&read(&file(line)), pattern), "");
    }
    let no_start = read("@NFA-explicit\n%Alphabet-auto\n%Final q1\nq0 1 q1\n");
    assert!(assert_means(&no_start, NOTHING).contains("no %Initial"));
    for other in ["@NFT-explicit\n", "@TA-explicit\n", "%Section AFA Bits\n"] {
        assert_eq!(refusal(other).kind(), ErrorKind::Unsupported);
    }
}

#[test]
fn integer_symbols_are_kept() {
    for integers in [&["0", "1"][..], &["0", "9", "48", "97", "4294967294"], &["00010", "10000"]] {
        let edges: String = integers.iter().map(|symbol| format!("p {symbol} q\n")).collect();
        let written =
            rewritten(&read(&format!("@NFA\n%Initial p\n%Final q\n{edges}")), Format::Mata);
        assert_eq!(symbols(&written), integers.iter().copied().collect());
        assert!(!written.contains('#'));
    }
}

#[test]
fn symbols_that_want_one_integer_stay_apart() {
    let first = read("0 1 a\n1 2 97\n2 3 097\n3 4 4294967295\n4 5 @_TAB_@\n5 6 9\n6 7 57\n7\n");
    let written = rewritten(&first, Format::Mata);
    let values = BTreeSet::from_iter(symbols(&written).iter().map(|s| s.parse::<u32>().unwrap()));
    assert!(values.len() == 7 && !values.contains(&u32::MAX) && written.contains("q1 97 q2"));
    assert!(has_language(&read(&written), &first.nfa, &first.alphabet));
}

#[test]
fn two_files_agree_on_their_integers() {
    let [cat, dog, both] = ["0 1 cat\n1\n", "0 1 dog\n1\n", "0 1 cat\n0 1 dog\n1\n"]
        .map(|file| rewritten(&read(file), Format::Mata));
    assert_ne!(symbols(&cat), symbols(&dog));
    assert_eq!(&symbols(&cat) | &symbols(&dog), symbols(&both));

    let pattern = |alphabet| Writer::nfa(&nfa("1a"), &alphabet).write(Format::Mata, &Limits::new());
    assert_eq!(symbols(&pattern(Alphabet::unicode()).unwrap()), ["1", "97"].into());
    assert_eq!(symbols(&pattern(Alphabet::bytes()).unwrap()), ["49", "97"].into());
}
