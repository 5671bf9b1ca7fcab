//! The transitions, in one flat array of bounded size.
//!
//! A state is a row, with a cell for each column. A cell is unknown until it is first needed. Most then
//! hold the next state, and a loop over a text does nothing but follow those. A few are special:
//!
//! - A *question* stands where the next state depends on a look-around. It has a cell for each answer,
//!   which may be another question.
//! - A *loop* leads back to its own row on most bytes, so that a vector loop can skip them.

use std::fmt::Debug;

use super::entry::{Entry, Flags, State};
use super::growth::{Growth, reserve};
use super::keys::Keys;
use crate::program::QuestionId;
use crate::tuning::table::FEWEST_LOOPING_BYTES;
use crate::vector::Nibbles;

/// After its columns, a row has the number of its key, and that of its looping bytes if it has any.
const KEY_CELL: usize = 0;
const LOOP_CELL: usize = 1;
const OTHER_CELLS: usize = 2;

/// What a table holds for a transition: an [`Entry`], and whatever else its automaton needs.
pub(crate) trait Cell: Copy + Debug + Eq + From<Entry> {
    fn entry(self) -> Entry;

    /// The same transition, marked as a loop.
    fn looping(self) -> Self;
}

impl Cell for Entry {
    #[inline]
    fn entry(self) -> Entry {
        self
    }

    fn looping(self) -> Self {
        self.with(Flags::LOOP)
    }
}

/// Where a cell is in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place(usize);

impl Place {
    /// Stands for the transition computed last, if that was not stored.
    pub(crate) const UNCACHED: Self = Self(0);
}

/// A question that was asked on the way to a transition, and how it was answered.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Answer {
    pub(crate) question: QuestionId,
    /// The position that it is about is this many bytes before that of the transition.
    pub(crate) back: u8,
    pub(crate) holds: bool,
}

#[derive(Clone, Copy, Debug)]
struct Fork {
    question: QuestionId,
    back: u8,
    /// Where the cell for no is. That for yes follows it.
    answers: u32,
}

#[derive(Debug)]
pub(crate) struct Table<C> {
    /// Every state in a cell is the offset of a whole row. The first row is [`State::UNCACHED`]'s.
    cells: Vec<C>,
    columns: usize,
    /// The state in which a walk begins after a symbol of each class, or `UNCACHED` if not yet made.
    pub(crate) starts: Vec<State>,
    pub(crate) growth: Growth,
    /// How often the table has been emptied, which ends every state handed out before.
    generation: u64,
    keys: Keys,
    forks: Vec<Fork>,
    /// The number of the fork of each cell that is a question. The cell itself must lead to no row.
    fork_numbers: Vec<u32>,
    loops: Vec<Nibbles>,
}

impl<C: Cell> Table<C> {
    /// For rows of so many `columns`, and `classes` of symbols before a start.
    pub(crate) fn new(columns: usize, classes: usize, capacity: usize) -> Self {
        let (cells, starts, keys, forks, fork_numbers, loops) = Default::default();
        let growth = Growth::new(capacity.min(State::MOST_BYTES));
        let mut table = Self {
            cells,
            columns,
            starts,
            growth,
            generation: 0,
            keys,
            forks,
            fork_numbers,
            loops,
        };
        table.add_cells(columns + OTHER_CELLS);
        table.starts.resize(classes, State::UNCACHED);
        table
    }

    /// Drops every state, and frees their memory.
    pub(crate) fn empty(&mut self) {
        self.reshape(self.columns, self.starts.len());
    }

    /// The same, for another alphabet.
    pub(crate) fn reshape(&mut self, columns: usize, classes: usize) {
        let (growth, generation) = (self.growth.clone(), self.generation + 1);
        *self = Self { growth, generation, ..Self::new(columns, classes, 0) };
    }

    #[inline]
    pub(crate) fn generation(&self) -> u64 {
        self.generation
    }

    #[inline]
    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    #[inline]
    pub(crate) fn place(&self, state: State, column: usize) -> Place {
        Place(state.bytes() / size_of::<C>() + column)
    }

    /// What the table has there now, which may be unknown or a question.
    #[inline]
    pub(crate) fn get(&self, place: Place) -> C {
        self.cells[place.0]
    }

    /// The same for a loop that cannot afford the bounds check.
    ///
    /// # Safety
    ///
    /// `column` is one of the table's. `state` has passed [`Self::assert_has`], or is from a cell,
    /// since the table last changed.
    #[inline(always)]
    pub(crate) unsafe fn get_unchecked(&self, state: State, column: usize) -> C {
        debug_assert!(column < self.columns && self.place(state, column).0 < self.cells.len());
        // SAFETY: such a state begins a whole row, and a row has every column. Adding the column
        // first leaves nothing but the load between one state and the next.
        unsafe { *self.cells.as_ptr().add(column).byte_add(state.bytes()) }
    }

    #[inline(always)]
    pub(crate) fn assert_has(&self, state: State) {
        assert!(
            self.place(state, self.columns).0 <= self.cells.len(),
            "a state outlived its cache"
        );
    }

    /// Follows the questions from `place` on, and returns the cell that they lead to, which may be
    /// unknown. `holds` gets each question, and how far back the position is that it is about.
    #[inline]
    pub(crate) fn answered(
        &self,
        mut place: Place,
        mut holds: impl FnMut(QuestionId, usize) -> bool,
    ) -> (C, Place) {
        while self.get(place).entry() == Entry::QUESTION {
            let Fork { question, back, answers } = self.fork(place);
            place = Place(answers as usize + usize::from(holds(question, back.into())));
        }
        (self.get(place), place)
    }

    #[inline]
    fn fork(&self, place: Place) -> Fork {
        self.forks[self.fork_numbers[place.0] as usize]
    }

    /// Stores the transition at `place`, for where the questions have these `answers`. Returns where.
    pub(crate) fn store(&mut self, mut place: Place, answers: &[Answer], cell: C) -> Place {
        for &Answer { question, back, holds } in answers {
            if self.get(place).entry() != Entry::QUESTION {
                let fork = Fork { question, back, answers: self.cells.len() as u32 };
                let missing = (place.0 + 1).saturating_sub(self.fork_numbers.len());
                reserve(&mut self.fork_numbers, missing);
                self.fork_numbers.extend(std::iter::repeat_n(0, missing));
                self.fork_numbers[place.0] = self.forks.len() as u32;
                reserve(&mut self.forks, 1);
                self.forks.push(fork);
                self.cells[place.0] = Entry::QUESTION.into();
                self.add_cells(2);
            }
            place = Place(self.fork(place).answers as usize + usize::from(holds));
        }
        self.cells[place.0] = cell;
        place
    }

    /// The state of `key`, which gets a row unless an equal key has one.
    pub(crate) fn state_of(&mut self, key: &[u32]) -> State {
        let row = State::at_byte(self.cells.len() * size_of::<C>());
        let (number, known) = self.keys.insert(key, row);
        if known == row {
            self.add_cells(self.columns + OTHER_CELLS);
            let place = self.place(row, self.columns + KEY_CELL);
            self.cells[place.0] = Entry::of_number(number).into();
        }
        known
    }

    /// What `state`, which is not the uncached one, stands for.
    #[inline]
    pub(crate) fn key(&self, state: State) -> &[u32] {
        self.keys.get(self.get(self.place(state, self.columns + KEY_CELL)).entry().number())
    }

    fn add_cells(&mut self, count: usize) {
        reserve(&mut self.cells, count);
        self.cells.resize(self.cells.len() + count, Entry::UNKNOWN.into());
    }

    /// Marks the transitions that are like `cell`, which leads back to its own row, as loops, if the
    /// bytes that are known to take them are many. `columns` has the column of each ASCII byte.
    pub(crate) fn accelerate(&mut self, cell: C, columns: impl Iterator<Item = usize> + Clone) {
        let (Place(first), looping) = (self.place(cell.entry().state(), 0), cell.looping());
        let row = &mut self.cells[first..][..self.columns + OTHER_CELLS];
        let alike = columns.clone().filter(|&column| row[column].looping() == looping);
        if alike.count() < FEWEST_LOOPING_BYTES {
            return;
        }
        let mut bytes = Nibbles::default();
        for (byte, column) in (0..).zip(columns) {
            if row[column].looping() == looping {
                row[column] = looping;
                bytes.insert_ascii(byte);
            }
        }
        let number = &mut row[self.columns + LOOP_CELL];
        if number.entry() == Entry::UNKNOWN {
            *number = Entry::of_number(self.loops.len()).into();
            self.loops.push(bytes);
        }
        self.loops[number.entry().number()] = bytes;
    }

    /// The bytes that take the loop of `state`.
    #[inline]
    pub(crate) fn looping_bytes(&self, state: State) -> &Nibbles {
        &self.loops[self.get(self.place(state, self.columns + LOOP_CELL)).entry().number()]
    }

    /// Tells [`Growth`] the table's size, with the `other_bytes` that its automaton keeps beside it.
    pub(crate) fn note_size(&mut self, other_bytes: usize) {
        let arrays =
            self.cells.capacity() * size_of::<C>() + self.loops.capacity() * size_of::<Nibbles>();
        let forks = self.forks.capacity() * size_of::<Fork>()
            + self.fork_numbers.capacity() * size_of::<u32>();
        self.growth.note_size(arrays + forks + self.keys.memory_usage() + other_bytes);
    }
}
