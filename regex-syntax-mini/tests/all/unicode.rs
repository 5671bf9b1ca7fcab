//! The tables, against those of `regex-syntax`.

use regex_syntax::hir::{self, HirKind};
use regex_syntax_mini::{Class, Parser};

use crate::class;

fn their_class(pattern: &str) -> Option<Class> {
    Some(match regex_syntax::parse(pattern).ok()?.kind() {
        HirKind::Class(hir::Class::Unicode(class)) => {
            Class::new(class.iter().map(|r| r.start()..=r.end()))
        }
        HirKind::Literal(literal) => str::from_utf8(&literal.0).unwrap().chars().collect(),
        other => panic!("{other:?} is not a class"),
    })
}

#[track_caller]
fn assert_same(pattern: &str) {
    assert!(Some(class(pattern)) == their_class(pattern), "{pattern} differs");
}

#[test]
fn every_property_by_every_name() {
    let (mut property, mut count) = (String::new(), 0);
    for line in include_str!("../../src/unicode/tables/properties.rs").lines() {
        if let Some(rest) = line.strip_prefix("pub(crate) static ") {
            property = format!("{}=", rest.split(':').next().unwrap()).replace("BINARY=", "");
        } else if let [_, name, _, keys, ..] = line.split('"').collect::<Vec<_>>()[..] {
            for name in keys.split(' ').chain([name]) {
                assert_same(&format!(r"\p{{{property}{name}}}"));
                if property == "SCRIPT=" || property == "GENERAL_CATEGORY=" {
                    assert_same(&format!(r"\p{{{name}}}"));
                }
                count += 1;
            }
        }
    }
    assert!(count > 1500);
}

#[test]
fn names_match_loosely() {
    for name in [
        "Is_greek",
        "G-R E_E K",
        "sc : grek",
        "scx!=Han",
        "gc=is L",
        "Age=v6_0",
        "LC",
        "Cf",
        "Sc",
        "WSpace",
        "space",
    ] {
        assert_same(&format!(r"\p{{{name}}}"));
        assert_same(&format!(r"\P{{{name}}}"));
    }
    for name in
        ["isc", "", "Script", "gc=Greek", "Alphabetic=Yes", "Cs", "sc=Zzzz", "ALetter", "InCB"]
    {
        let pattern = format!(r"\p{{{name}}}");
        assert!(
            their_class(&pattern).is_none() && Parser::new().parse(&pattern).is_err(),
            "{name}"
        );
    }
}

#[test]
fn perl_classes_need_no_folding() {
    for letter in "wdsWDS".chars() {
        assert_same(&format!(r"\{letter}"));
        assert_same(&format!(r"(?i)[\{letter}]"));
    }
}

#[test]
fn every_cased_character_folds_alike() {
    for c in class(r"[\p{Cased}\p{Changes_When_Casemapped}]").chars() {
        assert_same(&format!("(?i){c}"));
    }
    for pattern in
        [r"(?i)\p{Lu}", r"(?i)\P{Ll}", "(?i)[K-k]", "(?i)[^Ā-ſ]", r"(?i)[\x{1C5}-\x{3A3}]"]
    {
        assert_same(pattern);
    }
}

#[test]
fn a_unicode_class_over_bytes_matches_just_the_encodings() {
    for pattern in [r"\w", "(?s:.)", r"[^é\x{800}\x{FFFF}]", r"[\x7F-\x{10000}]"] {
        let (chars, lowered) =
            (class(pattern), Parser::new().bytes(true).parse(&format!("(?u){pattern}")).unwrap());
        let ends =
            chars.ranges().flat_map(|range| [u32::from(*range.start()), u32::from(*range.end())]);
        let near_ends = ends.step_by(3).flat_map(|end| end.saturating_sub(1)..=end + 1);
        for c in near_ends.chain((0..0x11_0000).step_by(4093)).filter_map(char::from_u32) {
            assert_eq!(
                lowered.matches_bytes(c.to_string().as_bytes()),
                chars.contains(c),
                "{pattern} on {c:?}"
            );
        }
        for invalid in [
            &b"\xC0\x80"[..],
            b"\xE0\x9F\xBF",
            b"\xED\xA0\x80",
            b"\xF4\x90\x80\x80",
            b"\x80",
            b"\xC3",
        ] {
            assert!(!lowered.matches_bytes(invalid));
        }
    }
}
