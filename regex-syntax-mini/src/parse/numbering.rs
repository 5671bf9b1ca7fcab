//! The numbers and names of the capture groups.

use std::collections::HashMap;
use std::ops::Range;

/// The capture groups so far.
#[derive(Default)]
pub(super) struct Numbering<'a> {
    /// The number of the last group. Each branch of a branch reset group starts from the same.
    count: u32,
    /// The last number that each name was given. The maps are made on use, as few patterns need them.
    numbers: Option<HashMap<&'a str, u32>>,
    /// The name of each number, if numbers can be shared.
    names: Option<HashMap<u32, &'a str>>,
    /// JavaScript's `\1` with the smallest number, and where it is.
    possible_reference: Option<(u32, Range<usize>)>,
}

/// The numbers that one level of parentheses has used.
#[derive(Clone, Copy, Default)]
pub(super) struct Numbers {
    /// The last number before the level.
    before: u32,
    /// The greatest number in its finished branches.
    finished: u32,
}

impl Numbers {
    /// Whether the group with this number is in one of the level's finished branches.
    pub(super) fn is_in_finished_branch(self, number: u32) -> bool {
        self.before < number && number <= self.finished
    }
}

impl<'a> Numbering<'a> {
    pub(super) fn count(&self) -> u32 {
        self.count
    }

    /// The number for a new group.
    pub(super) fn next(&mut self) -> u32 {
        self.count = self.count.saturating_add(1);
        self.count
    }

    pub(super) fn begin_level(&self) -> Numbers {
        Numbers { before: self.count, finished: self.count }
    }

    /// Ends a branch. If it `resets`, the next one uses the same numbers again.
    pub(super) fn end_branch(&mut self, level: &mut Numbers, resets: bool) {
        level.finished = level.finished.max(self.count);
        if resets {
            self.count = level.before;
        }
    }

    pub(super) fn end_level(&mut self, level: Numbers) {
        self.count = self.count.max(level.finished);
    }

    /// Names a group. Returns the number that last had this name, and the name that this number
    /// had.
    pub(super) fn name(&mut self, number: u32, name: &'a str) -> (Option<u32>, Option<&'a str>) {
        let same_name = self.numbers.get_or_insert_default().insert(name, number);
        (same_name, self.names.as_mut().and_then(|names| names.insert(number, name)))
    }

    /// Notes that a branch reset group has begun.
    pub(super) fn share_numbers(&mut self) {
        self.names.get_or_insert_default();
    }

    pub(super) fn note_possible_reference(&mut self, number: u32, span: Range<usize>) {
        if self.possible_reference.as_ref().is_none_or(|(least, _)| number < *least) {
            self.possible_reference = Some((number, span));
        }
    }

    /// Where an escape has turned out to refer to a group.
    pub(super) fn back_reference(&self) -> Option<Range<usize>> {
        let (number, span) = self.possible_reference.clone()?;
        (number <= self.count).then_some(span)
    }
}
