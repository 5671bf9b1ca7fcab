//! Which patterns match. A rule's first match settles it, and the order of matches is of no account.

use crate::PatternId;
use crate::dfa::{Cursor, Goal};
use crate::literals::Hit;
use crate::rules::searcher::SplitSearcher;
use crate::rules::straight::Failure;
use crate::search::{Sight, Watch};

impl SplitSearcher<'_> {
    /// The patterns that match, in order.
    pub(crate) fn matching(&mut self) -> Vec<PatternId> {
        let (split, mut found) = (self.split, Vec::new());
        self.begin(0);
        while let Some(hit) = self.scratch.hits.next(&split.sieves, self.text) {
            if self.first_end(hit, 0).is_some() {
                self.scratch.covered.insert(hit.rule, Cursor::FINISHED);
                found.push(split.rule(hit.rule).pattern);
            }
        }
        for (index, group) in split.groups.iter().enumerate() {
            let members = self.group(index, Goal::Ends).matching();
            found.extend(members.iter().map(|it| split.rule(group.rules[it.index()]).pattern));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The first of those. A rule that comes after one that has matched is not woken.
    pub(crate) fn first_matching(&mut self) -> Option<PatternId> {
        let (split, mut first) = (self.split, None);
        let is_earlier =
            |first: Option<_>, rule| first.is_none_or(|it| split.rule(rule).pattern < it);
        self.begin(0);
        while let Some(hit) = self.scratch.hits.next(&split.sieves, self.text) {
            if is_earlier(first, hit.rule) && self.first_end(hit, 0).is_some() {
                first = Some(split.rule(hit.rule).pattern);
            }
        }
        for (index, group) in split.groups.iter().enumerate() {
            if is_earlier(first, group.rules[0])
                && let Some(member) = self.group(index, Goal::Ends).first_matching()
                && is_earlier(first, group.rules[member.index()])
            {
                first = Some(split.rule(group.rules[member.index()]).pattern);
            }
        }
        first
    }

    /// Wakes the rule of `hit`, no earlier than `floor`, until it matches or sleeps again. Returns the
    /// end of that match.
    #[inline]
    pub(super) fn first_end(&mut self, hit: Hit, floor: usize) -> Option<usize> {
        let covered = self.scratch.covered.get(&hit.rule).map_or(floor, |&it| it.max(floor));
        if hit.start < covered {
            return None;
        }
        match self.straight_end(hit, None) {
            Err(Failure::Unsure) => {}
            settled => return settled.ok(),
        }
        let (mut watch, limit) =
            (Watch::new(self.wake_at(hit, covered), hit.end), self.text.len() + 1);
        match watch.walk(&mut self.rule(hit.rule, Goal::Ends), limit) {
            Sight::End(end) => return Some(end),
            Sight::Idle(at) => _ = self.scratch.covered.insert(hit.rule, at),
            Sight::Busy => unreachable!("no thread outlives the text"),
        }
        None
    }
}
