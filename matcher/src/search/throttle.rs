//! Deciding, from how a scan has gone so far, which shortcuts pay.
//!
//! The prefilter has an account, in the time that lanes take for one byte. It earns for each byte
//! that it passes and is charged for its candidates. When the account is overdrawn the prefilter
//! *backs off*, each time for longer, so a text that defeats it costs little more than having none.
//! That lasts into the cache's next scan, which is often of the next piece of the same file.

use std::ops::Range;

use crate::lazy_dfa::Trace;

/// Trying to confirm a candidate.
const CANDIDATE_COST: usize = 10;
/// Taking an exact match, beyond what lanes pay for one.
const MATCH_COST: usize = 10;
/// Starting the automaton at an occurrence of the factor.
const RESTART_COST: usize = 45;
/// A byte walked the plain way.
const WALK_COST: usize = 3;
/// A byte that lanes must walk again, and compare with their guess.
const MEND_COST: f32 = 5.0;
/// What one block counts for in the running average of that.
const WEIGHT_OF_A_BLOCK: f32 = 0.25;
/// Lanes that are slower than the plain walk wait this many blocks, so that the next try adds little.
const BLOCKS_BETWEEN_TRIES: usize = 8;
/// What the prefilter may owe. Having done well, it may also have this much in hand.
const CREDIT: usize = 4096;
/// Eight times the credit, so that a try in vain adds an eighth; and the length at which it adds
/// too little to matter.
const FIRST_BACK_OFF: usize = 8 * CREDIT;
const LONGEST_BACK_OFF: usize = 256 * CREDIT;
/// A doubtful prefilter is tried only on a text so long that a failed try adds little.
pub(super) const SHORTEST_TEXT_FOR_A_TRY: usize = FIRST_BACK_OFF;

/// Not walking one short text saves about the time of probing this many.
const PROBES_A_SAVING_PAYS: usize = 3;
/// After this many more in vain, so many texts are not probed that the next try adds little.
const MOST_VAIN_PROBES: usize = 32;
const TEXTS_BETWEEN_TRIES: usize = 512;

/// When a shortcut is taken. Only tests set anything but `WhereItPays`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Never,
    WhereItPays,
    Always,
}

/// What one scan tells the next.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct History {
    /// The length of the prefilter's last back-off, and how many bytes of it are left.
    back_off: usize,
    back_off_left: usize,
    /// The share of the text that lanes have lately had to mend.
    mended: f32,
    /// How much more often short texts have had to be walked after probing than not. Past
    /// [`MOST_VAIN_PROBES`] it counts the texts that are walked at once.
    vain_probes: usize,
}

impl History {
    /// Whether to probe the next short text.
    #[inline]
    pub(super) fn allows_probing(&mut self) -> bool {
        if self.vain_probes < MOST_VAIN_PROBES {
            return true;
        }
        self.vain_probes = (self.vain_probes + 1) % (MOST_VAIN_PROBES + TEXTS_BETWEEN_TRIES);
        false
    }

    /// Notes whether probing a short text saved walking most of it.
    #[inline]
    pub(super) fn judge_probing(&mut self, has_saved: bool) {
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
    #[cfg(test)]
    pub(super) candidates: usize,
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
        self.spent = self.spent.max(at.saturating_sub(CREDIT)) + CANDIDATE_COST;
        self.spent > at + CREDIT
    }

    #[inline]
    pub(super) fn charge_match(&mut self) {
        self.spent += MATCH_COST;
    }

    /// `prefix` is how far the scan went back, which it then walks forward again.
    #[inline]
    pub(crate) fn charge_restart(&mut self, prefix: usize) {
        self.spent += RESTART_COST + 2 * WALK_COST * prefix;
    }

    /// Walking is dear only in so far as lanes would have been quick.
    #[inline]
    pub(super) fn charge_walk(&mut self, bytes: usize, history: &History) {
        self.spent += ((WALK_COST * bytes) as f32 / history.lanes_cost()) as usize;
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
    pub(super) fn judge_lanes(
        &mut self,
        block: Range<usize>,
        trace: &Trace<'_>,
        history: &mut History,
    ) {
        let mended = trace.mended() as f32 / block.len() as f32;
        history.mended += WEIGHT_OF_A_BLOCK * (mended - history.mended);
        if history.lanes_cost() > WALK_COST as f32 {
            self.lanes_resume_at = block.end + BLOCKS_BETWEEN_TRIES * block.len();
        } else if trace.len() < block.len() {
            self.lanes_resume_at = block.end;
        }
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
