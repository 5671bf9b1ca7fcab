//! Where the groups of one match begin and end.

use std::ops::Range;

/// One end of one group: group `n` begins at slot `2n` and ends at slot `2n + 1`.
pub(crate) type Slot = u32;

/// The slots of group 0, the whole match.
pub(super) const START: usize = 0;
pub(super) const END: usize = 1;

/// What a slot holds if its group took no part. No text is that long.
pub(crate) const UNSET: usize = usize::MAX;

/// Room for the whole match and 15 groups. With more, a `Captures` would take a call to move.
const COMPACT_SLOTS: usize = 32;
const COMPACT_UNSET: u16 = u16::MAX;

/// `slot`, and the like slot of each of the `nested` groups after its own.
#[inline]
pub(crate) fn saved_by(slot: Slot, nested: u32) -> impl Iterator<Item = Slot> {
    (0..nested + 1).map(move |inner| slot + 2 * inner)
}

/// Slots that a search fills in.
pub(super) trait Positions {
    fn set(&mut self, slot: usize, at: usize);

    fn get(&self, slot: usize) -> usize;

    #[inline]
    fn set_if_unset(&mut self, slot: usize, at: usize) {
        let old = self.get(slot);
        self.set(slot, if old == UNSET { at } else { old });
    }
}

impl Positions for [usize] {
    #[inline(always)]
    fn set(&mut self, slot: usize, at: usize) {
        self[slot] = at;
    }

    #[inline(always)]
    fn get(&self, slot: usize) -> usize {
        self[slot]
    }
}

/// The slots of a few groups in a short stretch of text, as distances from its start.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Compact {
    base: usize,
    distances: [u16; COMPACT_SLOTS],
}

impl Compact {
    /// Whether this form can hold `groups` groups that lie at most `len` bytes past its base.
    #[inline]
    pub(super) fn suits(groups: usize, len: usize) -> bool {
        2 * groups <= COMPACT_SLOTS && len < COMPACT_UNSET.into()
    }

    #[inline(always)]
    fn span(&self, group: usize) -> Option<Range<usize>> {
        let [start, end] =
            [START, END].map(|end| self.distances[(2 * group + end) % COMPACT_SLOTS]);
        (start != COMPACT_UNSET)
            .then(|| self.base + usize::from(start)..self.base + usize::from(end))
    }
}

// Each slot is within the array. Taking the remainder only tells the compiler so.
impl Positions for Compact {
    #[inline(always)]
    fn set(&mut self, slot: usize, at: usize) {
        self.distances[slot % COMPACT_SLOTS] = (at - self.base) as u16;
    }

    #[inline(always)]
    fn get(&self, slot: usize) -> usize {
        match self.distances[slot % COMPACT_SLOTS] {
            COMPACT_UNSET => UNSET,
            distance => self.base + usize::from(distance),
        }
    }
}

/// The position in each slot: in the compact form if that suits, and otherwise on the heap.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slots {
    groups: u32,
    /// How much of `large` is in use: none, in the compact form.
    large_len: u32,
    compact: Compact,
    large: Box<[usize]>,
}

impl Slots {
    /// Makes these the slots of `groups` groups, all unset, in the compact form from `base` on.
    #[inline(always)]
    pub(super) fn reset_compact(&mut self, groups: usize, base: usize) -> &mut Compact {
        (self.groups, self.large_len) = (groups as u32, 0);
        self.compact = Compact { base, distances: [COMPACT_UNSET; COMPACT_SLOTS] };
        &mut self.compact
    }

    /// Makes these the slots of `groups` groups, all unset, on the heap.
    pub(super) fn reset_large(&mut self, groups: usize) -> &mut [usize] {
        (self.groups, self.large_len) = (groups as u32, 2 * groups as u32);
        match self.large.get_mut(..2 * groups) {
            Some(used) => used.fill(UNSET),
            None => self.large = vec![UNSET; 2 * groups].into(),
        }
        &mut self.large[..2 * groups]
    }

    /// Makes these a copy of `positions`, which has two for each group.
    pub(crate) fn assign(&mut self, positions: &[usize]) {
        let (groups, base) = (positions.len() / 2, positions[START]);
        let set = || positions.iter().copied().enumerate().filter(|&(_, at)| at != UNSET);
        if set().all(|(_, at)| Compact::suits(groups, at.wrapping_sub(base))) {
            let compact = self.reset_compact(groups, base);
            set().for_each(|(slot, at)| compact.set(slot, at));
        } else {
            self.reset_large(groups).copy_from_slice(positions);
        }
    }

    /// Makes these the slots of a match that has no group but itself.
    #[inline]
    pub(crate) fn set_whole(&mut self, span: Range<usize>) {
        self.assign(&[span.start, span.end]);
    }

    /// Leaves only the first `groups` groups.
    #[inline]
    pub(crate) fn truncate(&mut self, groups: usize) {
        self.groups = self.groups.min(groups as u32);
    }

    /// The span of the whole match.
    #[inline]
    pub(crate) fn whole(&self) -> Range<usize> {
        self.span(0).expect("a match has group 0")
    }

    /// The span of a group, if it exists and took part.
    #[inline]
    pub(crate) fn get(&self, group: usize) -> Option<Range<usize>> {
        if group < self.groups as usize { self.span(group) } else { None }
    }

    /// The span of each group.
    #[inline]
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Option<Range<usize>>> + Clone {
        (0..self.groups as usize).map(|group| self.span(group))
    }

    #[inline(always)]
    fn span(&self, group: usize) -> Option<Range<usize>> {
        if self.large_len == 0 {
            return self.compact.span(group);
        }
        let &[start, end] = self.large.as_chunks().0.get(group)?;
        (start != UNSET).then_some(start..end)
    }
}
