//! Patterns with look-around and atomic groups, beside fancy-regex, PCRE2 with its JIT, and resharp.

use std::time::Duration;

use kleene_benches::corpus::Text::{self, Book, English, Log};
use kleene_benches::fields::Field;
use kleene_benches::stopwatch::{race, speedup, throughput};
use kleene_benches::table::{self, ratio};
use kleene_matcher::Regex;

use crate::is_chosen;
use crate::peers::{self, Timed};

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
    // How the tokenizer of GPT-2 splits a text into words.
    ("tokenizer", English, r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"),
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
    &["Workload", "Kleene", "fancy-regex", "PCRE2", "resharp", "÷ fancy-regex", "÷ the fastest"];

fn compile(pattern: &str) -> (Regex, fancy_regex::Regex) {
    let mut fancy = fancy_regex::RegexBuilder::new(pattern);
    (Regex::new(pattern).unwrap(), fancy.backtrack_limit(usize::MAX).build().unwrap())
}

pub(crate) fn run() {
    let mut ratios = Vec::new();
    table::head("Counting all matches with look-around, in MB/s", COLUMNS);
    for &(name, text, pattern) in TEXTS.iter().filter(|job| is_chosen(job.0)) {
        // So that PCRE2 can read bytes, which is its fastest way.
        let text = text.load().replace(|c: char| !c.is_ascii(), "");
        let (ours, fancy) = compile(pattern);
        let expected = fancy.find_iter(&text).count();
        let times = race(
            &expected,
            [&mut || ours.find_iter(&text).count(), &mut || fancy.find_iter(&text).count()],
        );
        let others = [
            peers::count_by_pcre2(pattern, &text, expected),
            peers::count_by_resharp(pattern, &text),
        ];
        ratios.push(row(name, times, others, |time| throughput(text.len(), time)));
    }
    summarise(std::mem::take(&mut ratios));

    table::head("Testing a field with look-around, in ns a call", COLUMNS);
    for field in FIELDS.iter().filter(|field| is_chosen(field.name)) {
        let (strings, (ours, fancy)) = (field.strings(), compile(field.pattern));
        let texts = Vec::from_iter(strings.iter().map(String::as_str));
        let mut by_fancy = || texts.iter().filter(|&&it| fancy.is_match(it).unwrap()).count();
        let mut by_ours = || texts.iter().filter(|it| ours.is_match(it)).count();
        let expected = by_fancy();
        let times = race(&expected, [&mut by_ours, &mut by_fancy]);
        let others = peers::test_each(field.pattern, &texts, expected);
        ratios.push(row(field.name, times, others, |time| {
            time.as_nanos() as f64 / texts.len() as f64
        }));
    }
    summarise(ratios);
}

/// Prints a row, and returns its two ratios.
fn row(
    name: &str,
    [ours, fancy]: [Duration; 2],
    [pcre2, resharp]: [Timed; 2],
    shown: impl Fn(Duration) -> f64,
) -> (f64, f64) {
    let times = [Ok(ours), Ok(fancy), pcre2, resharp];
    let ratios = [fancy, peers::fastest(&times[1..])].map(|theirs| speedup(ours, theirs));
    let mut cells = vec![name.to_owned()];
    cells.extend(times.map(|time| peers::cell(time, &shown)));
    cells.extend(ratios.map(ratio));
    table::row(&cells);
    ratios.into()
}

fn summarise(ratios: Vec<(f64, f64)>) {
    let (fancy, fastest): (Vec<f64>, Vec<f64>) = ratios.into_iter().unzip();
    table::summary(4, &[&fancy, &fastest]);
}
