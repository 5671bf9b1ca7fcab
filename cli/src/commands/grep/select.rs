//! Which lines are selected.

use std::cell::Cell;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use kleene_matcher::{LineEnding, LineRegex, RegexSet, Stream};

use crate::commands::search::Query;
use crate::error::Result;
use crate::io::Terminator;

/// Whether a line holds a match of a query.
pub(super) struct Test {
    regex: LineRegex,
    query: Arc<Query>,
    /// For a line that comes in pieces. Few runs meet one.
    streaming: OnceLock<Result<RegexSet>>,
}

impl Test {
    pub(super) fn new(query: Arc<Query>, terminator: Terminator) -> Result<Self> {
        let ending = match terminator {
            Terminator::LfOrCrLf => LineEnding::LfOrCrLf,
            Terminator::Lf => LineEnding::Lf,
            Terminator::Nul => LineEnding::Nul,
        };
        let regex = query.build(LineRegex::builder().line_ending(ending))?;
        Ok(Self { regex, query, streaming: OnceLock::new() })
    }

    fn stream(&self) -> Result<Stream<'_>> {
        let set = self.streaming.get_or_init(|| self.query.build(RegexSet::builder()));
        set.as_ref().map(RegexSet::stream).map_err(Clone::clone)
    }
}

pub(super) struct Selector {
    pub(super) main: Test,
    pub(super) invert: bool,
    /// Each with whether a line must pass it, or must not.
    pub(super) conditions: Vec<(Test, bool)>,
    pub(super) terminator: Terminator,
}

impl Selector {
    /// The selected lines of `chunk`, each with its ending. Sets `has_match` if the main test passes any.
    pub(super) fn lines<'a>(
        &'a self,
        chunk: &'a [u8],
        has_match: &'a Cell<bool>,
    ) -> impl Iterator<Item = Range<usize>> {
        let matching = self.main.regex.matching_lines(chunk);
        let mut matching = matching.inspect(|_| has_match.set(true)).peekable();
        let mut all = self.terminator.lines(chunk);
        let next = move || match self.invert {
            false => matching.next(),
            true => all.find(|line| matching.next_if_eq(line).is_none()),
        };
        std::iter::from_fn(next).filter(|line| {
            let matches = |test: &Test| test.regex.matching_lines(&chunk[line.clone()]).next();
            self.conditions.iter().all(|(test, must)| matches(test).is_some() == *must)
        })
    }

    /// How many [`lines`](Self::lines) there are.
    pub(super) fn count(&self, chunk: &[u8], has_match: &Cell<bool>) -> u64 {
        if !self.conditions.is_empty() {
            return self.lines(chunk, has_match).count() as u64;
        }
        let matching = self.main.regex.matching_lines(chunk).count() as u64;
        has_match.set(has_match.get() || matching > 0);
        if self.invert { self.terminator.count(chunk) - matching } else { matching }
    }

    /// Starts on one line that comes in pieces.
    pub(super) fn judge(&self) -> Result<Judge<'_>> {
        let conditions = self.conditions.iter().map(|(test, must)| (test, *must));
        let tests = [(&self.main, !self.invert)].into_iter().chain(conditions);
        let trials = tests.map(|(test, must)| Ok((Trial::Open(Box::new(test.stream()?)), must)));
        trials.collect::<Result<_>>().map(Judge)
    }
}

/// Each test of one line, the main one first, with whether the line must pass it.
pub(super) struct Judge<'a>(Vec<(Trial<'a>, bool)>);

enum Trial<'a> {
    Open(Box<Stream<'a>>),
    Passed,
}

impl Judge<'_> {
    /// Takes the next piece of the line, without any ending.
    pub(super) fn feed(&mut self, piece: &[u8]) {
        for (trial, _) in &mut self.0 {
            let mut has_passed = false;
            if let Trial::Open(stream) = trial {
                stream.feed(piece, |_| has_passed = true);
            }
            if has_passed {
                *trial = Trial::Passed;
            }
        }
    }

    /// Whether the line is selected, whatever the rest of it holds.
    pub(super) fn is_sure_to_select(&self) -> bool {
        self.0.iter().all(|(trial, must)| matches!(trial, Trial::Passed) && *must)
    }

    /// Whether the line is selected. Sets `has_match` if it passed the main test.
    pub(super) fn finish(self, has_match: &Cell<bool>) -> bool {
        let mut is_selected = true;
        for (index, (trial, must)) in self.0.into_iter().enumerate() {
            let mut has_passed = matches!(trial, Trial::Passed);
            if let Trial::Open(stream) = trial {
                stream.finish(|_| has_passed = true);
            }
            has_match.set(has_match.get() || index == 0 && has_passed);
            is_selected &= has_passed == must;
        }
        is_selected
    }
}
