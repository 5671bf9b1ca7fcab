//! The heap that a compiled pattern holds after many threads have used it, beside the `regex` crate.

use kleene_benches::memory::held;
use kleene_benches::searches::{HARD, STANDARD, reference};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::Regex;

use crate::is_chosen;

const WORKLOADS: &[&str] = &[
    "literal",
    "names",
    "inner",
    "letters-ru",
    "ipv4",
    "dictionary-2k",
    "many-states",
    "near-names",
];

/// How many threads search at once, after the one that compiled the pattern.
const THREADS: usize = 8;

pub(crate) fn run() {
    let columns = ["Workload", "Kleene", "regex", "regex ÷ Kleene"];
    table::head("Heap held after nine threads have searched each line, in KB", &columns);
    let mut ratios = Vec::new();
    let searches = STANDARD.iter().chain(HARD).filter(|search| WORKLOADS.contains(&search.name));
    for search in searches.filter(|search| is_chosen(search.name)) {
        let (text, pattern) = (search.text.load(), search.pattern.load());
        let right = reference(&pattern);
        let expected = text.lines().filter(|line| right.is_match(line)).count();
        let ours = footprint(
            || Regex::new(&pattern).unwrap(),
            |regex| {
                assert_eq!(text.lines().filter(|line| regex.is_match(line)).count(), expected);
            },
        );
        let theirs = footprint(
            || reference(&pattern),
            |regex| {
                assert_eq!(text.lines().filter(|line| regex.is_match(line)).count(), expected);
            },
        );
        ratios.push(theirs / ours);
        table::row(&[
            search.name,
            &figure(ours / 1e3),
            &figure(theirs / 1e3),
            &ratio(theirs / ours),
        ]);
    }
    table::summary(2, &[&ratios]);
}

/// The bytes that the value of `compile` holds once every thread has run `search`.
fn footprint<R: Sync>(compile: impl Fn() -> R, search: impl Fn(&R) + Sync) -> f64 {
    let mut regex = None;
    let first = held(|| search(regex.insert(compile())));
    let regex = regex.as_ref().unwrap();
    let others = std::thread::scope(|scope| {
        let threads = [(); THREADS].map(|()| scope.spawn(|| held(|| search(regex))));
        threads.into_iter().map(|thread| thread.join().unwrap()).sum::<isize>()
    });
    (first + others) as f64
}
