//! What each dialect makes of its own constructs. `engines` checks far more, against the engines.

use regex_syntax_mini::Dialect::{JavaScript, Kleene, Pcre, Python, Regex};
use regex_syntax_mini::{Definitions, Dialect, ErrorKind, Parser, parse};

use crate::{ast, refusal};

fn parser(dialect: Dialect) -> Parser {
    Parser::new().dialect(dialect)
}

#[test]
fn a_pattern_has_the_tree_of_its_spelling_in_our_syntax() {
    for (dialect, pattern, ours) in [
        (Regex, "a?+", "(?:a?)+"),
        (Pcre, r"\d\s\w\b$", r"(?-u:\d\s\w\b)(?=\n?\z)"),
        (Pcre, r"(*UCP)\w", r"[\pL\pN_]"),
        (Pcre, r"\Qa.b\E+(?#c)\e\cI\0\101\o{102}\x9{a}", r"a\.b+\x1B\t\x00AB\t\{a\}"),
        (Pcre, r"(?x) a [ #] + ? # c", "a[ #]+?"),
        (Pcre, r"(?xx)[a b](?^)[a b]", "[ab][a b]"),
        (Pcre, r"(?i)[[:upper:]]\p{Lu}k", r"[A-Za-z]\p{Lu}(?i)k"),
        (Pcre, r"[]a&&[\b\Q-\E]", r"[\]a&\[\x08-]"),
        (Pcre, r"(?n)(a)(?'x'b)(*pla:c)", "a(?<x>b)(?=c)"),
        (Pcre, r"(*BSR_ANYCRLF)\R", r"\r\n|\r(?!\n)|\n"),
        (Pcre, "(?m)^", r"\A|(?<=\n)(?=[\s\S])"),
        (Python, r"\w\s\Z", r"[\pL\pN_][\s\x1C-\x1F]\z"),
        (Python, r"(?ai)\wk", r"(?i-u)\wk"),
        (Python, "(?i)i", "[Iiİı]"),
        (Python, r"a{,2}b{}\101[\1]", r"a{0,2}b\{\}A\x01"),
        (JavaScript, r"\s.", r"[[\s--\x85]\x{FEFF}][^\n\r\x{2028}\x{2029}]"),
        (JavaScript, r"[^][]\uD83D\uDE00\u{41}", r"[\s\S][^\s\S]😀A"),
        (JavaScript, r"[\0-\uDBFF]", r"[\x00-\x{D7FF}]"),
        (JavaScript, r"[\w-.]\-a{,2}\8\c", r"[0-9A-Za-z_.-]-a\{,2\}8\\c"),
        (JavaScript, r"\p{Script=Greek}\p{Greek}", r"\p{Greek}p\{Greek\}"),
        (JavaScript, r"(?i)\w", "[0-9A-Za-z_ſ\u{212A}]"),
    ] {
        assert_eq!(parser(dialect).parse(pattern), Ok(ast(ours)), "{dialect} {pattern}");
    }
}

#[test]
fn over_bytes_the_pattern_is_bytes_too() {
    let ours = Parser::new().bytes(true).parse(r"\xC3\xA9+[\xC3\xA9]\xE9");
    assert_eq!(parser(Pcre).bytes(true).parse(r"é+[é]\x{e9}"), ours);
    assert_eq!(parser(Python).bytes(true).parse(r"é+[é]\351"), ours);
    assert!(parser(Pcre).bytes(true).parse("(*UTF)é+").unwrap().matches_bytes("éé".as_bytes()));
}

#[test]
fn the_regex_crate_has_unicode_boundaries_over_bytes() {
    let patterns = [r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"];
    let text = b"a\xC3\xA9 \xFFb\xE2\x82\xAC\xFF";
    let symbols: String = text.iter().copied().map(char::from).collect();
    for pattern in patterns {
        let ours = parser(Regex).bytes(true).unicode(true).parse(pattern).unwrap();
        let offsets = symbols.char_indices().map(|(at, _)| at).chain([symbols.len()]);
        let found = offsets.enumerate().filter(|&(_, at)| ours.matches_span(&symbols, at..at));
        let theirs = regex::bytes::Regex::new(pattern).unwrap();
        let expected = Vec::from_iter(theirs.find_iter(text).map(|it| it.start()));
        assert_eq!(Vec::from_iter(found.map(|(place, _)| place)), expected, "{pattern}");
    }
}

#[test]
fn the_regex_crate_ends_lines_at_any_byte() {
    let parser = parser(Regex).bytes(true).unicode(true).line_terminator(0xFF);
    let mut theirs = regex::bytes::RegexBuilder::new(r"(?m)a$(?-u:\xFF)^b");
    assert!(theirs.line_terminator(0xFF).build().unwrap().is_match(b"a\xFFb"));
    assert!(parser.parse(r"(?m)a$(?-u:\xFF)^b").unwrap().matches_bytes(b"a\xFFb"));
    assert_eq!(refusal(&parser, "."), ErrorKind::BadLineTerminator);
}

#[test]
fn a_tree_with_shared_numbers_survives_serde() {
    let tree = parser(Pcre).parse(r"(?J)(?|(?<n>a)|(b))\K(?<n>c)").unwrap();
    let json = serde_json::to_string(&tree).unwrap();
    assert_eq!(serde_json::from_str::<regex_syntax_mini::Ast>(&json).unwrap(), tree);
}

#[test]
fn pcre_moves_the_start_and_shares_numbers_and_names() {
    let groups = |pattern, text| {
        Vec::from_iter(parser(Pcre).parse(pattern).unwrap().preferred_match(text, 0).unwrap())
    };
    assert_eq!(groups(r"(a)\Kb\Kc", "abc"), [(0, 2..3), (1, 0..1)]);
    assert_eq!(groups("(?|(a)(b)|(c))(d)", "cd"), [(0, 0..2), (1, 0..1), (3, 1..2)]);
    assert_eq!(groups("(?J)(?<n>a)|(?<n>b)", "b"), [(0, 0..1), (2, 0..1)]);
}

#[test]
fn a_grapheme_cluster_is_taken_whole() {
    let cluster = parser(Pcre).parse(r"\X").unwrap();
    assert!(cluster.without_atomic_groups().is_ok());
    for first in ["a", "\r\n", "e\u{301}\u{302}", "🇩🇪", "👩\u{200D}🔬", "\u{1112}\u{1161}\u{11AB}"]
    {
        assert_eq!(cluster.match_ends(&format!("{first}🇫🇷"), 0), [first.len()], "{first}");
    }
}

#[test]
fn what_is_not_regular_or_not_in_the_dialect_is_refused_by_name() {
    for (dialect, patterns, words) in [
        (Pcre, r"(a)\1 \g{-1} \k<n> (?P=n) \81", "back-references"),
        (Python, r"(a)\1 (?P<n>a)(?P=n)", "back-references"),
        (JavaScript, r"\1(a) (?<n>a)\k<n>", "back-references"),
        (Pcre, r"(?R) (?1) (?-1) (?&n) \g<n>", "recursive"),
        (Pcre, "(?(1)a|b)", "conditionals"),
        (Pcre, "a(*SKIP) (*CRLF)a", "verbs"),
        (Pcre, r"(?=a\K)", r"\K in a look-around"),
        (Pcre, "(?<n>a)(?<n>b)", "two groups are named"),
        (Pcre, "(?|(?<m>a)|(?<n>b))", "two names"),
        (Pcre, "a{65536}", "count"),
        (Python, "a(?i)", "flags"),
        (Python, r"\N{DASH}", "by name"),
        (JavaScript, "(?>a)", "atomic groups"),
        (JavaScript, "a++ ^* (?<=a)?", "no repeat of a"),
        (JavaScript, "(?P<n>a)", "write (?<name>"),
        (Python, "(?<n>a)", "write (?P<name>"),
        (JavaScript, "(?<n>a)(?:(?<n>b)|c)", "two groups are named"),
    ] {
        for pattern in patterns.split(' ') {
            let message = refusal(&parser(dialect), pattern).to_string();
            assert!(message.contains(words), "{dialect} {pattern}: {message}");
        }
    }
    assert!(parser(JavaScript).parse("(?<n>a)|(?<n>b)").is_ok());
}

#[test]
fn our_own_error_names_the_dialects_that_accept_the_pattern() {
    for (pattern, dialects) in [
        (r"a\K", &[Pcre][..]),
        ("%{a}", &[Pcre, Python, JavaScript]),
        (r"[\w-.]", &[JavaScript]),
        (r"\p{Klingon}", &[]),
        (r"(a)\1", &[]),
        ("(a", &[]),
    ] {
        assert_eq!(parse(pattern).unwrap_err().accepted_by(), dialects, "{pattern}");
    }
    assert_eq!(parser(Python).parse(r"a\K").unwrap_err().accepted_by(), []);
}

#[test]
fn a_definition_keeps_its_dialect() {
    let names = Definitions::parse(r"let d = \d{,2}k", &parser(Python)).unwrap();
    let with_names = |dialect| parser(dialect).definitions(names.clone());
    assert_eq!(with_names(Pcre).parse("{d}{e}"), Ok(ast(r"\d{0,2}k\{e\}")));
    assert_eq!(with_names(Kleene).parse("(?i){d}"), Ok(ast(r"(?i)\d{0,2}k")));
    let error = Definitions::parse(r"A = a\Kb", &parser(Pcre)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Unsupported(_)));
}
