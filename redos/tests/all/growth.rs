//! The verdict, against what the backtracker really does.

use fastrand::Rng;
use kleene_redos::{Checker, Dialect, Error, Growth, Parser};

use crate::patterns::{of_size, random, rounds, texts, texts_up_to};

/// The degree of the polynomial that ends these values, which are evenly spaced. It must be shown by
/// a difference that is zero, so it is at most two less than their number.
fn degree(values: &[usize]) -> Option<u32> {
    let mut row = Vec::from_iter(values.iter().map(|&value| value as i64));
    (0..values.len() as u32 - 1).find(|_| {
        row = row.windows(2).map(|pair| pair[1] - pair[0]).collect();
        row.last() == Some(&0)
    })
}

fn growth(degree: Option<u32>) -> Growth {
    match degree {
        Some(0 | 1) => Growth::Linear,
        Some(degree) => Growth::Polynomial(degree),
        None => Growth::Exponential,
    }
}

#[test]
fn the_verdict_is_the_growth_of_the_worst_count_on_all_small_patterns() {
    // The lengths are even, as a count may depend on their parity.
    let texts = [2, 4, 6, 8, 10, 12, 14].map(|length| texts("ab", length));
    let checker = Checker::new();
    let mut seen = std::collections::BTreeSet::new();
    // An ending that can fail is what shows a pattern's ambiguity.
    let small =
        (1..=3).flat_map(of_size).flat_map(|it| [format!("{it}$"), format!("{it}[^a]"), it]);
    for pattern in small.chain((4..=3 + rounds(1).min(2)).flat_map(of_size)) {
        let steps = |text: &String| checker.steps(&pattern, text, usize::MAX).unwrap().unwrap();
        let verdict = match checker.check(&pattern) {
            Err(Error::Unsupported(_)) if pattern.contains("(?<=") => continue,
            result => result.unwrap().growth(),
        };
        // It takes five values to tell a cube from more, and some counts take a while to settle.
        let enough = if verdict > Growth::Polynomial(2) { 5 } else { 4 };
        let mut worst = Vec::new();
        let agrees = texts.iter().any(|texts| {
            worst.push(texts.iter().map(steps).max().unwrap());
            let sparser = Vec::from_iter(worst.iter().copied().step_by(2));
            [&worst, &sparser].iter().any(|it| it.len() >= enough && growth(degree(it)) == verdict)
        });
        assert!(agrees, "{pattern} is {verdict}, and takes {worst:?}");
        seen.insert(verdict);
    }
    assert!(seen.len() >= 3, "{seen:?}");
}

/// The power of n by which the steps grow from `text(n)` to `text(2n)`. `None` if they are too many.
fn power(
    checker: &Checker,
    pattern: &str,
    n: usize,
    text: impl Fn(usize) -> String,
) -> Option<f64> {
    let steps = |n| Some(checker.steps(pattern, &text(n), 1_000_000).unwrap()? as f64);
    Some((steps(2 * n)? / steps(n)?).log2())
}

#[test]
fn no_pump_beats_the_verdict_and_the_witness_reaches_it() {
    let mut rng = Rng::with_seed(1);
    let (ends, pumps) = (texts_up_to("abc", 1), texts_up_to("abc", 2));
    for _ in 0..rounds(400) {
        let size = rng.usize(4..12);
        let pattern = random(&mut rng, size) + rng.choice(["", "$", "b"]).unwrap();
        // PCRE's empty rounds differ, and it refuses some look-behinds.
        let parser = Parser::new().dialect(rng.choice([Dialect::Kleene, Dialect::Pcre]).unwrap());
        let checker = Checker::new().parser(parser).anchored(rng.bool());
        let report = match checker.check(&pattern) {
            Err(Error::Syntax(_) | Error::Unsupported(_)) => continue,
            Err(Error::Unconfirmed) if pattern.contains("(?<") => continue,
            result => result.unwrap_or_else(|error| panic!("{pattern}: {error}: {checker:?}")),
        };
        if checker.steps(&pattern, "a", 2000).unwrap().is_none() {
            // Its constant leaves no room to measure growth.
            continue;
        }
        let claimed = match report.growth() {
            Growth::Linear => 1.0,
            Growth::Polynomial(degree) => f64::from(degree),
            Growth::Exponential => 8.0,
        };
        if let Some(witness) = report.witness() {
            let reaches = |n| {
                power(&checker, &pattern, n, |n| witness.text(n))
                    .is_none_or(|it| it > claimed - 0.5)
            };
            assert!([16, 64, 256].into_iter().any(reaches), "{pattern}: {report:?}: {checker:?}");
        }
        for pump in pumps.iter().skip(1).filter(|_| claimed < 3.0) {
            let (prefix, suffix) = (rng.choice(&ends).unwrap(), rng.choice(&ends).unwrap());
            let text = |n| format!("{prefix}{}{suffix}", pump.repeat(n));
            // The lower terms can make the power too high on a short text.
            let is_within =
                |n| power(&checker, &pattern, n, text).is_some_and(|it| it < claimed + 0.4);
            let is_within = [12, 48].into_iter().any(is_within);
            assert!(is_within, "{pattern} on {prefix}({pump})*{suffix}: {checker:?}");
        }
    }
}
