//! Deciding, from how a scan has gone so far, which shortcuts pay.
//!
//! The prefilter has an account, in the time that lanes take for one byte. It earns for each byte
//! that it passes and is charged for its candidates. When the account is overdrawn the prefilter
//! *backs off*, each time for longer, so a text that defeats it costs little more than having none.
//! That lasts into the cache's next scan, which is often of the next piece of the same file.

use std::ops::Range;

use crate::dfa::Trace;
use crate::tuning::Use;
use crate::tuning::scan::{
    BLOCKS_BETWEEN_TRIES, CANDIDATE_COST, CREDIT, FIRST_BACK_OFF, FREE_RESCANS, LONGEST_BACK_OFF,
    MATCH_COST, MEND_COST, MOST_VAIN_PROBES, PROBES_A_SAVING_PAYS, RESCANS_A_BYTE, RESTART_COST,
    TEXTS_BETWEEN_TRIES, WALK_COST, WEIGHT_OF_A_BLOCK,
};

/// What one scan tells the next.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct History {
    /// The length of the prefilter's last back-off, and how many bytes of it are left.
    back_off: usize,
    back_off_left: usize,
    /// The share of the text that lanes have lately had to mend.
    mended: f32,
    /// The logarithm of what a byte then costs in them.
    discount: u32,
    /// How much more often short texts have had to be walked after probing than not. Past
    /// [`MOST_VAIN_PROBES`] it counts the texts that are walked at once.
    vain_probes: usize,
}

impl History {
    /// Whether to probe the next short text.
    #[inline]
    pub(crate) fn allows_probing(&mut self) -> bool {
        if self.vain_probes < MOST_VAIN_PROBES {
            return true;
        }
        self.vain_probes = (self.vain_probes + 1) % (MOST_VAIN_PROBES + TEXTS_BETWEEN_TRIES);
        false
    }

    /// Notes whether probing a short text saved walking most of it.
    #[inline]
    pub(crate) fn judge_probing(&mut self, has_saved: bool) {
        self.vain_probes = match has_saved {
            true => self.vain_probes.saturating_sub(PROBES_A_SAVING_PAYS),
            false => self.vain_probes + 1,
        };
    }

    /// What a byte has lately cost in lanes.
    #[inline]
    fn lanes_cost(&self) -> f32 {
        1.0 + MEND_COST * self.mended
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Throttle {
    span: Range<usize>,
    /// How far lanes would have come in the time that the prefilter has taken.
    spent: usize,
    /// The last candidate, which may be a miss far ahead of the scan.
    reached: usize,
    prefilter_resumes_at: usize,
    lanes_resume_at: usize,
    /// Each charge is halved this often, as lanes have been slower than they can be.
    discount: u32,
    #[cfg(test)]
    pub(crate) candidates: usize,
}

impl Throttle {
    #[inline]
    pub(crate) fn new(span: Range<usize>, history: &mut History) -> Self {
        let resume_at = span.start.saturating_add(history.back_off_left);
        if history.back_off_left == 0 {
            history.back_off /= 2;
        }
        history.back_off_left = history.back_off_left.saturating_sub(span.len());
        Self {
            span,
            spent: resume_at,
            reached: 0,
            prefilter_resumes_at: resume_at,
            lanes_resume_at: 0,
            discount: history.discount,
            #[cfg(test)]
            candidates: 0,
        }
    }

    /// Returns whether the prefilter is now overdrawn.
    #[inline]
    pub(crate) fn charge_candidate(&mut self, at: usize) -> bool {
        #[cfg(test)]
        (self.candidates += 1);
        self.reached = at;
        self.spent = self.spent.max(at.saturating_sub(CREDIT)) + (CANDIDATE_COST >> self.discount);
        self.spent > at + CREDIT
    }

    #[inline]
    pub(crate) fn charge_match(&mut self) {
        self.spent += MATCH_COST >> self.discount;
    }

    /// `prefix` is how far the scan went back, which it then walks forward again.
    #[inline]
    pub(crate) fn charge_restart(&mut self, prefix: usize) {
        self.spent += (RESTART_COST + 2 * WALK_COST * prefix) >> self.discount;
    }

    #[inline]
    pub(crate) fn charge_walk(&mut self, bytes: usize) {
        self.spent += (WALK_COST * bytes) >> self.discount;
    }

    /// Whether the prefilter is to be used at `at`.
    #[inline]
    pub(crate) fn allows_prefilter(&mut self, at: usize, history: &mut History) -> bool {
        if self.spent > at.max(self.reached) + CREDIT && at >= self.prefilter_resumes_at {
            // One that worked for a long time before it failed deserves an early retry.
            let has_worked = at - self.prefilter_resumes_at > history.back_off;
            let length = if has_worked { 0 } else { 2 * history.back_off };
            history.back_off = length.clamp(FIRST_BACK_OFF, LONGEST_BACK_OFF);
            self.prefilter_resumes_at = at.saturating_add(history.back_off);
            self.spent = self.prefilter_resumes_at;
            history.back_off_left = self.prefilter_resumes_at.saturating_sub(self.span.end);
        }
        at >= self.prefilter_resumes_at
    }

    /// Notes how lanes did on `block`. If badly, the plain walk takes over for a while.
    pub(crate) fn judge_lanes(
        &mut self,
        block: Range<usize>,
        trace: &Trace<'_>,
        history: &mut History,
    ) {
        let mended = trace.mended() as f32 / block.len() as f32;
        history.mended += WEIGHT_OF_A_BLOCK * (mended - history.mended);
        history.discount = (history.lanes_cost() as u32).ilog2();
        self.discount = history.discount;
        if history.lanes_cost() > WALK_COST as f32 {
            self.lanes_resume_at = block.end + BLOCKS_BETWEEN_TRIES * block.len();
        } else if trace.len() < block.len() {
            self.lanes_resume_at = block.end;
        }
    }

    /// The longest block worth walking in lanes at `at`. A caller may stop at the first match, so a
    /// block is never much longer than the text already read.
    #[inline]
    pub(crate) fn longest_block(&self, at: usize, lanes: Use) -> usize {
        match lanes {
            _ if at < self.lanes_resume_at => 0,
            Use::Never => 0,
            Use::WhereItPays => 2 * at.saturating_sub(self.span.start),
            Use::Always => usize::MAX,
        }
    }
}

/// The bytes that a search has read again, having read past a match. Left alone, that can add up to
/// quadratic time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rescans(pub(crate) usize);

impl Rescans {
    /// Adds `bytes`, in a search that has `passed` so many. Returns whether that is over the budget.
    #[inline]
    pub(crate) fn charge(&mut self, bytes: usize, passed: usize) -> bool {
        self.0 = self.0.saturating_add(bytes);
        self.0 > FREE_RESCANS && self.0 - FREE_RESCANS > RESCANS_A_BYTE.saturating_mul(passed)
    }
}
