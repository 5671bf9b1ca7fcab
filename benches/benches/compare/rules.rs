//! Lists of 10 to 10,000 rules, beside Hyperscan and the same rules one by one.

use std::time::{Duration, Instant};

use kleene_benches::corpus::{Text, Words};
use kleene_benches::memory::held;
use kleene_benches::stopwatch::{race, speedup, throughput};
use kleene_benches::table::{self, count, figure, ratio};
use kleene_matcher::RegexSet;

use crate::is_chosen;
use crate::peers::{self, NOT_RUN, Timed};

const COUNTS: [usize; 4] = [10, 100, 1000, 10_000];
/// The rules one by one take time and memory for each, so the text is cut to this many bytes.
const TEXT_LEN: usize = 200_000;
/// A match is put in after every so many lines, of each rule in turn.
const LINES_A_MATCH: usize = 100;

/// A kind of rule: its name, and a rule and a match of it with `WORD` in place of their word.
#[rustfmt::skip]
const SHAPES: &[(&str, &str, &str)] = &[
    ("names", "WORD/", "WORD/2.1"),
    ("whole-words", r"(?i)\bWORD\b", "WORD"),
    ("tokens", r"\bWORD_[0-9a-f]{24}\b", "WORD_0123456789abcdef01234567"),
    ("keywords", r"(?i)[\w.-]{0,20}?WORD[ \w.-]{0,10}=[a-z0-9]{16}", "my_WORD key=0123456789abcdef"),
    ("agents", r"Mozilla/\d.*; WORD[ /](\d+)\.(\d+)", "Mozilla/5.0 (X11; WORD/12.4)"),
    ("log-lines", r"(?m)^\S+ ERROR .*WORD.* after \d+ ms$", "10:42 ERROR in WORD: gave up after 30 ms"),
];

pub(crate) fn run() {
    let columns = [
        "First pass, ms",
        "Heap, MB",
        "MB/s",
        "One by one",
        "Hyperscan",
        "÷ one by one",
        "÷ Hyperscan",
    ];
    table::head("Every end of every rule of a list", &[&["Rules"], &columns[..]].concat());
    let (prose, mut words) = (Text::English.load(), Words::English43k.load());
    // Hyperscan reads bytes, so the text is only ASCII.
    let prose = &String::from_iter(prose.chars().filter(char::is_ascii).take(TEXT_LEN));
    words.retain(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic()));
    let (mut speedups, mut to_hyperscan) = (Vec::new(), Vec::new());
    for &(name, rule, example) in SHAPES.iter().filter(|shape| is_chosen(shape.0)) {
        for len in COUNTS {
            let words = Vec::from_iter(words.iter().step_by(words.len() / len).take(len));
            let rules = Vec::from_iter(words.iter().map(|word| rule.replace("WORD", word)));
            let text = with_matches(prose, words.iter().map(|word| example.replace("WORD", word)));

            let (mut set, start) = (None, Instant::now());
            let heap = held(|| _ = set.insert(RegexSet::new(&rules).unwrap()).ends(&text).count());
            let (set, first_pass) = (set.unwrap(), start.elapsed());
            let [time] = race(&set.ends(&text).count(), [&mut || set.ends(&text).count()]);
            let (expected, singly) = one_by_one(&rules, &text);
            assert_eq!(set.ends(&text).count(), expected);

            let hyperscan = by_hyperscan(&rules, &text, expected);
            speedups.push(speedup(time, singly));
            to_hyperscan.extend(hyperscan.map(|theirs| speedup(time, theirs)));
            table::row(&[
                format!("{} {name}", count(len)),
                figure(first_pass.as_secs_f64() * 1e3),
                figure(heap as f64 / 1e6),
                figure(throughput(text.len(), time)),
                figure(throughput(text.len(), singly)),
                peers::cell(hyperscan, |time| throughput(text.len(), time)),
                ratio(speedup(time, singly)),
                hyperscan.map_or(String::new(), |theirs| ratio(speedup(time, theirs))),
            ]);
        }
    }
    let columns = [&speedups[..], &to_hyperscan];
    table::summary(5, &columns[..if to_hyperscan.is_empty() { 1 } else { 2 }]);
}

#[cfg(feature = "hyperscan")]
fn by_hyperscan(rules: &[String], text: &str, expected: usize) -> Timed {
    /// It takes minutes to compile more.
    const MOST_RULES: usize = 1000;
    if rules.len() > MOST_RULES {
        return NOT_RUN;
    }
    let database = crate::hyperscan::Database::new(rules);
    peers::time_if_right(expected, || database.as_ref()?.count_ends(text))
}

#[cfg(not(feature = "hyperscan"))]
fn by_hyperscan(_: &[String], _: &str, _: usize) -> Timed {
    NOT_RUN
}

fn with_matches(prose: &str, matches: impl Iterator<Item = String> + Clone) -> String {
    let lines = Vec::from_iter(prose.split_inclusive('\n'));
    let chunks = lines.chunks(LINES_A_MATCH).zip(matches.cycle());
    chunks.map(|(lines, found)| format!("{found}\n{}", lines.concat())).collect()
}

/// The ends of all `rules`, and the sum of each one's best time once it is compiled and warm.
fn one_by_one(rules: &[String], text: &str) -> (usize, Duration) {
    const ROUNDS: usize = 3;
    let (mut ends, mut total) = (0, Duration::ZERO);
    for rule in rules {
        let set = RegexSet::new([rule]).unwrap();
        let timed = [(); ROUNDS].map(|()| {
            let start = Instant::now();
            (set.ends(text).count(), start.elapsed())
        });
        ends += timed[0].0;
        total += timed.map(|(_, time)| time).into_iter().min().unwrap();
    }
    (ends, total)
}
