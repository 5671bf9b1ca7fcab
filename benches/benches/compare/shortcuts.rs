//! What each shortcut gains: the same search with it switched off.

use kleene_benches::corpus::Text::{self, Book, Chinese, English, Log};
use kleene_benches::corpus::Words;
use kleene_benches::stopwatch::{race, speedup, throughput};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::{Regex, Shortcut};

use crate::is_chosen;

#[derive(Clone, Copy)]
enum Job {
    /// Counting the matches of a pattern.
    Count(&'static str),
    /// Testing each line.
    Lines(&'static str),
    /// Finding the groups of each match.
    Groups(&'static str),
    /// Counting the matches of a list, which has this rule for so many words in place of `WORD`.
    List(&'static str, Words, usize),
}

/// A job of the kind that `shortcut` is for, and its text.
fn workload(shortcut: Shortcut) -> (Job, Text) {
    match shortcut {
        Shortcut::Short => (Job::Lines(r"[A-Z]\w+\.$"), English),
        Shortcut::Prefilter => (Job::Count(r"\w+\s+Holmes"), Book),
        Shortcut::Lanes => (Job::Count(r"\w{5}\s+\w{5}\s+\w{5}"), English),
        Shortcut::Loops => (Job::Lines(r"^\d[^{]*\{"), Log),
        Shortcut::Runs => (Job::Count("[a-z]+"), English),
        Shortcut::Starts => (Job::Count(r"[a-q][^u-z]{22}[x-z]\w"), English),
        Shortcut::BitParallel => (Job::Count(r"[a-m].{30}[x-z]\w+"), English),
        Shortcut::WordList => (Job::List("WORD", Words::Chinese, usize::MAX), Chinese),
        Shortcut::Failures => (Job::Count("(?s).*~|[a-z]"), Log),
        Shortcut::Split => (Job::List(r"(?i)WORD.{0,20}=\w+", Words::English2k, 100), English),
        Shortcut::Straight => (Job::List(r"\bWORD\b", Words::English43k, 10_000), English),
        Shortcut::Marks => (Job::Count(r"(?s)\d(?=.*~|(?:..)*\z)"), Log),
        Shortcut::TaggedDfa => (Job::Groups(r"(\w+) (\w+)"), English),
    }
}

impl Job {
    fn patterns(self) -> Vec<String> {
        match self {
            Self::Count(pattern) | Self::Lines(pattern) | Self::Groups(pattern) => {
                vec![pattern.into()]
            }
            Self::List(rule, words, count) => {
                let words = words.load();
                let spread = words.iter().step_by((words.len() / count).max(1)).take(count);
                spread.map(|word| rule.replace("WORD", word)).collect()
            }
        }
    }

    fn run(self, regex: &Regex, text: &str, lines: &[&str]) -> usize {
        match self {
            Self::Count(_) | Self::List(..) => regex.find_iter(text).count(),
            Self::Lines(_) => lines.iter().filter(|line| regex.is_match(line)).count(),
            Self::Groups(_) => regex.captures_iter(text).map(|groups| groups[1].len()).sum(),
        }
    }

    fn describe(self, patterns: usize) -> String {
        let description = match self {
            Self::Count(pattern) => format!("`{pattern}`"),
            Self::Lines(pattern) => format!("`{pattern}` on each line"),
            Self::Groups(pattern) => format!("the groups of `{pattern}`"),
            Self::List(rule, ..) => format!("{} of `{rule}`", table::count(patterns)),
        };
        description.replace('|', r"\|")
    }
}

pub(crate) fn run() {
    let columns = ["Shortcut", "Workload", "With it", "Without", "Gain"];
    table::head("Each shortcut on and off, in MB/s", &columns);
    for shortcut in Shortcut::ALL.into_iter().filter(|it| is_chosen(&format!("{it:?}"))) {
        let (job, text) = workload(shortcut);
        let (patterns, text) = (job.patterns(), text.load());
        let lines = Vec::from_iter(text.lines());
        let builders = [Regex::builder(), Regex::builder().without(shortcut)];
        let [on, off] = builders.map(|builder| builder.build_many(&patterns).unwrap());
        let run = |regex| job.run(regex, &text, &lines);
        let times @ [on, off] = race(&run(&off), [&mut || run(&on), &mut || run(&off)]);
        let mut cells = vec![format!("{shortcut:?}"), job.describe(patterns.len())];
        cells.extend(times.map(|time| figure(throughput(text.len(), time))));
        cells.push(ratio(speedup(on, off)));
        table::row(&cells);
    }
}
