//! Deciding, from how a scan has gone so far, which shortcuts pay.
//!
//! The filter has an account, in the time that lanes take for one byte. It earns for each byte that
//! it passes and is charged for its stops. When the account is overdrawn the filter rests, each time
//! for longer, so a text that defeats it costs little more than having none. A rest lasts into the
//! thread's next scan, which is often of the next piece of the same file.

use std::ops::Range;

use super::scan::Work;
use crate::search::engine::Use;

/// Leaving the vector loop.
const STOP_COST: usize = 10;
/// Taking an exact match, beyond what lanes pay for one.
const MATCH_COST: usize = 10;
/// Starting the automaton, and the vector loop again.
const SIGHTING_COST: usize = 45;
/// A byte walked the plain way.
const WALK_COST: usize = 3;
/// What the filter may owe. Having done well, it may also have this much in hand.
const CREDIT: usize = 4096;
const FIRST_REST: usize = 1 << 15;
const LONGEST_REST: usize = 1 << 20;
/// Matches are collected over at most this many bytes at a time.
const LONGEST_BATCH: usize = 1 << 15;

/// What one scan tells the next of the filter's rests, in bytes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rest {
    left: usize,
    last: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Pace {
    origin: usize,
    /// How far lanes would have come in the time that the filter has taken.
    spent: usize,
    filter_rests_until: usize,
    lanes_rest_until: usize,
    has_found: bool,
}

impl Pace {
    #[inline]
    pub(super) fn new(span: Range<usize>, rest: &mut Rest) -> Self {
        let (origin, until) = (span.start, span.start.saturating_add(rest.left));
        if rest.left == 0 {
            rest.last /= 2;
        }
        rest.left = rest.left.saturating_sub(span.len());
        Self {
            origin,
            spent: until,
            filter_rests_until: until,
            lanes_rest_until: 0,
            has_found: false,
        }
    }

    /// Returns whether the filter is now well overdrawn.
    #[inline]
    pub(super) fn charge_stop(&mut self, at: usize) -> bool {
        self.spent = self.spent.max(at.saturating_sub(CREDIT)) + STOP_COST;
        self.spent > at + 2 * CREDIT
    }

    #[inline]
    pub(super) fn charge_match(&mut self) {
        self.spent += MATCH_COST;
    }

    /// `lead` is how far the scan went back, which it then walks forward again.
    #[inline]
    pub(super) fn charge_sighting(&mut self, lead: usize) {
        self.spent += SIGHTING_COST + 2 * WALK_COST * lead;
    }

    #[inline]
    pub(super) fn charge_walk(&mut self, bytes: usize) {
        self.spent += WALK_COST * bytes;
    }

    #[inline]
    pub(super) fn wants_filter(&mut self, work: &mut Work<'_>) -> bool {
        let at = work.cursor.place.at;
        if self.spent > at + CREDIT && at >= self.filter_rests_until {
            // A filter that worked for a long time before it failed deserves an early retry.
            let rest = &mut work.scratch.rest;
            let has_worked = at - self.filter_rests_until > rest.last;
            rest.last = if has_worked {
                FIRST_REST
            } else {
                (2 * rest.last).clamp(FIRST_REST, LONGEST_REST)
            };
            self.filter_rests_until = at.saturating_add(rest.last);
            self.spent = self.filter_rests_until;
            rest.left = self.filter_rests_until.saturating_sub(work.cursor.text.len());
        }
        at >= self.filter_rests_until || work.engine.options.shortcuts.filter == Use::Always
    }

    /// How far from `at` to collect matches, if the caller has shown that it wants more than one.
    #[inline]
    pub(super) fn batch(&self, at: usize) -> Option<usize> {
        self.has_found.then(|| at + (at - self.origin).clamp(256, LONGEST_BATCH))
    }

    #[inline]
    pub(super) fn note_batch(&mut self, found: usize) {
        self.has_found |= found > 0;
    }

    /// Leaves the text before `until` to the plain walk.
    pub(super) fn rest_lanes(&mut self, until: usize) {
        self.lanes_rest_until = until;
    }

    /// The longest block worth tracing at `at`. A caller may stop at the first match, so a block is
    /// never much longer than the text already read.
    #[inline]
    pub(super) fn longest_block(&self, at: usize, lanes: Use) -> usize {
        match lanes {
            _ if at < self.lanes_rest_until => 0,
            Use::Never => 0,
            Use::WhereItPays => 2 * (at - self.origin),
            Use::Always => usize::MAX,
        }
    }
}
