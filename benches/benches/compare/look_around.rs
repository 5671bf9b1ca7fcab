//! Patterns with look-around and atomic groups, beside fancy-regex, PCRE2 with its JIT, and resharp.

use std::time::Duration;

use kleene_benches::corpus::Text::{self, Book, English, Log};
use kleene_benches::fields::Field;
use kleene_benches::stopwatch::{race, speedup, throughput};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::{MatchKind, Regex};

use crate::is_chosen;

/// All matches in a long text are counted.
#[rustfmt::skip]
const TEXTS: &[(&str, Text, &str)] = &[
    ("before-name", Book, r"\w+(?= Holmes)"),
    ("after-title", Book, r"(?<=Mr\. )[A-Z]\w+"),
    ("not-the", English, r"\b(?!the\b)[a-z]+"),
    ("not-followed", English, r"\bdon(?!'t)\w*"),
    ("thousands", Log, r"\d(?=(?:\d{3})+\b)"),
    ("line-without", Book, r"(?m)^(?!.*Holmes).+$"),
    ("tempered", Log, r"\[(?:(?!\]: ).)*\]: "),
    ("atomic-string", Book, r#""(?>\\.|[^\\"]+)*+""#),
    ("grok-number", Log, r"(?<![0-9.+-])(?>[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+))"),
];

/// Each of many fields is tested.
#[rustfmt::skip]
const FIELDS: &[Field] = &[
    Field { name: "password", pattern: r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)[^!]{8,}$", shape: "~Q~%%" },
    Field { name: "not-reserved", pattern: r"^(?!(?:admin|root|www)$)[a-z][a-z0-9-]*$", shape: "~-#" },
    Field { name: "no-double-dot", pattern: r"^(?!.*\.\.)[\w.]+@[\w.]+$", shape: "~.~@~.example" },
    Field { name: "host-label", pattern: r"^(?=.{1,63}$)(?!-)[a-z0-9-]+(?<!--)$", shape: "~-~" },
    Field { name: "not-a-test", pattern: r"(?<!\.test)\.js$", shape: "~/~/~.js" },
];

const COLUMNS: &[&str] =
    &["Workload", "Kleene", "fancy-regex", "PCRE2", "resharp", "÷ fancy-regex", "÷ PCRE2"];

struct Rivals {
    ours: Regex,
    fancy: fancy_regex::Regex,
    pcre2: pcre2::bytes::Regex,
    resharp: Option<resharp::Regex>,
}

impl Rivals {
    fn new(pattern: &str) -> Self {
        let mut fancy = fancy_regex::RegexBuilder::new(pattern);
        Self {
            ours: Regex::new(pattern).unwrap(),
            fancy: fancy.backtrack_limit(usize::MAX).build().unwrap(),
            // With UTF-8 on, this binding has PCRE2 check the whole text at each call. It reads bytes
            // instead, which is its fastest way and gives the same answers here but for `\w`.
            pcre2: pcre2::bytes::RegexBuilder::new().jit(true).build(pattern).unwrap(),
            resharp: resharp::Regex::new(pattern).ok(),
        }
    }
}

pub(crate) fn run() {
    let mut ratios = Vec::new();
    table::head("Counting all matches with look-around, in MB/s", COLUMNS);
    for &(name, text, pattern) in TEXTS.iter().filter(|job| is_chosen(job.0)) {
        // So that `\w` means the same to all.
        let text = text.load().replace(|c: char| !c.is_ascii(), "");
        let Rivals { ours, fancy, pcre2, resharp } = Rivals::new(pattern);
        let times = race(
            &fancy.find_iter(&text).count(),
            [
                &mut || ours.find_iter(&text).count(),
                &mut || fancy.find_iter(&text).count(),
                &mut || pcre2.find_iter(text.as_bytes()).count(),
            ],
        );
        // resharp finds the leftmost longest match.
        let longest = Regex::builder().match_kind(MatchKind::LeftmostLongest).build(pattern);
        let expected = longest.unwrap().find_iter(&text).count();
        let resharp = time_if_right(expected, || {
            Some(resharp.as_ref()?.find_all(text.as_bytes()).ok()?.len())
        });
        ratios.push(row(name, times, resharp, |time| throughput(text.len(), time)));
    }
    summarise(std::mem::take(&mut ratios));

    table::head("Testing a field with look-around, in ns a call", COLUMNS);
    for field in FIELDS.iter().filter(|field| is_chosen(field.name)) {
        let (texts, Rivals { ours, fancy, pcre2, resharp }) =
            (field.strings(), Rivals::new(field.pattern));
        let mut by_fancy =
            || texts.iter().filter(|it| fancy.is_match(it.as_str()).unwrap()).count();
        let expected = by_fancy();
        let times = race(
            &expected,
            [
                &mut || texts.iter().filter(|it| ours.is_match(it)).count(),
                &mut by_fancy,
                &mut || texts.iter().filter(|it| pcre2.is_match(it.as_bytes()).unwrap()).count(),
            ],
        );
        let one = |text: &String| resharp.as_ref()?.is_match(text.as_bytes()).ok().map(usize::from);
        let resharp = time_if_right(expected, || texts.iter().map(one).sum());
        ratios.push(row(field.name, times, resharp, |time| {
            time.as_nanos() as f64 / texts.len() as f64
        }));
    }
    summarise(ratios);
}

/// The time of `count`, or why it has none.
fn time_if_right(
    expected: usize,
    count: impl Fn() -> Option<usize>,
) -> Result<Duration, &'static str> {
    match count() {
        None => Err("refused"),
        Some(found) if found != expected => Err("other matches"),
        found => Ok(race(&found, [&mut || count()])[0]),
    }
}

/// Prints a row, and returns its two ratios.
fn row(
    name: &str,
    times @ [ours, fancy, pcre2]: [Duration; 3],
    resharp: Result<Duration, &str>,
    shown: impl Fn(Duration) -> f64,
) -> (f64, f64) {
    let ratios = [fancy, pcre2].map(|theirs| speedup(ours, theirs));
    let mut cells = vec![name.to_owned()];
    cells.extend(times.map(|time| figure(shown(time))));
    cells.push(resharp.map_or_else(String::from, |time| figure(shown(time))));
    cells.extend(ratios.map(ratio));
    table::row(&cells);
    ratios.into()
}

fn summarise(ratios: Vec<(f64, f64)>) {
    let (fancy, pcre2): (Vec<f64>, Vec<f64>) = ratios.into_iter().unzip();
    table::summary(4, &[&fancy, &pcre2]);
}
