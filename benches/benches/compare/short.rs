//! Searching fields and lines, where the cost of a call counts, beside the `regex` crate, PCRE2 and resharp.

use std::time::Duration;

use kleene_benches::fields::FIELDS;
use kleene_benches::searches::{EVERYDAY, STANDARD, reference};
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, ratio};
use kleene_matcher::Regex;

use crate::{is_chosen, peers};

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
    let times = ["Workload", "`is_match`", "regex", "PCRE2", "resharp", "`find`", "regex"];
    let columns = [&times[..], &["Beside regex", "Beside the fastest", "`find` beside regex"]];
    table::head("One call on each field or line, in ns a call", &columns.concat());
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
    let columns = [0, 1, 2].map(|column| Vec::from_iter(ratios.iter().map(|row| row[column])));
    table::summary(6, &columns.each_ref().map(Vec::as_slice));
}

/// Prints a row, and returns its ratios.
fn row(name: &str, pattern: &str, texts: &[&str]) -> [f64; 3] {
    let (ours, theirs) = (Regex::new(pattern).unwrap(), reference(pattern));
    let mut their_count = || texts.iter().filter(|text| theirs.is_match(text)).count();
    let mut our_count = || texts.iter().filter(|text| ours.is_match(text)).count();
    let expected = their_count();
    let testing = race(&expected, [&mut our_count, &mut their_count]);
    let mut their_sum =
        || texts.iter().filter_map(|it| theirs.find(it)).map(|it| it.len()).sum::<usize>();
    let mut our_sum = || texts.iter().filter_map(|it| ours.find(it)).map(|it| it.len()).sum();
    let finding = race(&their_sum(), [&mut our_sum, &mut their_sum]);

    let others = peers::test_each(pattern, texts, expected);
    let fastest = peers::fastest(&[Ok(testing[1]), others[0], others[1]]);
    let ratios =
        [testing, [testing[0], fastest], finding].map(|[ours, theirs]| speedup(ours, theirs));
    let shown = |time: Duration| time.as_nanos() as f64 / texts.len() as f64;
    let times = [testing.map(Ok), others, finding.map(Ok)];
    let mut cells = vec![name.to_owned()];
    cells.extend(times.as_flattened().iter().map(|&time| peers::cell(time, shown)));
    cells.extend(ratios.map(ratio));
    table::row(&cells);
    ratios
}
