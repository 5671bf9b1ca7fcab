//! Timing the peers that cannot take every job, and finding the fastest of all.

use std::time::Duration;

use kleene_benches::stopwatch::race;
use kleene_benches::table::figure;
use kleene_matcher::{MatchKind, Regex};

/// A peer's time, or why it has none.
pub(crate) type Timed = Result<Duration, &'static str>;

pub(crate) const NOT_RUN: Timed = Err("not run");

/// The time of `answer`, which is `None` if the peer fails.
pub(crate) fn time_if_right(expected: usize, answer: impl Fn() -> Option<usize>) -> Timed {
    match answer() {
        None => Err("refused"),
        Some(found) if found != expected => Err("other matches"),
        found => Ok(race(&found, [&mut || answer()])[0]),
    }
}

/// PCRE2 with its JIT. It is fastest over bytes, so it uses Unicode only where it needs that to be right.
pub(crate) fn pcre2(
    pattern: &str,
    expected: usize,
    answer: impl Fn(&pcre2::bytes::Regex) -> Option<usize>,
) -> Timed {
    let time = |is_unicode| {
        let regex = pcre2::bytes::RegexBuilder::new().jit(true).ucp(is_unicode).build(pattern);
        time_if_right(expected, || answer(regex.as_ref().ok()?))
    };
    time(false).or_else(|_| time(true))
}

pub(crate) fn count_by_pcre2(pattern: &str, text: &str, expected: usize) -> Timed {
    pcre2(pattern, expected, |regex| {
        regex.find_iter(text.as_bytes()).map(|found| found.ok().map(|_| 1)).sum()
    })
}

/// resharp finds the leftmost longest match, so its count is checked against that of ours.
pub(crate) fn count_by_resharp(pattern: &str, text: &str) -> Timed {
    let resharp = resharp::Regex::new(pattern).map_err(|_| "refused")?;
    let longest = Regex::builder().match_kind(MatchKind::LeftmostLongest).build(pattern);
    let expected = longest.unwrap().find_iter(text).count();
    time_if_right(expected, || Some(resharp.find_all(text.as_bytes()).ok()?.len()))
}

/// PCRE2 and resharp, counting the `texts` that have a match.
pub(crate) fn test_each(pattern: &str, texts: &[&str], expected: usize) -> [Timed; 2] {
    let count = |is_match: &dyn Fn(&[u8]) -> Option<bool>| {
        texts.iter().map(|text| is_match(text.as_bytes()).map(usize::from)).sum()
    };
    let resharp = resharp::Regex::new(pattern).ok();
    [
        pcre2(pattern, expected, |regex| count(&|text| regex.is_match(text).ok())),
        time_if_right(expected, || count(&|text| resharp.as_ref()?.is_match(text).ok())),
    ]
}

/// The least of `times`, of which one at least was measured.
pub(crate) fn fastest(times: &[Timed]) -> Duration {
    times.iter().flatten().copied().min().expect("one peer takes every job")
}

pub(crate) fn cell(time: Timed, shown: impl Fn(Duration) -> f64) -> String {
    time.map_or_else(String::from, |time| figure(shown(time)))
}
