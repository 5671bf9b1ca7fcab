//! A shortcut for anchored searches that never have two threads alive.
//!
//! In a pattern such as `^(\d+)-(\w+)$` the next symbol always settles which way to go, so every slot
//! that is saved belongs to the match, and can be written at once (Cox, "Regular expression matching
//! in the wild", 2010). No pattern is analysed beforehand: transitions are made as a text reaches
//! them, and the first that would leave two threads ends the attempt.

use std::mem;
use std::ops::RangeInclusive;

use indexmap::IndexSet;
use kleene_nfa::{ClassId, Symbol};
use rustc_hash::FxBuildHasher;

use super::columns::{Columns, Memo};
use super::program::{Address, Program};
use super::slots::{END, START, Slot, Slots};
use super::step::{Outcome, Stepper};
use crate::PatternId;

/// A table has a row for each instruction at most, times the few kinds of symbol before it. One that
/// needs more than this is left to the tagged DFA, which knows when to stop growing.
const MOST_BYTES: usize = 256 << 10;

/// The search came to a choice that one symbol does not settle, or the table is full.
#[derive(Clone, Copy, Debug)]
pub(super) struct GaveUp;

/// What the inner loop knows of a transition.
#[derive(Clone, Copy, Debug)]
struct Transition {
    /// The offset of the next row. From [`FIRST_DETOUR`] on, it tells which [`Detour`] to take.
    target: u32,
    /// The slots that it saves. [`END`] fills an unused place, as it is set last of all.
    slots: [u16; 2],
}

/// Past every row.
const FIRST_DETOUR: u32 = 1 << 31;
const UNKNOWN: Transition = Transition { target: u32::MAX, slots: [END as u16; 2] };

/// A transition that matches, dies, or saves more than two slots.
#[derive(Debug, Default)]
struct Detour {
    /// The pattern that matches before the symbol, and the slots saved on the way to that.
    matched: Option<(PatternId, Box<[Slot]>)>,
    /// The next row, and the slots saved on the way to that.
    next: Option<(u32, Box<[Slot]>)>,
}

#[derive(Debug)]
pub(super) struct OnePass {
    /// A row for each state, with an entry for each column.
    transitions: Vec<Transition>,
    detours: Vec<Detour>,
    /// The thread of each row, and what it knows of the symbol before.
    states: IndexSet<(Address, ClassId), FxBuildHasher>,
    /// The first row of a search, by the column of the symbol before it.
    starts: Vec<Option<u32>>,
    memo: Memo,
    /// The groups of a match that a longer one may yet replace.
    fallback: Slots,
    bytes_left: usize,
}

impl OnePass {
    pub(super) fn new(columns: &Columns, capacity: usize) -> Self {
        let (transitions, detours, states, memo, fallback) = Default::default();
        let (starts, bytes_left) = (vec![None; columns.count()], capacity.min(MOST_BYTES));
        Self { transitions, detours, states, starts, memo, fallback, bytes_left }
    }

    /// The pattern of the best match that begins at the start of `within` and ends in it, and how far
    /// the text was read. Its groups go in `found`.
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
        let (mut at, last) = within.into_inner();
        let before = columns.before(&mut self.memo, text, at) as usize;
        let mut row = match self.starts[before] {
            Some(row) => row,
            None => self.make_start(program, columns, text, at, before)?,
        };
        let (slots, mut fallback) = (found.reset(program.most_groups()), None);
        slots[START] = at;
        while at <= last {
            (row, at) = self.walk(columns, &text[..last], row, at, slots);
            let (column, len) = columns.at(&mut self.memo, text, at);
            let mut transition = self.transitions[(row + column) as usize];
            if transition.target == UNKNOWN.target {
                transition = self.make(program, columns, stepper, text, at, row)?;
                self.transitions[(row + column) as usize] = transition;
            }
            let Some(detour) = transition.target.checked_sub(FIRST_DETOUR) else {
                save(slots, &transition.slots.map(Slot::from), at);
                (row, at) = (transition.target, at + len);
                continue;
            };
            let Detour { matched, next } = &self.detours[detour as usize];
            if let Some((pattern, saved)) = matched {
                if next.is_none() {
                    save(slots, saved, at);
                    found.truncate(program.group_counts[pattern.index()]);
                    return Ok(Some((*pattern, at)));
                }
                let copy = self.fallback.reset(program.group_counts[pattern.index()]);
                copy.copy_from_slice(&slots[..copy.len()]);
                save(copy, saved, at);
                fallback = Some(*pattern);
            }
            let Some((target, saved)) = next else { break };
            save(slots, saved, at);
            (row, at) = (*target, at + len);
        }
        let Some(pattern) = fallback else { return Ok(None) };
        mem::swap(found, &mut self.fallback);
        Ok(Some((pattern, at)))
    }

    /// Follows transitions up to the end of `text`, a detour, or a character or a transition that is
    /// new. Returns the row and the position that it has reached.
    #[inline(never)]
    fn walk(
        &self,
        columns: &Columns,
        text: &[u8],
        mut row: u32,
        mut at: usize,
        slots: &mut [usize],
    ) -> (u32, usize) {
        while at < text.len()
            && let Some((column, len)) = columns.known_at(&self.memo, text, at)
        {
            // Slicing first keeps the addition out of the chain of loads from one row to the next.
            let transition = &self.transitions[column as usize..][row as usize];
            if transition.target >= FIRST_DETOUR {
                break;
            }
            slots[usize::from(transition.slots[0])] = at;
            slots[usize::from(transition.slots[1])] = at;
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
    ) -> Result<u32, GaveUp> {
        let row = self.row(columns, program.start, columns.encoding.symbol_before(text, at).0)?;
        Ok(*self.starts[column].insert(row))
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
        row: u32,
    ) -> Result<Transition, GaveUp> {
        let (thread, _) = self.states[row as usize / columns.count()];
        let symbols = columns.encoding.symbols_around(text, at);
        let (mut detour, mut threads) = (Detour::default(), Vec::new());
        stepper.step(program, [thread], symbols, |outcome, _, saved| match outcome {
            Outcome::Thread(address) => threads.push((address, Box::<[Slot]>::from(saved))),
            Outcome::Match(pattern) => {
                detour.matched = Some((pattern, [saved, &[END as Slot]].concat().into()));
            }
        });
        if threads.len() > 1 {
            return Err(GaveUp);
        }
        if let Some((address, saved)) = threads.pop() {
            let target = self.row(columns, address, symbols[1])?;
            // A match is not worth a detour if the next step is sure to better it, as in `\w+`.
            detour.matched.take_if(|_| program.surely_matches[address.index()]);
            let place =
                |index| saved.get(index).map_or(Ok(END as u16), |&slot| u16::try_from(slot));
            if let (None, 0..=2, Ok(first), Ok(second)) =
                (&detour.matched, saved.len(), place(0), place(1))
            {
                return Ok(Transition { target, slots: [first, second] });
            }
            self.spend(size_of_val(&*saved))?;
            detour.next = Some((target, saved));
        }
        let match_bytes = detour.matched.as_ref().map_or(0, |(_, saved)| size_of_val(&**saved));
        self.spend(size_of::<Detour>() + match_bytes)?;
        self.detours.push(detour);
        Ok(Transition { target: FIRST_DETOUR + self.detours.len() as u32 - 1, ..UNKNOWN })
    }

    /// The row for a thread at `address` after the symbol `before`.
    fn row(&mut self, columns: &Columns, address: Address, before: Symbol) -> Result<u32, GaveUp> {
        let (number, is_new) = self.states.insert_full((address, columns.behind(before)));
        if is_new {
            self.spend(columns.count() * size_of::<Transition>())?;
            self.transitions.resize(self.transitions.len() + columns.count(), UNKNOWN);
        }
        Ok((number * columns.count()) as u32)
    }

    /// A vector may have room for twice what it holds.
    fn spend(&mut self, bytes: usize) -> Result<(), GaveUp> {
        self.bytes_left = self.bytes_left.checked_sub(2 * bytes).ok_or(GaveUp)?;
        Ok(())
    }
}

#[inline(always)]
fn save(slots: &mut [usize], saved: &[Slot], at: usize) {
    saved.iter().for_each(|&slot| slots[slot as usize] = at);
}
