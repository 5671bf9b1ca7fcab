//! Where the groups of one match begin and end.

use std::ops::Range;

/// The slots of group 0, the whole match.
pub(super) const START: usize = 0;
pub(super) const END: usize = 1;

/// What a slot holds if its group took no part. No text is that long.
pub(super) const UNSET: usize = usize::MAX;

/// Room for the whole match and 15 groups. With more, a `Captures` would take a call to move.
const COMPACT_SLOTS: usize = 32;
const COMPACT_UNSET: u16 = u16::MAX;

/// Slots that a search fills in.
pub(super) trait Positions {
    fn set(&mut self, slot: usize, at: usize);

    fn get(&self, slot: usize) -> usize;

    /// Sets a slot unless it has a later position.
    #[inline]
    fn raise(&mut self, slot: usize, at: usize) {
        // One more than `UNSET` is 0.
        self.set(slot, self.get(slot).wrapping_add(1).max(at + 1) - 1);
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
    pub(super) base: usize,
    distances: [u16; COMPACT_SLOTS],
}

impl Compact {
    /// A distance that fits, with room for the symbol that begins there.
    pub(super) const REACH: usize = COMPACT_UNSET as usize - 2 * char::MAX_LEN_UTF8;

    /// Only the lowest bits of `slot` count.
    #[inline(always)]
    pub(super) fn set_distance(&mut self, slot: usize, distance: usize) {
        self.distances[slot % COMPACT_SLOTS] = distance as u16;
    }

    #[inline(always)]
    pub(super) fn unset(base: usize) -> Self {
        Self { base, distances: [COMPACT_UNSET; COMPACT_SLOTS] }
    }

    /// What each slot holds.
    pub(super) fn positions(&self) -> impl Iterator<Item = usize> {
        (0..COMPACT_SLOTS).map(|slot| self.get(slot))
    }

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
        self.set_distance(slot, at - self.base);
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
    pub(super) compact: Compact,
    large: Box<[usize]>,
}

impl Slots {
    /// Makes these the slots of `groups` groups, all unset, in the compact form from `base` on.
    #[inline(always)]
    pub(super) fn reset_compact(&mut self, groups: usize, base: usize) -> &mut Compact {
        (self.groups, self.large_len) = (groups as u32, 0);
        self.compact = Compact::unset(base);
        &mut self.compact
    }

    /// Makes these a copy of `positions`, which has two for each group.
    pub(super) fn assign(&mut self, positions: &[usize]) {
        let (groups, base) = (positions.len() / 2, positions.iter().copied().min().unwrap_or(0));
        let set = || positions.iter().copied().enumerate().filter(|&(_, at)| at != UNSET);
        if set().all(|(_, at)| Compact::suits(groups, at - base)) {
            let compact = self.reset_compact(groups, base);
            return set().for_each(|(slot, at)| compact.set(slot, at));
        }
        self.reset_large(groups).copy_from_slice(positions);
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

    /// Makes `positions` a copy of these.
    pub(super) fn copy_positions(&self, positions: &mut Vec<usize>) {
        positions.clear();
        match self.large_len as usize {
            0 => positions.extend(self.compact.positions().take(2 * self.groups as usize)),
            len => positions.extend(&self.large[..len]),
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
