//! What we write for JFLAP, run as JFLAP runs it.
//!
//! The simulator shares no code with our reader. It has JFLAP's habits: strings are UTF-16, a label
//! with `[` is one range, and no ε-edge is followed after a range.

use std::collections::BTreeSet;

use kleene_formats::{Alphabet, Format, Limits, Writer};

use crate::support::{nfa, pick, random_pattern, seeded};

struct Jflap {
    initial: usize,
    finals: Vec<usize>,
    transitions: Vec<(usize, Vec<u16>, usize)>,
}

fn between<'a>(line: &'a str, open: &str, close: &str) -> &'a str {
    line.split_once(open).unwrap().1.split_once(close).unwrap().0
}

impl Jflap {
    /// `file` has an element on each line.
    fn open(file: &str) -> Self {
        let ids = |mark: &str| {
            let marked = file.lines().filter(|line| line.contains(mark));
            Vec::from_iter(marked.map(|line| between(line, "id=\"", "\"").parse().unwrap()))
        };
        let [initial] = ids("<initial/>")[..] else { panic!("JFLAP needs one initial state") };
        let transition = |line| {
            let end = |open| between(line, open, "<").parse().unwrap();
            let label = between(line, "<read>", "<").replace("&#9;", "\t").replace("&lt;", "<");
            (end("<from>"), label.encode_utf16().collect(), end("<to>"))
        };
        let transitions = file.lines().filter(|line| line.contains("<transition>")).map(transition);
        Self { initial, finals: ids("<final/>"), transitions: transitions.collect() }
    }

    fn closure(&self, state: usize) -> Vec<usize> {
        let (mut found, mut done) = (vec![state], 0);
        while let Some(&at) = found.get(done) {
            for (from, label, to) in &self.transitions {
                if *from == at && label.is_empty() && !found.contains(to) {
                    found.push(*to);
                }
            }
            done += 1;
        }
        found
    }

    fn accepts(&self, string: &str) -> bool {
        let input = Vec::from_iter(string.encode_utf16());
        // A configuration is how much has been read, and a state.
        let mut pending =
            BTreeSet::from_iter(self.closure(self.initial).into_iter().map(|s| (0, s)));
        while let Some((read, state)) = pending.pop_first() {
            let rest = &input[read..];
            if rest.is_empty() && self.finals.contains(&state) {
                return true;
            }
            for (_, label, to) in
                self.transitions.iter().filter(|t| t.0 == state && !t.1.is_empty())
            {
                if let Some(at) = label.iter().position(|&unit| unit == u16::from(b'[')) {
                    if rest
                        .first()
                        .is_some_and(|unit| (label[at + 1]..=label[at + 3]).contains(unit))
                    {
                        pending.insert((read + 1, *to));
                    }
                } else if rest.starts_with(label) {
                    pending.extend(self.closure(*to).into_iter().map(|s| (read + label.len(), s)));
                }
            }
        }
        false
    }
}

fn written(pattern: &str) -> String {
    Writer::nfa(&nfa(pattern), &Alphabet::unicode()).write(Format::Jflap, &Limits::new()).unwrap()
}

#[test]
fn the_simulator_takes_no_closure_after_a_range() {
    let released = Jflap::open(include_str!("../data/pattern.jff"));
    assert!(!released.accepts("aa0"));
    assert!(Jflap::open(&written(r"[a-c]+(0|1\t| é)?\[?")).accepts("aa0"));
}

#[test]
fn a_short_range_does_not_cost_the_epsilon_edges() {
    let file = written("[a-c]+d");
    assert!(Jflap::open(&file).accepts("ad") && file.contains("<read></read>"));
}

#[test]
fn jflap_accepts_what_the_pattern_matches() {
    let atoms = ["a", "[a-c]", "[b-é]", r"\[", "[Y-a]", "λ", "[😀-😂]", r"[\t ]", "<", "", r"\b"];
    let mut random = seeded(2);
    for _ in 0..150 {
        let pattern = random_pattern(&mut random, &atoms, 3);
        let (ast, file) = (regex_syntax_mini::parse(&pattern).unwrap(), written(&pattern));
        let jflap = Jflap::open(&file);
        for length in [0, 1, 1, 1, 2, 2, 2, 3, 4, 6].repeat(4) {
            let letters = ['a', 'a', 'b', 'd', '[', 'λ', '😁', ' ', '\t', '<'];
            let string = String::from_iter((0..length).map(|_| pick(&mut random, &letters)));
            assert_eq!(jflap.accepts(&string), ast.matches(&string), "{pattern} on {string:?}");
        }
    }
}
