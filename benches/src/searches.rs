//! The patterns that are searched for, and where.

use kleene_matcher::Regex;

use crate::contest::{Contest, Workload, entrant};
use crate::corpus::Pattern::{AnyOf, Written};
use crate::corpus::Text::{Book, Chinese, English, Log, Russian};
use crate::corpus::{Pattern, Text, Words};

/// One workload.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    /// What the tables call it.
    pub name: &'static str,
    /// Where to search.
    pub text: Text,
    /// What to search for.
    pub pattern: Pattern,
}

const fn written(name: &'static str, text: Text, pattern: &'static str) -> Search {
    Search { name, text, pattern: Written(pattern) }
}

/// The workloads of the headline figures.
#[rustfmt::skip]
pub const STANDARD: &[Search] = &[
    written("literal", English, "Sherlock Holmes"),
    written("literal-i", English, "(?i)Sherlock Holmes"),
    written("literal-i-ru", Russian, "(?i)Шерлок Холмс"),
    written("names", English, "Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty"),
    written("names-zh", Chinese, "夏洛克·福尔摩斯|约翰华生|阿德勒|雷斯垂德|莫里亚蒂教授"),
    written("inner", Book, r"\w+\s+Holmes"),
    written("suffix", Book, "[a-zA-Z]+ing"),
    written("words", English, r"\b\w+\b"),
    written("words-ru", Russian, r"\b\w+\b"),
    written("long-words-ru", Russian, r"\b\w{12,}\b"),
    written("letters", English, "[A-Za-z]{8,13}"),
    written("letters-ru", Russian, r"\p{L}{8,13}"),
    written("no-literal", English, r"\w{5}\s+\w{5}\s+\w{5}\s+\w{5}"),
    written("rare-suffix", Book, "[a-q][^u-z]{13}x"),
    written("ipv4", Log, r"(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])){3}"),
    written("email", Book, r"[\w.+-]+@[\w-]+(\.[\w-]+)+"),
    Search { name: "dictionary-2k", text: English, pattern: AnyOf(Words::English2k) },
    Search { name: "dictionary-43k", text: English, pattern: AnyOf(Words::English43k) },
];

/// Other patterns that people type, to show where the headline does not hold.
#[rustfmt::skip]
pub const EVERYDAY: &[Search] = &[
    written("common-word", English, "the"),
    written("whole-word", English, r"\bthe\b"),
    written("word-i", English, "(?i)money"),
    written("few-words", English, r"\b(love|hate|friend|enemy|mother|father)\b"),
    written("line-start", Book, "(?m)^The"),
    written("line-end", English, r"(?m)\?$"),
    written("two-names", Book, r"Holmes\b.*\bWatson"),
    written("quoted", Book, r#""[^"\n]*""#),
    written("capitalised", Book, "[A-Z][a-z]+ [A-Z][a-z]+"),
    written("number", English, r"\d+"),
    written("time", Log, r"\d{2}:\d{2}:\d{2}"),
    written("url", Book, r"https?://\S+"),
    written("word-ru", Russian, "что"),
    written("word-i-ru", Russian, "(?i)спасибо|пожалуйста"),
    written("suffix-ru", Russian, r"\w+ость\b"),
    written("capitalised-ru", Russian, "[А-Я][а-я]+ [А-Я][а-я]+"),
    written("word-zh", Chinese, "我们"),
    written("gap-zh", Chinese, "因为.{1,10}所以"),
    written("script-zh", Chinese, r"\p{Han}{4,}"),
    written("latin-zh", Chinese, "[A-Za-z]+"),
    Search { name: "dictionary-zh", text: Chinese, pattern: AnyOf(Words::Chinese) },
];

/// Patterns that are hard for a lazy DFA or for a prefilter.
#[rustfmt::skip]
pub const HARD: &[Search] = &[
    written("many-states", English, r"[a-q][^u-z]{22}[x-z]\w"),
    written("window", English, r"\b.{20}e\b"),
    written("near-names", Book, r"Holmes(?:\s*.+\s*){0,10}Watson|Watson(?:\s*.+\s*){0,10}Holmes"),
    written("two-stars", Log, ".*.*=.*"),
    written("near-miss", Log, "2022/06/17 e"),
    written("overshoot", English, r"[a-z ]*[0-9]|[a-z]"),
];

/// The [`STANDARD`] workloads, beside the `regex` crate.
pub const CONTEST: Contest = Contest {
    name: "search",
    title: "Counting all matches",
    enter: |course| {
        for search in STANDARD {
            let (text, pattern) = (search.text.load(), search.pattern.load());
            let (ours, theirs) = (Regex::new(&pattern).unwrap(), reference(&pattern));
            let count = theirs.find_iter(&text).count();
            let entrants = [
                entrant("kleene", || ours.find_iter(&text).count() == count),
                entrant("regex", || theirs.find_iter(&text).count() == count),
            ];
            let workload = Workload { name: search.name, size: None, bytes: Some(text.len()) };
            course.workload(workload, entrants);
        }
    },
};

/// The `regex` crate's compilation of `pattern`, whose answers are taken as right.
pub fn reference(pattern: &str) -> regex::Regex {
    regex::RegexBuilder::new(pattern).size_limit(1 << 30).build().expect("a valid pattern")
}
