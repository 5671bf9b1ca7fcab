use fastrand::Rng;
use regex_syntax_mini::Parser;

use super::check::check_finder;
use crate::args::outline::split_at_line_feeds;

fn pattern(rng: &mut Rng, depth: u32) -> String {
    const LEAVES: [&str; 17] = [
        r"(?=\n?\z)",
        "(?!a+b)",
        "a*+",
        "a",
        "b",
        "ab",
        "é",
        ".",
        "(?s:.)",
        "[^a]",
        r"\s",
        "",
        "^",
        "$",
        r"\b",
        "(?m:^)",
        "(?!b)",
    ];
    const REPEATS: [&str; 7] = ["*", "+", "?", "*?", "+?", "{2}", "{0,3}?"];
    const LOOKS: [&str; 4] = ["?=", "?!", "?<=", "?<!"];
    match rng.u32(..if depth == 0 { 1 } else { 7 }) {
        0 => LEAVES[rng.usize(..LEAVES.len())].into(),
        1 | 2 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        3 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        4 => format!("({}{})", LOOKS[rng.usize(..LOOKS.len())], pattern(rng, depth - 1)),
        _ => format!("(?:{}){}", pattern(rng, depth - 1), REPEATS[rng.usize(..REPEATS.len())]),
    }
}

#[test]
fn a_text_in_pieces_has_the_matches_of_the_whole() {
    const BITS: [&[u8]; 9] =
        [b"a", b"a", b"b", b"ab", b" ", b"\n", "é".as_bytes(), "😀".as_bytes(), b"\xF0\x9F"];
    let rng = &mut Rng::with_seed(1);
    for _ in 0..3000 {
        let patterns = Vec::from_iter((0..rng.usize(1..=2)).map(|_| pattern(rng, 3)));
        let len = [6, 20, 600][rng.usize(..3)];
        let bits = (0..rng.usize(..len)).flat_map(|_| BITS[rng.usize(..BITS.len())]);
        let text: Vec<u8> = bits.copied().collect();
        assert!(check_finder(&patterns.join("\0"), &text, rng.u16(..)), "{patterns:?}");
    }
}

#[test]
fn a_line_feed_parts_patterns_unless_it_is_a_space() {
    for (pattern, parts) in [
        ("a\n\nb\n", &["a", "", "b", ""][..]),
        ("(?x) a # (one\n b", &["(?x) a # (one\n b"]),
        ("a\n(?ix: b\n [ #]\n c])\nd", &["a", "(?ix: b\n [ #]\n c])", "d"]),
        ("((?x)a\n)\nb", &["((?x)a\n)", "b"]),
        ("(?x)a\n(?-x)b\nc", &["(?x)a\n(?-x)b", "c"]),
        ("[](?x)]\n\\(?x)\n(?<x>a)\nb", &["[](?x)]", "\\(?x)", "(?<x>a)", "b"]),
        ("[a\nb]", &["[a", "b]"]),
    ] {
        assert_eq!(split_at_line_feeds(pattern), parts);
    }
}

/// The parser is the judge of whether a line feed is a space: it then leaves no trace in the tree.
#[test]
fn line_feeds_are_spaces_just_where_the_parser_says() {
    const BITS: [&str; 12] =
        ["(?x)", "(?-x)", "(?x:", "(?i-x:", "(", ")", ")", "[(]", r"\)", "a", "#", "[^]#]"];
    let (rng, mut spaces) = (&mut Rng::with_seed(2), 0);
    for _ in 0..10_000 {
        let mut half =
            || String::from_iter((0..rng.usize(..5)).map(|_| BITS[rng.usize(..BITS.len())]));
        let pattern = format!("{}\n{}", half(), half());
        let Ok(ast) = Parser::new().parse(&pattern) else { continue };
        let is_space = !ast.literals().any(|literal| literal.contains('\n'));
        assert_eq!(split_at_line_feeds(&pattern).len() == 1, is_space, "{pattern:?}");
        spaces += usize::from(is_space);
    }
    assert!(spaces > 100, "{spaces}");
}
