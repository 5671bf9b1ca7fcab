//! What the README says is different from `regex`.

use kleene_regex::{Error, Regex, RegexBuilder, RegexSet, bytes};

#[test]
fn look_around_and_atomic_groups_are_accepted() {
    let find = |pattern, text| Regex::new(pattern).unwrap().find(text).map(|it| it.as_str());
    assert_eq!(find(r"(?<=£)\d+(?!\d*%)", "£5% £40"), Some("40"));
    assert_eq!(find("(?>a+)a", "aaa"), None);
    assert!(RegexSet::new(["a(?=bc)"]).unwrap().is_match("abc"));

    let regex = Regex::new("(?=(a))(?!(b))").unwrap();
    assert_eq!(regex.captures("ba").unwrap().extract(), ("", ["a"]));
}

#[test]
fn a_negative_look_around_holds_inside_a_character_of_bytes() {
    let regex = bytes::Regex::new("(?!é)").unwrap();
    let starts = regex.find_iter("é".as_bytes()).map(|it| it.start());
    assert_eq!(Vec::from_iter(starts), [1, 2]);
}

#[test]
fn a_stray_continuation_byte_is_no_word_character() {
    for pattern in [r"\b", r"\b|(?-u:\xFF)"] {
        let regex = bytes::Regex::new(pattern).unwrap();
        assert_eq!(Vec::from_iter(regex.find_iter(b"a\x80").map(|it| it.start())), [0, 1]);
    }
}

#[test]
fn a_large_class_counts_only_against_a_chosen_limit() {
    assert!(Regex::new(r"^\w{1000}$").unwrap().is_match(&"é".repeat(1000)));
    let limited = RegexBuilder::new(r"\w{1000}").size_limit(10 << 20).build();
    assert_eq!(limited.unwrap_err(), Error::CompiledTooBig(10 << 20));
}

#[test]
fn a_pattern_too_large_for_memory_is_refused_under_any_limit() {
    let huge = RegexBuilder::new("a{2000}{2000}{2000}").size_limit(usize::MAX).build();
    assert!(matches!(huge, Err(Error::CompiledTooBig(_))));
}

#[test]
fn a_syntax_error_gives_the_cause_and_the_place() {
    let text = Regex::new("ab(c").unwrap_err().to_string();
    assert!(text.starts_with("regex parse error: ") && text.ends_with("\n  ab(c\n    ^"), "{text}");
}

#[test]
fn the_shortest_match_is_the_least_end() {
    assert_eq!(Regex::new("abc|b").unwrap().shortest_match("abc"), Some(2));
}
