//! Searching fields and lines, where the cost of a call counts, beside the `regex` crate.

use kleene_benches::fields::FIELDS;
use kleene_benches::searches::{EVERYDAY, STANDARD, reference};
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::Regex;

use crate::is_chosen;

/// The workloads whose texts are searched a line at a time.
const BY_LINE: &[&str] = &[
    "literal",
    "literal-i",
    "names",
    "names-zh",
    "inner",
    "suffix",
    "letters",
    "whole-word",
    "line-start",
    "number",
    "time",
    "word-ru",
];

pub(crate) fn run() {
    let columns =
        ["Workload", "`is_match`", "regex", "`find`", "regex", "`is_match` ratio", "`find` ratio"];
    table::head("One call on each field or line, in ns a call", &columns);
    let mut ratios = Vec::new();
    for field in FIELDS.iter().filter(|field| is_chosen(field.name)) {
        let strings = field.strings();
        ratios.push(row(
            field.name,
            field.pattern,
            &Vec::from_iter(strings.iter().map(String::as_str)),
        ));
    }
    let searches = STANDARD.iter().chain(EVERYDAY).filter(|search| BY_LINE.contains(&search.name));
    for search in searches.filter(|search| is_chosen(search.name)) {
        let text = search.text.load();
        ratios.push(row(search.name, &search.pattern.load(), &Vec::from_iter(text.lines())));
    }
    let (testing, finding): (Vec<f64>, Vec<f64>) = ratios.into_iter().unzip();
    table::summary(4, &[&testing, &finding]);
}

/// Prints a row, and returns its two ratios.
fn row(name: &str, pattern: &str, texts: &[&str]) -> (f64, f64) {
    let (ours, theirs) = (Regex::new(pattern).unwrap(), reference(pattern));
    let mut their_count = || texts.iter().filter(|text| theirs.is_match(text)).count();
    let mut our_count = || texts.iter().filter(|text| ours.is_match(text)).count();
    let testing = race(&their_count(), [&mut our_count, &mut their_count]);
    let mut their_sum =
        || texts.iter().filter_map(|it| theirs.find(it)).map(|it| it.len()).sum::<usize>();
    let mut our_sum = || texts.iter().filter_map(|it| ours.find(it)).map(|it| it.len()).sum();
    let finding = race(&their_sum(), [&mut our_sum, &mut their_sum]);

    let ratios = [testing, finding].map(|[ours, theirs]| speedup(ours, theirs));
    let mut cells = vec![name.to_owned()];
    let times = testing.into_iter().chain(finding);
    cells.extend(times.map(|time| figure(time.as_nanos() as f64 / texts.len() as f64)));
    cells.extend(ratios.map(ratio));
    table::row(&cells);
    ratios.into()
}
