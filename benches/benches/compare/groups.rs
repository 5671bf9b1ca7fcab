//! Finding all groups of all matches, beside the `regex` crate and PCRE2.

use std::time::Duration;

use kleene_benches::corpus::Text::{self, Book, English, Log, Russian};
use kleene_benches::searches::reference;
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, ratio};
use kleene_matcher::Regex;

use crate::{is_chosen, peers};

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
    table::head(
        title,
        &["Workload", "Kleene", "regex", "PCRE2", "Beside regex", "Beside the faster"],
    );
    let mut ratios = Vec::new();
    for &(name, text, pattern) in jobs.iter().filter(|job| is_chosen(job.0)) {
        let (text, ours, theirs) = (text.load(), Regex::new(pattern).unwrap(), reference(pattern));
        let (pieces, mut locations) = (cut(&text), theirs.capture_locations());
        let mut ours = || {
            let matches = pieces.iter().flat_map(|piece| ours.captures_iter(piece));
            matches.map(|groups| groups.iter().flatten().map(|it| it.end()).sum::<usize>()).sum()
        };
        let mut theirs = || {
            sum_of_ends(&pieces, |text, from| {
                let found = theirs.captures_read_at(&mut locations, text, from)?;
                Some((found.end(), ends(locations.len(), |group| locations.get(group))))
            })
        };
        let expected = theirs();
        let [ours, theirs] = race(&expected, [&mut ours, &mut theirs]);
        let pcre2 = peers::pcre2(pattern, expected, |regex| {
            let mut locations = regex.capture_locations();
            Some(sum_of_ends(&pieces, |text, from| {
                let found =
                    regex.captures_read_at(&mut locations, text.as_bytes(), from).ok()??;
                Some((found.end(), ends(locations.len(), |group| locations.get(group))))
            }))
        });
        let times = [Ok(ours), Ok(theirs), pcre2];
        let shown = |time: Duration| time.as_nanos() as f64 / unit_ns / pieces.len() as f64;
        let pair = [theirs, peers::fastest(&times[1..])].map(|theirs| speedup(ours, theirs));
        let mut cells = vec![name.to_owned()];
        cells.extend(times.map(|time| peers::cell(time, shown)));
        cells.extend(pair.map(ratio));
        table::row(&cells);
        ratios.push(<(f64, f64)>::from(pair));
    }
    let (to_regex, to_faster): (Vec<f64>, Vec<f64>) = ratios.into_iter().unzip();
    table::summary(3, &[&to_regex, &to_faster]);
}

/// The peers' fastest way, which reuses one buffer. `next` gives the end of a match, and the sum of its
/// groups' ends. Only a whole line is ever an empty match here.
fn sum_of_ends(
    pieces: &[&str],
    mut next: impl FnMut(&str, usize) -> Option<(usize, usize)>,
) -> usize {
    let mut sum = 0;
    for text in pieces {
        let mut from = 0;
        while let Some((end, ends)) = next(text, from) {
            (sum, from) = (sum + ends, end);
            if from == text.len() {
                break;
            }
        }
    }
    sum
}

fn ends(groups: usize, span: impl Fn(usize) -> Option<(usize, usize)>) -> usize {
    (0..groups).filter_map(span).map(|(_, end)| end).sum()
}
