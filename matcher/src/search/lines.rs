//! The job of finding the lines that hold a match. The text is scanned as a whole: to the automaton,
//! a line ending is the edge of one text and of the next.

use super::scan::{Job, Scan};
use super::searcher::{Searcher, Work};
use crate::dfa::{Cursor, Trace};
use crate::table::{Flags, Mark};
use crate::{Match, PatternId};

/// Reports each line as an empty [`Match`] just after its line ending.
#[derive(Debug)]
pub(crate) struct Lines;

impl Lines {
    #[inline]
    pub(crate) fn all(searcher: &mut Searcher<'_>) -> Scan<Self> {
        // No line begins after the last line ending.
        let (text, terminator) = (searcher.text, searcher.engine.plan.encoding.terminator());
        let has_open_line = text.last().is_some_and(|&last| last != terminator);
        Scan::new(searcher, Self, 0..text.len() + usize::from(has_open_line))
    }

    #[inline]
    fn report(work: &mut Work<'_>, next_line: usize) {
        let end = next_line.min(work.cursor.text.len());
        work.scratch.found.push(Match::new(end..end, PatternId::new(0)));
    }

    /// Reports the line that `at` is in, and moves past it.
    #[inline]
    fn take_line(work: &mut Work<'_>, at: usize) {
        let after = &work.cursor.text[at..];
        let len =
            memchr::memchr(work.engine.plan.encoding.terminator(), after).unwrap_or(after.len());
        Self::report(work, at + len + 1);
        work.cursor.jump(at + len + 1);
    }
}

impl Job for Lines {
    #[inline]
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) -> Option<Mark> {
        let mark = work.cursor.walk(limit, Flags::END | Flags::DONE | pause, |_| ())?.mark;
        if !mark.has(Flags::END | Flags::DONE) {
            return Some(mark);
        }
        Self::take_line(work, mark.position());
        None
    }

    fn replay(&mut self, work: &mut Work<'_>, trace: &Trace<'_>) {
        trace.flagged(Flags::DONE).each(0, |index| {
            Self::report(work, trace.position(index + 1));
            true
        });
        trace.seek(&mut work.cursor, trace.len());
        // The rest of a line that has a match need not be walked.
        if work.cursor.dfa.is_closing(trace.state(trace.len())) {
            Self::take_line(work, work.cursor.at);
        }
    }

    #[inline]
    fn take_match(&mut self, work: &mut Work<'_>, found: Match) {
        Self::take_line(work, found.end());
    }

    fn floor(&self, work: &Work<'_>) -> usize {
        let Cursor { text, at, .. } = work.cursor;
        let near = at.saturating_sub(work.engine.plan.lengths.most + char::MAX_LEN_UTF8);
        let ending = memchr::memrchr(work.engine.plan.encoding.terminator(), &text[near..at]);
        near + ending.map_or(0, |ending| ending + 1)
    }

    fn take_end(&mut self, work: &mut Work<'_>, end: usize) -> bool {
        Self::take_line(work, end);
        true
    }
}
