//! Where the groups of one match begin and end.

use std::ops::Range;

use smallvec::SmallVec;

/// One end of one group: group `n` begins at slot `2n` and ends at slot `2n + 1`.
pub(crate) type Slot = u32;

/// The slots of group 0, the whole match.
pub(super) const START: usize = 0;
pub(super) const END: usize = 1;

/// What a slot holds if its group took no part. No text is that long.
pub(crate) const UNSET: usize = usize::MAX;

/// Room for the whole match and seven groups. More would make every match slower to move.
const INLINE_SLOTS: usize = 16;

/// `slot`, and the like slot of each of the `nested` groups after its own.
#[inline]
pub(crate) fn saved_by(slot: Slot, nested: u32) -> impl Iterator<Item = Slot> {
    (0..nested + 1).map(move |inner| slot + 2 * inner)
}

/// The position in each slot.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Slots(SmallVec<[usize; INLINE_SLOTS]>);

impl Slots {
    /// Makes these the slots of `groups` groups, all unset.
    #[inline]
    pub(super) fn reset(&mut self, groups: usize) -> &mut [usize] {
        if 2 * groups <= INLINE_SLOTS {
            // A fixed length is filled with a few vector stores.
            self.0 = SmallVec::from_buf_and_len([UNSET; INLINE_SLOTS], 2 * groups);
        } else {
            self.reset_many(groups);
        }
        &mut self.0
    }

    fn reset_many(&mut self, groups: usize) {
        let mut slots =
            if self.0.spilled() { std::mem::take(&mut self.0).into_vec() } else { vec![] };
        slots.clear();
        slots.resize(2 * groups, UNSET);
        self.0 = SmallVec::from_vec(slots);
    }

    /// Makes these the slots of a match that has no group but itself.
    #[inline]
    pub(crate) fn set_whole(&mut self, span: Range<usize>) {
        self.reset(1).copy_from_slice(&[span.start, span.end]);
    }

    /// Leaves only the first `groups` groups.
    #[inline]
    pub(crate) fn truncate(&mut self, groups: usize) {
        self.0.truncate(2 * groups);
    }

    /// The span of the whole match.
    #[inline]
    pub(crate) fn whole(&self) -> Range<usize> {
        self.0[START]..self.0[END]
    }

    /// The span of a group, if it exists and took part.
    #[inline]
    pub(crate) fn get(&self, group: usize) -> Option<Range<usize>> {
        self.0.as_chunks().0.get(group).and_then(span)
    }

    /// The span of each group.
    #[inline]
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Option<Range<usize>>> + Clone {
        self.0.as_chunks().0.iter().map(span)
    }
}

#[inline]
fn span(&[start, end]: &[usize; 2]) -> Option<Range<usize>> {
    (start != UNSET).then_some(start..end)
}

impl Slots {
    pub(crate) fn assign(&mut self, positions: &[usize]) {
        self.reset(positions.len() / 2).copy_from_slice(positions);
    }
}
