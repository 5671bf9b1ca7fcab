//! One leftmost search: the walk that keeps *start* and *end*, and the match that they give.
//! [The module above](super) has a worked example.

use std::hint::select_unpredictable;

use super::searcher::Work;
use crate::dfa::{Cursor, Event};
use crate::table::{Flags, Mark};
use crate::{Match, PatternId};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Registers {
    /// The last `START` and the last `END` of the current search, and the pattern that ended.
    pub(super) start: Mark,
    pub(super) end: Mark,
    pattern: PatternId,
}

impl Registers {
    /// Walks to `limit`, or to a transition that is `DONE` or has one of the flags `pause`, which it
    /// returns.
    #[inline(always)]
    pub(super) fn walk(
        &mut self,
        cursor: &mut Cursor<'_>,
        limit: usize,
        pause: Flags,
    ) -> Option<Mark> {
        let mode = cursor.dfa.mode;
        let stop = Flags::DONE | pause | Flags::END.when(mode.reports_patterns);
        loop {
            let Self { mut start, mut end, .. } = *self;
            let event = cursor.walk(limit, stop, |mark| {
                start = select_unpredictable(mark.has(Flags::START), mark, start);
                end = select_unpredictable(mark.has(Flags::END), mark, end);
            });
            (self.start, self.end) = (start, end);
            let event @ Event { mark, .. } = event?;
            // A `DONE` may also begin the next search, and its `START` is then that one's.
            if mark.has(Flags::START) && !(mark.has(Flags::DONE) && mode.restarts) {
                self.start = mark;
            }
            if mark.has(Flags::END) {
                self.set_end(cursor, event);
            }
            if mark.has(Flags::DONE | pause & Flags::END) || !mark.has(Flags::END) {
                return Some(mark);
            }
        }
    }

    #[inline]
    pub(super) fn set_end(&mut self, cursor: &Cursor<'_>, event: Event) {
        (self.end, self.pattern) = (event.mark, cursor.patterns(event)[0]);
    }

    /// The match of an anchored search from `start`, which has one.
    pub(super) fn match_from(&self, start: usize) -> Match {
        Match::new(start..self.end.position(), self.pattern)
    }

    /// Takes the match, if there is one, of a search that began at `from` and is `DONE`.
    #[inline(always)]
    pub(super) fn take_match(&mut self, work: &mut Work<'_>, from: usize) -> Option<Match> {
        let (mark, plan) = (std::mem::replace(&mut self.end, Mark::NONE), &work.engine.plan);
        let end = mark.has(Flags::END).then(|| mark.position())?;
        let start = if plan.is_anchored {
            from
        } else if !mark.has(Flags::START_UNKNOWN) {
            self.start.position()
        } else if let Some(len) = plan.lengths.fixed() {
            end - len
        } else {
            let start = work.start_of(from..end);
            start.expect("the reverse scan finds every match that the forward one found")
        };
        Some(Match::new(start..end, self.pattern))
    }
}
