//! Finding all groups of all matches, beside the `regex` crate.

use kleene_benches::corpus::Text::{self, Book, English, Log, Russian};
use kleene_benches::searches::reference;
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::Regex;

use crate::is_chosen;

/// Each is searched a line at a time. The `regex` crate has a one-pass DFA for the first four.
#[rustfmt::skip]
const LINES: &[(&str, Text, &str)] = &[
    ("log-head", Log, r"^(\d{4})/(\d\d)/(\d\d) (\d\d):(\d\d):(\d\d) ([A-Z])"),
    ("log-fields", Log, r"^(\S+) (\S+) (\w+): (.*)$"),
    ("first-words", English, r"^(\w+) (\w+)"),
    ("first-words-ru", Russian, r"^(\w+) (\w+)"),
    ("log-source", Log, r"^(\S+ \S+) .*: (.*?) \{(.*):(\d+)\}$"),
    ("trimmed", Book, r"^\s*(.*?)\s*$"),
    ("time", Log, r"(?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)"),
    ("contraction", English, r"(\w+)'(\w+)"),
    ("rare-title", Book, r"(Mrs?)\. ([A-Z]\w+)"),
];

/// Each is searched whole.
#[rustfmt::skip]
const TEXTS: &[(&str, Text, &str)] = &[
    ("word-pairs", English, r"(\w+) (\w+)"),
    ("tokens", Book, r"(\d+)|(\p{Lu}\w*)|(\w+)|(\s+)|(.)"),
    ("titles", Book, r"(Mrs?)\. ([A-Z]\w+)"),
    ("stems-ru", Russian, r"\b(\w+?)(ость|ение)\b"),
];

pub(crate) fn run() {
    rows("All groups of each line, in ns a line", LINES, |text| text.lines().collect(), 1.0);
    rows("All groups of a whole text, in µs", TEXTS, |text| vec![text], 1e3);
}

fn rows(title: &str, jobs: &[(&str, Text, &str)], cut: fn(&str) -> Vec<&str>, unit_ns: f64) {
    table::head(title, &["Workload", "Kleene", "regex", "regex ÷ Kleene"]);
    let mut ratios = Vec::new();
    for &(name, text, pattern) in jobs.iter().filter(|job| is_chosen(job.0)) {
        let (text, ours, theirs) = (text.load(), Regex::new(pattern).unwrap(), reference(pattern));
        let (pieces, mut locations) = (cut(&text), theirs.capture_locations());
        let mut ours = || {
            let matches = pieces.iter().flat_map(|piece| ours.captures_iter(piece));
            matches.map(|groups| groups.iter().flatten().map(|it| it.end()).sum::<usize>()).sum()
        };
        let mut theirs =
            || pieces.iter().map(|it| sum_of_ends(&theirs, &mut locations, it)).sum::<usize>();
        let times = race(&theirs(), [&mut ours, &mut theirs]);
        let [ours, theirs] =
            times.map(|time| figure(time.as_nanos() as f64 / unit_ns / pieces.len() as f64));
        ratios.push(speedup(times[0], times[1]));
        table::row(&[name, &ours, &theirs, &ratio(speedup(times[0], times[1]))]);
    }
    table::summary(2, &[&ratios]);
}

/// The peer's fastest way, which reuses one buffer. Only a whole line is ever an empty match here.
fn sum_of_ends(regex: &regex::Regex, locations: &mut regex::CaptureLocations, text: &str) -> usize {
    let (mut sum, mut from) = (0, 0);
    while let Some(found) = regex.captures_read_at(locations, text, from) {
        let groups = (0..locations.len()).filter_map(|group| locations.get(group));
        sum += groups.map(|(_, end)| end).sum::<usize>();
        from = found.end();
        if from == text.len() {
            break;
        }
    }
    sum
}
