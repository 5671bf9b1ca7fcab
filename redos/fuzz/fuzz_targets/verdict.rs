//! Any pattern gets a verdict or a refusal. No pumped text beats a verdict of linear, and the
//! backtracker confirms whatever the analysis suspects.

#![no_main]

use kleene_redos::{Checker, Dialect, Error, Growth, Limits, Parser};

/// Each byte of the input is one of these.
const PIECES: [&str; 27] = [
    "a", "b", "a", ".", "[^a]", " ", "(", "(", "(?=", "(?!", "(?<=", "(?<!", "(?>", "|", "*", "+",
    "?", "{2}", "{0,2}", "{1,40}", "{6}", "^", "$", r"\b", ")", ")", ")",
];
/// More would mostly find the limits.
const MOST_PIECES: usize = 20;

libfuzzer_sys::fuzz_target!(|input: (bool, bool, [u8; 6], &[u8])| {
    let (is_anchored, is_pcre, letters, pieces) = input;
    let (mut pattern, mut open) = (String::new(), 0);
    for &byte in pieces.iter().take(MOST_PIECES) {
        let piece = PIECES[usize::from(byte) % PIECES.len()];
        match piece {
            ")" if open == 0 => continue,
            ")" => open -= 1,
            _ if piece.starts_with('(') => open += 1,
            _ => {}
        }
        pattern += piece;
    }
    pattern += &")".repeat(open);
    let parser = Parser::new().dialect(if is_pcre { Dialect::Pcre } else { Dialect::JavaScript });
    let limits = Limits::new().max_steps(5_000_000);
    let checker = Checker::new().parser(parser).anchored(is_anchored).limits(limits);
    let report = match checker.check(&pattern) {
        Ok(report) => report,
        // Only a look-ahead inside a look-behind is not modelled exactly.
        Err(Error::Unconfirmed) if !pattern.contains("(?<") => panic!("{pattern} is unconfirmed"),
        Err(_) => return,
    };
    assert!(report.spans().iter().all(|span| pattern.get(span.clone()).is_some()), "{pattern}");
    if report.growth() != Growth::Linear {
        return;
    }
    // Past every count, twice the pumps take about twice the steps.
    let [prefix, first, second, third, fourth, suffix] =
        letters.map(|byte| ["", "a", "b", " ", "\n"][usize::from(byte) % 5]);
    let pump = [first, second, third, fourth].concat();
    let steps = |n| {
        let text = format!("{prefix}{}{suffix}", pump.repeat(n));
        checker.steps(&pattern, &text, 5_000_000).unwrap()
    };
    let (few, many) = (steps(600), steps(1200));
    if let (Some(few), Some(many)) = (few, many) {
        assert!(many <= 3 * few, "{pattern} on {prefix:?} {pump:?} {suffix:?}: {few}, {many}");
    } else {
        assert!(pattern.contains('{'), "{pattern} stalls on {prefix:?} {pump:?} {suffix:?}");
    }
});
