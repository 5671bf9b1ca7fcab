//! Look-around, atomic groups, `&` and `~`, through each public type.

use kleene_matcher::{Dialect, Error, LineRegex, Parser, Regex, RegexSet};
use quickcheck::{Arbitrary, Gen};

use crate::{perl, random_text};

#[test]
fn random_patterns_find_what_fancy_regex_finds() {
    let (mut random, mut matches) = (Gen::from_size_and_seed(8, 17), 0);
    for round in 0..250 {
        let choose = &mut |count: usize| usize::from(u16::arbitrary(&mut random)) % count;
        let pattern = perl::pattern(choose, 1 + round % 3);
        matches += perl::compare(&pattern, &random_text(&mut random, 60));
    }
    assert!(matches > 500, "{matches}");
}

#[test]
fn a_group_of_one_character_in_a_look_ahead_is_reported() {
    let regex = Regex::new(r"(?=(\d))(?<!(x))\w").unwrap();
    let groups = regex.captures("x1 2").unwrap();
    assert_eq!(
        Vec::from_iter(groups.iter().map(|it| Some(it?.range()))),
        [Some(3..4), Some(3..4), None]
    );
}

#[test]
fn a_group_in_a_look_behind_is_set() {
    let replaced = |pattern, text| Regex::new(pattern).unwrap().substitute_all(text, "<$1,$2>");
    assert_eq!(replaced("(?<=(a))b", "ab"), "a<a,>");
    // A fixed length is read forwards, so the last round counts. Any other is read leftwards.
    assert_eq!(replaced("(?<=(.){2})c", "abc"), "ab<b,>");
    assert_eq!(replaced(r"(?<=(\d+)(\d+))$", "1053"), "1053<1,053>");
}

#[test]
fn a_match_of_pcre_starts_at_its_last_keep_out() {
    let builder = Regex::builder().syntax(Parser::new().dialect(Dialect::Pcre));
    let regex = builder.build(r"id=\K\d+|(?:a\K)+b").unwrap();
    let text = "id=42 aab ".repeat(100);
    assert!(regex.find_iter(&text).map(|it| &text[it.range()]).eq(["42", "b"].repeat(100)));
    assert_eq!(regex.find(&text).map(|it| it.range()), Some(3..5));
    assert_eq!(regex.substitute_all("id=42", "<$0>"), "id=<42>");
}

#[test]
fn groups_of_pcre_can_share_a_number_or_a_name() {
    let builder = Regex::builder().syntax(Parser::new().dialect(Dialect::Pcre));
    assert_eq!(builder.build("(?|(a)|(b))(c)").unwrap().substitute_all("ac bc", "$2$1"), "ca cb");
    let regex = builder.build("(?J)(?<n>a)|(?<n>b)").unwrap();
    assert_eq!(regex.substitute_all("ab", "[$n]"), "[a][b]");
}

#[test]
fn a_set_gives_the_first_rule_and_its_groups() {
    let set = RegexSet::new([r"Edge/", r"(?<=Chrome/)(?<major>\d+)(?!.*Mobile)", r"\d"]).unwrap();
    let groups = set.first_captures("Chrome/120.0").unwrap();
    assert_eq!((groups.pattern().index(), &groups["major"]), (1, "120"));
    assert!(set.matching("Chrome/120 Mobile").iter().map(|id| id.index()).eq([2]));
}

#[test]
fn look_around_stops_at_the_end_of_a_line() {
    let regex = LineRegex::new(r"a(?![\s\S]*b)(?<!b[\s\S]*a)").unwrap();
    assert_eq!(Vec::from_iter(regex.matching_lines("ab\na\r\nba\nb")), vec![3..6; 1]);
}

#[test]
fn a_boolean_part_needs_no_full_dfa() {
    let builder = Regex::builder().syntax(Parser::new().boolean(true));
    let regex = builder.build(r"\b(?:[ab]+&~([ab]*a[ab]{40}))\b").unwrap();
    let text = format!("a{0} b{0}", "b".repeat(40));
    assert_eq!(regex.find(&text).map(|it| it.range()), Some(42..83));
}

#[test]
fn an_atomic_group_that_is_refused_names_its_pattern() {
    let result = Regex::builder().build_many(["a", "(?>(?:|a)*)b"]);
    assert!(matches!(result, Err(Error::Syntax(id, _)) if id.index() == 1));
}

#[test]
fn a_regex_tells_its_pattern() {
    let regex = Regex::builder().build_many([r"(?i)a(?=bc)", "b"]).unwrap();
    assert_eq!(regex.to_string(), "(?i)a(?=bc)\nb");
    let tree = regex_syntax_mini::parse("(?i)a(?=12)").unwrap();
    assert_eq!(Regex::builder().build_from_asts([&tree]).unwrap().as_str(), "[Aa](?=12)");
    assert_eq!(format!("{:?}", Regex::new(r"\d+").unwrap()), r#"Regex("\\d+")"#);
    assert_eq!(format!("{:?}", RegexSet::new(["a"]).unwrap()), r#"RegexSet("a")"#);
}
