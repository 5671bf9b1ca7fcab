//! A pattern, `~`, and a text: we find what the `regex` crate finds.

#![no_main]

#[path = "../../tests/all/peer.rs"]
mod peer;

use kleene_matcher::{Limits, LineRegex, Regex};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((pattern, text)) = input.split_once('~') else { return };
    let Ok(ast) = regex_syntax_mini::parse(pattern) else { return };
    // The peer reads a possessive repeat as a repeat of a repeat; `look_around` has its oracle.
    if ast.is_extended() {
        return;
    }
    let limits = Limits::new().max_nfa_states(200);
    let builder = Regex::builder().limits(limits).cache_capacity(1 << (10 + input.len() % 12));
    let Ok(ours) = builder.build(pattern) else { return };
    let theirs = regex::RegexBuilder::new(&peer::with_grouped_branches(&ast).to_string())
        .size_limit(200_000)
        .build();
    let Ok(theirs) = theirs else { return };
    let lines = LineRegex::new(pattern).unwrap();
    // The longer text reaches the lanes.
    for text in [text, &text.repeat(1500 / text.len().max(1))] {
        let expected = Vec::from_iter(theirs.find_iter(text).map(|found| found.range()));
        assert_eq!(Vec::from_iter(ours.find_iter(text).map(|found| found.range())), expected);
        assert_eq!(ours.is_match(text), !expected.is_empty());
        let matching = text.lines().filter(|line| theirs.is_match(line));
        assert_eq!(lines.matching_lines(text).count(), matching.count());
    }
});
