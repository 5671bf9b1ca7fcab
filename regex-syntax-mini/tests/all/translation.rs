//! How translations are spelled. `engines` runs them.

use regex_syntax_mini::Dialect::{JavaScript, Kleene, Pcre, Python, Regex};
use regex_syntax_mini::{Dialect, Error, Parser, Translation};

fn translate(from: Dialect, to: Dialect, pattern: &str) -> Result<Translation, Error> {
    Parser::new().dialect(from).translate(pattern, to)
}

#[test]
fn only_what_would_change_its_meaning_is_respelled() {
    for (from, to, pattern, expected) in [
        (JavaScript, Pcre, r"([a-z]+)-(\d{2,4}?)\/\x41", r"([a-z]+)-(\d{2,4}?)\/\x41"),
        (JavaScript, Python, r"^(?<n>[\w-.]\b)$", r"^(?P<n>[0-9A-Z_a-z\-.](?a:\b))\Z"),
        (JavaScript, JavaScript, r"\-{[\d-x]", r"-\{[\d\-x]"),
        (JavaScript, Python, "(?<=^|,)(?<!a|bc)", "(?:(?<=^)|(?<=,))(?<!a)(?<!bc)"),
        (JavaScript, Pcre, r"a{,2}\8", r"a\{,2\}8"),
        (Python, Pcre, r"(?i)\d[a-z]{,2}\Z", r"(?i)\p{Nd}[a-zİı]{0,2}\z"),
        (Python, JavaScript, r"\bx[^\W\d_]", r"(?<![\p{L}\p{N}_])x[\p{L}\p{No}\p{Nl}]"),
        (Python, Regex, "(?x) a  # one\n b", "ab"),
        (Pcre, JavaScript, r"(?s)\Qa.\E.++(?i)b", r"a\.[\s\S]+(?![\s\S])[Bb]"),
        (Pcre, Python, r"\0\E1", r"\x001"),
        (Pcre, Kleene, r"\Aa\h", "\\Aa[\\p{Zs}\\t\\x{180E}]"),
        (Regex, Pcre, r"(?U)a?+[a-z&&[^b-y]]", "(?:a??)+?[az]"),
        (Kleene, Python, "a\n", r"a\n"),
        (Kleene, Python, "", "(?:)"),
    ] {
        assert_eq!(translate(from, to, pattern).unwrap().pattern(), expected, "{from} to {to}");
    }
}

#[test]
fn the_options_of_the_parser_are_written_into_the_result() {
    let translate =
        |parser: Parser, to, pattern| parser.translate(pattern, to).unwrap().to_string();
    assert_eq!(translate(Parser::new().case_insensitive(true), Pcre, "a"), "(?i)a");
    assert_eq!(translate(Parser::new().literal(true), Python, "a.b"), r"a\.b");
    assert_eq!(
        translate(Parser::new().dialect(Pcre).bytes(true), Regex, r"\x{e9}."),
        r"(?-u)\xE9."
    );
}

#[test]
fn what_the_target_lacks_is_named_and_pointed_at() {
    for (from, to, pattern, words, place) in [
        (JavaScript, Regex, "a(?=bc)", "look-around", "(?="),
        (Python, Regex, "a$", "look-around", "$"),
        (JavaScript, Python, "a(?<=b+)c", "look-behind of varying length", "(?<=b+)"),
        (JavaScript, Pcre, "(?<=(?:a|bc)d)", "look-behind of varying length", "(?<=(?:a|bc)d)"),
        (JavaScript, Pcre, "a{70000}", "count", "{70000}"),
        (JavaScript, Python, "(?<$>a)", "name", "(?<$>"),
        (Pcre, Python, r"a\Kb", r"\K", r"\K"),
        (Pcre, Python, "(?|(a)|(?<n>b))", "branch reset", "(?<n>"),
        (Pcre, Python, "(?J)(?'n'a)(?<n>b)", "repeated names", "(?<n>"),
        (Pcre, Regex, "a*+", "possessive", "*+"),
    ] {
        let error = translate(from, to, pattern).unwrap_err();
        assert!(error.kind().to_string().contains(words), "{error}");
        assert_eq!(&pattern[error.span()], place);
    }
}

#[test]
fn a_loop_that_the_engines_run_differently_has_a_caveat() {
    let caveats = |to, pattern| translate(Python, to, pattern).unwrap().caveats().join("\n");
    assert!(caveats(JavaScript, "(x)(?:(a)|b)+").starts_with("group 2"));
    assert!(caveats(Regex, "(a*)*").contains("empty"));
    assert_eq!(caveats(Pcre, "(?:(a)|b)+") + &caveats(JavaScript, "(a|b)+(c)?"), "");
}
