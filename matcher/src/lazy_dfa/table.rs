//! The lazy DFA's transitions, in one flat array of bounded size.
//!
//! A row has a column for each kind of byte, and one each for the edge of the text and for a stray.
//! An entry is computed when it is first needed. A cache that [does not pay](super::growth) is
//! emptied, and for a while one *uncached* state is stepped in place, which is plain NFA simulation
//! behind the same interface.

use std::sync::Arc;

use kleene_nfa::{ClassId, StateId};
use rustc_hash::FxHashMap;

use super::entry::{Entry, Flags, Mark, State};
use super::growth::{Growth, reserve};
use super::keys::Keys;
use super::loops;
use super::program::Program;
use super::step::{Input, Key, Phase, Stepper};
use crate::PatternId;
use crate::text::{Decoded, Decoder, Node};
use crate::vector::Nibbles;

/// The columns after those of the bytes: [`Input::Edge`] and [`Input::Stray`].
const OTHER_COLUMNS: usize = 2;

/// Where a transition is in the table, for looking up its patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slot(usize);

impl Slot {
    /// Stands for the transition computed last, if that was not stored.
    const UNCACHED: Self = Self(0);
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// Every state in an entry is the offset of a whole row. Row 0 is [`State::UNCACHED`]'s.
    entries: Vec<Entry>,
    /// The decoder's, where the scan loop needs no pointer to reach them. Each is below `stride`.
    columns: [u8; 256],
    stride: usize,
    /// The start state after each class, or `UNCACHED` if not yet made.
    starts: Vec<State>,
    growth: Growth,
    /// How often the cache has been emptied, and whether that was ever for want of room.
    generation: u64,
    has_overflowed: bool,
    /// The most threads that a state has had.
    most_threads: usize,
    decoder: Arc<Decoder>,
    /// The key of each row after the first.
    keys: Keys,
    /// The key that was computed last, which is the uncached state's when that is in use.
    current: Key,
    stepper: Stepper,
    /// Where the patterns of each `END` entry are in `pattern_lists`, if the program reports them.
    patterns: FxHashMap<Slot, [u32; 2]>,
    pattern_lists: Vec<PatternId>,
    /// The bytes on which accelerated states loop. Such a state is between symbols and has no stray,
    /// so that column holds its place here.
    loops: Vec<Nibbles>,
}

impl Table {
    pub(crate) fn new(program: &Program, capacity: usize) -> Self {
        let decoder = Arc::new(Decoder::ascii(program.nfa.classes(), program.encoding));
        let mut table = Self {
            entries: Vec::new(),
            columns: *decoder.columns(),
            stride: decoder.column_count() + OTHER_COLUMNS,
            starts: vec![State::UNCACHED; program.nfa.classes().count()],
            growth: Growth::new(capacity.min(State::MOST_BYTES)),
            generation: 0,
            has_overflowed: false,
            most_threads: 0,
            decoder,
            keys: Keys::default(),
            current: Key::default(),
            stepper: Stepper::new(program),
            patterns: FxHashMap::default(),
            pattern_lists: Vec::new(),
            loops: Vec::new(),
        };
        table.add_row();
        table
    }

    /// Changes when the cache is emptied, which ends every state handed out before.
    #[inline]
    pub(crate) fn generation(&self) -> u64 {
        self.generation
    }

    /// Whether the cache has ever been emptied for want of room.
    #[inline]
    pub(crate) fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    pub(crate) fn most_threads(&self) -> usize {
        self.most_threads
    }

    /// Whether the next new entry will be stored without emptying the cache.
    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        self.growth.has_room()
    }

    /// The same for an entry on `byte`, which may need more columns than the rows have.
    #[inline]
    pub(super) fn has_room_for(&self, byte: u8) -> bool {
        self.has_room() && self.decoder.knows(byte)
    }

    /// Notes text that a search with this cache has passed, in whatever way.
    #[inline]
    pub(crate) fn count_bytes(&mut self, bytes: usize) {
        self.growth.count_bytes(bytes);
    }

    /// Whether states are being made so often that another engine would be faster.
    #[inline]
    pub(crate) fn wants_fallback(&self) -> bool {
        self.growth.wants_fallback()
    }

    /// Notes text that such an engine has passed.
    pub(crate) fn count_fallback_bytes(&mut self, bytes: usize) {
        self.growth.count_fallback_bytes(bytes);
    }

    /// The state in which a search begins after a symbol that is remembered as `behind`.
    #[inline]
    pub(crate) fn start(&mut self, program: &Program, behind: ClassId) -> State {
        match self.starts[behind.index()] {
            State::UNCACHED => self.make_start(program, behind),
            state => state,
        }
    }

    #[cold]
    fn make_start(&mut self, program: &Program, behind: ClassId) -> State {
        self.make_room();
        self.current.restart(program, behind);
        self.starts[behind.index()] = self.store_current();
        self.note_size();
        self.starts[behind.index()]
    }

    #[inline]
    pub(super) fn slot(&self, state: State, input: Input) -> Slot {
        let column = match input {
            Input::Byte(byte) => usize::from(self.columns[usize::from(byte)]),
            Input::Edge => self.stride - OTHER_COLUMNS,
            Input::Stray => self.stride - 1,
        };
        Slot(state.index() + column)
    }

    /// What the table has now, which may be `UNKNOWN`.
    #[inline]
    pub(super) fn peek(&self, state: State, input: Input) -> Entry {
        self.entries[self.slot(state, input).0]
    }

    /// The same for a loop that cannot afford the bounds check.
    ///
    /// # Safety
    ///
    /// `state` has passed [`Self::assert_has`], or is from an entry, since the table last changed.
    #[inline(always)]
    pub(super) unsafe fn peek_unchecked(&self, state: State, byte: u8) -> Entry {
        let column = usize::from(self.columns[usize::from(byte)]);
        // SAFETY: such a state begins a whole row, and a row has every column. Adding the column
        // first leaves nothing but the load between one state and the next.
        unsafe { *self.entries.as_ptr().add(column).byte_add(state.bytes()) }
    }

    #[inline(always)]
    pub(super) fn assert_has(&self, state: State) {
        assert!(state.index() + self.stride <= self.entries.len(), "a state outlived its cache");
    }

    /// The scan loop. Follows the bytes of `text` from `at` and `state`, and moves both, until an entry
    /// is slow or has one of the flags `stop`. Returns that entry, which is not taken.
    #[inline(always)]
    pub(super) fn follow(
        &self,
        text: &[u8],
        (at, state): (&mut usize, &mut State),
        stop: Flags,
        mut pass: impl FnMut(Mark),
    ) -> Option<Entry> {
        self.assert_has(*state);
        while let Some(&byte) = text.get(*at) {
            // SAFETY: the first state was just checked, and the others are from entries.
            let entry = unsafe { self.peek_unchecked(*state, byte) };
            if entry.has(stop | Flags::SLOW) {
                return Some(entry);
            }
            (*at, *state) = (*at + 1, entry.state());
            pass(Mark::new(*at, entry));
        }
        None
    }

    /// The entry of `state` on `input`, computed if need be; never `UNKNOWN`. Unless there
    /// [is room](Self::has_room_for), only the state in the entry is sure to last. If it is
    /// `BROKEN`, `state` is changed to one that does.
    #[inline]
    pub(super) fn get(
        &mut self,
        program: &Program,
        state: &mut State,
        input: Input,
    ) -> (Entry, Slot) {
        match self.peek(*state, input) {
            Entry::UNKNOWN => self.compute(program, state, input),
            entry => (entry, self.slot(*state, input)),
        }
    }

    #[cold]
    fn compute(&mut self, program: &Program, state: &mut State, input: Input) -> (Entry, Slot) {
        self.load(program, *state);
        if matches!(input, Input::Byte(byte) if !self.decoder.knows(byte)) {
            self.decoder = program.utf8_decoder();
            self.columns = *self.decoder.columns();
            self.stride = self.decoder.column_count() + OTHER_COLUMNS;
            self.empty();
            *state = State::UNCACHED;
        }
        // A broken symbol is read again from the state before it, so that one must not be lost.
        let breaks = |byte| self.decoder.next(self.current.node, byte) == Decoded::Broken;
        let may_be_lost = *state == State::UNCACHED && matches!(input, Input::Byte(b) if breaks(b));
        let before = may_be_lost.then(|| self.current.clone());
        let Some(flags) = self.stepper.step(program, &self.decoder, &mut self.current, input)
        else {
            if let Some(key) = before {
                self.current = key;
            } else if *state != State::UNCACHED {
                let Slot(index) = self.slot(*state, input);
                self.entries[index] = Entry::BROKEN;
            }
            return (Entry::BROKEN, Slot::UNCACHED);
        };

        self.most_threads = self.most_threads.max(self.current.threads.states().len());
        let from = if self.make_room() { State::UNCACHED } else { *state };
        let to =
            if self.growth.count_transition() { self.store_current() } else { State::UNCACHED };
        let entry = Entry::new(to, flags);
        let mut slot = Slot::UNCACHED;
        if from != State::UNCACHED && to != State::UNCACHED {
            slot = self.slot(from, input);
            self.store_entry(program, slot, entry);
            if from == to {
                self.accelerate(program, entry);
            }
        }
        self.note_size();
        (entry, slot)
    }

    /// Makes `current` the key of `state`.
    fn load(&mut self, program: &Program, state: State) {
        if let Some(number) = self.key_number(state) {
            self.keys.load(number, program.goal.order(), &mut self.current);
        }
    }

    fn key_number(&self, state: State) -> Option<usize> {
        (state.index() / self.stride).checked_sub(1)
    }

    /// Gives the current key a row, unless an equal key has one.
    fn store_current(&mut self) -> State {
        let (number, is_new) = self.keys.insert(&self.current);
        if is_new {
            self.add_row();
        }
        State::at((number + 1) * self.stride)
    }

    fn add_row(&mut self) {
        reserve(&mut self.entries, self.stride);
        self.entries.resize(self.entries.len() + self.stride, Entry::UNKNOWN);
    }

    fn store_entry(&mut self, program: &Program, slot: Slot, entry: Entry) {
        self.entries[slot.0] = entry;
        if program.reports_patterns && entry.has(Flags::END) {
            let first = self.pattern_lists.len();
            reserve(&mut self.pattern_lists, self.stepper.patterns.len());
            self.pattern_lists.extend(&self.stepper.patterns);
            self.patterns.insert(slot, [first as u32, self.pattern_lists.len() as u32]);
        }
    }

    /// Accelerates the state of `entry`, which leads back to it, if that pays.
    fn accelerate(&mut self, program: &Program, entry: Entry) {
        // Only a leftmost search may pass over matches, since its last one replaces them.
        let may_pass_ends = program.goal.is_leftmost() && !program.reports_patterns;
        if entry.has(Flags::DONE | Flags::END.when(!may_pass_ends)) {
            return;
        }
        let row = &mut self.entries[entry.state().index()..][..self.stride];
        let columns = self.columns[..0x80].iter().map(|&column| usize::from(column));
        if let Some(bytes) = loops::accelerate(row, columns, entry) {
            let stray = &mut row[self.stride - 1];
            if *stray == Entry::UNKNOWN {
                *stray = Entry::of_number(self.loops.len());
                self.loops.push(bytes);
            }
            self.loops[stray.number()] = bytes;
        }
    }

    /// The bytes that take the `LOOP` entry of `state`.
    #[inline]
    pub(super) fn looping_bytes(&self, state: State) -> &Nibbles {
        &self.loops[self.peek(state, Input::Stray).number()]
    }

    fn note_size(&mut self) {
        // A map keeps an eighth of its places empty, and has a byte for each.
        let map = self.patterns.capacity() * 8 / 7 * (size_of::<(Slot, [u32; 2])>() + 1);
        let arrays = self.entries.capacity() * size_of::<Entry>()
            + self.pattern_lists.capacity() * size_of::<PatternId>()
            + self.loops.capacity() * size_of::<Nibbles>();
        self.growth.note_size(map + arrays + self.keys.memory_usage());
    }

    /// Empties the cache if it is full and may not grow. Returns whether it did.
    fn make_room(&mut self) -> bool {
        let must_empty = self.growth.must_empty();
        if must_empty {
            self.has_overflowed = true;
            self.empty();
        }
        must_empty
    }

    fn empty(&mut self) {
        self.entries = vec![Entry::UNKNOWN; self.stride];
        (self.keys, self.patterns, self.pattern_lists, self.loops) = Default::default();
        self.starts.fill(State::UNCACHED);
        self.generation += 1;
    }

    fn header(&self, state: State) -> (Node, Phase) {
        let uncached = (self.current.node, self.current.phase);
        self.key_number(state).map_or(uncached, |number| self.keys.header(number))
    }

    /// How many bytes of an unfinished symbol `state` has read.
    pub(crate) fn pending(&self, state: State) -> usize {
        self.decoder.pending(self.header(state).0)
    }

    /// Whether `state` has stopped looking for new matches, as it does once it has one.
    pub(crate) fn is_closing(&self, state: State) -> bool {
        self.header(state).1 != Phase::Seeking
    }

    /// The NFA states of `state`.
    pub(crate) fn threads(&mut self, program: &Program, state: State) -> &[StateId] {
        self.load(program, state);
        self.current.threads.states()
    }

    /// The patterns that the `END` entry in `slot` reports, in order.
    #[inline]
    pub(crate) fn patterns(&self, program: &Program, slot: Slot) -> &[PatternId] {
        const ONLY: &[PatternId] = &[PatternId::new(0)];
        match slot {
            _ if !program.reports_patterns => ONLY,
            Slot::UNCACHED => &self.stepper.patterns,
            _ => {
                let [first, end] = self.patterns[&slot];
                &self.pattern_lists[first as usize..end as usize]
            }
        }
    }

    /// The patterns that would match if the text ended in `state`. Changes no state.
    pub(crate) fn patterns_at_end(&mut self, program: &Program, state: State) -> &[PatternId] {
        self.load(program, state);
        let flags =
            self.stepper.step(program, &self.decoder, &mut self.current.clone(), Input::Edge);
        if flags.is_some_and(|flags| flags.has(Flags::END)) { &self.stepper.patterns } else { &[] }
    }
}
