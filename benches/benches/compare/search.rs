//! Searching long texts on one thread, beside the `regex` crate, PCRE2 and resharp.

use kleene_benches::corpus::Pattern;
use kleene_benches::searches::{EVERYDAY, HARD, STANDARD, Search, reference};
use kleene_benches::stopwatch::{race, speedup, throughput};
use kleene_benches::table::{self, ratio};
use kleene_matcher::Regex;

use crate::is_chosen;
use crate::peers::{self, NOT_RUN};

/// The most that one of our caches takes by default. The `regex` crate's default is 2 MiB.
const OUR_CACHE: usize = 32 << 20;
/// Backtracking takes minutes on these.
const TOO_SLOW_FOR_PCRE2: &[&str] = &["near-names", "two-stars"];
/// resharp takes many seconds to compile or run these.
const TOO_SLOW_FOR_RESHARP: &[&str] = &["near-names"];

pub(crate) fn run() {
    let columns = ["Kleene", "regex", "PCRE2", "resharp", "÷ regex", "÷ the fastest"];
    table::head("Counting all matches, in MB/s", &[&["Workload"], &columns[..]].concat());
    let searches = [STANDARD, EVERYDAY, HARD].concat();
    let (to_regex, to_fastest): (Vec<f64>, Vec<f64>) =
        searches.iter().filter(|search| is_chosen(search.name)).map(row).unzip();
    table::summary(4, &[&to_regex, &to_fastest]);
}

/// Prints a row, and returns its two ratios.
fn row(search: &Search) -> (f64, f64) {
    let (text, pattern) = (search.text.load(), search.pattern.load());
    let (ours, theirs) = (Regex::new(&pattern).unwrap(), reference(&pattern));
    let mut roomy = regex::RegexBuilder::new(&pattern);
    let roomy = roomy.size_limit(usize::MAX).dfa_size_limit(OUR_CACHE).build().unwrap();
    let expected = theirs.find_iter(&text).count();
    let [ours, theirs, roomy] = race(
        &expected,
        [
            &mut || ours.find_iter(&text).count(),
            &mut || theirs.find_iter(&text).count(),
            &mut || roomy.find_iter(&text).count(),
        ],
    );
    let is_dictionary = matches!(search.pattern, Pattern::AnyOf(_));
    let pcre2 = match is_dictionary || TOO_SLOW_FOR_PCRE2.contains(&search.name) {
        true => NOT_RUN,
        false => peers::count_by_pcre2(&pattern, &text, expected),
    };
    let resharp = match TOO_SLOW_FOR_RESHARP.contains(&search.name) {
        true => NOT_RUN,
        false => peers::count_by_resharp(&pattern, &text),
    };
    let times = [Ok(ours), Ok(theirs.min(roomy)), pcre2, resharp];
    let ratios = [theirs.min(roomy), peers::fastest(&times[1..])].map(|it| speedup(ours, it));
    let mut cells = vec![search.name.to_owned()];
    cells.extend(times.map(|time| peers::cell(time, |time| throughput(text.len(), time))));
    cells.extend(ratios.map(ratio));
    table::row(&cells);
    ratios.into()
}
