//! Every end of a match, in order.
//!
//! The text is taken a block at a time. Every rule that is awake, or is woken in the block, walks to
//! the block's end at most, and the ends that they all found are sorted. A stream's piece is just
//! more blocks, as a match ends no sooner than its needle does.

use std::ops::Range;

use crate::lazy_dfa::{Cursor, Goal};
use crate::rules::needles::Hit;
use crate::rules::split::{Group, Scratch, Split};
use crate::rules::straight::Failure;
use crate::rules::tree::RuleId;
use crate::search::pool::Loan;
use crate::search::{Ends, Scan, Sight, Watch};
use crate::{Match, PatternId};

/// An automaton knows of an end once it has read the symbol after it, which is at most this long. It
/// also looks at the symbol before its start.
const SYMBOL: usize = char::MAX_LEN_UTF8;
/// A stream drops old text once it has this much, as that visits every far-reaching rule.
const LEAST_FORGOTTEN: usize = 16 << 10;
/// What a rule has covered while it is awake: no hit needs to wake it.
const AWAKE: usize = Cursor::FINISHED;

/// Reports each end as an empty [`Match`].
#[derive(Debug)]
pub(crate) struct SplitEnds<'a> {
    split: &'a Split,
    scratch: Loan<'a, Scratch>,
    awake: Vec<(RuleId, Watch<'a>)>,
    groups: Vec<GroupScan<'a>>,
    /// How far all have walked, and are to walk: one past the text if its edge is to be read.
    span: Range<usize>,
    /// Those of the scratch's `ends` that are settled and not yet handed out.
    ready: Range<usize>,
}

#[derive(Debug)]
struct GroupScan<'a> {
    group: &'a Group,
    scan: Scan<'a, Ends>,
    /// The last end that it found, which can be far ahead.
    last_end: usize,
}

impl<'a> SplitEnds<'a> {
    /// For the matches that begin at `from`, which is between two symbols, or later.
    pub(crate) fn new(split: &'a Split, text: &[u8], from: usize) -> Self {
        Self::with_scans(split, from..text.len() + 1, |group| {
            Ends::all_from(split.group_engine(group, Goal::Ends), text, from)
        })
    }

    pub(crate) fn streamed(split: &'a Split) -> Self {
        Self::with_scans(split, 0..0, |group| Ends::streamed(split.group_engine(group, Goal::Ends)))
    }

    fn with_scans(
        split: &'a Split,
        span: Range<usize>,
        scan: impl Fn(&'a Group) -> Scan<'a, Ends>,
    ) -> Self {
        let groups =
            split.groups.iter().map(|group| GroupScan { group, scan: scan(group), last_end: 0 });
        let (scratch, groups) = (split.scratch(span.start), groups.collect());
        Self { split, scratch, awake: Vec::new(), groups, span, ready: 0..0 }
    }

    #[inline]
    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        while self.ready.is_empty() && !self.span.is_empty() {
            self.take_block(text);
        }
        let (end, pattern) = self.scratch.ends[self.ready.next()?];
        Some(Match::new(end..end, pattern))
    }

    fn take_block(&mut self, text: &[u8]) {
        let (split, from) = (self.split, self.span.start);
        self.scratch.ends.drain(..self.ready.end);
        self.scratch.hits.next_block(&split.sieves, text);
        let is_last = self.scratch.hits.frontier >= text.len();
        let limit = if is_last { self.span.end } else { self.scratch.hits.frontier };
        self.span.start = limit;

        let scratch = &mut *self.scratch;
        self.awake.retain_mut(|(rule, watch)| {
            // It has slept through no hit of the last block, and must not sleep before them.
            watch.due = from;
            walk(split, scratch, *rule, watch, text, limit)
        });
        while let Some(hit) = self.scratch.hits.next_in_block(limit) {
            match split.straight_end(hit, text, self.span.end <= text.len()) {
                Ok(end) => self.scratch.ends.push((end, split.rule(hit.rule).pattern)),
                Err(Failure::Mismatch) => {}
                Err(Failure::Unsure) => self.wake(hit, text, limit),
            }
        }
        let ends = &mut self.scratch.ends;
        for GroupScan { group, scan, last_end } in &mut self.groups {
            while *last_end < limit
                && let Some(found) = scan.next_before(text, limit)
            {
                *last_end = found.end();
                ends.push((found.end(), split.rule(group.rules[found.pattern().index()]).pattern));
            }
        }
        ends.sort_unstable();
        ends.dedup();
        self.ready = 0..ends.partition_point(|&(end, _)| is_last || end + SYMBOL <= limit);
    }

    fn wake(&mut self, hit: Hit, text: &[u8], limit: usize) {
        let (split, scratch) = (self.split, &mut *self.scratch);
        let covered = scratch.covered.get(&hit.rule).copied().unwrap_or(scratch.hits.origin);
        if hit.start >= covered {
            let from = split.wake_at(hit, text, covered);
            let mut watch = Watch::new(split.rule_engine(hit.rule, Goal::Ends), from, hit.end);
            if walk(split, scratch, hit.rule, &mut watch, text, limit) {
                self.awake.push((hit.rule, watch));
            }
        }
    }

    /// Goes on in another text, whose bytes before `span` are the last ones read.
    pub(crate) fn resume(&mut self, span: Range<usize>) {
        for group in &mut self.groups {
            group.scan.resume(span.clone());
            group.last_end = 0;
        }
        self.span = span;
    }

    /// Prepares to go on without some of the start of `text`, which has all been read, and returns
    /// how much. A rule that a later hit could wake in that part is woken now.
    pub(crate) fn forget(&mut self, text: &[u8]) -> usize {
        let (split, len) = (self.split, text.len());
        // Enough for the longest lead, for going back to the start of a symbol, and for looking behind.
        let count = len.saturating_sub(split.near_reach.max(LEAST_FORGOTTEN / 4) + 2 * SYMBOL);
        if count < LEAST_FORGOTTEN {
            return 0;
        }
        for &rule in &split.far_rules {
            if split.rule(rule).lead.start(text, count, len, len) < count + 2 * SYMBOL {
                self.wake(Hit { end: len, start: len - 1, rule }, text, len);
            }
        }
        self.awake.iter_mut().for_each(|(_, watch)| watch.forget(count));
        let Scratch { covered, hits, .. } = &mut *self.scratch;
        covered
            .values_mut()
            .filter(|at| **at != AWAKE)
            .for_each(|at| *at = at.saturating_sub(count));
        hits.frontier -= count;
        count
    }

    /// The patterns that would match if `text`, which has all been read, ended here, in order.
    pub(crate) fn patterns_at_end(&mut self, text: &[u8]) -> Vec<PatternId> {
        let mut rules = Vec::new();
        for (rule, watch) in &mut self.awake {
            rules.extend(watch.matches_at_end().then_some(*rule));
        }
        for GroupScan { group, scan, .. } in &mut self.groups {
            rules.extend(scan.patterns_at_end(text).iter().map(|it| group.rules[it.index()]));
        }
        rules.sort_unstable();
        rules.into_iter().map(|rule| self.split.rule(rule).pattern).collect()
    }
}

/// Takes the ends that `watch` finds before `limit`. Returns whether it is still awake there.
fn walk(
    split: &Split,
    scratch: &mut Scratch,
    rule: RuleId,
    watch: &mut Watch<'_>,
    text: &[u8],
    limit: usize,
) -> bool {
    let (covered, is_awake) = loop {
        match watch.walk(text, limit) {
            Sight::End(end) => scratch.ends.push((end, split.rule(rule).pattern)),
            Sight::Idle(at) => break (at, false),
            Sight::Busy => break (AWAKE, true),
        }
    };
    scratch.covered.insert(rule, covered);
    is_awake
}
