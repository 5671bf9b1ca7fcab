//! Which lines are selected.

use std::ops::Range;

use kleene_matcher::LineRegex;

pub(super) struct Selector {
    pub(super) regex: LineRegex,
    pub(super) invert: bool,
    /// Each with whether a line must match it, or must not.
    pub(super) conditions: Vec<(LineRegex, bool)>,
}

impl Selector {
    /// The selected lines of `chunk`, each with its line ending.
    pub(super) fn lines<'a>(&'a self, chunk: &'a [u8]) -> impl Iterator<Item = Range<usize>> {
        let mut matching = self.regex.matching_lines(chunk).peekable();
        let mut all = lines(chunk);
        let next = move || match self.invert {
            false => matching.next(),
            true => all.find(|line| matching.next_if_eq(line).is_none()),
        };
        std::iter::from_fn(next).filter(|line| {
            let matches = |regex: &LineRegex| regex.matching_lines(&chunk[line.clone()]).next();
            self.conditions.iter().all(|(regex, must)| matches(regex).is_some() == *must)
        })
    }

    /// How many lines of `chunk` are selected.
    pub(super) fn count(&self, chunk: &[u8]) -> u64 {
        if !self.conditions.is_empty() {
            return self.lines(chunk).count() as u64;
        }
        let matching = self.regex.matching_lines(chunk).count() as u64;
        if self.invert { line_count(chunk) - matching } else { matching }
    }
}

/// Every line of `text`, each with its line ending.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let ends = memchr::memchr_iter(b'\n', text).map(|at| at + 1).chain([text.len()]);
    let lines = ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end));
    lines.filter(|line| !line.is_empty())
}

pub(super) fn line_count(text: &[u8]) -> u64 {
    let is_open = text.last().is_some_and(|&last| last != b'\n');
    memchr::memchr_iter(b'\n', text).count() as u64 + u64::from(is_open)
}
