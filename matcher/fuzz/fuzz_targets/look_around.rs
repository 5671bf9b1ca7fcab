//! Choices that make a pattern, and then a text: we find what fancy-regex finds, and the first match
//! is that of the definition, leftmost first and leftmost longest. On a long text, the pattern has the
//! same groups with and without each shortcut, alone and in a list.

#![no_main]

#[path = "../../tests/all/perl.rs"]
mod perl;

use std::ops::Range;

use kleene_matcher::{Builder, MatchKind, Regex, Shortcut};

/// Rules that match no text here, and get a list split.
const BALLAST: [&str; 4] = [r"\x01\x02\x03\x04[a-z]{600}", "XXXX", "XXXY", "XXYY"];
/// A cache has a prefilter, and a list is split, only after this much text.
static WARM_UP: [u8; 60_000] = [b'\x05'; _];

fn groups(
    builder: &Builder<Regex>,
    patterns: &[&str],
    text: &str,
) -> Vec<Vec<Option<Range<usize>>>> {
    let regex = builder.build_many(patterns).unwrap();
    regex.find(&WARM_UP);
    let all = regex.captures_iter(text);
    all.map(|groups| groups.iter().map(|it| Some(it?.range())).collect()).collect()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut bytes = input.iter().map(|&byte| usize::from(byte));
    let mut choose = |count: usize| bytes.next().unwrap_or(0) % count;
    let (depth, is_longest, is_list) = (1 + choose(3), choose(2) == 1, choose(4) == 1);
    let left_out = Shortcut::ALL[choose(Shortcut::ALL.len())];
    let pattern = perl::pattern(&mut choose, depth);
    let text =
        String::from_iter(bytes.take(40).map(|byte| ['a', 'b', 'c', ' ', 'é', '\n'][byte % 6]));
    perl::compare(&pattern, &text);

    let ast = regex_syntax_mini::parse(&pattern).unwrap();
    let mut starts = (0..=text.len()).filter(|&at| text.is_char_boundary(at));
    let expected = starts.find_map(|at| match is_longest {
        true => Some(at..ast.match_ends(&text, at).into_iter().max()?),
        false => ast.preferred_match(&text, at)?.remove(&0),
    });
    let kind = if is_longest { MatchKind::LeftmostLongest } else { MatchKind::LeftmostFirst };
    let builder = Regex::builder().match_kind(kind);
    let found = builder.build(&pattern).unwrap().find(&text);
    assert_eq!(found.map(|found| found.range()), expected, "{pattern} in {text:?}");

    // Without marks, nested look-around takes cubic time.
    let off = |builder: Builder<Regex>, it| {
        if it == Shortcut::Marks { builder } else { builder.without(it) }
    };
    let plain = Shortcut::ALL.into_iter().fold(builder.clone(), off);
    let long = text.repeat(700 / text.len().max(1));
    let list = [&[&*pattern], &BALLAST[..if is_list { BALLAST.len() } else { 0 }]].concat();
    let expected = groups(&plain, &[&pattern], &long);
    assert_eq!(groups(&builder, &list, &long), expected, "{pattern} in {text:?}");
    assert_eq!(groups(&off(builder, left_out), &list, &long), expected, "{pattern} in {text:?}");
});
