//! What a transition does to threads: where each comes from, and which slots it saves on the way.

use std::ops::Range;

use super::slots::{END, Positions};
use crate::PatternId;
use crate::program::{Program, Slot};
use crate::table::reserve;

/// Fills a link's unused places. It is safe to write, as a match's end is set last of all.
const SPARE_SLOT: u16 = END as u16;
/// Stands in a link whose slots are in a list.
const LISTED: u16 = u16::MAX;

/// The links of one transition, by their number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Event(pub(super) u16);

impl Event {
    /// Nothing matches, nothing is saved, and each thread that lives keeps its index.
    pub(super) const NONE: Self = Self(0);
}

/// One way through a transition: the index of a thread before it, and the slots saved on the way.
#[derive(Clone, Debug)]
pub(super) struct Path {
    pub(super) parent: usize,
    pub(super) saved: Range<usize>,
}

/// The same as the table keeps it, in one machine word.
#[derive(Clone, Copy, Debug)]
struct Link {
    parent: u32,
    /// The slots that it saves. Most links have at most two, which a match sets only once, and those
    /// are written without a branch. The others have [`LISTED`].
    slots: [u16; 2],
}

#[derive(Clone, Copy, Debug)]
struct EventLinks {
    /// Where the link to its first thread is. That to its match comes just before.
    first: u32,
    pattern: Option<PatternId>,
}

#[derive(Debug, Default)]
pub(super) struct Links {
    /// For each event but [`Event::NONE`].
    events: Vec<EventLinks>,
    links: Vec<Link>,
    /// Where the list of each link ends in `lists`.
    list_ends: Vec<u32>,
    lists: Vec<Slot>,
}

impl Links {
    pub(super) fn memory_usage(&self) -> usize {
        self.events.capacity() * size_of::<EventLinks>()
            + self.links.capacity() * size_of::<Link>()
            + (self.list_ends.capacity() + self.lists.capacity()) * size_of::<u32>()
    }

    /// Whether every event has a number.
    pub(super) fn is_full(&self) -> bool {
        self.events.len() == usize::from(u16::MAX)
    }

    /// A new event, with a path to each thread and perhaps one to a match. Their slots are in `saved`.
    pub(super) fn add(
        &mut self,
        program: &Program,
        saved: &[Slot],
        threads: &[Path],
        matched: Option<(PatternId, Path)>,
    ) -> Event {
        let (pattern, to_match) = matched.unzip();
        let to_match = to_match.unwrap_or(Path { parent: 0, saved: 0..0 });
        reserve(&mut self.events, 1);
        reserve(&mut self.links, 1 + threads.len());
        reserve(&mut self.list_ends, 1 + threads.len());
        self.events.push(EventLinks { first: self.links.len() as u32 + 1, pattern });
        for path in [&to_match].into_iter().chain(threads) {
            let saved = &saved[path.saved.clone()];
            let is_plain =
                |&slot: &Slot| slot < LISTED.into() && !program.repeats[slot as usize / 2];
            let mut slots = [0, 1].map(|at| saved.get(at).map_or(SPARE_SLOT, |&slot| slot as u16));
            if saved.len() > slots.len() || !saved.iter().all(is_plain) {
                self.lists.extend_from_slice(saved);
                slots = [LISTED; 2];
            }
            self.links.push(Link { parent: path.parent as u32, slots });
            self.list_ends.push(self.lists.len() as u32);
        }
        Event(self.events.len() as u16)
    }

    #[inline(always)]
    fn of(&self, event: Event) -> EventLinks {
        self.events[usize::from(event.0) - 1]
    }

    /// The pattern that matches at `event`, if one does.
    #[inline]
    pub(super) fn pattern(&self, event: Event) -> Option<PatternId> {
        self.of(event).pattern
    }

    /// Saves `at` in the slots of the link to a `thread` after `event`, or with `None` to its match.
    /// Returns the parent.
    #[inline(always)]
    pub(super) fn back_from(
        &self,
        event: Event,
        thread: Option<u32>,
        at: usize,
        slots: &mut (impl Positions + ?Sized),
    ) -> u32 {
        let first = self.of(event).first as usize;
        let index = thread.map_or(first - 1, |thread| first + thread as usize);
        let link = &self.links[index];
        if link.slots[0] == LISTED {
            let start = index.checked_sub(1).map_or(0, |before| self.list_ends[before]);
            for &slot in &self.lists[start as usize..self.list_ends[index] as usize] {
                slots.raise(slot as usize, at);
            }
        } else {
            slots.set(link.slots[0].into(), at);
            slots.set(link.slots[1].into(), at);
        }
        link.parent
    }
}
