//! Which patterns match. A rule's first match settles it, and the order of matches is of no account.

use crate::PatternId;
use crate::lazy_dfa::{Cursor, Goal};
use crate::rules::needles::Hit;
use crate::rules::split::{Group, Scratch, Split};
use crate::rules::straight::Failure;
use crate::search::{Ends, Sight, Watch};

/// The patterns that match in `text`, in order.
pub(crate) fn matching(split: &Split, text: &[u8]) -> Vec<PatternId> {
    let (scratch, mut found) = (&mut *split.scratch(0), Vec::new());
    while let Some(hit) = scratch.hits.next(&split.sieves, text) {
        if first_end(split, scratch, text, hit, 0).is_some() {
            scratch.covered.insert(hit.rule, Cursor::FINISHED);
            found.push(split.rule(hit.rule).pattern);
        }
    }
    for group in &split.groups {
        let mut seen = Vec::new();
        let members = members_by_end(split, group, text).filter(|&member| {
            seen.resize(group.rules.len(), false);
            !std::mem::replace(&mut seen[member], true)
        });
        found.extend(members.take(group.rules.len()).map(|it| split.rule(group.rules[it]).pattern));
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// The first of those. A rule that comes after one that has matched is not woken.
pub(crate) fn first_matching(split: &Split, text: &[u8]) -> Option<PatternId> {
    let (scratch, mut first) = (&mut *split.scratch(0), None);
    let is_earlier = |first: Option<_>, rule| first.is_none_or(|it| split.rule(rule).pattern < it);
    while let Some(hit) = scratch.hits.next(&split.sieves, text) {
        if is_earlier(first, hit.rule) && first_end(split, scratch, text, hit, 0).is_some() {
            first = Some(split.rule(hit.rule).pattern);
        }
    }
    for group in &split.groups {
        let mut members = None;
        while is_earlier(first, group.rules[0])
            && let Some(member) =
                members.get_or_insert_with(|| members_by_end(split, group, text)).next()
        {
            if is_earlier(first, group.rules[member]) {
                first = Some(split.rule(group.rules[member]).pattern);
            }
        }
    }
    first
}

/// For each end of a match of a rule in `group`, that rule's place in the group.
fn members_by_end<'a>(
    split: &'a Split,
    group: &'a Group,
    text: &[u8],
) -> impl Iterator<Item = usize> {
    let mut scan = Ends::all(split.group_engine(group, Goal::Ends), text);
    std::iter::from_fn(move || Some(scan.next(text)?.pattern().index()))
}

/// Wakes the rule of `hit`, no earlier than `floor`, until it matches or sleeps again. Returns the
/// end of that match.
#[inline]
pub(super) fn first_end(
    split: &Split,
    scratch: &mut Scratch,
    text: &[u8],
    hit: Hit,
    floor: usize,
) -> Option<usize> {
    let covered = scratch.covered.get(&hit.rule).map_or(floor, |&covered| covered.max(floor));
    if hit.start < covered {
        return None;
    }
    match split.straight_end(hit, text, false) {
        Err(Failure::Unsure) => {}
        settled => return settled.ok(),
    }
    let from = split.wake_at(hit, text, covered);
    match Watch::new(split.rule_engine(hit.rule, Goal::Ends), from, hit.end)
        .walk(text, text.len() + 1)
    {
        Sight::End(end) => return Some(end),
        Sight::Idle(at) => _ = scratch.covered.insert(hit.rule, at),
        Sight::Busy => unreachable!("no thread outlives the text"),
    }
    None
}
