//! What a transition does to threads: where each comes from, and which slots it saves on the way.

use std::ops::Range;

use crate::PatternId;
use crate::captures::program::Program;
use crate::captures::slots::{END, Positions, Slot};

/// The parent of a thread that begins at this transition.
pub(super) const NEW_THREAD: u32 = u32::MAX;

/// Fills a link's unused places. It is safe to write, as a match's end is set last of all.
const SPARE_SLOT: u16 = END as u16;

/// Stands in a link whose slots are in a list.
const LISTED: u16 = u16::MAX;

/// The links of one transition, as the offset in [`Links`] of the one to its first thread. The link to
/// its match comes just before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Event(u32);

impl Event {
    /// Nothing matches, nothing is saved, and each thread that lives keeps its index.
    pub(super) const NONE: Self = Self(0);
}

/// The way from a thread before a transition to a thread after it, or to a match.
#[derive(Clone, Copy, Debug)]
struct Link {
    /// The index of the earlier thread.
    parent: u32,
    /// The slots that it saves. Most links have at most two, which a match sets only once, and those
    /// are written without a branch. The others have [`LISTED`].
    slots: [u16; 2],
}

/// What is seldom asked about a link. It is kept apart, so that a link is one machine word.
#[derive(Clone, Debug, Default)]
struct Detail {
    /// Where its slots are in [`Links::lists`].
    list: Range<u32>,
    /// The pattern, in a link to a match.
    pattern: Option<PatternId>,
}

#[derive(Debug, Default)]
pub(super) struct Links {
    links: Vec<Link>,
    details: Vec<Detail>,
    lists: Vec<Slot>,
}

impl Links {
    pub(super) fn memory(&self) -> usize {
        self.links.capacity() * size_of::<Link>()
            + self.details.capacity() * size_of::<Detail>()
            + self.lists.capacity() * size_of::<Slot>()
    }

    /// The pattern that matches at `event`, if one does.
    #[inline]
    pub(super) fn pattern(&self, event: Event) -> Option<PatternId> {
        self.details[event.0 as usize - 1].pattern
    }

    /// Saves `at` in the slots of the link to the match of `event`, and returns its parent.
    #[inline]
    pub(super) fn back_from_match(
        &self,
        event: Event,
        at: usize,
        slots: &mut (impl Positions + ?Sized),
    ) -> u32 {
        self.back_from(Event(event.0 - 1), 0, at, slots)
    }

    /// Saves `at` in the slots of the link to a `thread` after `event`, and returns its parent.
    #[inline(always)]
    pub(super) fn back_from(
        &self,
        event: Event,
        thread: u32,
        at: usize,
        slots: &mut (impl Positions + ?Sized),
    ) -> u32 {
        // Slicing first keeps the addition out of the chain of loads from one link to the next.
        let link = &self.links[event.0 as usize..][thread as usize];
        if link.slots[0] == LISTED {
            self.save_listed(event.0 as usize + thread as usize, at, slots);
        } else {
            slots.set(link.slots[0].into(), at);
            slots.set(link.slots[1].into(), at);
        }
        link.parent
    }

    /// Links are followed backwards, so a slot that is already set has the later position.
    #[inline]
    fn save_listed(&self, link: usize, at: usize, slots: &mut (impl Positions + ?Sized)) {
        let Range { start, end } = self.details[link].list;
        for &slot in &self.lists[start as usize..end as usize] {
            slots.set_if_unset(slot as usize, at);
        }
    }

    /// Begins the event of a new transition.
    pub(super) fn draft<'a>(&'a mut self, program: &'a Program) -> Draft<'a> {
        self.links.push(Link { parent: NEW_THREAD, slots: [SPARE_SLOT; 2] });
        self.details.push(Detail::default());
        Draft { first: self.links.len(), links: self, program, is_needed: false }
    }
}

/// An event that is being made.
pub(super) struct Draft<'a> {
    links: &'a mut Links,
    program: &'a Program,
    /// Where the link to its first thread goes.
    first: usize,
    is_needed: bool,
}

impl Draft<'_> {
    pub(super) fn add_thread(&mut self, parent: u32, saved: &[Slot]) {
        let index = self.links.links.len() - self.first;
        self.is_needed |= parent as usize != index || !saved.is_empty();
        let (link, list) = self.link(parent, saved);
        self.links.links.push(link);
        self.links.details.push(Detail { list, pattern: None });
    }

    pub(super) fn set_match(&mut self, pattern: PatternId, parent: u32, saved: &[Slot]) {
        self.is_needed = true;
        let (link, list) = self.link(parent, saved);
        self.links.links[self.first - 1] = link;
        self.links.details[self.first - 1] = Detail { list, pattern: Some(pattern) };
    }

    pub(super) fn finish(self) -> Event {
        if self.is_needed {
            return Event(self.first as u32);
        }
        self.links.links.truncate(self.first - 1);
        self.links.details.truncate(self.first - 1);
        Event::NONE
    }

    fn link(&mut self, parent: u32, saved: &[Slot]) -> (Link, Range<u32>) {
        let is_plain =
            |&slot: &Slot| slot < LISTED.into() && !self.program.repeats[slot as usize / 2];
        let start = self.links.lists.len() as u32;
        let slots = if saved.len() <= 2 && saved.iter().all(is_plain) {
            [0, 1].map(|place| saved.get(place).map_or(SPARE_SLOT, |&slot| slot as u16))
        } else {
            self.links.lists.extend_from_slice(saved);
            [LISTED; 2]
        };
        (Link { parent, slots }, start..self.links.lists.len() as u32)
    }
}
