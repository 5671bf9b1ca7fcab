//! The lines that hold a match. No thread outlives its line, so hits give them in order.

use super::which::first_end;
use crate::lazy_dfa::Goal;
use crate::rules::split::{Scratch, Split};
use crate::search::pool::Loan;
use crate::search::{Lines, Scan};

/// Stands for no more lines.
const NEVER: usize = usize::MAX;

/// Reports each line by the position after its line ending.
#[derive(Debug)]
pub(crate) struct SplitLines<'a> {
    split: &'a Split,
    scratch: Loan<'a, Scratch>,
    /// The last line reported.
    last: usize,
    /// The next line of the sleeping rules, and of each group, if it is after that one.
    next_woken: usize,
    groups: Vec<(usize, Scan<'a, Lines>)>,
}

impl<'a> SplitLines<'a> {
    pub(crate) fn new(split: &'a Split, text: &[u8]) -> Self {
        let scan = |group| (0, Lines::all(split.group_engine(group, Goal::Lines), text));
        let groups = split.groups.iter().map(scan).collect();
        Self { split, scratch: split.scratch(0), last: 0, next_woken: 0, groups }
    }

    pub(crate) fn next(&mut self, text: &[u8]) -> Option<usize> {
        if self.last >= text.len() {
            return None;
        }
        if self.next_woken <= self.last {
            self.next_woken = self.next_woken(text).unwrap_or(NEVER);
        }
        let mut first = self.next_woken;
        for (next, scan) in &mut self.groups {
            if *next <= self.last {
                *next = scan.next(text).map_or(NEVER, |line| line.end());
            }
            first = first.min(*next);
        }
        self.last = first;
        (first != NEVER).then_some(first)
    }

    fn next_woken(&mut self, text: &[u8]) -> Option<usize> {
        let (split, scratch) = (self.split, &mut *self.scratch);
        let end = loop {
            let hit = scratch.hits.next(&split.sieves, text)?;
            if let Some(end) = first_end(split, scratch, text, hit, self.last) {
                break end;
            }
        };
        let ending = memchr::memchr(split.whole.terminator(), &text[end..]);
        Some(ending.map_or(text.len(), |at| end + at + 1))
    }
}
