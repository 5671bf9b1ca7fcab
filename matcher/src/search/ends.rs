//! The job of finding every position at which a match ends. Nothing is ever read twice.

use super::scan::{Job, Scan};
use super::searcher::{Searcher, Work};
use crate::dfa::{Cursor, Event, Trace};
use crate::plan::Throttle;
use crate::table::{Flags, Mark};
use crate::{Match, PatternId};

/// Reports each end as an empty [`Match`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    All,
    /// All, in a text that comes in pieces.
    Streamed,
    /// Only the first from this position on, and not its pattern. A leftmost program can tell that too.
    First(usize),
}

impl Ends {
    /// Those of the matches that begin at `from`, which is between two symbols, or later.
    #[inline]
    pub(crate) fn all(searcher: &mut Searcher<'_>, mut from: usize) -> Scan<Self> {
        let (plan, len) = (&searcher.engine.plan, searcher.text.len());
        if plan.ends_with_text && !plan.is_anchored && searcher.warm_up(len - from) {
            from = searcher.work(from).start_of(from..len).unwrap_or(Cursor::FINISHED);
        }
        Scan::new(searcher, Self::All, from..len + 1)
    }

    pub(crate) fn streamed(searcher: &mut Searcher<'_>) -> Scan<Self> {
        Scan::new(searcher, Self::Streamed, 0..0)
    }

    /// The first end of a match from `from`, which is between two symbols.
    #[inline(never)]
    pub(super) fn first(searcher: &mut Searcher<'_>, from: usize) -> Option<usize> {
        let span = from..searcher.text.len() + 1;
        Scan::new(searcher, Self::First(from), span).next(searcher).map(Match::end)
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
            let event = trace.event(&mut work.cursor, index);
            Self::report(work, event);
            !matches!(self, Self::First(_))
        });
        trace.seek(&mut work.cursor, trace.len());
    }

    /// Only a leftmost program has such matches. Another match may end inside this one.
    fn take_match(&mut self, work: &mut Work<'_>, found: Match) {
        work.cursor.jump(found.start());
        self.walk(work, work.cursor.text.len() + 1, Flags::NONE);
        work.cursor.finish();
    }

    fn floor(&self, work: &Work<'_>) -> usize {
        if let Self::First(from) = *self { from } else { work.cursor.at }
    }

    fn take_end(&mut self, work: &mut Work<'_>, end: usize) -> bool {
        if matches!(self, Self::First(_)) {
            work.scratch.found.push(Match::new(end..end, PatternId::new(0)));
            work.cursor.finish();
        }
        matches!(self, Self::First(_))
    }

    fn has_whole_text(&self) -> bool {
        *self != Self::Streamed
    }
}

impl Scan<Ends> {
    /// Lets a stream go on up to `end`.
    pub(crate) fn extend(&mut self, searcher: &mut Searcher<'_>, end: usize) {
        self.end = end;
        self.throttle = Throttle::new(0..0, &mut searcher.cache.scratch.history);
    }

    /// Goes on in a text that lacks the first `count` bytes of the last.
    pub(crate) fn forget(&mut self, count: usize) {
        if self.at != Cursor::FINISHED {
            self.at -= count;
        }
    }

    /// The patterns that would match if the text, which has all been read, ended here.
    pub(crate) fn patterns_at_end<'a>(&self, searcher: &'a mut Searcher<'_>) -> &'a [PatternId] {
        match self.at {
            Cursor::FINISHED => &[],
            at => Cursor { state: self.state, ..searcher.work(at).cursor }.patterns_at_end(),
        }
    }
}

impl Searcher<'_> {
    /// The patterns that match somewhere in the text, in order.
    pub(crate) fn matching(&mut self) -> Vec<PatternId> {
        let (count, mut seen) = (self.engine.pattern_count, Vec::new());
        let is_new = |pattern: &PatternId| {
            seen.resize(count, false);
            !std::mem::replace(&mut seen[pattern.index()], true)
        };
        let mut matching = Vec::from_iter(self.patterns_by_end().filter(is_new).take(count));
        matching.sort_unstable();
        matching
    }

    /// The first of those.
    pub(crate) fn first_matching(&mut self) -> Option<PatternId> {
        let mut patterns = self.patterns_by_end();
        let mut first = patterns.next()?;
        while first.index() > 0
            && let Some(pattern) = patterns.next()
        {
            first = first.min(pattern);
        }
        Some(first)
    }

    fn patterns_by_end(&mut self) -> impl Iterator<Item = PatternId> {
        let mut scan = Ends::all(self, 0);
        std::iter::from_fn(move || Some(scan.next(self)?.pattern()))
    }
}
