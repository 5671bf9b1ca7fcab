//! The scan table: a lazy DFA over bytes, in one flat array of bounded size.
//!
//! A row has a column for each kind of byte and one more for the edge of the text. An entry is
//! computed when it is first needed, and a full cache is emptied. If that happens while states are
//! hardly being reused, they are not stored for a while: the one *loose* state is stepped in place,
//! which is plain NFA simulation behind the same interface.

use indexmap::IndexSet;
use kleene_nfa::ClassId;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::entry::{Entry, Flags, State};
use super::step::{Key, Stepper};
use crate::PatternId;
use crate::lazy_dfa::Program;
use crate::text::Decoded;
use crate::vector::Nibbles;

/// A cache that served fewer bytes than this for each state it made is not paying for them.
const LEAST_BYTES_A_STATE: usize = 16;
/// After such a cache, this many steps for each of its states are taken without one.
const LOOSE_STEPS_A_STATE: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// Every state in an entry is the offset of a whole row. Row 0 is [`State::LOOSE`]'s.
    entries: Vec<Entry>,
    stride: usize,
    /// The key of each row after the first.
    keys: IndexSet<Key, FxBuildHasher>,
    /// The key that was computed last, which is the loose state's when that is in use.
    loose: Key,
    /// The patterns of each `MATCH` entry, by slot, if the program reports them.
    patterns: FxHashMap<usize, Box<[PatternId]>>,
    /// What [`Self::looping`] has found.
    loops: FxHashMap<State, Option<Nibbles>>,
    /// The start state after each class, or `LOOSE` if not yet made.
    starts: Vec<State>,
    stepper: Stepper,
    capacity: usize,
    memory: usize,
    generation: u64,
    /// The bytes scanned since the cache was last emptied.
    scanned: usize,
    loose_steps_left: usize,
}

impl Table {
    /// The most bytes for which every offset fits an entry, with room for the state that overflows.
    pub(crate) const MOST_CAPACITY: usize = (State::MOST_OFFSETS - 1024) * size_of::<Entry>();

    pub(crate) fn new(program: &Program, capacity: usize) -> Self {
        let stride = program.decoder.samples().len() + 1;
        Self {
            entries: vec![Entry::UNKNOWN; stride],
            stride,
            keys: IndexSet::default(),
            loose: Key::default(),
            patterns: FxHashMap::default(),
            loops: FxHashMap::default(),
            starts: vec![State::LOOSE; program.nfa.classes().count()],
            stepper: Stepper::new(program),
            capacity: capacity.min(Self::MOST_CAPACITY),
            memory: 0,
            generation: 0,
            scanned: 0,
            loose_steps_left: 0,
        }
    }

    #[inline]
    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The column for the edge of the text. In the row of a state inside a symbol, it holds the
    /// step over the first pending byte, taken as a symbol of its own.
    #[inline]
    pub(crate) fn edge_column(&self) -> usize {
        self.stride - 1
    }

    /// Changes when the cache is emptied, which ends every state handed out before.
    #[inline]
    pub(crate) fn generation(&self) -> u64 {
        self.generation
    }

    /// Whether the next new entry will be stored without emptying the cache.
    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        self.memory < self.capacity && self.loose_steps_left == 0
    }

    /// Notes work that the cache has served.
    #[inline]
    pub(crate) fn count_scanned(&mut self, bytes: usize) {
        self.scanned = self.scanned.wrapping_add(bytes);
    }

    /// The state in which a search begins after a symbol that is remembered as `behind`.
    #[inline]
    pub(crate) fn start(&mut self, program: &Program, behind: ClassId) -> State {
        if self.starts[behind.index()] == State::LOOSE {
            self.make_start(program, behind);
        }
        self.starts[behind.index()]
    }

    #[cold]
    fn make_start(&mut self, program: &Program, behind: ClassId) {
        self.make_room();
        self.loose = Key::start(program, behind);
        self.starts[behind.index()] = self.store_loose();
    }

    /// The entry of `state` in `column`, computed if need be; never `UNKNOWN`. Also returns its
    /// slot, for [`Self::patterns`]. Unless there [is room](Self::has_room), only the state in the
    /// entry is sure to last.
    #[inline]
    pub(crate) fn get(&mut self, program: &Program, state: State, column: usize) -> (Entry, usize) {
        let slot = state.offset() + column;
        match self.entries[slot] {
            Entry::UNKNOWN => self.compute(program, state, column),
            entry => (entry, slot),
        }
    }

    #[cold]
    fn compute(&mut self, program: &Program, mut state: State, column: usize) -> (Entry, usize) {
        // A broken symbol is read again from the state before it, so that one must not be lost.
        let byte = program.decoder.samples().get(column).copied();
        let breaks = |byte| program.decoder.next(self.loose.node, byte) == Decoded::Broken;
        let before =
            (state == State::LOOSE && byte.is_some_and(breaks)).then(|| self.loose.clone());
        if state != State::LOOSE {
            self.loose.assign(&self.keys[state.offset() / self.stride - 1]);
        }
        let flags = match byte {
            Some(byte) => self.stepper.byte(program, &mut self.loose, byte),
            None => Some(self.stepper.edge(program, &mut self.loose)),
        };
        let Some(flags) = flags else {
            match before {
                Some(key) => self.loose = key,
                None => self.entries[state.offset() + column] = Entry::BROKEN,
            }
            return (Entry::BROKEN, 0);
        };
        if self.make_room() {
            state = State::LOOSE;
        }
        self.loose_steps_left = self.loose_steps_left.saturating_sub(1);
        let next = if self.loose_steps_left > 0 { State::LOOSE } else { self.store_loose() };
        let entry = Entry::new(next, flags);
        let slot = if state == State::LOOSE || next == State::LOOSE {
            0
        } else {
            self.entries[state.offset() + column] = entry;
            state.offset() + column
        };
        if program.reports_patterns && flags.has(Flags::MATCH) {
            let patterns = Box::from(self.stepper.patterns.as_slice());
            self.memory += if slot == 0 { 0 } else { 64 + size_of_val(&*patterns) };
            self.patterns.insert(slot, patterns);
        }
        (entry, slot)
    }

    /// The ASCII bytes that leave `state` as it is and that a scan may pass over, if they are many.
    pub(crate) fn looping(&mut self, program: &Program, state: State) -> Option<Nibbles> {
        /// A loop on fewer bytes seldom runs for a vector's length.
        const FEWEST: usize = 90;
        if let Some(&known) = self.loops.get(&state) {
            return known;
        }
        // Only a leftmost search may pass over matches, since its last one replaces them.
        let reports = Flags::DONE | Flags::MATCH.when(!program.goal.is_leftmost());
        let (mut bytes, mut count, mut taken) = (Nibbles::default(), 0, None);
        for (byte, &column) in (0..0x80).zip(program.decoder.columns()) {
            if state == State::LOOSE || !self.has_room() {
                return None;
            }
            let entry = self.get(program, state, column.into()).0;
            if entry.state() == state && !entry.has(reports) && entry == *taken.get_or_insert(entry)
            {
                bytes.insert(byte, 1 << (byte >> 4));
                count += 1;
            }
        }
        self.memory += 64;
        *self.loops.entry(state).or_insert((count >= FEWEST).then_some(bytes))
    }

    /// Gives the loose key a row, unless an equal key has one.
    fn store_loose(&mut self) -> State {
        let index = self.keys.get_index_of(&self.loose).unwrap_or_else(|| {
            self.memory += self.loose.memory_usage() + self.stride * size_of::<Entry>();
            self.entries.resize(self.entries.len() + self.stride, Entry::UNKNOWN);
            self.keys.insert_full(self.loose.clone()).0
        });
        State::at((index + 1) * self.stride)
    }

    /// Empties the cache if it is full. Returns whether it did.
    fn make_room(&mut self) -> bool {
        if self.memory < self.capacity {
            return false;
        }
        // The first filling proves nothing: a text shows most of its states early.
        if self.generation > 0 && self.scanned < LEAST_BYTES_A_STATE * self.keys.len() {
            self.loose_steps_left = LOOSE_STEPS_A_STATE * self.keys.len();
        }
        self.entries.truncate(self.stride);
        self.keys.clear();
        self.patterns.clear();
        self.loops.clear();
        self.starts.fill(State::LOOSE);
        (self.memory, self.scanned) = (0, 0);
        self.generation += 1;
        true
    }

    fn key(&self, state: State) -> &Key {
        (state.offset() / self.stride).checked_sub(1).map_or(&self.loose, |row| &self.keys[row])
    }

    /// How many bytes of an unfinished symbol `state` has read.
    pub(crate) fn pending(&self, program: &Program, state: State) -> usize {
        program.decoder.pending(self.key(state).node)
    }

    /// Whether `state` has stopped looking for new matches, as it does once it has one.
    pub(crate) fn is_closing(&self, state: State) -> bool {
        self.key(state).is_closing()
    }

    /// The patterns that the `MATCH` entry in `slot` reports, in order.
    #[inline]
    pub(crate) fn patterns(&self, program: &Program, slot: usize) -> &[PatternId] {
        const ONLY: &[PatternId] = &[PatternId::new(0)];
        if program.reports_patterns { &self.patterns[&slot] } else { ONLY }
    }

    /// The patterns that would match if the text ended in `state`. Changes no state.
    pub(crate) fn patterns_at_end(&mut self, program: &Program, state: State) -> &[PatternId] {
        let mut key = self.key(state).clone();
        let matches = self.stepper.edge(program, &mut key).has(Flags::MATCH);
        if matches { &self.stepper.patterns } else { &[] }
    }

    #[cfg(test)]
    pub(crate) fn memory_usage(&self) -> usize {
        size_of_val(self.entries.as_slice())
            + self.keys.iter().map(Key::memory_usage).sum::<usize>()
    }
}
