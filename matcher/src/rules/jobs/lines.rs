//! The lines that hold a match. No thread outlives its line, so hits give them in order.

use crate::dfa::Goal;
use crate::rules::searcher::SplitSearcher;
use crate::search::{Lines, Scan};

/// Stands for no more lines.
const NEVER: usize = usize::MAX;

/// Reports each line by the position after its line ending.
#[derive(Debug)]
pub(crate) struct SplitLines {
    /// The last line reported.
    last: usize,
    /// The next line of the sleeping rules, and of each group, if it is after that one.
    next_woken: usize,
    groups: Vec<(usize, Scan<Lines>)>,
}

impl SplitLines {
    pub(crate) fn new(list: &mut SplitSearcher<'_>) -> Self {
        list.begin(0);
        let groups = 0..list.split.groups.len();
        let groups = groups.map(|index| (0, Lines::all(&mut list.group(index, Goal::Lines))));
        Self { last: 0, next_woken: 0, groups: groups.collect() }
    }

    pub(crate) fn next(&mut self, list: &mut SplitSearcher<'_>) -> Option<usize> {
        if self.last >= list.text.len() {
            return None;
        }
        if self.next_woken <= self.last {
            self.next_woken = self.next_woken(list).unwrap_or(NEVER);
        }
        let mut first = self.next_woken;
        for (index, (next, scan)) in self.groups.iter_mut().enumerate() {
            if *next <= self.last {
                *next =
                    scan.next(&mut list.group(index, Goal::Lines)).map_or(NEVER, |line| line.end());
            }
            first = first.min(*next);
        }
        self.last = first;
        (first != NEVER).then_some(first)
    }

    fn next_woken(&self, list: &mut SplitSearcher<'_>) -> Option<usize> {
        let end = loop {
            let hit = list.scratch.hits.next(&list.split.sieves, list.text)?;
            if let Some(end) = list.first_end(hit, self.last) {
                break end;
            }
        };
        let ending = memchr::memchr(list.whole.plan.encoding.terminator(), &list.text[end..]);
        Some(ending.map_or(list.text.len(), |at| end + at + 1))
    }
}
