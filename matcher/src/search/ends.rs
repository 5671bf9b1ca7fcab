//! The job of finding every position at which a match ends. Nothing is ever read twice.

use std::ops::Range;

use super::engine::{Cache, Engine};
use super::pool::Loan;
use super::scan::{Job, Scan, Work};
use super::throttle::Throttle;
use crate::lazy_dfa::{Cursor, Event, Flags, Mark, Trace};
use crate::{Match, PatternId};

/// Reports each end as an empty [`Match`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    All,
    /// All, in a text that comes in pieces.
    Streamed,
    /// Only the first, and not its pattern. A leftmost program can tell that too.
    First,
}

impl Ends {
    #[inline]
    pub(crate) fn all<'a>(engine: &'a Engine, text: &[u8]) -> Scan<'a, Self> {
        let mut cache = engine.cache();
        let from = match engine.plan.ends_with_text && !engine.plan.is_anchored {
            true if engine.warm_up(&mut cache, text.len()) => {
                let start = engine.start_of(&mut cache.scratch, text, 0..text.len());
                start.unwrap_or(Cursor::FINISHED)
            }
            _ => 0,
        };
        Scan::new(engine, cache, Self::All, from..text.len() + 1)
    }

    /// Those of the matches that begin at `from`, which is between two symbols, or later.
    pub(crate) fn all_from<'a>(engine: &'a Engine, text: &[u8], from: usize) -> Scan<'a, Self> {
        Scan::new(engine, engine.cache(), Self::All, from..text.len() + 1)
    }

    pub(crate) fn streamed(engine: &Engine) -> Scan<'_, Self> {
        Scan::new(engine, engine.cache(), Self::Streamed, 0..0)
    }

    /// The first end of a match from `from`, which is between two symbols.
    #[inline(never)]
    pub(super) fn first(
        engine: &Engine,
        cache: Loan<'_, Cache>,
        text: &[u8],
        from: usize,
    ) -> Option<usize> {
        Scan::new(engine, cache, Self::First, from..text.len() + 1).next(text).map(Match::end)
    }

    #[inline]
    fn report(work: &mut Work<'_>, event: Event) {
        let (end, patterns) = (event.mark.position(), work.cursor.patterns(event));
        work.scratch.found.extend(patterns.iter().map(|&pattern| Match::new(end..end, pattern)));
    }
}

impl Job for Ends {
    #[inline]
    fn walk(&mut self, work: &mut Work<'_>, limit: usize, pause: Flags) -> Option<Mark> {
        let event = work.cursor.walk(limit, Flags::END | Flags::DONE | pause, |_| ())?;
        if event.mark.has(Flags::END) {
            Self::report(work, event);
        }
        if event.mark.has(Flags::DONE) {
            work.cursor.finish();
        }
        (!event.mark.has(Flags::END | Flags::DONE)).then_some(event.mark)
    }

    fn replay(&mut self, work: &mut Work<'_>, trace: &Trace<'_>) {
        trace.flagged(Flags::END).each(0, |index| {
            Self::report(work, trace.event(&work.cursor, index));
            *self != Self::First
        });
        trace.seek(&mut work.cursor, trace.len());
    }

    /// Only a leftmost program has such matches. Another match may end inside this one.
    fn take_match(&mut self, work: &mut Work<'_>, found: Match) {
        work.cursor.jump(found.start());
        self.walk(work, work.cursor.text.len() + 1, Flags::NONE);
        work.cursor.finish();
    }

    fn take_end(&mut self, work: &mut Work<'_>, end: usize) -> bool {
        if *self == Self::First {
            work.scratch.found.push(Match::new(end..end, PatternId::new(0)));
            work.cursor.finish();
        }
        *self == Self::First
    }

    fn has_whole_text(&self) -> bool {
        *self != Self::Streamed
    }
}

impl Scan<'_, Ends> {
    /// Goes on in another text, whose bytes before `span` are the last ones read.
    pub(crate) fn resume(&mut self, span: Range<usize>) {
        if self.at != Cursor::FINISHED {
            (self.at, self.progress.end) = (span.start, span.end);
            self.progress.throttle = Throttle::new(0..0, &mut self.cache.scratch.history);
        }
    }

    /// The patterns that would match if `text`, which has all been read, ended here.
    pub(crate) fn patterns_at_end(&mut self, text: &[u8]) -> &[PatternId] {
        if self.at == Cursor::FINISHED {
            return &[];
        }
        let (program, table) = (self.engine.program(), &mut self.cache.forward);
        let state =
            self.state.unwrap_or_else(|| table.start(program, program.behind(text, self.at)));
        table.patterns_at_end(program, state)
    }
}
