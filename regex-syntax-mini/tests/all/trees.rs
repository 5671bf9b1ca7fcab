//! Building, asking about, shrinking and storing trees.

use quickcheck::Arbitrary;
use regex_syntax_mini::{Ast, Class, ErrorKind};

use crate::{ast, random};

#[test]
fn builders_make_what_the_parser_does() {
    let literal = Ast::literal;
    assert_eq!(Ast::concat([literal("a"), Ast::Empty, ast("b.")]), ast("a(?:b)."));
    assert_eq!(Ast::alternation([ast("a|b"), literal("c")]), ast("(?:a|b)|c"));
    assert_eq!((Ast::concat([]), Ast::alternation([])), (Ast::Empty, Ast::Nothing));
    assert_eq!(
        literal("ab").repeat(2, Some(3)).unwrap().lazy().group(1, Some("x")),
        ast("(?<x>(?:ab){2,3}?)")
    );
    assert_eq!(literal("a").repeat(3, Some(2)).unwrap_err().kind(), &ErrorKind::BackwardsRepeat);
}

#[test]
fn questions() {
    let tree = ast(r"Holmes\b.*?(Wat|son)s?");
    assert_eq!(tree.literals().collect::<Vec<_>>(), ["Holmes", "Wat", "son", "s"]);
    assert_eq!((tree.depth(), tree.nodes().count()), (4, 11));
    assert!(tree.has_lazy_repeat() && !ast("(?U)a*?").has_lazy_repeat());
    assert!(ast(r"\b\B").is_nullable());
    for tree in random::<Ast>(500)
        .filter(|tree| !tree.nodes().any(|node| matches!(node, Ast::Assertion(_))))
    {
        assert_eq!(tree.is_nullable(), tree.matches(""), "{tree}");
    }
}

#[test]
fn shrinking_finds_a_smallest_case() {
    let mut shrunk = 0;
    for mut tree in random::<Ast>(200).filter(Ast::has_lazy_repeat) {
        while let Some(smaller) = tree.shrink().find(Ast::has_lazy_repeat) {
            tree = smaller;
        }
        assert_eq!((tree.depth(), tree.literals().count()), (2, 0), "{tree}");
        shrunk += 1;
    }
    assert!(shrunk > 20);
}

#[test]
fn serde_round_trips() {
    for tree in
        random::<Ast>(100).chain([ast("(?<x>a)"), ast(&("a".to_owned() + &"*".repeat(999)))])
    {
        assert!(
            serde_json::from_str::<Ast>(&serde_json::to_string(&tree).unwrap()).unwrap() == tree
        );
    }
}

#[test]
fn serde_checks_what_it_reads() {
    let too_deep = format!(r#"["Empty"{}]"#, r#",{"Concat":1}"#.repeat(100_000));
    for (json, complaint) in [
        ("[]", "one tree"),
        (r#"["Empty","Empty"]"#, "one tree"),
        (r#"["Empty",{"Concat":2}]"#, "more children"),
        (r#"["Empty",{"Repeat":{"min":3,"max":2,"greedy":true}}]"#, "minimum"),
        (r#"[{"Class":[["z","a"]]}]"#, "backwards"),
        (&too_deep, "limit of 1000"),
    ] {
        assert!(
            serde_json::from_str::<Ast>(json).unwrap_err().to_string().contains(complaint),
            "{complaint}"
        );
    }
    let untidy: Class = serde_json::from_str(r#"[["d","f"],["a","e"]]"#).unwrap();
    assert_eq!(untidy, Class::new(['a'..='f']));
}

#[test]
fn a_repeat_knows_where_it_was_written() {
    let written = |parser: regex_syntax_mini::Parser, pattern: &'static str| -> Vec<String> {
        let ast = parser.parse(pattern).unwrap();
        let spans = ast.nodes().filter_map(|node| match node {
            Ast::Repeat(repeat) => repeat.spans(),
            _ => None,
        });
        spans.map(|spans| spans.map(|span| &pattern[span]).join(" ")).collect()
    };
    let parser = regex_syntax_mini::Parser::new;
    assert_eq!(written(parser(), r"aé+[bc]{2,3}?\d*+"), ["é +", "[bc] {2,3}?", r"\d *+"]);
    assert_eq!(written(parser(), "x(a*|b)+{2}"), ["(a*|b)+ {2}", "(a*|b) +", "a *"]);
    assert_eq!(written(parser().textbook(true), "ab*"), ["b *"]);
    let names = regex_syntax_mini::Definitions::parse("let d = [0-9]+", &parser()).unwrap();
    assert_eq!(written(parser().definitions(names), "x{d}?"), ["{d} ?"]);
}
