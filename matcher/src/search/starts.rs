//! Finding where matches begin, when the forward DFA keeps making new states.
//!
//! A DFA grows large by following many attempts at once, as that of `[a-q].{22}x` does. Read backwards, the
//! same pattern often has few: here only an `x` begins one. So a backward pass over a block of the text
//! notes every start, and from the leftmost of them an anchored DFA follows just one attempt.
//!
//! The matches must have a greatest length, which is how far past a block the pass begins.

use super::registers::Registers;
use super::searcher::Work;
use crate::Match;
use crate::dfa::{Cursor, Dfa, Goal, Mode};
use crate::plan::Engine;
use crate::table::Flags;
use crate::tuning::Shortcut;
use crate::tuning::scan::{BLOCK_OF_STARTS, LONGEST_MATCH_BY_STARTS};

#[derive(Debug)]
pub(crate) struct Starts {
    backward: Dfa,
    anchored: Dfa,
    /// The starts before `end` that are still to come, the last first.
    pending: Vec<usize>,
    end: usize,
}

impl Starts {
    pub(crate) fn suits(engine: &Engine) -> bool {
        let (plan, options) = (&engine.plan, &engine.options);
        plan.lengths.most <= LONGEST_MATCH_BY_STARTS
            && options.goal != Goal::Ends
            && !plan.is_anchored
            && options.shortcuts.allows(Shortcut::Starts)
    }

    pub(super) fn new(engine: &Engine) -> Box<Self> {
        let capacity = engine.options.cache_capacity;
        let goal =
            if engine.options.goal.is_leftmost() { engine.options.goal } else { Goal::First };
        let mode = Mode { goal, is_anchored: true, restarts: false, ..engine.mode() };
        Box::new(Self {
            backward: Dfa::new(engine.backward(), Mode::FROM_ANYWHERE, capacity),
            anchored: Dfa::new(engine.forward(), mode, capacity),
            pending: Vec::new(),
            end: 0,
        })
    }

    /// Forgets the last text.
    pub(super) fn reset(&mut self) {
        self.pending.clear();
        self.end = 0;
    }

    /// Whether its own DFAs have been paying.
    pub(super) fn pays(&self) -> bool {
        !self.backward.table.growth.wants_fallback() && !self.anchored.table.growth.wants_fallback()
    }

    /// The next match from the cursor on if it begins in the current block, and otherwise that block's end.
    pub(super) fn next(&mut self, work: &mut Work<'_>) -> Result<Match, usize> {
        let (plan, Cursor { oracles, text, at: from, .. }) = (&work.engine.plan, &mut work.cursor);
        if *from >= self.end {
            let boundary = |at: usize| plan.encoding.boundary_from(text, at.min(text.len()));
            let end = boundary(*from + BLOCK_OF_STARTS);
            self.pending.clear();
            self.backward.starts(
                oracles,
                text,
                *from..boundary(end + plan.lengths.most),
                &mut self.pending,
            );
            // The end of the text is a position too.
            self.end = end + usize::from(end == text.len());
            self.pending.retain(|&start| start < self.end);
        }
        let start = std::iter::from_fn(|| self.pending.pop())
            .find(|&start| start >= *from)
            .ok_or(self.end)?;
        let (cursor, mut registers) =
            (&mut Cursor::new(&mut self.anchored, oracles, text, start), Registers::default());
        registers.walk(cursor, text.len() + 1, Flags::NONE);
        Ok(registers.match_from(start))
    }
}
