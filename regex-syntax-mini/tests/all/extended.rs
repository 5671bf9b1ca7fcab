//! Look-around, atomic groups, `&` and `~`: their syntax, and their meaning by the definition.

use regex_syntax_mini::{Ast, ErrorKind, ExtendedAst, Parser, Printer};

use crate::{ast, random, refusal, strings};

#[track_caller]
fn boolean(pattern: &str) -> Ast {
    Parser::new().boolean(true).parse(pattern).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn perls_operators_need_no_flag() {
    let ab = || Ast::literal("ab");
    assert_eq!(ast("(?=ab)"), ab().look_ahead());
    assert_eq!(ast("(?!ab)"), ab().not_look_ahead());
    assert_eq!(ast("(?<=ab)"), ab().look_behind());
    assert_eq!(ast("(?<!ab)"), ab().not_look_behind());
    assert_eq!(ast("(?>ab)"), ab().atomic());
    assert_eq!(ast("a*+b{2,3}+"), ast("(?>a*)(?>b{2,3})"));
    assert_eq!(ast("(?U)a++"), ast("a++"));
    assert_eq!(ast("a*?+"), ast("(?:a*?)+"));
    assert_eq!(ast("(?=a|b)"), ast("a|b").look_ahead());
}

#[test]
fn a_group_round_one_character_ahead_is_kept_on_request() {
    let keeping = Parser::new().keep_groups(true);
    assert_eq!(ast("(?=(a))"), ast("(?=a)"));
    assert_eq!(keeping.parse("(?=(a))"), Ok(ast("(a)").look_ahead()));
    assert_eq!(keeping.parse("(?=a)"), Ok(ast("(?=a)")));
}

#[test]
fn boolean_operators_bind_as_documented() {
    assert_eq!(ast("a&~b"), Ast::literal("a&~b"));
    assert_eq!(boolean(r"a\&\~[&~]"), ast("a&~[&~]"));
    let both = Ast::intersection([ast("a."), ast(".b"), ast("c")]);
    assert_eq!(boolean("x|a.&.b&c|y"), Ast::alternation([ast("x"), both, ast("y")]));
    assert_eq!(boolean("a~bc"), Ast::concat([ast("a"), ast("b").complement(), ast("c")]));
    assert_eq!(boolean("~~a*"), ast("a").complement().complement().star());
    assert_eq!(boolean("~(?:a|~b)"), Ast::alternation([ast("a"), boolean("~b")]).complement());
    let parser = Parser::new().boolean(true);
    assert_eq!(parser.clone().textbook(true).parse("~ ab & c"), Ok(boolean("~ab&c")));
    assert_eq!(parser.clone().bytes(true).parse("~é"), Ok(boolean(r"~(?:\xC3\xA9)")));
    for (pattern, at) in [("a&", 1), ("&a", 0), ("a&&b", 1), ("(a~)", 2), ("~|a", 0), ("a&~", 2)] {
        let error = parser.parse(pattern).expect_err(pattern);
        let kind = ErrorKind::MissingOperand(pattern.as_bytes()[at].into());
        assert_eq!((error.kind(), error.span()), (&kind, at..at + 1));
    }
    assert_eq!(refusal(&parser, "a~*"), ErrorKind::NothingToRepeat);
    assert_eq!(refusal(&parser, &format!("{}a", "~".repeat(100_000))), ErrorKind::TreeTooDeep);
}

#[test]
fn trees_print_and_read_back() {
    for pattern in [r"~(?:a*?)\&~a*?", "a++?(?>a+?)", "(?:)&a|(?<!ab)", "~(?:a++)(?:a&b)c"] {
        assert_eq!(boolean(pattern).to_string(), pattern);
    }
    assert_eq!(Printer::new().boolean(true).print(&ast("a&~")), r"a\&\~");
    let parser = Parser::new().boolean(true).keep_groups(true);
    let texts = strings(&["a", "b"], 2);
    for ExtendedAst(tree) in random(400) {
        let again = parser.parse(&tree.to_string()).unwrap();
        for text in &texts {
            assert_eq!(again.preferred_match(text, 0), tree.preferred_match(text, 0), "{tree}");
        }
        let json = serde_json::to_string(&tree).unwrap();
        assert_eq!(serde_json::from_str::<Ast>(&json).unwrap(), tree);
    }
}

#[test]
fn the_stored_form_keeps_opening() {
    let json = r#"[{"Literal":"ab"},{"LookAround":"NotBehind"},"Empty","Atomic","Complement",
        {"Intersection":2}]"#;
    assert_eq!(serde_json::from_str::<Ast>(json).unwrap(), boolean("(?<!ab)&~(?>)"));
}

#[test]
fn meanings() {
    let cases = [
        (r"(?!201[0-8])\d{4}", "2019", "2015"),
        (r".+(?<!\.min)\.js", "app.js", "app.min.js"),
        (r"(?=a(?<=^a)(?!bb))\w+", "abc", "abb"),
        ("a*+a|b++c", "bbc", "aa"),
        ("(?>a|ab)c", "ac", "abc"),
        ("(?>a+?)b", "ab", "aab"),
        ("(?>(?:a?){4000000000})b", "aab", "aa"),
        (".*a.*&.*b.*&.{3}", "bxa", "ab"),
        ("a~bc", "abbc", "abc"),
        ("~(?:a(?=bc)).*c&a..", "abc", "abb"),
    ];
    for (pattern, yes, no) in cases {
        assert!(boolean(pattern).matches(yes) && !boolean(pattern).matches(no), "{pattern}");
    }
}

#[test]
fn only_positive_look_around_sets_groups() {
    let groups = boolean("(?=(ab))(?!(bb))..(?<=(ab))(?:(.*)&~(x))(.*)").preferred_match("abcd", 0);
    assert_eq!(Vec::from_iter(groups.unwrap()), [(0, 0..4), (1, 0..2), (3, 0..2), (6, 4..4)]);
}

#[test]
fn the_preferred_match_is_a_match() {
    let texts = strings(&["a", "b", " "], 2);
    for ExtendedAst(tree) in random(300) {
        for text in &texts {
            let ends = tree.match_ends(text, 0);
            match tree.preferred_match(text, 0) {
                Some(groups) => assert!(ends.contains(&groups[&0].end), "{tree} on {text:?}"),
                None => assert!(ends.is_empty(), "{tree} on {text:?}"),
            }
            assert!(tree.is_nullable() || !ends.contains(&0), "{tree} on {text:?}");
        }
    }
}

#[test]
fn the_preferred_match_is_that_of_the_regex_crate() {
    let patterns = "(a|ab)(c|bcd)?  (a*?)*b?  (|a)+  (a||b)*  (?:a?(|b))*  (a*|b){2,}  (a??){1,3}b";
    for pattern in patterns.split_whitespace() {
        let (ours, theirs) = (ast(pattern), regex::Regex::new(&format!("^(?:{pattern})")).unwrap());
        for text in strings(&["a", "b", "c"], 3) {
            let expected = theirs.captures(&text).map(|groups| {
                (0..).zip(groups.iter()).filter_map(|(n, it)| Some((n, it?.range()))).collect()
            });
            assert_eq!(ours.preferred_match(&text, 0), expected, "{pattern} on {text:?}");
        }
    }
}

#[test]
fn the_deepest_trees_fit_in_the_stack() {
    let wraps: [fn(Ast) -> Ast; 4] =
        [Ast::atomic, Ast::look_ahead, Ast::look_behind, Ast::complement];
    for wrap in wraps {
        let tree = (1..Ast::MAX_DEPTH).fold(Ast::Empty, |tree, _| wrap(tree));
        assert!(tree.preferred_match("a", 0).is_some());
        drop((0..100_000).fold(tree, |tree, _| wrap(tree)));
    }
}
