//! Large and hostile input. Tests run on threads with 2 MiB of stack.

use std::hash::{BuildHasher, RandomState};

use regex_syntax_mini::{Ast, Definitions, ErrorKind, Parser};

use crate::{ast, refusal};

fn nested(open: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + "a" + &close.repeat(depth)
}

#[test]
fn nesting_stops_at_250() {
    for (open, close) in [("(", ")"), ("(?:", ")"), ("[", "]")] {
        assert!(ast(&nested(open, close, 250)).matches("a"));
        for depth in [251, 1_000_000] {
            assert_eq!(
                refusal(&Parser::new(), &nested(open, close, depth)),
                ErrorKind::NestedTooDeep
            );
        }
    }
}

#[test]
fn the_deepest_trees_can_be_used() {
    let stacked = |operator: &str| "a".to_owned() + &operator.repeat(Ast::MAX_DEPTH - 1);
    for pattern in [stacked("*"), stacked("{1,2}"), nested("(b|c?", ")*", 249) + "**"] {
        let tree = ast(&pattern);
        assert_eq!(tree.depth(), Ast::MAX_DEPTH);
        assert_eq!(refusal(&Parser::new(), &(pattern + "*")), ErrorKind::TreeTooDeep);
        assert!(tree.matches("aaa") && !tree.matches("aax"));
        assert!(ast(&tree.to_string()) == tree.clone());
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&tree), hasher.hash_one(tree.clone()));
        assert!(format!("{tree:?}").contains("Literal"));
    }
    assert_eq!(
        refusal(&Parser::new(), &("a".to_owned() + &"*".repeat(1_000_000))),
        ErrorKind::TreeTooDeep
    );
}

#[test]
fn a_far_deeper_tree_can_be_measured_printed_and_dropped() {
    let tree = (0..50_000)
        .fold(Ast::literal("a"), |tree, _| Ast::concat([tree, Ast::literal("b")]).plus());
    assert_eq!(tree.depth(), 100_000);
    assert!(!tree.is_nullable() && !tree.has_lazy_repeat());
    assert!(tree.to_string().ends_with("b)+b)+"));
}

#[test]
fn wide_patterns_are_flat() {
    assert_eq!(ast(&"a".repeat(500_000)).depth(), 1);
    assert_eq!(ast(&"ab|".repeat(200_000)).children().len(), 200_001);
    assert_eq!(ast(&r"\W\pL".repeat(30_000)).children().len(), 60_000);
}

#[test]
fn classes_cannot_take_all_memory() {
    assert_eq!(
        refusal(&Parser::new(), &format!("[{}]", r"\w".repeat(30_000))),
        ErrorKind::ClassesTooLarge
    );
}

/// A rules file in which each line is `step`, with the line before in place of `@`.
fn chain(first: &str, step: &str, lines: usize) -> String {
    let line = |i: usize| format!("let d{} = {}\n", i + 1, step.replace('@', &format!("{{d{i}}}")));
    format!("let d0 = {first}\n") + &(0..lines).map(line).collect::<String>()
}

#[test]
fn definitions_cannot_grow_without_bound() {
    let kind = |text: String| Definitions::parse(&text, &Parser::new()).unwrap_err().kind().clone();
    assert_eq!(kind(chain("ab", "@@", 60)), ErrorKind::ExpansionTooLarge);
    assert_eq!(kind(chain("a", "@*", 2000)), ErrorKind::TreeTooDeep);
    assert_eq!(kind(chain("a", "@", 2000) + "T = (?i){d2000}"), ErrorKind::NestedTooDeep);
}

#[test]
fn definitions_are_read_again_once_for_each_set_of_flags() {
    let text = chain(&nested("[", "]", 250), "@", 249) + "T = (?i){d249}";
    assert_eq!(
        Definitions::parse(&text, &Parser::new()).unwrap().get("T").unwrap().ast(),
        &ast("[Aa]")
    );
    let text = chain("(?:)", "@@", 100) + "T = (?i){d100}";
    assert_eq!(
        Definitions::parse(&text, &Parser::new()).unwrap().get("T").unwrap().ast(),
        &Ast::Empty
    );
}
