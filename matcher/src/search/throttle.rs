//! Deciding, from how a scan has gone so far, which shortcuts pay.
//!
//! The prefilter has an account, in the time that lanes take for one byte. It earns for each byte
//! that it passes and is charged for its candidates. When the account is overdrawn the prefilter
//! *backs off*, each time for longer, so a text that defeats it costs little more than having none.
//! That lasts into the cache's next scan, which is often of the next piece of the same file.

use std::ops::Range;

/// Trying to confirm a candidate.
const CANDIDATE_COST: usize = 10;
/// Taking an exact match, beyond what lanes pay for one.
const MATCH_COST: usize = 10;
/// Starting the automaton at an occurrence of the factor.
const RESTART_COST: usize = 45;
/// A byte walked the plain way.
const WALK_COST: usize = 3;
/// What the prefilter may owe. Having done well, it may also have this much in hand.
const CREDIT: usize = 4096;
/// Eight times the credit, so that a try in vain adds an eighth; and the length at which it adds
/// too little to matter.
const FIRST_BACK_OFF: usize = 8 * CREDIT;
const LONGEST_BACK_OFF: usize = 256 * CREDIT;
/// A doubtful prefilter is tried only on a text so long that a failed try adds little.
pub(super) const SHORTEST_TEXT_FOR_A_TRY: usize = FIRST_BACK_OFF;

/// When a shortcut is taken. Only tests set anything but `WhereItPays`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    Never,
    WhereItPays,
    Always,
}

/// What one scan tells the next of the prefilter's last back-off, in bytes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BackOff {
    left: usize,
    length: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Throttle {
    span: Range<usize>,
    /// How far lanes would have come in the time that the prefilter has taken.
    spent: usize,
    prefilter_resumes_at: usize,
    lanes_resume_at: usize,
    #[cfg(test)]
    pub(super) candidates: usize,
}

impl Throttle {
    #[inline]
    pub(super) fn new(span: Range<usize>, back_off: &mut BackOff) -> Self {
        let resume_at = span.start.saturating_add(back_off.left);
        if back_off.left == 0 {
            back_off.length /= 2;
        }
        back_off.left = back_off.left.saturating_sub(span.len());
        Self {
            span,
            spent: resume_at,
            prefilter_resumes_at: resume_at,
            lanes_resume_at: 0,
            #[cfg(test)]
            candidates: 0,
        }
    }

    /// Returns whether the prefilter is now overdrawn.
    #[inline]
    pub(super) fn charge_candidate(&mut self, at: usize) -> bool {
        #[cfg(test)]
        (self.candidates += 1);
        self.spent = self.spent.max(at.saturating_sub(CREDIT)) + CANDIDATE_COST;
        self.spent > at + CREDIT
    }

    #[inline]
    pub(super) fn charge_match(&mut self) {
        self.spent += MATCH_COST;
    }

    /// `prefix` is how far the scan went back, which it then walks forward again.
    #[inline]
    pub(super) fn charge_restart(&mut self, prefix: usize) {
        self.spent += RESTART_COST + 2 * WALK_COST * prefix;
    }

    #[inline]
    pub(super) fn charge_walk(&mut self, bytes: usize) {
        self.spent += WALK_COST * bytes;
    }

    /// Whether the prefilter is to be used at `at`.
    #[inline]
    pub(super) fn allows_prefilter(&mut self, at: usize, back_off: &mut BackOff) -> bool {
        if self.spent > at + CREDIT && at >= self.prefilter_resumes_at {
            // One that worked for a long time before it failed deserves an early retry.
            let has_worked = at - self.prefilter_resumes_at > back_off.length;
            let length = if has_worked { 0 } else { 2 * back_off.length };
            back_off.length = length.clamp(FIRST_BACK_OFF, LONGEST_BACK_OFF);
            self.prefilter_resumes_at = at.saturating_add(back_off.length);
            self.spent = self.prefilter_resumes_at;
            back_off.left = self.prefilter_resumes_at.saturating_sub(self.span.end);
        }
        at >= self.prefilter_resumes_at
    }

    /// Leaves the text before `until` to the plain walk.
    pub(super) fn suspend_lanes(&mut self, until: usize) {
        self.lanes_resume_at = until;
    }

    /// The longest block worth walking in lanes at `at`. A caller may stop at the first match, so a
    /// block is never much longer than the text already read.
    #[inline]
    pub(super) fn longest_block(&self, at: usize, lanes: Use) -> usize {
        match lanes {
            _ if at < self.lanes_resume_at => 0,
            Use::Never => 0,
            Use::WhereItPays => 2 * at.saturating_sub(self.span.start),
            Use::Always => usize::MAX,
        }
    }
}
