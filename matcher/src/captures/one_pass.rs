//! A shortcut for anchored searches that never have two threads alive.
//!
//! In a pattern such as `^(\d+)-(\w+)$` the next symbol always settles which way to go, so every slot
//! that is saved belongs to the match, and can be written at once (Cox, "Regular expression matching
//! in the wild", 2010). No pattern is analysed beforehand: transitions are made as a text reaches
//! them, and the first that would leave two threads ends the attempt.

use std::ops::RangeInclusive;

use indexmap::IndexSet;
use kleene_nfa::{ClassId, Symbol};
use rustc_hash::FxBuildHasher;

use super::columns::{Columns, Memo};
use super::program::{Address, Program};
use super::rows::{Row, Rows};
use super::slots::{Compact, END, Positions, START, Slot, Slots};
use super::step::{Outcome, Stepper};
use crate::PatternId;

/// A table has a row for each instruction at most, times the few kinds of symbol before it. One that
/// needs more than this is left to the tagged DFA, which knows when to stop growing.
const MOST_BYTES: usize = 256 << 10;

/// Passing a run in a loop of its own is twice as quick, but its end is a mispredicted branch. That
/// pays from about this many bytes for each group.
const LONG_FIELD: usize = 12;

/// The length of matches is averaged over about this many.
const RECENT_MATCHES: usize = 4;

/// The search came to a choice that one symbol does not settle, or the table is full.
#[derive(Clone, Copy, Debug)]
pub(super) struct GaveUp;

/// What the inner loop knows of a transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Transition {
    /// The next row. If it is special, it has the index of a [`Detour`].
    target: Row,
    /// The slots that it saves. [`END`] fills an unused place, as it is set last of all.
    slots: [u8; 2],
}

const UNKNOWN: Transition = Transition { target: Row::UNKNOWN, slots: [END as u8; 2] };

/// A transition that matches, dies, or saves more than two slots.
#[derive(Debug, Default)]
struct Detour {
    /// The pattern that matches before the symbol, and the slots saved on the way to that.
    matched: Option<(PatternId, Box<[Slot]>)>,
    /// The next row, and the slots saved on the way to that.
    next: Option<(Row, Box<[Slot]>)>,
}

#[derive(Debug)]
pub(super) struct OnePass {
    transitions: Rows<Transition>,
    detours: Vec<Detour>,
    /// The thread of each row, and what it knows of the symbol before.
    states: IndexSet<(Address, ClassId), FxBuildHasher>,
    /// The first row of a search, by the column of the symbol before it.
    starts: Vec<Row>,
    memo: Memo,
    bytes_left: usize,
    /// [`RECENT_MATCHES`] times the average length of a match.
    lengths: usize,
}

impl OnePass {
    pub(super) fn new(columns: &Columns, capacity: usize) -> Self {
        let (transitions, (detours, states, memo)) =
            (Rows::new(columns.count()), Default::default());
        let (starts, bytes_left) = (vec![Row::UNKNOWN; columns.count()], capacity.min(MOST_BYTES));
        Self { transitions, detours, states, starts, memo, bytes_left, lengths: 0 }
    }

    /// The pattern of the best match that begins at the start of `within` and ends in it, and how far
    /// the text was read. Its groups go in `found`, and the [`Compact`] form must suit them.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        program: &Program,
        columns: &Columns,
        stepper: &mut Stepper,
        text: &[u8],
        within: RangeInclusive<usize>,
        found: &mut Slots,
    ) -> Result<Option<(PatternId, usize)>, GaveUp> {
        debug_assert_eq!(columns.count(), self.starts.len());
        let (from, last) = within.into_inner();
        let mut at = from;
        let before = columns.before(&mut self.memo, text, at) as usize;
        let mut row = match self.starts[before] {
            Row::UNKNOWN => self.make_start(program, columns, text, at, before)?,
            row => row,
        };
        let slots = found.reset_compact(program.most_groups(), at);
        slots.set(START, at);
        // A match that a longer one may yet replace.
        let mut fallback = None;
        let has_long_fields = self.lengths >= RECENT_MATCHES * LONG_FIELD * program.most_groups();
        while at <= last {
            (row, at) = match has_long_fields {
                true => self.walk::<true>(columns, &text[..last], row, at, slots),
                false => self.walk::<false>(columns, &text[..last], row, at, slots),
            };
            let (column, len) = columns.at(&mut self.memo, text, at);
            let mut transition = self.transitions.get(row, column);
            if transition.target == Row::UNKNOWN {
                transition = self.make(program, columns, stepper, text, at, row)?;
                self.transitions.set(row, column, transition);
            }
            let Some(detour) = transition.target.as_special() else {
                save(slots, &transition.slots.map(Slot::from), at);
                (row, at) = (transition.target, at + len);
                continue;
            };
            let Detour { matched, next } = &self.detours[detour];
            if let Some((pattern, saved)) = matched {
                let slots = match next {
                    Some(_) => &mut fallback.insert((*pattern, *slots)).1,
                    None => &mut *slots,
                };
                save(slots, saved, at);
                slots.set(END, at);
                if next.is_none() {
                    found.truncate(program.group_counts[pattern.index()]);
                    self.lengths = self.lengths - self.lengths / RECENT_MATCHES + (at - from);
                    return Ok(Some((*pattern, at)));
                }
            }
            let Some((target, saved)) = next else { break };
            save(slots, saved, at);
            (row, at) = (*target, at + len);
        }
        let Some((pattern, earlier)) = fallback else { return Ok(None) };
        *slots = earlier;
        found.truncate(program.group_counts[pattern.index()]);
        Ok(Some((pattern, at)))
    }

    /// Follows transitions up to the end of `text`, a detour, or a character or a transition that is
    /// new. Returns the row and the position that it has reached.
    #[inline(never)]
    fn walk<const PASSES_RUNS: bool>(
        &self,
        columns: &Columns,
        text: &[u8],
        mut row: Row,
        mut at: usize,
        slots: &mut Compact,
    ) -> (Row, usize) {
        while at < text.len()
            && let Some((column, len)) = columns.known_at(&self.memo, text, at)
        {
            // SAFETY: `row` is a start or a target of this table and is not special, and the table was
            // made for `columns`.
            let transition = unsafe { self.transitions.get_unchecked(row, column) };
            if transition.target.is_special() {
                break;
            }
            let stay = Transition { target: row, ..UNKNOWN };
            if PASSES_RUNS && *transition == stay {
                // While the row is known, no load waits for the one before.
                at += len;
                while at < text.len()
                    && let Some((column, len)) = columns.known_at(&self.memo, text, at)
                    // SAFETY: as above.
                    && *unsafe { self.transitions.get_unchecked(row, column) } == stay
                {
                    at += len;
                }
                continue;
            }
            slots.set(transition.slots[0].into(), at);
            slots.set(transition.slots[1].into(), at);
            (row, at) = (transition.target, at + len);
        }
        (row, at)
    }

    #[cold]
    fn make_start(
        &mut self,
        program: &Program,
        columns: &Columns,
        text: &[u8],
        at: usize,
        column: usize,
    ) -> Result<Row, GaveUp> {
        let row = self.row(columns, program.start, columns.encoding.symbol_before(text, at).0)?;
        self.starts[column] = row;
        Ok(row)
    }

    /// Makes the transition from `row` on the symbol at `at`.
    #[cold]
    fn make(
        &mut self,
        program: &Program,
        columns: &Columns,
        stepper: &mut Stepper,
        text: &[u8],
        at: usize,
        row: Row,
    ) -> Result<Transition, GaveUp> {
        let (thread, _) = self.states[self.transitions.number_of(row)];
        let symbols = columns.encoding.symbols_around(text, at);
        let (mut detour, mut threads) = (Detour::default(), Vec::new());
        stepper.step(program, [thread], symbols, |outcome, _, saved| match outcome {
            Outcome::Thread(address) => threads.push((address, Box::<[Slot]>::from(saved))),
            Outcome::Match(pattern) => detour.matched = Some((pattern, saved.into())),
        });
        if threads.len() > 1 {
            return Err(GaveUp);
        }
        if let Some((address, saved)) = threads.pop() {
            let target = self.row(columns, address, symbols[1])?;
            // A match is not worth a detour if the next step is sure to better it, as in `\w+`.
            detour.matched.take_if(|_| program.surely_matches[address.index()]);
            if detour.matched.is_none() && saved.len() <= 2 {
                let slots = [0, 1].map(|place| saved.get(place).map_or(END as u8, |&it| it as u8));
                return Ok(Transition { target, slots });
            }
            self.spend(size_of_val(&*saved))?;
            detour.next = Some((target, saved));
        }
        let match_bytes = detour.matched.as_ref().map_or(0, |(_, saved)| size_of_val(&**saved));
        self.spend(size_of::<Detour>() + match_bytes)?;
        self.detours.push(detour);
        Ok(Transition { target: Row::special(self.detours.len() - 1), ..UNKNOWN })
    }

    /// The row for a thread at `address` after the symbol `before`.
    fn row(&mut self, columns: &Columns, address: Address, before: Symbol) -> Result<Row, GaveUp> {
        let (number, is_new) = self.states.insert_full((address, columns.behind(before)));
        if is_new {
            self.spend(columns.count() * size_of::<Transition>())?;
        }
        Ok(self.transitions.row(number, UNKNOWN))
    }

    /// A vector may have room for twice what it holds.
    fn spend(&mut self, bytes: usize) -> Result<(), GaveUp> {
        self.bytes_left = self.bytes_left.checked_sub(2 * bytes).ok_or(GaveUp)?;
        Ok(())
    }
}

#[inline(always)]
fn save(slots: &mut Compact, saved: &[Slot], at: usize) {
    for &slot in saved {
        slots.set(slot as usize, at);
    }
}
