//! Lexing takes a number of transitions that is linear in the text.

use super::runtime::host::STEPS;
use super::runtime::item::NO_RULE;
use super::{Lexer, LexerBuilder};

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

/// The transitions that longest match takes if it remembers nothing, as states that are code do.
fn steps_without_memory<T>(lexer: &Lexer<T>, text: &[u8]) -> usize {
    let (machine, mut start) = (&lexer.tables.machine, 0);
    STEPS.set(0);
    while start < text.len() {
        let (mut state, mut at, mut end) = (machine.starts[0], start, None);
        while let Some(next) =
            text.get(at).and_then(|&byte| machine.next(state, machine.class_of(byte.into())))
        {
            (state, at) = (next, at + 1);
            end = (machine.accepted(state, 0) != NO_RULE).then_some(at).or(end);
        }
        start = end.unwrap_or(if machine.error_is_attempt { at } else { start }).max(start + 1);
    }
    STEPS.get()
}

#[test]
fn generated_code_remembers_failures_wherever_it_would_be_quadratic() {
    let patterns =
        ["a", "b", "a+", "a+b", "(ab)+c", "c[^c]*c", "c(a.|b)*c", "ab[^c]*c", "[ab]+", "ba*c"];
    let pumps = ["a", "b", "c", "ab", "ac", "bc", "abb", "aab", "abc", "acb"];
    let (mut bare, mut quadratic) = (0, 0);
    for (first, second) in patterns.iter().flat_map(|a| patterns.iter().map(move |b| (*a, *b))) {
        for is_like_logos in [false, true] {
            let builder = LexerBuilder::new().like_logos(is_like_logos);
            let lexer = builder.build_from_rules([(first, ()), (second, ())]).unwrap();
            let steps =
                |pump: &str, count| steps_without_memory(&lexer, pump.repeat(count).as_bytes());
            let is_quadratic = pumps.iter().any(|pump| steps(pump, 40) > 3 * steps(pump, 20));
            let remembers = lexer.to_rust().contains("DeadEnds");
            assert!(remembers || !is_quadratic, "{first} and {second}, {is_like_logos}");
            bare += usize::from(!remembers);
            quadratic += usize::from(is_quadratic);
        }
    }
    assert!(bare > 50 && quadratic > 50, "{bare} and {quadratic}");
}

#[test]
fn a_small_lexer_is_generated_without_tables_or_a_heap() {
    let source = Lexer::new("Text = \"[^\"]*\"\nWord = [a-z]+").unwrap().to_rust();
    for part in ["alloc", "DeadEnds", "Machine", "Modes", "Scanner"] {
        assert!(!source.contains(part), "{part}");
    }
}
