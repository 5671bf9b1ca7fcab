//! Choices that make a pattern, and then a text: we find what fancy-regex finds, and the first match
//! is that of the definition.

#![no_main]

#[path = "../../tests/all/perl.rs"]
mod perl;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut bytes = input.iter().map(|&byte| usize::from(byte));
    let mut choose = |count: usize| bytes.next().unwrap_or(0) % count;
    let depth = 1 + choose(3);
    let pattern = perl::pattern(&mut choose, depth);
    let text =
        String::from_iter(bytes.take(40).map(|byte| ['a', 'b', 'c', ' ', 'é', '\n'][byte % 6]));
    perl::compare(&pattern, &text);

    let ast = regex_syntax_mini::parse(&pattern).unwrap();
    let mut starts = (0..=text.len()).filter(|&at| text.is_char_boundary(at));
    let expected = starts.find_map(|at| ast.preferred_match(&text, at)?.remove(&0));
    let regex = kleene_matcher::Regex::new(&pattern).unwrap();
    assert_eq!(regex.find(&text).map(|found| found.range()), expected, "{pattern} in {text:?}");
});
