//! Patterns whose growth is known.

use kleene_redos::{Checker, Dialect, Error, Growth, Parser, check};

/// Each pattern with its growth: a degree, or `e` for exponential. A `b` says that it is bounded.
#[track_caller]
fn assert_growth(checker: &Checker, cases: &[(&str, &str)]) {
    let describe = |pattern| {
        let report = checker.check(pattern).unwrap_or_else(|error| panic!("{pattern}: {error}"));
        let growth = match report.growth() {
            Growth::Linear => "1".to_owned(),
            Growth::Polynomial(degree) => degree.to_string(),
            Growth::Exponential => "e".to_owned(),
        };
        growth + if report.is_bounded() { "b" } else { "" }
    };
    let found = cases.iter().map(|&(pattern, expected)| (pattern, describe(pattern), expected));
    let wrong = Vec::from_iter(found.filter(|(_, found, expected)| found != expected));
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn paths_that_an_nfa_would_merge_are_kept() {
    let cases = [
        ("^(a*)*$", "e"),
        ("^(?:a|a)*$", "e"),
        ("^(?:[ab]|[bc])*$", "e"),
        ("^(?:a(?:|))*$", "e"),
        ("(?i)^(?:k|\u{212A})*$", "e"),
        ("^(?:a|b)*$", "1"),
        ("^a*a*a*a*a*a*a*a*$", "8"),
        ("a*b*c*d", "2"),
    ];
    assert_growth(&Checker::new(), &cases);
}

#[test]
fn the_order_of_preference_counts() {
    let cases = [
        ("(a+)+", "1"),
        ("(a+)+b", "e"),
        ("^(?:(?s:.*)|(a+)+b)", "1"),
        ("^(?:(a+)+b|(?s:.*))", "e"),
        ("^(?:(a+)+b)??", "1"),
        ("^(?:(a+)+b)?", "e"),
        ("^.*@.*$", "2"),
        ("(?s)^.*@.*$", "1"),
    ];
    assert_growth(&Checker::new(), &cases);
}

#[test]
fn look_around_and_atomic_groups_count() {
    let cases = [
        (r"\b\w+@", "1"),
        (r"\w++@", "2"),
        ("^(?>(a+)+)b", "1"),
        ("^(?>(a+)+b)", "e"),
        ("^(?:a(?=a*b))*$", "2"),
        (r"^(?=.*\d)(?=.*[a-z]).{8,}$", "1"),
        (r"(?=.*\d)(?=.*[a-z]).{8,}$", "2"),
        ("^(?:(?!ab)a|ab|b)*$", "1"),
        ("(?<!ab)(?:ab)+c", "1"),
        ("(?<=a.*)b", "2"),
        (r"x(?<=\s+x)", "1"),
        ("(?<=b(a+)+)$", "e"),
        ("$(?<=ba*a*)", "2"),
        ("(?<=b(?:a*a*))c", "3"),
        ("(?<=a(?=bc))b+", "1"),
    ];
    assert_growth(&Checker::new(), &cases);
}

#[test]
fn a_large_count_is_a_loop_where_that_hurts() {
    let cases = [
        ("^(a|a){0,40}$", "eb"),
        ("^(a|a){20}$", "eb"),
        ("^(a|a){0,5}$", "1"),
        ("^(a?){30}a{30}$", "eb"),
        ("(a+)+a{40}", "eb"),
        ("^a{40}(b|b){0,50}$", "eb"),
        (r"^(\w{1,63}\.?)+$", "e"),
        (r"^(?:(?s:.){0,40}$|(a+)+b)", "e"),
        (r"^(\w+\s?){1,3}$", "3"),
        ("a.{0,200}b", "2b"),
        (r"\w{1,20}@", "1"),
        ("[0-9a-f]{64}x", "1"),
        (r"^\w{1,64}@\w{1,255}$", "1"),
        (r"^\w{1,100}.*", "1"),
        ("^a{1,4000000000}$", "1"),
        ("a{1,4000000000}$", "2b"),
    ];
    assert_growth(&Checker::new(), &cases);
}

#[test]
fn an_empty_round_is_a_second_way_out_in_pcre_and_python() {
    for (dialect, growth) in
        [(Dialect::JavaScript, "1"), (Dialect::Pcre, "e"), (Dialect::Python, "e")]
    {
        let checker = Checker::new().parser(Parser::new().dialect(dialect));
        assert_growth(&checker, &[("^((a?)*b)*$", growth), (r"\s+$", "2")]);
    }
}

#[test]
fn a_text_of_bytes_has_no_other_characters() {
    let pattern = r"^(?:[\x00-\xFF]|a)*$";
    assert_growth(&Checker::new(), &[(pattern, "e")]);
    assert_growth(&Checker::new().parser(Parser::new().bytes(true)), &[(pattern, "1")]);
}

#[test]
fn the_repeats_at_fault_are_named() {
    let blamed = |pattern: &'static str| {
        Vec::from_iter(check(pattern).unwrap().spans().iter().map(|span| &pattern[span.clone()]))
    };
    assert_eq!(blamed(r"^x*-(\w+\s?)*-y*$"), [r"(\w+\s?)*"]);
    assert_eq!(blamed(r"^(a*?b*a+,)?$"), ["a*?", "a+"]);
    assert_eq!(blamed(r"\s+$"), [r"\s+"]);
    assert_eq!(blamed("a+"), [""; 0]);
}

#[test]
fn what_cannot_be_followed_has_no_verdict() {
    assert!(matches!(check(r"(a+)\1"), Err(Error::Syntax(_))));
    let boolean = Checker::new().parser(Parser::new().boolean(true));
    assert!(matches!(boolean.check("a&b"), Err(Error::Unsupported(_))));
    assert!(matches!(boolean.steps("~a", "b", 100), Err(Error::Unsupported(_))));
    assert!(matches!(check("(?<=(?=a*b))"), Err(Error::Unsupported(_))));
    // It is quadratic, and would be exponential if the look-ahead could fail.
    assert_eq!(check("(?<!(?!ab)(?:[^a]*)+?)b").map(|it| it.growth()), Err(Error::Unconfirmed));
    assert_eq!(check("(?<=a(?=bc))(b+)+$"), Err(Error::Unconfirmed));
}
