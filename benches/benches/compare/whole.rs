//! Testing whole strings with a `Table`, beside regex-automata's dense DFA.

use kleene_benches::corpus::{Text, Words};
use kleene_benches::stopwatch::{race, speedup, throughput};
use kleene_benches::table::{self, figure, ratio};
use kleene_dfa::{Automaton, Dfa, Limits, Table};
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax_mini::Parser;

use crate::is_chosen;

#[derive(Clone, Copy)]
enum Strings {
    /// Each word of the text.
    Fields,
    Lines,
    Whole,
}

/// A workload's name, pattern and strings. A pattern that starts with `(?-u)` is over bytes.
#[rustfmt::skip]
const CASES: &[(&str, &str, Text, Strings)] = &[
    ("identifier", "[A-Za-z_][A-Za-z0-9_]*", Text::English, Strings::Fields),
    ("number", r"-?[0-9]+(\.[0-9]+)?", Text::English, Strings::Fields),
    ("dictionary", DICTIONARY, Text::English, Strings::Fields),
    ("word-ru", r"\w+[.,!?]?", Text::Russian, Strings::Fields),
    ("word-zh", r"\p{Han}{1,20}", Text::Chinese, Strings::Fields),
    ("sentence", r"[A-Z][ -~]*[.!?]", Text::English, Strings::Lines),
    ("sentence-ru", r"\p{Lu}.*[.!?]", Text::Russian, Strings::Lines),
    ("text-en", r"(\w{1,40}\W+|\W)*", Text::English, Strings::Whole),
    ("text-ru", r"(\w{1,40}\W+|\W)*", Text::Russian, Strings::Whole),
    ("text-zh", r"(.{0,400}\n)*", Text::Chinese, Strings::Whole),
    ("quotes-bytes", r#"(?-u)([^"]|"[^"]*")*"#, Text::Book, Strings::Whole),
    ("lines-bytes", r"(?-u)([^\n]*\n)*", Text::English, Strings::Whole),
];

/// Stands for the alternation of [`Words::English2k`].
const DICTIONARY: &str = "";

pub(crate) fn run() {
    let columns = [
        "Workload",
        "`Table::lookup`",
        "`accepts`",
        "regex-automata",
        "KB",
        "Their KB",
        "Lookup ÷ theirs",
    ];
    table::head("Testing whole strings, in MB/s", &columns);
    let mut ratios = Vec::new();
    for &(name, pattern, text, strings) in CASES.iter().filter(|case| is_chosen(case.0)) {
        let text = text.load();
        let strings: Vec<&str> = match strings {
            Strings::Fields => text.split_whitespace().collect(),
            Strings::Lines => text.lines().collect(),
            Strings::Whole => vec![&text],
        };
        ratios.push(match pattern {
            DICTIONARY => row(name, &Words::English2k.load().join("|"), &strings),
            _ => row(name, pattern, &strings),
        });
    }
    table::summary(columns.len() - 2, &[&ratios]);
}

/// Prints one row, and returns its ratio.
fn row(name: &str, pattern: &str, strings: &[&str]) -> f64 {
    let (is_bytes, limits) = (pattern.starts_with("(?-u)"), Limits::new());
    let dfa = minimal_dfa(pattern, is_bytes);
    let ours = match is_bytes {
        true => Table::over_bytes(&dfa, |()| 0, &limits).unwrap(),
        false => Table::over_chars(&dfa, |()| 0, &limits).unwrap(),
    };
    let theirs = their_dfa(pattern);
    let start = theirs.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap();

    let by_search = |string: &str| {
        theirs.try_search_fwd(&Input::new(string).anchored(Anchored::Yes)).unwrap().is_some()
    };
    let by_steps = |string: &str| {
        let mut state = start;
        for byte in string.bytes() {
            state = theirs.next_state(state, byte);
            if theirs.is_dead_state(state) {
                return false;
            }
        }
        theirs.is_match_state(theirs.next_eoi_state(state))
    };
    let by_symbols = |string: &str| {
        if is_bytes { ours.accepts(string.bytes()) } else { ours.accepts(string.chars()) }
    };
    let [lookup, accepts, search, steps] = race(
        &count(strings, by_search),
        [
            &mut || count(strings, |string| ours.lookup(string).is_some()),
            &mut || count(strings, by_symbols),
            &mut || count(strings, by_search),
            &mut || count(strings, by_steps),
        ],
    );
    // Their search is quicker on long strings, and a loop of their steps on short ones.
    let (best, len) = (search.min(steps), strings.iter().map(|string| string.len()).sum());
    let speeds = [lookup, accepts, best].map(|time| figure(throughput(len, time)));
    let sizes =
        [ours.as_bytes().len(), theirs.memory_usage()].map(|bytes| figure(bytes as f64 / 1e3));
    table::row(
        &[&[name.to_owned()][..], &speeds, &sizes, &[ratio(speedup(lookup, best))]].concat(),
    );
    speedup(lookup, best)
}

fn count(strings: &[&str], accepts: impl Fn(&str) -> bool) -> usize {
    strings.iter().filter(|string| accepts(string)).count()
}

fn minimal_dfa(pattern: &str, is_bytes: bool) -> Dfa {
    let nfa = kleene_nfa::thompson(&Parser::new().bytes(is_bytes).parse(pattern).unwrap()).unwrap();
    kleene_minimize::minimize(&kleene_dfa::powerset(&nfa).unwrap(), &Limits::new()).unwrap()
}

/// With `\z` no state inside a string is a match, which would take their search off its quick path.
fn their_dfa(pattern: &str) -> dense::DFA<Vec<u32>> {
    let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
    let mut builder = dense::Builder::new();
    builder.configure(config).syntax(syntax::Config::new().utf8(false));
    builder.build(&format!(r"(?:{pattern})\z")).unwrap()
}
