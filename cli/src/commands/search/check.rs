//! The finder against a search of the whole text, for the tests and the fuzzer.

use std::io::{self, Read};
use std::sync::Arc;

use kleene_matcher::Captures;
use kleene_nfa::Limits;
use regex_syntax_mini::Parser;

use super::finder::{Finder, Piece};
use super::query::Query;

/// As after a byte-order mark.
const ORIGIN: u64 = 3;
/// Larger patterns only slow the fuzzer.
const MOST_STATES: usize = 2000;

/// Gives a text `step` bytes at a time.
struct Trickle<'a> {
    text: &'a [u8],
    step: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.text.read(&mut buffer[..self.step])
    }
}

/// Panics unless `text` has the same matches in pieces as whole. NULs part the `patterns`, and
/// `choices` picks the options. Returns whether the patterns compiled.
#[cfg_attr(not(fuzzing), expect(unreachable_pub))]
pub fn check_finder(patterns: &str, text: &[u8], choices: u16) -> bool {
    let mut left = usize::from(choices);
    let mut choose = |ways: usize| {
        let choice = left % ways;
        left /= ways;
        choice
    };
    let (is_bytes, is_anchored, is_longest) = (choose(4) == 1, choose(5) == 1, choose(2) == 1);
    let parser = Parser::new().bytes(is_bytes).keep_groups(true);
    let Ok(asts) = patterns.split('\0').map(|pattern| parser.parse(pattern)).collect() else {
        return false;
    };
    let mut query = Query::new(asts, is_bytes, Limits::new().max_nfa_states(MOST_STATES));
    if choose(4) == 1 {
        query = query.to_automaton().unwrap_or(query);
    }
    let Ok(mut finder) = Finder::new(Arc::new(query), is_longest, is_anchored) else {
        return false;
    };
    finder.patience = 1 + choose(8);

    let (mut matches, mut groups, mut seen) = (Vec::new(), Vec::new(), Vec::new());
    let visit = |piece: Piece<'_>| {
        match piece {
            Piece::Between(bytes) => seen.extend_from_slice(bytes),
            Piece::Match(found) => {
                let start = (found.start - ORIGIN) as usize;
                matches.push((start..start + found.text.len(), found.pattern));
                groups.extend(found.groups.map(spans_within));
                seen.extend_from_slice(found.text);
            }
            Piece::Pause => {}
        }
        Ok(true)
    };
    let input = &mut Trickle { text, step: [1, 2, 3, 7, 50][choose(5)] };
    finder.wants_groups = choose(2) == 1;
    finder.run(input, "text", ORIGIN, visit).expect("a slice can be read");

    let whole = finder.regex.find_iter(text).map(|found| (found.range(), found.pattern().index()));
    let case = format!("{patterns:?} on \"{}\", choices {choices}", text.escape_ascii());
    assert_eq!(matches, Vec::from_iter(whole), "{case}");
    if finder.wants_groups {
        let whole = finder.regex.captures_iter(text).map(|found| spans_within(&found));
        assert_eq!(groups, Vec::from_iter(whole), "{case}");
    }
    assert!(if is_anchored { text.starts_with(&seen) } else { text == seen }, "{case}");
    true
}

/// Where each group is, from the start of the match.
fn spans_within(groups: &Captures<'_, '_, [u8]>) -> Vec<Option<[usize; 2]>> {
    let start = groups.get_match().start();
    groups
        .iter()
        .map(|group| group.map(|it| [it.start(), it.end()].map(|at| at.wrapping_sub(start))))
        .collect()
}
