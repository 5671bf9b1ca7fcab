//! A pattern, `~`, and a text: every group is where the `regex` crate has it, by every engine.

#![no_main]

#[path = "../../tests/all/peer_groups.rs"]
mod peer_groups;

use kleene_matcher::{Limits, Regex};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((pattern, text)) = input.split_once('~') else { return };
    let Ok(ast) = regex_syntax_mini::parse(pattern) else { return };
    // The peer reads a possessive repeat as a repeat of a repeat; `look_around` has its oracle.
    if ast.is_extended() {
        return;
    }
    // The PikeVM, two tables that overflow, and one that does not.
    let capacities = [0, 200, 4000, 1 << 20];
    let builder = Regex::builder().limits(Limits::new().max_nfa_states(200));
    let engines = capacities.map(|bytes| builder.clone().cache_capacity(bytes).build(pattern));
    let Ok(engines) = engines.into_iter().collect::<Result<Vec<_>, _>>() else { return };
    // The peer's pattern has this character where ours has the empty language.
    if text.contains('\u{10FFFD}') {
        return;
    }
    let mut theirs = regex::RegexBuilder::new(&peer_groups::pattern_for_peer(&ast));
    let Ok(theirs) = theirs.size_limit(200_000).build() else { return };
    // The longer text outlasts the log of events.
    for text in [text, &text.repeat([300, 1100][input.len() % 2] / text.len().max(1))] {
        let expected = peer_groups::theirs(&theirs, text);
        for (ours, capacity) in engines.iter().zip(capacities) {
            assert_eq!(peer_groups::ours(ours, text), expected, "with a cache of {capacity}");
        }
    }
});
