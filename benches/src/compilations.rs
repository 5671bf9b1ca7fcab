//! The patterns that are taken to their minimal DFAs.

use std::collections::BTreeMap;

use kleene_dfa::{Dfa, Limits};

use crate::contest::{Contest, Entrant, Workload, entrant};
use crate::corpus::Pattern::{self, AnyOf, Written};
use crate::corpus::{self, Words};
use crate::regex_automata::Job;

/// One workload.
#[derive(Clone, Copy, Debug)]
pub struct Compilation {
    /// What the tables call it.
    pub name: &'static str,
    /// What to compile.
    pub pattern: Pattern,
    /// The size of its minimal DFA. For a word list, that of the real list.
    min_states: usize,
}

const fn case(name: &'static str, pattern: Pattern, min_states: usize) -> Compilation {
    Compilation { name, pattern, min_states }
}

const IPV4: &str = r"(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])){3}";
const IPV6: &str = "([0-9a-fA-F]{1,4}:){7}[0-9a-fA-F]{1,4}\
    |([0-9a-fA-F]{1,4}:){1,7}:\
    |([0-9a-fA-F]{1,4}:){1,6}(:[0-9a-fA-F]{1,4}){1,1}\
    |([0-9a-fA-F]{1,4}:){1,5}(:[0-9a-fA-F]{1,4}){1,2}\
    |([0-9a-fA-F]{1,4}:){1,4}(:[0-9a-fA-F]{1,4}){1,3}\
    |([0-9a-fA-F]{1,4}:){1,3}(:[0-9a-fA-F]{1,4}){1,4}\
    |([0-9a-fA-F]{1,4}:){1,2}(:[0-9a-fA-F]{1,4}){1,5}\
    |([0-9a-fA-F]{1,4}:){1,1}(:[0-9a-fA-F]{1,4}){1,6}\
    |:((:[0-9a-fA-F]{1,4}){1,7}|:)";

/// The workloads of the headline figures.
pub const STANDARD: &[Compilation] = &[
    case("ipv4", Written(IPV4), 24),
    case("ipv6", Written(IPV6), 78),
    case("email", Written(r"[\w.+-]+@[\w-]+(\.[\w-]+)+"), 6),
    case("word-20", Written(r"\w{20}"), 21),
    case("string-1000", Written(r#""([^"\\]|\\["\\/bfnrt]){0,1000}""#), 2003),
    case("blowup-12", Written("(a|b)*a(a|b){12}"), 8192),
    case("blowup-16", Written("(a|b)*a(a|b){16}"), 131_072),
    case("collapse-14", Written("[ac]{0,14}a[ac]{0,14}"), 135),
    case("dictionary-2k", AnyOf(Words::English2k), 7087),
    case("dictionary-43k", AnyOf(Words::English43k), 34_712),
    case("dictionary-zh", AnyOf(Words::Chinese), 31_883),
];

/// The [`STANDARD`] workloads, beside regex-automata.
pub const CONTEST: Contest = Contest {
    name: "compile",
    title: "Pattern to minimal DFA, beside regex-automata's NFA to DFA",
    enter: |course| {
        for case in STANDARD {
            let workload = Workload { name: case.name, size: None, bytes: None };
            course.workload(workload, case.entrants(&case.pattern.load()));
        }
    },
};

impl Compilation {
    /// The ways to compile its `pattern`: ours over classes and over bytes, and regex-automata's.
    pub fn entrants<'a>(&self, pattern: &'a str) -> [Entrant<'a>; 3] {
        let (states, byte_states) = (self.min_states(), states_over_bytes(pattern));
        let job = Job::new(pattern);
        let over_bytes = move || minimal_dfa_over_bytes(pattern).state_count() == byte_states;
        [
            entrant("kleene", move || minimal_dfa(pattern).state_count() == states),
            entrant("kleene over bytes", over_bytes),
            entrant("regex-automata", move || job.run()),
        ]
    }

    /// The size of the minimal DFA. For a generated word list it comes from other algorithms than
    /// those that [`minimal_dfa`] uses.
    pub fn min_states(&self) -> usize {
        if matches!(self.pattern, Written(_)) || corpus::folder().is_some() {
            return self.min_states;
        }
        let nfa = kleene_nfa::glushkov(&regex_syntax_mini::parse(&self.pattern.load()).unwrap());
        let dfa = kleene_dfa::powerset(&nfa.unwrap()).unwrap();
        kleene_minimize::moore(&dfa, &Default::default()).unwrap().state_count()
    }
}

/// The same language as that of `case`, written as someone else might.
pub fn rewritten(case: &Compilation) -> String {
    const OCTET: &str = "(25[0-5]|(2[0-4]|1[0-9]|[1-9])?[0-9])";
    const HEX: &str = "[[:xdigit:]]{1,4}";
    match (case.name, case.pattern) {
        ("ipv4", _) => format!(r"({OCTET}\.){{3}}{OCTET}"),
        // By the number of groups before the `::`.
        ("ipv6", _) => {
            let before = |n: usize| {
                if n == 0 { String::new() } else { format!("{HEX}(:{HEX}){{{}}}", n - 1) }
            };
            let short = (0..7).map(|n| format!("{}::({HEX}(:{HEX}){{0,{}}})?", before(n), 6 - n));
            format!("{}|{}::|{}", before(8), before(7), Vec::from_iter(short).join("|"))
        }
        ("email", _) => r"(\w|[-+.])+@([\w-]+\.)+[\w-]+".into(),
        ("word-20", _) => r"(\w\w\w(\d|[\w--\d])){5}".into(),
        ("string-1000", _) => {
            r#""(\\[bfnrt]|\\["/\\]|[^\\"]){0,999}([^"\\]|\\["\\/bfnrt])?""#.into()
        }
        ("blowup-12", _) => "(b*a)+[ab]{12}".into(),
        ("blowup-16", _) => "(b*a)+[ab]{16}".into(),
        ("collapse-14", _) => "([ac]?){14}a(a|c|){14}".into(),
        // With each last letter factored out.
        (_, AnyOf(words)) => {
            let mut stems = BTreeMap::<char, Vec<String>>::new();
            for mut word in words.load() {
                stems.entry(word.pop().unwrap()).or_default().push(word);
            }
            let branch =
                |(last, stems): (char, Vec<String>)| format!("(?:{}){last}", stems.join("|"));
            Vec::from_iter(stems.into_iter().map(branch)).join("|")
        }
        (name, Written(_)) => panic!("{name} has no second form"),
    }
}

/// Like [`minimal_dfa`], over the bytes of UTF-8.
fn minimal_dfa_over_bytes(pattern: &str) -> Dfa {
    let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
    let nfa = kleene_nfa::lower_to_utf8(&nfa, &Default::default()).unwrap();
    kleene_minimize::minimize(&kleene_dfa::powerset(&nfa).unwrap(), &Default::default()).unwrap()
}

/// The whole default pipeline. Each stage is dropped once the next is made.
pub fn minimal_dfa(pattern: &str) -> Dfa {
    let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
    let dfa = kleene_dfa::powerset(&nfa).unwrap();
    drop(nfa);
    kleene_minimize::minimize(&dfa, &Default::default()).unwrap()
}

/// The size of the minimal DFA over bytes, by another route: it is the minimal DFA that is lowered.
fn states_over_bytes(pattern: &str) -> usize {
    let limits = Limits::new();
    let nfa = kleene_nfa::lower_to_utf8(&minimal_dfa(pattern).to_nfa(&limits).unwrap(), &limits);
    let dfa = kleene_dfa::powerset(&nfa.unwrap()).unwrap();
    kleene_minimize::valmari(&dfa, &limits).unwrap().state_count()
}
