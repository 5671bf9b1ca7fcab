//! Random patterns with every feature, and texts that they match.

use quickcheck::{Arbitrary, Gen};

pub(super) fn below(g: &mut Gen, bound: usize) -> usize {
    usize::from(u16::arbitrary(g)).wrapping_mul(40_503).rotate_right(7) % bound
}

pub(super) fn pick<T: Copy>(g: &mut Gen, choices: &[T]) -> T {
    *g.choose(choices).unwrap()
}

pub(super) fn pattern(g: &mut Gen, depth: usize) -> String {
    #[rustfmt::skip]
    const LEAVES: &[&str] = &[
        "a", "b", "c", "x", "ab", "abc", "cab", "xa", " ", "é", "я", "中", "я中", "😀", ".", "[ab]",
        "[^a]", "[a-cя]", r"\w", r"\W", r"\s", r"\d", r"\n", r"\r", "(?s:.)", "(?i:aяk)", "", "^", "$",
        "(?m:^)", "(?m:$)", "(?mR:$)", r"\b", r"\B", "(?<=a)", "(?!b)", r"(?<!\s)",
        "(?=ab)", "(?<=ab)", "(?!a )", r"(?<!\wя)", "(?=(.)c)", "(?<=(a+)b)", "(?=.*z)", r"(?=\n?\z)", "a++", "(?>ab|a)",
    ];
    if depth == 0 {
        return pick(g, LEAVES).into();
    }
    let kind = pick(g, &[0, 0, 0, 0, 1, 2, 2, 3, 4, 5, 6]);
    let mut parts = |count: usize, depth| Vec::from_iter((0..count).map(|_| pattern(g, depth)));
    match kind {
        0 => parts(1 + depth, depth - 1).concat(),
        1 => format!("(?:{})", parts(2, depth - 1).join("|")),
        2 => {
            let body = pattern(g, depth - 1);
            let repeat = pick(g, &["*", "+", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{2,}"]);
            format!("(?:{body}){repeat}")
        }
        3 if depth < 3 => format!("(?:{})", parts(9, depth - 1).join("|")),
        5 => format!("({})", pattern(g, depth - 1)),
        6 => {
            let kind = pick(g, &["?=", "?=", "?!", "?!", "?<=", "?<=", "?<!", "?<!", "&", "~"]);
            match (kind, pattern(g, 1), pattern(g, depth - 1)) {
                ("&", left, right) => format!("(?:(?:{left})&(?:{right}))"),
                ("~", body, _) => format!(r"(?:\w{{0,3}}&~(?:{body}))"),
                (_, first, second) => format!("({kind}{first}{second})"),
            }
        }
        _ => pattern(g, 0),
    }
}

/// Stretches that each draw on a few pieces, so that a text has both dense and empty parts.
pub(super) fn text(g: &mut Gen) -> Vec<u8> {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "a", "a", "b", "b", "c", "x", "ab", "abc", " ", " ", "z", "z", "1", "é", "я", "中", "😀", "\n",
        "\r\n", "\r", "AЯ\u{212A}", "-",
    ];
    let broken: &[&[u8]] = &[b"\xFF", b"\xD1", b"\xE4\xB8", b"\x80", b"\xF0\x9F\x98"];
    let (len, is_valid) = (pick(g, &[20, 200, 1000, 1000, 5000]), pick(g, &[true, true, false]));
    let mut text = Vec::new();
    while text.len() < len {
        let count = pick(g, &[1, 2, 4, 8, 16]);
        let mut pieces = Vec::from_iter((0..count).map(|_| pick(g, PIECES).as_bytes()));
        pieces.extend((!is_valid && count > 2).then(|| pick(g, broken)));
        for _ in 0..below(g, len.min(400)) + 1 {
            text.extend(pick(g, &pieces));
        }
    }
    text
}
