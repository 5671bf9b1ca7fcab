//! Each fault has its kind and its place.

use regex_syntax_mini::ErrorKind::*;
use regex_syntax_mini::parse;

#[test]
fn kinds_and_spans() {
    let cases = [
        ("a(b|c", UnclosedGroup, "("),
        ("a)", UnopenedGroup, ")"),
        ("(?<1a>x)", BadGroupName, "1"),
        ("(?<a>x)(?<a>y)", RepeatedGroupName("a".into()), "a"),
        ("(?iz)", UnknownFlag('z'), "z"),
        ("(?i-i)", RepeatedFlag('i'), "i"),
        ("(?i-)", MissingFlag, ")"),
        ("a|*", NothingToRepeat, "*"),
        ("a(?i)+", NothingToRepeat, "+"),
        ("a{,2}", BadCount, "{"),
        ("a{99999999999999999999}", CountTooLarge, "99999999999999999999"),
        ("a{3,2}", BackwardsRepeat, "{3,2}"),
        ("x[a-z", UnclosedClass, "["),
        ("[a-", UnclosedClass, "["),
        ("[é-a]", BackwardsRange, "é-a"),
        (r"[\d-z]", BadRangeEnd, r"\d-z"),
        (r"[\b]", AssertionInClass, r"\b"),
        ("a\\", UnfinishedEscape, "\\"),
        (r"\é", UnknownEscape('é'), r"\é"),
        (r"\x4g", BadHexEscape, r"\x4g"),
        (r"\u{D800}", NotACharacter, r"\u{D800}"),
        (r"\b{middle}", UnknownWordBoundary, r"\b{middle}"),
        (r"\p{Klingon}", UnknownProperty("Klingon".into()), r"\p{Klingon}"),
        (r"(?-u:.)", InvalidUtf8, "."),
        (r"(?-u:\xFF)", InvalidUtf8, r"\xFF"),
        (r"(?-u:[^a])", InvalidUtf8, "[^a]"),
        (r"(?-u:\pL)", UnicodeNotAllowed, r"\pL"),
        (r"(a)\1", BackReference, r"\1"),
        (r"(a)\12", BackReference, r"\1"),
        (r"\033x", OctalEscape('\x1B'), r"\033"),
        (r"\0", OctalEscape('\0'), r"\0"),
        (r"\1011", OctalEscape('A'), r"\101"),
        (r"[\1]", OctalEscape('\x01'), r"\1"),
        ("(?x)[ ]", UnclosedClassUnderX, "["),
        ("(?x)([^ ]+)", UnclosedClassUnderX, "["),
        ("(?x)[a#]", UnclosedClassUnderX, "["),
        ("(?x)[ a", UnclosedClass, "["),
        (r"(?P=a)", BackReference, "(?P="),
        ("(?(1)a)", Unsupported("conditionals"), "(?("),
        ("a{b}", UnknownName("b".into()), "{b}"),
    ];
    for (pattern, kind, fault) in cases {
        let error = parse(pattern).expect_err(pattern);
        assert_eq!((error.kind(), &error.pattern()[error.span()]), (&kind, fault), "{pattern}");
    }
}

/// The message without its first words.
fn picture(pattern: &str) -> String {
    let error = parse(pattern).unwrap_err();
    error.to_string().strip_prefix(&error.kind().to_string()).unwrap().to_owned()
}

#[test]
fn the_caret_is_under_the_fault() {
    assert_eq!(picture("日本[語-日]"), "\n  日本[語-日]\n       ^^^^^");
    assert_eq!(picture("e\u{301})"), "\n  e\u{301})\n   ^");
    assert_eq!(picture("\ta\x1B)"), "\n      a\\u{1b})\n             ^");
    assert_eq!(picture("(?x)a\r\n b)\r\nc"), " (line 2, column 3)\n   b)\n    ^");
    assert_eq!(picture("(?x)[b\n-a]"), " (line 1, column 6)\n  (?x)[b\n       ^");
    assert_eq!(picture("(?<a"), "\n  (?<a\n      ^");
}

#[test]
fn a_long_pattern_is_cut_around_the_fault() {
    let (long, shown) = ("é".repeat(100_000), "é".repeat(60));
    let expected = format!(" (column 100001)\n  ...{shown}){shown}...\n{}^", " ".repeat(65));
    assert_eq!(picture(&format!("{long}){long}")), expected);
    assert!(parse(&format!(r"\p{{{long}}}")).unwrap_err().to_string().len() < 500);
}
