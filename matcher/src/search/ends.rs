//! Finding every position at which a match ends. Nothing is ever read twice.

use std::ops::Range;

use super::scan::{Job, Scan, Work};
use crate::lazy_dfa::Flags;
use crate::lazy_dfa::Trace;
use crate::lazy_dfa::{Event, Place};
use crate::search::engine::Engine;
use crate::{Match, PatternId};

/// Reports each end as an empty [`Match`]. With a leftmost program only the first means anything,
/// which is enough to tell whether there is a match.
#[derive(Debug)]
pub(crate) struct Ends {
    has_whole_text: bool,
}

impl Ends {
    #[inline]
    pub(crate) fn scan<'a>(engine: &'a Engine, text: &[u8]) -> Scan<'a, Self> {
        Scan::new(engine, Self { has_whole_text: true }, 0..text.len() + 1).near_end(text)
    }

    /// Whether `text` holds a match.
    #[inline]
    pub(crate) fn any(engine: &Engine, text: &[u8]) -> bool {
        /// In a text this short, setting up a scan costs more than running the filter twice.
        const SHORT: usize = 256;
        if let Some(filter) =
            engine.filter.as_ref().filter(|it| (it.least_text..SHORT).contains(&text.len()))
        {
            let first =
                filter.find(engine.options.shortcuts.vector, text, 0..text.len(), |_, len| len);
            if first.is_none() || filter.is_exact {
                return first.is_some();
            }
        }
        Self::scan(engine, text).next(text).is_some()
    }

    /// A scan of a text that comes in pieces.
    pub(crate) fn stream(engine: &Engine) -> Scan<'_, Self> {
        Scan::new(engine, Self { has_whole_text: false }, 0..0)
    }

    #[inline]
    fn report(work: &mut Work<'_>, event: Event) {
        let end = event.mark.position();
        let patterns = work.cursor.table.patterns(work.cursor.program, event.slot);
        work.scratch.found.extend(patterns.iter().map(|&pattern| Match::new(end..end, pattern)));
    }
}

impl Job for Ends {
    #[inline]
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) {
        let stop = Flags::MATCH | Flags::DONE | pause;
        let Some(event) = work.cursor.walk(limit, stop, |_| ()) else { return };
        if event.mark.has(Flags::MATCH) {
            Self::report(work, event);
        }
        if event.mark.has(Flags::DONE) {
            work.cursor.finish();
        } else if event.mark.has(pause) {
            work.pause(event.mark);
        }
    }

    fn harvest(&mut self, work: &mut Work<'_>, trace: &Trace<'_>) {
        trace.flagged(Flags::MATCH).each(0, |index| {
            Self::report(work, trace.event(&work.cursor, index));
            true
        });
        work.cursor.place = trace.place(trace.len());
    }

    fn take_exact(&mut self, work: &mut Work<'_>, found: Match) {
        work.scratch.found.push(Match::new(found.end()..found.end(), found.pattern()));
        work.cursor.jump(found.end());
    }

    fn has_whole_text(&self) -> bool {
        self.has_whole_text
    }
}

impl Scan<'_, Ends> {
    /// Goes on in another text, whose bytes before `span` are the last ones read.
    pub(crate) fn resume(&mut self, span: Range<usize>) {
        let progress = &mut self.progress;
        if progress.place.at != usize::MAX {
            (progress.place.at, progress.end) = (span.start, span.end);
            progress.pace = super::throttle::Pace::new(0..0, &mut self.lease.scratch.rest);
        }
    }

    /// The patterns that would match if `text`, which has all been read, ended here.
    pub(crate) fn patterns_at_end(&mut self, text: &[u8]) -> &[PatternId] {
        let program = &self.lease.engine.program;
        let table = &mut self.lease.forward;
        let state = match self.progress.place {
            Place { at: usize::MAX, .. } => return &[],
            Place { state: Some(state), .. } => state,
            Place { at, .. } => table.start(program, program.behind(text, at)),
        };
        if table.pending(program, state) > 0 { &[] } else { table.patterns_at_end(program, state) }
    }
}
