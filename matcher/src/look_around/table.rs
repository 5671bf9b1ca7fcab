//! One automaton's states and transitions, made as they are needed.
//!
//! Entries and their flags are those of [`crate::lazy_dfa`], and so are the registers that they set.
//! Here a column is a whole symbol, and an entry may also be a question.

use std::ops::ControlFlow;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::compile::{Automaton, OracleId};
use super::step::{Outcome, Spot, Stepper, Thread};
use crate::PatternId;
use crate::captures::Columns;
use crate::lazy_dfa::{Entry, Flags, Goal, State, loops};
use crate::vector::Nibbles;

/// Where a thread began: at the last `START`, at the symbol being read, or else a number that is the
/// same for those that the goal need not tell apart.
type Origin = u32;
const KNOWN: Origin = 0;
const HERE: Origin = Origin::MAX;

/// All that a state stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Key {
    threads: Vec<Thread>,
    origins: Vec<Origin>,
    /// Whether each symbol starts a thread.
    is_seeking: bool,
    /// A column that stands for the symbol last read.
    pub(super) remembered: u32,
    /// The patterns of the `END` that led here, in order.
    patterns: Vec<PatternId>,
}

impl Key {
    fn start(automaton: &Automaton, remembered: u32) -> Self {
        let start = automaton.is_anchored.then_some(Thread::At(automaton.nfa.program.start));
        Self {
            origins: start.iter().map(|_| KNOWN).collect(),
            threads: start.into_iter().collect(),
            is_seeking: !automaton.is_anchored,
            remembered,
            patterns: Vec::new(),
        }
    }

    /// The state after the symbol at `spot`, which it remembers as `remembered`.
    pub(super) fn next(
        &self,
        automaton: &Automaton,
        stepper: &mut Stepper,
        spot: &mut Spot<'_>,
        remembered: u32,
    ) -> Result<(Self, Flags), OracleId> {
        let (goal, mut old) = (automaton.goal, self.threads.clone());
        old.extend(self.is_seeking.then_some(Thread::At(automaton.nfa.program.start)));
        let (mut threads, mut origins, mut patterns, mut winner) = (vec![], vec![], vec![], None);
        stepper.step(&automaton.nfa, &old, spot, &mut |outcome, parent, _| {
            let origin = self.origins.get(parent).copied().unwrap_or(HERE);
            // A match cuts off all after it, or for the longest match all that began later.
            if winner.is_some_and(|it| goal == Goal::First || goal == Goal::Longest && origin != it)
            {
                return ControlFlow::Break(());
            }
            match outcome {
                Outcome::Thread(thread) => _ = (threads.push(thread), origins.push(origin)),
                Outcome::Match(pattern) => {
                    _ = (patterns.push(pattern), winner.get_or_insert(origin))
                }
            }
            if goal == Goal::First && winner.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        patterns.sort_unstable();

        let all_began_here = origins.iter().chain(&winner).all(|&origin| origin == HERE);
        let is_known = |origin| origin == KNOWN || origin == HERE && all_began_here;
        let is_seeking = self.is_seeking && !(goal.is_leftmost() && winner.is_some());
        let flags = Flags::END.when(winner.is_some())
            | Flags::START_UNKNOWN.when(winner.is_some_and(|origin| !is_known(origin)))
            | Flags::START.when(self.is_seeking && all_began_here)
            | Flags::DONE.when(!is_seeking && threads.is_empty());
        // Keep apart only the origins that the goal tells apart, so that equal states are equal keys.
        for (number, same) in (KNOWN + 1..).zip(origins.chunk_by_mut(|a, b| a == b)) {
            same.fill(match goal {
                Goal::First | Goal::Longest if is_known(same[0]) => KNOWN,
                Goal::Longest => number,
                _ => KNOWN + 1,
            });
        }
        if !goal.is_leftmost() {
            threads.sort_unstable();
        }
        Ok((Self { threads, origins, is_seeking, remembered, patterns }, flags))
    }

    fn memory_usage(&self) -> usize {
        let threads: usize = self.threads.iter().map(Thread::memory_usage).sum();
        // A list may have room for twice what it holds.
        2 * (size_of::<Self>()
            + threads
            + size_of_val(&self.origins[..])
            + size_of_val(&self.patterns[..]))
    }
}

/// A transition that depends on an oracle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Question {
    pub(super) oracle: OracleId,
    /// Where the entries for no and for yes are.
    pub(super) answers: usize,
}

#[derive(Debug)]
pub(super) struct Table {
    /// A row for each state. After them or between them are the two entries of each question.
    pub(super) entries: Vec<Entry>,
    questions: Vec<Question>,
    /// The start state after each column.
    starts: Vec<Option<State>>,
    keys: IndexSet<Key, FxBuildHasher>,
    /// The row of each key. The entry before a row holds the key's number.
    rows: Vec<State>,
    /// For each key, the bytes that take its `LOOP` entry.
    loops: Vec<Nibbles>,
    key_bytes: usize,
}

impl Table {
    pub(super) fn new(columns: usize) -> Self {
        let (entries, questions, keys, rows, loops) = Default::default();
        Self { entries, questions, starts: vec![None; columns], keys, rows, loops, key_bytes: 0 }
    }

    #[inline]
    pub(super) fn start(&mut self, automaton: &Automaton, remembered: u32) -> State {
        self.starts[remembered as usize].unwrap_or_else(|| self.make_start(automaton, remembered))
    }

    #[cold]
    fn make_start(&mut self, automaton: &Automaton, remembered: u32) -> State {
        let state = self.insert(Key::start(automaton, remembered));
        *self.starts[remembered as usize].insert(state)
    }

    pub(super) fn insert(&mut self, key: Key) -> State {
        let bytes = key.memory_usage();
        let (number, is_new) = self.keys.insert_full(key);
        if is_new {
            self.key_bytes += bytes + size_of::<Nibbles>();
            self.loops.push(Nibbles::default());
            self.entries.push(Entry::of_number(number));
            self.rows.push(State::at(self.entries.len()));
            self.entries.resize(self.entries.len() + self.starts.len(), Entry::UNKNOWN);
        }
        self.rows[number]
    }

    pub(super) fn key(&self, state: State) -> &Key {
        &self.keys[self.number(state)]
    }

    #[inline]
    fn number(&self, state: State) -> usize {
        self.entries[state.index() - 1].number()
    }

    /// Accelerates the state of `entry`, which leads back to it, if that pays.
    pub(super) fn accelerate(&mut self, columns: &Columns, entry: Entry) {
        let number = self.number(entry.state());
        let ascii = columns.of_byte[..0x80].iter().map(|&column| column as usize);
        if let Some(bytes) =
            loops::accelerate(&mut self.entries[entry.state().index()..], ascii, entry)
        {
            self.loops[number] = bytes;
        }
    }

    /// The bytes that take the `LOOP` entry of `state`.
    #[inline]
    pub(super) fn looping_bytes(&self, state: State) -> &Nibbles {
        &self.loops[self.number(state)]
    }

    /// The patterns of the `END` that led to `state`, in order.
    pub(super) fn patterns(&self, state: State) -> &[PatternId] {
        &self.key(state).patterns
    }

    /// An entry that asks `oracle`.
    pub(super) fn add_question(&mut self, oracle: OracleId) -> Entry {
        self.questions.push(Question { oracle, answers: self.entries.len() });
        self.entries.extend([Entry::UNKNOWN; 2]);
        Entry::new(State::at(self.questions.len()), Flags::SLOW)
    }

    /// The question of a slow entry, unless that is not computed yet.
    #[inline]
    pub(super) fn question(&self, entry: Entry) -> Option<Question> {
        Some(self.questions[entry.state().index().checked_sub(1)?])
    }

    /// Empties the table if it holds more than `capacity` bytes. Returns what became of `state`.
    pub(super) fn make_room(&mut self, capacity: usize, state: State) -> State {
        let arrays = self.entries.capacity() * size_of::<Entry>()
            + self.questions.capacity() * size_of::<Question>();
        if arrays + self.key_bytes <= capacity.min(State::MOST_BYTES / 2) {
            return state;
        }
        let key = self.key(state).clone();
        *self = Self::new(self.starts.len());
        self.insert(key)
    }
}
