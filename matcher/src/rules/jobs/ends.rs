//! Every end of a match, in order.
//!
//! The text is taken a block at a time. Every rule that is awake, or is woken in the block, walks to
//! the block's end at most, and the ends that they all found are sorted. A stream's piece is just
//! more blocks, as a match ends no sooner than its needle does.

use std::ops::Range;

use crate::dfa::{Cursor, Goal};
use crate::literals::{Hit, RuleId};
use crate::rules::searcher::{Scratch, SplitSearcher};
use crate::rules::straight::Failure;
use crate::search::{Ends, Scan, Searcher, Sight, Watch};
use crate::tuning::rules::LEAST_FORGOTTEN;
use crate::{Match, PatternId};

/// An automaton knows of an end once it has read the symbol after it, which is at most this long. It
/// also looks at the symbol before its start.
const SYMBOL: usize = char::MAX_LEN_UTF8;
/// What a rule has covered while it is awake: no hit needs to wake it.
const AWAKE: usize = Cursor::FINISHED;

/// Reports each end as an empty [`Match`].
#[derive(Debug)]
pub(crate) struct SplitEnds {
    awake: Vec<(RuleId, Watch)>,
    /// The scan of each group, and the last end that it found, which can be far ahead.
    groups: Vec<(Scan<Ends>, usize)>,
    /// How far all have walked, and are to walk: one past the text if its edge is to be read.
    span: Range<usize>,
    /// Those of the scratch's `ends` that are settled and not yet handed out.
    ready: Range<usize>,
}

impl SplitEnds {
    /// For the matches that begin at `from`, which is between two symbols, or later.
    pub(crate) fn new(list: &mut SplitSearcher<'_>, from: usize) -> Self {
        Self::with_scans(list, from..list.text.len() + 1, |group| Ends::all(group, from))
    }

    pub(crate) fn streamed(list: &mut SplitSearcher<'_>) -> Self {
        Self::with_scans(list, 0..0, Ends::streamed)
    }

    fn with_scans(
        list: &mut SplitSearcher<'_>,
        span: Range<usize>,
        scan: impl Fn(&mut Searcher<'_>) -> Scan<Ends>,
    ) -> Self {
        list.begin(span.start);
        let groups = 0..list.split.groups.len();
        let groups = groups.map(|index| (scan(&mut list.group(index, Goal::Ends)), 0)).collect();
        Self { awake: Vec::new(), groups, span, ready: 0..0 }
    }

    #[inline]
    pub(crate) fn next(&mut self, list: &mut SplitSearcher<'_>) -> Option<Match> {
        while self.ready.is_empty() && !self.span.is_empty() {
            self.take_block(list);
        }
        let (end, pattern) = list.scratch.ends[self.ready.next()?];
        Some(Match::new(end..end, pattern))
    }

    fn take_block(&mut self, list: &mut SplitSearcher<'_>) {
        let (split, from) = (list.split, self.span.start);
        let known = Some(self.span.end).filter(|&end| end <= list.text.len());
        let readable = &list.text[..known.unwrap_or(list.text.len())];
        list.scratch.ends.drain(..self.ready.end);
        list.scratch.hits.next_block(&split.sieves, readable);
        let is_last = list.scratch.hits.frontier >= readable.len();
        let limit = if is_last { self.span.end } else { list.scratch.hits.frontier };
        self.span.start = limit;

        self.awake.retain_mut(|(rule, watch)| {
            // It has slept through no hit of the last block, and must not sleep before them.
            watch.due = from;
            walk(list, *rule, watch, limit)
        });
        while let Some(hit) = list.scratch.hits.next_in_block(limit) {
            match list.straight_end(hit, known) {
                Ok(end) => list.scratch.ends.push((end, split.rule(hit.rule).pattern)),
                Err(Failure::Mismatch) => {}
                Err(Failure::Unsure) => self.wake(list, hit, limit),
            }
        }
        for (index, (scan, last_end)) in self.groups.iter_mut().enumerate() {
            while *last_end < limit
                && let Some(found) = scan.next_before(&mut list.group(index, Goal::Ends), limit)
            {
                *last_end = found.end();
                let rule = split.groups[index].rules[found.pattern().index()];
                list.scratch.ends.push((found.end(), split.rule(rule).pattern));
            }
        }
        let ends = &mut list.scratch.ends;
        ends.sort_unstable();
        ends.dedup();
        self.ready = 0..ends.partition_point(|&(end, _)| is_last || end + SYMBOL <= limit);
    }

    fn wake(&mut self, list: &mut SplitSearcher<'_>, hit: Hit, limit: usize) {
        let covered = list.scratch.covered.get(&hit.rule).copied();
        let covered = covered.unwrap_or(list.scratch.hits.origin);
        if hit.start >= covered {
            let mut watch = Watch::new(list.wake_at(hit, covered), hit.end);
            if walk(list, hit.rule, &mut watch, limit) {
                self.awake.push((hit.rule, watch));
            }
        }
    }

    /// Lets a stream go on up to `end`.
    pub(crate) fn extend(&mut self, list: &mut SplitSearcher<'_>, end: usize) {
        for (index, (scan, last_end)) in self.groups.iter_mut().enumerate() {
            scan.extend(&mut list.group(index, Goal::Ends), end);
            *last_end = 0;
        }
        self.span.end = end;
    }

    /// Prepares a stream to go on without some of the start of its text, and returns how much. That
    /// leaves `reach` bytes for look-behind. A rule that a later hit could wake in that part is woken now.
    pub(crate) fn forget(&mut self, list: &mut SplitSearcher<'_>, reach: usize) -> usize {
        let (split, len) = (list.split, self.span.end);
        // Enough for going back to the start of a symbol, and for looking behind.
        let margin = reach + 2 * SYMBOL;
        let count = len.saturating_sub(split.near_reach.max(LEAST_FORGOTTEN / 4) + margin);
        if count < LEAST_FORGOTTEN.max(reach) {
            return 0;
        }
        for &rule in &split.far_rules {
            if split.rule(rule).lead.start(list.text, count, len, len) < count + margin {
                self.wake(list, Hit { end: len, start: len - 1, rule }, len);
            }
        }
        self.awake.iter_mut().for_each(|(_, watch)| watch.forget(count));
        self.groups.iter_mut().for_each(|(scan, _)| scan.forget(count));
        let Scratch { covered, hits, .. } = &mut *list.scratch;
        for at in covered.values_mut().filter(|at| **at != AWAKE) {
            *at = at.saturating_sub(count);
        }
        hits.frontier -= count;
        self.span = len - count..len - count;
        count
    }

    /// The patterns that would match if the text, which has all been read, ended here, in order.
    pub(crate) fn patterns_at_end(&mut self, list: &mut SplitSearcher<'_>) -> Vec<PatternId> {
        let (split, mut rules) = (list.split, Vec::new());
        for &(rule, watch) in &self.awake {
            rules.extend(watch.matches_at_end(&mut list.rule(rule, Goal::Ends)).then_some(rule));
        }
        for (index, (scan, _)) in self.groups.iter().enumerate() {
            let members = &split.groups[index].rules;
            let searcher = &mut list.group(index, Goal::Ends);
            rules.extend(scan.patterns_at_end(searcher).iter().map(|it| members[it.index()]));
        }
        rules.sort_unstable();
        rules.into_iter().map(|rule| split.rule(rule).pattern).collect()
    }
}

/// Takes the ends that `watch` finds before `limit`. Returns whether it is still awake there.
fn walk(list: &mut SplitSearcher<'_>, rule: RuleId, watch: &mut Watch, limit: usize) -> bool {
    let (covered, is_awake) = loop {
        match watch.walk(&mut list.rule(rule, Goal::Ends), limit) {
            Sight::End(end) => list.scratch.ends.push((end, list.split.rule(rule).pattern)),
            Sight::Idle(at) => break (at, false),
            Sight::Busy => break (AWAKE, true),
        }
    };
    list.scratch.covered.insert(rule, covered);
    is_awake
}
