//! Finding the lines that hold a match. The text is scanned as a whole: to the automaton, a line
//! ending is the edge of one text and of the next.

use super::scan::{Job, Scan, Work};
use crate::lazy_dfa::Flags;
use crate::lazy_dfa::Trace;
use crate::search::engine::Engine;
use crate::{Match, PatternId};

/// Reports each line as an empty [`Match`] just after its line ending.
#[derive(Debug)]
pub(crate) struct Lines;

impl Lines {
    #[inline]
    pub(crate) fn scan<'a>(engine: &'a Engine, text: &[u8]) -> Scan<'a, Self> {
        // No line begins after the last line ending.
        let has_open_line =
            text.last().is_some_and(|&last| !engine.options.encoding.ends_line(last));
        Scan::new(engine, Self, 0..text.len() + usize::from(has_open_line))
    }

    #[inline]
    fn report(work: &mut Work<'_>, next_line: usize) {
        let end = next_line.min(work.cursor.text.len());
        work.scratch.found.push(Match::new(end..end, PatternId::new(0)));
    }

    /// Reports the line that `at` is in, and moves past it.
    #[inline]
    fn take_line(work: &mut Work<'_>, at: usize) {
        let rest = &work.cursor.text[at..];
        let next_line =
            at + memchr::memchr(work.engine.terminator(), rest).unwrap_or(rest.len()) + 1;
        Self::report(work, next_line);
        work.cursor.jump(next_line);
    }
}

impl Job for Lines {
    #[inline]
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) {
        let stop = Flags::MATCH | Flags::DONE | pause;
        match work.cursor.walk(limit, stop, |_| ()) {
            Some(event) if event.mark.has(Flags::MATCH | Flags::DONE) => {
                Self::take_line(work, event.mark.position());
            }
            Some(event) => work.pause(event.mark),
            None => {}
        }
    }

    fn harvest(&mut self, work: &mut Work<'_>, trace: &Trace<'_>) {
        trace.flagged(Flags::DONE).each(0, |index| {
            Self::report(work, trace.origin() + index + 1);
            true
        });
        work.cursor.place = trace.place(trace.len());
        // The rest of a line that has a match need not be walked.
        let state = work.cursor.state();
        if work.cursor.table.is_closing(state) {
            Self::take_line(work, work.cursor.place.at);
        }
    }

    #[inline]
    fn take_exact(&mut self, work: &mut Work<'_>, found: Match) {
        Self::take_line(work, found.end());
    }
}
