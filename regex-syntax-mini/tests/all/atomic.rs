//! Rewriting atomic groups keeps matches, preferences and groups.

use quickcheck::Gen;
use regex_syntax_mini::{Ast, ErrorKind, ExtendedAst, Parser};

use crate::{ast, random, strings};

#[test]
fn needless_guards_are_left_out() {
    let cases = [
        (r"\d++", r"\d+(?!\d)"),
        (r"(?>\d\d)", r"\d\d"),
        ("(?>a*b)", "a*b"),
        ("(?>if|in|i)", "if|in|(?!if|in)i"),
        ("a?+", "a|(?!a)"),
        ("a{2,900}+", "a{900}|a{2,899}(?!a)"),
        ("(?>.*?;)", "(?:(?!;).)*?;"),
        (r"(?>-?\d+(?:\.\d+)?)", r"-?\d+(?!\d)(?:\.\d+(?!\d)|(?!\.\d))"),
        (r#"(?>"(?>\\.|[^\\"]+)+"|"")"#, r#""(?:\\.|[^"\\]+(?![^"\\]))+"|"""#),
    ];
    for (pattern, expected) in cases {
        assert_eq!(ast(pattern).without_atomic_groups().unwrap().to_string(), expected);
    }
}

/// Whether the tree could be rewritten. If so, it must mean the same.
fn is_rewritten_rightly(tree: &Ast, texts: &[String]) -> bool {
    let Ok(plain) = tree.without_atomic_groups() else { return false };
    assert!(!plain.nodes().any(|node| matches!(node, Ast::Atomic(_))), "{tree}");
    for text in texts {
        let meaning = |ast: &Ast| (ast.match_ends(text, 0), ast.preferred_match(text, 0));
        assert_eq!(meaning(&plain), meaning(tree), "{tree} became {plain}, on {text:?}");
    }
    true
}

#[test]
fn random_trees_keep_their_meaning() {
    let texts = strings(&["a", "b", " "], 2);
    let trees = random(300).map(|ExtendedAst(tree)| tree);
    assert!(trees.filter(|tree| is_rewritten_rightly(tree, &texts)).count() > 200);
}

/// Over two letters, nearly every choice has a rival.
fn crowded(g: &mut Gen, depth: usize) -> String {
    if depth == 0 {
        return (*g.choose(&["a", "a", "b", "ab", ".", "", "$", "a*", "b?"]).unwrap()).to_owned();
    }
    let forms =
        "XY XY X|Y (X|Y) (?>X)Y (X)* (X)+ (X)? (X)*? (X)+? (X){2} (X){1,3} (X){0,2}? (X){2,}";
    let form = *g.choose(&Vec::from_iter(forms.split(' '))).unwrap();
    form.replace('X', &crowded(g, depth - 1)).replace('Y', &crowded(g, depth - 1))
}

#[test]
fn crowded_choices_keep_their_meaning() {
    let (mut g, texts) = (Gen::from_size_and_seed(1, 17), strings(&["a", "b"], 4));
    let count = 200;
    let trees = (0..count).map(|round| {
        let (inside, last) = (crowded(&mut g, 1 + round % 3), crowded(&mut g, round % 2));
        ast(&format!("(?:(?>(?:{inside})(?:{last}))b??){}", ["", "", "*"][round % 5 % 3]))
    });
    assert!(trees.filter(|tree| is_rewritten_rightly(tree, &texts)).count() > count * 3 / 4);
}

#[test]
fn refusals_name_their_cause() {
    let refusal = |pattern: &str| {
        let tree = Parser::new().boolean(true).parse(pattern).unwrap();
        tree.without_atomic_groups().expect_err(pattern).kind().clone()
    };
    assert_eq!(refusal("(?:a*|b)*+"), ErrorKind::EmptyRoundInAtomicGroup);
    assert_eq!(refusal("(?>~a)"), ErrorKind::Unsupported("`&` and `~` in an atomic group"));
    assert_eq!(refusal("(?>a{0,4000000000}a)"), ErrorKind::AtomicGroupTooLarge);
    assert_eq!(refusal(&format!("a{}", "{2}+".repeat(400))), ErrorKind::AtomicGroupTooLarge);
}

#[test]
fn the_deepest_tree_fits_in_the_stack() {
    let inside = (0..98).fold(ast("a"), |tree, _| tree.repeat(1, Some(1)).unwrap()).atomic();
    let tree = (inside.depth()..Ast::MAX_DEPTH).fold(inside, |tree, _| tree.optional());
    assert!(tree.without_atomic_groups().unwrap().matches("a"));
}
