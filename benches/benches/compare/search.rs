//! Searching long texts on one thread, beside the `regex` crate and resharp.

use kleene_benches::searches::{EVERYDAY, HARD, STANDARD, Search, reference};
use kleene_benches::stopwatch::{race, speedup, throughput};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::Regex;

use crate::is_chosen;

/// The most that one of our caches takes by default. The `regex` crate's default is 2 MiB.
const OUR_CACHE: usize = 32 << 20;

pub(crate) fn run() {
    all_matches("Counting all matches, in MB/s", STANDARD, true);
    all_matches("The same for other everyday patterns", EVERYDAY, true);
    // resharp is left out of these, to keep the run short.
    all_matches("The same for hard patterns", HARD, false);
}

fn all_matches(title: &str, searches: &[Search], with_resharp: bool) {
    let columns = ["Kleene", "regex", "regex, 32 MiB", "resharp", "÷ regex", "÷ regex, 32 MiB"];
    table::head(title, &[&["Workload"], &columns[..]].concat());
    let (mut ratios, mut roomy_ratios) = (Vec::new(), Vec::new());
    for search in searches.iter().filter(|search| is_chosen(search.name)) {
        let (text, pattern) = (search.text.load(), search.pattern.load());
        let (ours, theirs) = (Regex::new(&pattern).unwrap(), reference(&pattern));
        let mut roomy = regex::RegexBuilder::new(&pattern);
        let roomy = roomy.size_limit(usize::MAX).dfa_size_limit(OUR_CACHE).build().unwrap();
        let times @ [ours, theirs, roomy] = race(
            &theirs.find_iter(&text).count(),
            [
                &mut || ours.find_iter(&text).count(),
                &mut || theirs.find_iter(&text).count(),
                &mut || roomy.find_iter(&text).count(),
            ],
        );
        ratios.push(speedup(ours, theirs));
        roomy_ratios.push(speedup(ours, roomy));
        let mut cells = vec![search.name.to_owned()];
        cells.extend(times.map(|time| figure(throughput(text.len(), time))));
        cells.push(if with_resharp { resharp_speed(&pattern, &text) } else { "not run".into() });
        cells.extend([theirs, roomy].map(|time| ratio(speedup(ours, time))));
        table::row(&cells);
    }
    table::summary(4, &[&ratios, &roomy_ratios]);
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
