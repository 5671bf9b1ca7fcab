//! The states and transitions of the tagged DFA, made as a text reaches them.

use indexmap::IndexSet;
use kleene_nfa::{ClassId, Symbol};
use rustc_hash::FxBuildHasher;

use super::links::{Event, Links, NEW_THREAD};
use crate::captures::columns::Columns;
use crate::captures::program::{Address, Program};
use crate::captures::rows::{Row, Rows};
use crate::captures::step::{Outcome, Stepper};
use crate::vector::Nibbles;

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Phase {
    /// A match can begin here, and nowhere later.
    Anchored,
    /// A match can begin here or later.
    Seeking,
    /// No more can begin, and none has ended.
    Running,
    /// A match has ended, and the threads left may find a better one.
    Matched,
}

/// The phases in which a search can begin, which come first.
const STARTING_PHASES: usize = 2;

/// What a state stands for.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Key {
    phase: Phase,
    behind: ClassId,
    threads: Box<[Address]>,
}

/// No thread is left, and none matched.
pub(super) const FAILED: Row = Row::special(0);
/// No thread is left, and the last match stands.
pub(super) const MATCHED: Row = Row::special(1);

#[derive(Clone, Copy, Debug)]
pub(super) struct Transition {
    pub(super) target: Row,
    pub(super) event: Event,
}

#[derive(Debug)]
pub(super) struct Table {
    pub(super) transitions: Rows<Transition>,
    pub(super) links: Links,
    /// The first state of a search, by the column of the symbol before it and by phase.
    starts: Vec<[Row; STARTING_PHASES]>,
    keys: IndexSet<Key, FxBuildHasher>,
    /// The bytes in the keys' lists of threads.
    thread_bytes: usize,
}

impl Table {
    pub(super) fn new(columns: &Columns) -> Self {
        Self {
            transitions: Rows::new(columns.count()),
            links: Links::default(),
            starts: vec![[Row::UNKNOWN; STARTING_PHASES]; columns.count()],
            keys: IndexSet::default(),
            thread_bytes: 0,
        }
    }

    /// The bytes allocated, used or not.
    pub(super) fn memory(&self) -> usize {
        /// A key, its hash, and its place in the index.
        const BYTES_A_KEY: usize = size_of::<Key>() + 3 * size_of::<usize>();
        self.transitions.memory()
            + self.keys.capacity() * BYTES_A_KEY
            + self.thread_bytes
            + self.links.memory()
    }

    /// The state in which a search begins after a symbol of `column`, which `before` finds.
    #[inline]
    pub(super) fn start(
        &mut self,
        columns: &Columns,
        phase: Phase,
        column: u32,
        before: impl FnOnce() -> Symbol,
    ) -> Row {
        match self.starts[column as usize][phase as usize] {
            Row::UNKNOWN => self.make_start(columns, phase, column, before),
            known => known,
        }
    }

    #[cold]
    fn make_start(
        &mut self,
        columns: &Columns,
        phase: Phase,
        column: u32,
        before: impl FnOnce() -> Symbol,
    ) -> Row {
        let state = self.state(Key { phase, behind: columns.behind(before()), threads: [].into() });
        self.starts[column as usize][phase as usize] = state;
        state
    }

    pub(super) fn thread_count(&self, state: Row) -> usize {
        self.keys[self.transitions.number_of(state)].threads.len()
    }

    /// The ASCII bytes that are known to lead from `state` to itself with no event.
    pub(super) fn staying_bytes(&self, columns: &Columns, state: Row) -> Nibbles {
        let mut bytes = Nibbles::default();
        for byte in 0..=0x7F {
            let Transition { target, event } =
                self.transitions.get(state, columns.of_byte[usize::from(byte)]);
            if (target, event) == (state, Event::NONE) {
                bytes.insert_ascii(byte);
            }
        }
        bytes
    }

    /// Makes the transition from `source` on the second of `symbols`. The first is the one before it.
    pub(super) fn transition(
        &mut self,
        program: &Program,
        columns: &Columns,
        stepper: &mut Stepper,
        source: Row,
        symbols: [Symbol; 2],
    ) -> Transition {
        let Key { phase, threads: old, .. } = &self.keys[self.transitions.number_of(source)];
        let begins = matches!(phase, Phase::Anchored | Phase::Seeking);
        let (mut threads, mut matched) = (Vec::new(), None);
        let mut draft = self.links.draft(program);
        let all = old.iter().copied().chain(begins.then_some(program.start));
        stepper.step(program, all, symbols, |outcome, parent, saved| {
            let parent = if parent < old.len() { parent as u32 } else { NEW_THREAD };
            match outcome {
                Outcome::Thread(address) => {
                    threads.push(address);
                    draft.add_thread(parent, saved);
                }
                Outcome::Match(pattern) => matched = Some((pattern, parent, saved.to_vec())),
            }
        });
        let phase = match phase {
            _ if matched.is_some() => Phase::Matched,
            Phase::Seeking if symbols[1] != Symbol::EDGE => Phase::Seeking,
            Phase::Matched => Phase::Matched,
            _ => Phase::Running,
        };
        // A match is not worth an event if the next step is sure to better it, as in `\w+`.
        let is_bettered = threads.iter().any(|thread| program.surely_matches[thread.index()]);
        if let Some((pattern, parent, saved)) = matched.filter(|_| !is_bettered) {
            draft.set_match(pattern, parent, &saved);
        }
        let event = draft.finish();
        let target = match phase {
            Phase::Running if threads.is_empty() => FAILED,
            Phase::Matched if threads.is_empty() => MATCHED,
            _ => self.state(Key {
                phase,
                behind: columns.behind(symbols[1]),
                threads: threads.into(),
            }),
        };
        Transition { target, event }
    }

    /// The state for `key`, which gets an empty row if it is new.
    fn state(&mut self, key: Key) -> Row {
        let bytes = size_of_val(&*key.threads);
        let (number, is_new) = self.keys.insert_full(key);
        self.thread_bytes += if is_new { bytes } else { 0 };
        self.transitions.row(number, Transition { target: Row::UNKNOWN, event: Event::NONE })
    }
}
