//! Lexing takes a number of transitions that is linear in the text.

use super::Lexer;
use super::runtime::host::STEPS;

/// Rules, and a piece of text on whose repeats their attempts fail late.
const LATE_FAILURES: &[(&str, &str)] = &[
    ("Long = a+b\nShort = a", "a"),
    ("Long = a+b", "a"),
    ("Long = (aaa)+b|(aaaaa)+c\nShort = a", "a"),
    ("Long = é+b\nskip Short = é", "é"),
    ("Text = \"([^\"\\\\]|\\\\.)*\"\nSlash = \\\\", "\\\""),
    ("Long = [ab]+c\nIn push M = a\nmode M\nLonger = [ab]+d\nOut pop = b", "ab"),
];

/// Fails if four times the text takes much more than four times the steps, as it would take sixteen
/// with no memory of failures.
fn assert_linear(piece: &str, lex: impl Fn(&str)) {
    let [short, long] = [2000, 8000].map(|repeats| {
        STEPS.set(0);
        lex(&piece.repeat(repeats));
        STEPS.get()
    });
    assert!(short >= 2000 && long < 5 * short, "{piece}: {short} steps, and then {long}");
}

#[test]
fn a_whole_text_takes_linear_steps() {
    for (rules, piece) in LATE_FAILURES {
        let lexer = Lexer::new(rules).unwrap();
        assert_linear(piece, |text| lexer.tokens(text).for_each(drop));
    }
}

#[test]
fn a_stream_takes_linear_steps() {
    for (rules, piece) in LATE_FAILURES {
        let lexer = Lexer::new(rules).unwrap();
        assert_linear(piece, |text| {
            let mut stream = lexer.stream();
            for piece in text.as_bytes().chunks(7) {
                stream.feed(piece);
                while stream.next_token().is_some() {}
            }
            stream.finish();
            while stream.next_token().is_some() {}
        });
    }
}

#[test]
fn switching_lexers_and_looking_ahead_take_linear_steps() {
    let lexers = ["Long = a+b\nShort = a", "Long = a+c\nShort = a"].map(|r| Lexer::new(r).unwrap());
    assert_linear("a", |text| {
        let mut tokens = lexers[0].tokens(text);
        for lexer in lexers.iter().cycle().take(text.len()) {
            tokens.switch_to(lexer);
            assert_eq!(tokens.clone().next(), tokens.next());
        }
    });
}

#[test]
fn a_start_or_a_clone_reads_only_a_little_ahead() {
    let (lexer, text) =
        (Lexer::new("Word = [a-z]+\nskip Gap = \\s").unwrap(), "ab ".repeat(10_000));
    let mut tokens = lexer.tokens(&text);
    STEPS.set(0);
    assert!(tokens.next().is_some() && STEPS.get() <= 64);
    tokens.nth(5000);
    STEPS.set(0);
    assert_eq!(tokens.clone().take(30).count(), 30);
    assert!(STEPS.get() <= 2 * 90);
}
