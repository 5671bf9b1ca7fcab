//! The syntax is the `regex` crate's.

use quickcheck::Gen;

use crate::peer::compare;
use crate::strings;

/// Compares each pattern in both modes, and checks that a fair number were valid.
fn compare_all(patterns: impl IntoIterator<Item = String>, least_valid: usize) {
    let valid = |pattern: String| {
        usize::from(compare(&pattern, false)) + usize::from(compare(&pattern, true))
    };
    let count: usize = patterns.into_iter().map(valid).sum();
    assert!(count >= least_valid, "only {count} patterns were valid");
}

#[test]
fn every_short_run_of_operators() {
    let pieces = ["a", "(", ")", "|", "*", "+", "?", "{2}", "^", "(?i)", "\\"];
    compare_all(strings(&pieces, 4), 2000);
}

#[test]
fn every_short_class() {
    let pieces = ["a", "z", "-", "]", "[", "^", "&", "~"];
    compare_all(strings(&pieces, 4).into_iter().map(|inside| format!("[{inside}]")), 2000);
}

#[test]
fn every_short_count() {
    let counts = strings(&["1", "0", ",", " ", "}", "?"], 4);
    compare_all(
        counts.iter().flat_map(|count| [format!("a{{{count}"), format!("(?x)a{{{count}")]),
        500,
    );
}

#[test]
fn every_ascii_escape() {
    let forms =
        |c| [format!(r"\{c}"), format!(r"[\{c}]"), format!(r"(?-u:\{c})"), format!("(?{c})a.$")];
    compare_all(('\0'..='\x7F').chain(['é']).flat_map(forms), 400);
}

#[test]
fn posix_classes() {
    let names =
        "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit nope";
    let forms = |name| {
        [
            format!("[[:{name}:]]"),
            format!("(?i)[[:^{name}:]]"),
            format!("[:{name}:]"),
            format!("[[:{name}]]"),
        ]
    };
    compare_all(names.split(' ').flat_map(forms), 120);
}

#[test]
fn random_runs_of_tokens() {
    let tokens = r"a k é ſ Σ 1 ( ( ) ) ) | * +? ? {2} {1,} {0,2} { } , [ [ [^ ] ] ] - - && -- ~~ a-z . ^ $ # (?i) (?-u)
        (?u) (?x) (?s) (?mR) (?U) (?: (?i: (?-i: (?<n> (?P<m> \s \S \b \B \< \b{end} \b{start-half} \A \z \x41 \xFF
        \x{FF} \u00e9 \U0001F600 \x \p{Ogham} \P{Lt} \pZ \p{sc!=Thai} [:upper:] \n \- \]";
    let tokens: Vec<_> = tokens.split_whitespace().chain([" ", "\n"]).collect();
    let mut g = Gen::from_size_and_seed(1, 7);
    compare_all(
        (0..8000).map(|i| (0..2 + i % 6).map(|_| *g.choose(&tokens).unwrap()).collect()),
        3000,
    );
}

#[test]
fn corners() {
    let patterns = [
        r"(?x) \x { 4 1 } \x 4 1 \p { Gr eek } [ ^ a - c ] a { 1 0 , 2 0 } ? \b{ st art }",
        "(?x)( ?:a) # comment\n b\\ \\#",
        r"(a(?i)b|c)d",
        r"(?i)[^k][\w--k][\P{Lu}][[^a]&&[^b]]",
        r"\x{000000000041}\x{100000041}",
        r"(?<a.b[0]>x)(?<é>y)",
        r"a{4294967295}",
        r"a{4294967296}",
        r"\b{2}\b{start}{2}",
        r"(?-u)[^\x00-\x7F\x80-\xFF]",
        r"(?-u)[\W&&a]",
        r"(?u)é+(?i)é[α-ω]\p{Greek}",
        r"(?-u)é+(?i)é",
        r"\p{Gréeek}(?u:\b)",
        "(?x)[a-#comment\n]",
        "(?x)[a-#]\nz]",
    ];
    compare_all(patterns.map(String::from), 18);
}

#[test]
fn the_documented_differences_are_real() {
    let (ours, theirs) =
        (|p| regex_syntax_mini::parse(p).is_ok(), |p| regex_syntax::parse(p).is_ok());
    assert!(theirs(r"\p{Gréeek}") && !ours(r"\p{Gréeek}"));
    for pattern in ["(?<=a)", "(?>a)", "(?x)[a-#comment\n]"] {
        assert!(ours(pattern) && !theirs(pattern), "{pattern}");
    }
}
