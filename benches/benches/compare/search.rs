//! Searching on one thread, beside the `regex` crate and resharp.

use kleene_benches::searches::{EVERYDAY, STANDARD, Search, reference};
use kleene_benches::stopwatch::{geometric_mean, race, speedup, throughput};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::Regex;

use crate::is_chosen;

pub(crate) fn run() {
    all_matches("Counting all matches, in MB/s", STANDARD);
    all_matches("The same for other everyday patterns", EVERYDAY);
    short_texts();
}

fn all_matches(title: &str, searches: &[Search]) {
    table::head(title, &["Workload", "Kleene", "regex", "resharp", "Kleene ÷ regex"]);
    let mut ratios = Vec::new();
    for search in searches.iter().filter(|search| is_chosen(search.name)) {
        let (text, pattern) = (search.text.load(), search.pattern.load());
        let (ours, theirs) = (Regex::new(&pattern).unwrap(), reference(&pattern));
        let count = theirs.find_iter(&text).count();
        let [ours, theirs] = race(
            &count,
            [&mut || ours.find_iter(&text).count(), &mut || theirs.find_iter(&text).count()],
        );
        ratios.push(speedup(ours, theirs));
        let [speed, their_speed] = [ours, theirs].map(|time| figure(throughput(text.len(), time)));
        let resharp = resharp_speed(&pattern, &text);
        table::row(&[search.name, &speed, &their_speed, &resharp, &ratio(speedup(ours, theirs))]);
    }
    table::row(&["geometric mean", "", "", "", &ratio(geometric_mean(&ratios))]);
}

/// resharp finds the leftmost longest match, so its count is checked against that of ours.
fn resharp_speed(pattern: &str, text: &str) -> String {
    let Ok(resharp) = resharp::Regex::new(pattern) else { return "refused".into() };
    let count = || resharp.find_all(text.as_bytes()).map(|matches| matches.len()).ok();
    let longest = Regex::builder().match_kind(kleene_matcher::MatchKind::LeftmostLongest);
    let expected = Some(longest.build(pattern).unwrap().find_iter(text).count());
    match count() {
        None => "refused".into(),
        found if found != expected => "other matches".into(),
        _ => figure(throughput(text.len(), race(&expected, [&mut || count()])[0])),
    }
}

/// Here the cost of a call counts, and not that of a byte.
fn short_texts() {
    let columns = ["Workload", "Kleene", "regex", "regex ÷ Kleene"];
    table::head("One call of `is_match` for each line, in ns a call", &columns);
    let names = ["literal", "names", "suffix", "letters", "whole-word", "line-start", "word-ru"];
    let searches = STANDARD.iter().chain(EVERYDAY).filter(|search| names.contains(&search.name));
    for search in searches.filter(|search| is_chosen(search.name)) {
        let (text, pattern) = (search.text.load(), search.pattern.load());
        let lines = Vec::from_iter(text.lines());
        let (ours, theirs) = (Regex::new(&pattern).unwrap(), reference(&pattern));
        let mut ours = || lines.iter().filter(|line| ours.is_match(line)).count();
        let mut theirs = || lines.iter().filter(|line| theirs.is_match(line)).count();
        let times = race(&theirs(), [&mut ours, &mut theirs]);
        let [ours, theirs] = times.map(|time| figure(time.as_nanos() as f64 / lines.len() as f64));
        table::row(&[search.name, &ours, &theirs, &ratio(speedup(times[0], times[1]))]);
    }
}
