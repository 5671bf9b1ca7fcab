//! The types and calls around groups: names, templates, and limits on pieces.

use kleene_matcher::{Ast, CaptureLocations, Parser, Regex};
use quickcheck::Gen;

#[test]
fn random_templates_expand_as_in_the_regex_crate() {
    let pattern = r"(?<a>\w)(?<é.b>-)?(\d)";
    let (ours, theirs) = (Regex::new(pattern).unwrap(), regex::Regex::new(pattern).unwrap());
    let parts =
        ["$", "$", "$", "{", "${", "}", "0", "1", "3", "a", "é.b", "_", " ", "+", "99999999999"];
    let (mut random, text) = (Gen::from_size_and_seed(8, 31), "x-1, é2 and z3.");
    for round in 0..3000 {
        let template = String::from_iter((0..round % 7).map(|_| *random.choose(&parts).unwrap()));
        let (template, limit) = (template.as_str(), round % 4);
        let expected = theirs.replacen(text, limit, template);
        assert_eq!(ours.substituten(text, limit, template), expected, "{template}");
        assert_eq!(
            ours.substituten(text.as_bytes(), limit, template.as_bytes()),
            expected.as_bytes()
        );
        let literal = theirs.replacen(text, limit, regex::NoExpand(template));
        assert_eq!(ours.replacen_literal(text, limit, template), literal);
    }
}

#[test]
fn a_limit_on_pieces_is_as_in_the_regex_crate() {
    for (pattern, text) in [(",", "a,b,,c,"), (",", ""), ("", "aé"), (" *", " a b"), ("x", "abc")]
    {
        let (ours, theirs) = (Regex::new(pattern).unwrap(), regex::Regex::new(pattern).unwrap());
        for limit in 0..7 {
            let expected = Vec::from_iter(theirs.splitn(text, limit));
            assert_eq!(Vec::from_iter(ours.splitn(text, limit)), expected, "{pattern} {limit}");
        }
    }
}

#[test]
fn a_reference_to_no_group_is_reported_with_its_cure() {
    let regex = Regex::new("(?<key>a)(b)").unwrap();
    let message = |template| regex.check_template(template).unwrap_err().to_string();
    assert!(regex.check_template("$0 $2 ${key}s $$3 $ ${").is_ok());
    assert!(message("$1x").ends_with("write `${1}x`"));
    assert!(message("$key_é").ends_with("write `${key}_`"));
    assert!(message("é $3").starts_with("`$3`, at byte 3"));
    assert!(message("${é1}").contains("whose last is `$2`"));
}

#[test]
fn each_pattern_has_its_own_groups() {
    let regex = Regex::builder().build_many(["(?<n>a)", "b", r"(c)(?<n>\d)(x)?"]).unwrap();
    assert_eq!(regex.captures_len(), 4);
    assert_eq!(Vec::from_iter(regex.capture_names_of(2)), [None, None, Some("n"), None]);
    assert_eq!(regex.capture_names_of(3).count(), 0);
    let shapes = regex.captures_iter("c1ba").map(|it| (it.pattern().index(), it.len()));
    assert_eq!(Vec::from_iter(shapes), [(2, 4), (1, 1), (0, 2)]);
    assert_eq!(regex.substitute_all("c1ba", "<$n>"), "<1><><a>");
}

#[test]
fn an_automaton_has_only_group_0() {
    let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a)+").unwrap()).unwrap();
    let regex = Regex::builder().build_from_nfas([&nfa]).unwrap();
    assert_eq!(
        (regex.captures_len(), regex.substitute_all("baab", "[$0$1]")),
        (1, "b[aa]b".into())
    );
    assert!(Regex::builder().build_many([""; 0]).unwrap().captures("a").is_none());
}

#[test]
fn a_tree_may_number_its_groups_in_any_way() {
    let letter = |text, number| Ast::literal(text).group(number, None);
    let ast = Ast::concat([letter("a", 3), letter("b", 0), letter("c", u32::MAX), letter("d", 3)]);
    let regex = Regex::builder().build_from_asts([&ast]).unwrap();
    assert_eq!(regex.captures_len(), 4);
    assert_eq!(regex.captures("abcd").unwrap().extract(), ("abcd", ["d"]));
}

#[test]
fn one_buffer_serves_patterns_of_any_size() {
    let mut locations = CaptureLocations::new();
    for groups in [40, 2, 9, 1000] {
        let text = "x".repeat(groups + 1);
        let regex = Regex::builder().anchored(true).build(&"(.)".repeat(groups)).unwrap();
        assert_eq!(
            regex.captures_read_at(&mut locations, &text, 1).unwrap().range(),
            1..groups + 1
        );
        assert!((1..=groups).all(|number| locations.get(number) == Some(number..number + 1)));
        assert_eq!(locations.get(groups + 1), None);
    }
}

#[test]
fn a_string_is_not_cut_inside_a_character() {
    let regex = Regex::builder().syntax(Parser::new().bytes(true)).build("(.).").unwrap();
    assert_eq!(regex.substitute_all("éab", "$1"), "éa");
    assert_eq!(regex.substitute_all("éab".as_bytes(), b"$1"), b"\xC3a".as_slice());
}

#[test]
#[should_panic = "2 groups were asked for, but 1 took part"]
fn extracting_a_group_that_took_no_part_panics() {
    Regex::new("(a)(b)?").unwrap().captures("a").unwrap().extract::<2>();
}

#[test]
#[expect(deprecated)]
fn the_deprecated_names_still_take_a_template_literally() {
    let regex = Regex::new("(a)").unwrap();
    assert_eq!(regex.replace_all("aa", "$1"), "$1$1");
    assert_eq!(regex.replacen("aa", 1, "$1"), "$1a");
}
