//! The lazy DFA: a [table](crate::table) whose entries are computed when they are first needed.
//!
//! A row has a column for each kind of byte, and one each for the edge of the text and for a stray.
//! A cache that does not pay is emptied, and for a while one *uncached* state is stepped in place,
//! which is plain NFA simulation behind the same interface.

use std::sync::Arc;

use kleene_nfa::ClassId;
use rustc_hash::FxHashMap;

use super::goal::Mode;
use super::key::{Header, Key, Origin, Phase, groups_of, header_of};
use super::oracles::Oracles;
use super::step::{Input, Scratch, Step};
use crate::PatternId;
use crate::program::Automaton;
use crate::table::{Answer, Entry, Flags, Mark, Place, State, Table, reserve};
use crate::text::{Alphabet, Decoded, Direction, Encoding, Node};

/// The columns after those of the bytes: [`Input::Edge`] and [`Input::Stray`].
const OTHER_COLUMNS: usize = 2;

/// Where in a text a transition is taken, in case it asks a question.
pub(super) struct Here<'a> {
    pub(super) text: &'a [u8],
    /// Forwards, the position of the byte that is read. Backwards, that of the end of its symbol.
    pub(super) at: usize,
    pub(super) oracles: &'a mut Oracles,
}

#[derive(Debug)]
pub(crate) struct Dfa {
    pub(crate) table: Table<Entry>,
    /// The decoder's, where the scan loop needs no pointer to reach them.
    columns: [u8; 256],
    pub(crate) mode: Mode,
    pub(crate) encoding: Encoding,
    pub(super) direction: Direction,
    alphabet: Arc<Alphabet>,
    automaton: Arc<Automaton>,
    /// The key that was computed last, which is the uncached state's when that is in use.
    current: Key,
    scratch: Scratch,
    answers: Vec<Answer>,
    /// Where the patterns of each `END` entry are in `pattern_lists`, if the mode reports them.
    patterns: FxHashMap<Place, [u32; 2]>,
    pattern_lists: Vec<PatternId>,
}

impl Dfa {
    pub(crate) fn new(automaton: &Arc<Automaton>, mode: Mode, capacity: usize) -> Self {
        let alphabet = automaton.alphabets.first();
        let (decoder, classes) = (alphabet.decoder(), alphabet.classes.count());
        let (current, scratch, answers, patterns, pattern_lists) = Default::default();
        Self {
            table: Table::new(decoder.column_count() + OTHER_COLUMNS, classes, capacity),
            columns: *decoder.columns(),
            mode,
            encoding: alphabet.encoding,
            direction: automaton.program.direction,
            alphabet,
            automaton: automaton.clone(),
            current,
            scratch,
            answers,
            patterns,
            pattern_lists,
        }
    }

    /// Whether the next new entry on `byte` will be stored without emptying the cache.
    #[inline]
    pub(super) fn has_room_for(&self, byte: u8) -> bool {
        self.table.growth.has_room() && self.alphabet.knows(byte)
    }

    /// The state in which a walk in `direction`, which is the DFA's own, begins at `at`.
    #[inline(always)]
    pub(super) fn start(&mut self, direction: Direction, text: &[u8], at: usize) -> State {
        let behind = self.alphabet.behind(direction, text, at);
        match behind.map_or(State::UNCACHED, |behind| self.table.starts[behind.index()]) {
            State::UNCACHED => self.make_start(text, at),
            state => state,
        }
    }

    #[cold]
    fn make_start(&mut self, text: &[u8], at: usize) -> State {
        let behind = self.load_start(text, at, None);
        self.table.starts[behind.index()] = self.keep_current();
        self.table.starts[behind.index()]
    }

    /// The state in which a search begins at `at` if the threads `failing` are known never to match.
    /// They stand there, or if `are_later` after the symbol there.
    pub(crate) fn start_among_failures(
        &mut self,
        text: &[u8],
        at: usize,
        failing: &[u32],
        are_later: bool,
    ) -> State {
        let origin = if are_later { Origin::FailingLater } else { Origin::Failing };
        self.load_start(text, at, Some((origin, failing)));
        self.keep_current()
    }

    /// Makes `current` the key of a start. Returns what it knows of the text behind.
    fn load_start(&mut self, text: &[u8], at: usize, failing: Option<(Origin, &[u32])>) -> ClassId {
        let Some(behind) = self.alphabet.behind(self.direction, text, at) else {
            self.widen();
            return self.load_start(text, at, failing);
        };
        let phase = if self.mode.is_anchored { Phase::Closing } else { Phase::Seeking };
        self.current.reset(Header {
            behind: self.alphabet.sample(behind),
            phase,
            node: Node::ROOT,
        });
        if let Some((origin, threads)) = failing {
            self.current.push_group(origin, threads);
        }
        if self.mode.is_anchored {
            self.current.push_group(Origin::Unknown, &self.automaton.program.start.thread());
        }
        behind
    }

    /// Gives the current key a row.
    fn keep_current(&mut self) -> State {
        self.make_room();
        let state = self.table.state_of(&self.current.0);
        self.note_size();
        state
    }

    #[inline]
    pub(super) fn place(&self, state: State, input: Input) -> Place {
        let column = match input {
            Input::Byte(byte) => usize::from(self.columns[usize::from(byte)]),
            Input::Edge => self.table.columns() - OTHER_COLUMNS,
            Input::Stray => self.table.columns() - 1,
        };
        self.table.place(state, column)
    }

    /// What the table has now, which may be slow.
    #[inline]
    pub(super) fn peek(&self, state: State, input: Input) -> Entry {
        self.table.get(self.place(state, input))
    }

    /// The same for a loop that cannot afford the bounds check.
    ///
    /// # Safety
    ///
    /// As for [`Table::get_unchecked`].
    #[inline(always)]
    pub(super) unsafe fn peek_unchecked(&self, state: State, byte: u8) -> Entry {
        // SAFETY: the table was made for these columns, and the caller answers for the state.
        unsafe { self.table.get_unchecked(state, self.columns[usize::from(byte)].into()) }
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
        self.table.assert_has(*state);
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

    /// The entry of `state` on `input`, with its questions answered, and computed if need be. Unless
    /// there [is room](Self::has_room_for), only the state in the entry is sure to last. If it is
    /// `BROKEN`, `state` is changed to one that does.
    #[inline]
    pub(super) fn get(
        &mut self,
        state: &mut State,
        input: Input,
        here: Here<'_>,
    ) -> (Entry, Place) {
        let holds = |question, back: usize| here.oracles.holds(question, here.text, here.at - back);
        match self.table.answered(self.place(*state, input), holds) {
            (Entry::UNKNOWN, _) => self.compute(state, input, here),
            known => known,
        }
    }

    #[cold]
    fn compute(&mut self, state: &mut State, input: Input, here: Here<'_>) -> (Entry, Place) {
        self.load(*state);
        if matches!(input, Input::Byte(byte) if !self.alphabet.knows(byte)) {
            self.widen();
            *state = State::UNCACHED;
        }
        // A broken symbol is read again from the state before it, so that one must not be lost.
        let node = header_of(&self.current.0).node;
        let breaks = |byte| self.alphabet.decoder().next(node, byte) == Decoded::Broken;
        let may_be_lost = *state == State::UNCACHED && matches!(input, Input::Byte(b) if breaks(b));
        let before = may_be_lost.then(|| self.current.clone());
        let Some(flags) = self.step_current(input, here) else {
            if let Some(key) = before {
                self.current = key;
            } else if *state != State::UNCACHED {
                self.table.store(self.place(*state, input), &self.answers, Entry::BROKEN);
            }
            return (Entry::BROKEN, Place::UNCACHED);
        };
        let from = if self.make_room() { State::UNCACHED } else { *state };
        let is_kept = self.table.growth.count_transition();
        let to = if is_kept { self.table.state_of(&self.current.0) } else { State::UNCACHED };
        let (entry, mut place) = (Entry::new(to, flags), Place::UNCACHED);
        if from != State::UNCACHED && to != State::UNCACHED {
            place = self.store(from, input, entry);
        }
        self.note_size();
        (entry, place)
    }

    /// Moves the current key, and notes the `answers` on which that depended.
    fn step_current(&mut self, input: Input, here: Here<'_>) -> Option<Flags> {
        let (answers, is_forward) = (&mut self.answers, self.direction == Direction::Forward);
        answers.clear();
        let ask = &mut |question, around, back| {
            let back = if is_forward { back } else { 0 };
            here.oracles.answer(question, around, (here.text, here.at), back, answers)
        };
        let (program, alphabet) = (&self.automaton.program, &*self.alphabet);
        let (mode, key, scratch) = (self.mode, &mut self.current, &mut self.scratch);
        Step { program, alphabet, mode, key, scratch, ask }.over(input)
    }

    fn store(&mut self, from: State, input: Input, entry: Entry) -> Place {
        let place = self.table.store(self.place(from, input), &self.answers, entry);
        if self.mode.reports_patterns && entry.has(Flags::END) {
            let first = self.pattern_lists.len();
            reserve(&mut self.pattern_lists, self.scratch.patterns.len());
            self.pattern_lists.extend(&self.scratch.patterns);
            self.patterns.insert(place, [first as u32, self.pattern_lists.len() as u32]);
        }
        // Only a leftmost search may skip matches, since its last one replaces them.
        let may_skip_ends = self.mode.goal.is_leftmost() && !self.mode.reports_patterns;
        let is_loop =
            entry.state() == from && !entry.has(Flags::DONE | Flags::END.when(!may_skip_ends));
        if is_loop && self.mode.skips_loops {
            self.table.accelerate(entry, self.columns[..0x80].iter().map(|&column| column.into()));
        }
        place
    }

    /// What `state` stands for.
    #[inline]
    fn key(&self, state: State) -> &[u32] {
        if state == State::UNCACHED { &self.current.0 } else { self.table.key(state) }
    }

    /// Makes `current` the key of `state`.
    fn load(&mut self, state: State) {
        if state != State::UNCACHED {
            self.table.key(state).clone_into(&mut self.current.0);
        }
    }

    fn note_size(&mut self) {
        let lists = self.pattern_lists.capacity() * size_of::<PatternId>();
        // A map keeps an eighth of its places empty, and has a byte for each.
        let map = self.patterns.capacity() * 8 / 7 * (size_of::<(Place, [u32; 2])>() + 1);
        self.table.note_size(lists + map);
    }

    /// Empties the cache if it is full and may not grow. Returns whether it did.
    fn make_room(&mut self) -> bool {
        let must_empty = self.table.growth.must_empty();
        if must_empty {
            self.table.empty();
            (self.patterns, self.pattern_lists) = Default::default();
        }
        must_empty
    }

    /// Empties the cache, and goes on with the alphabet of all symbols.
    fn widen(&mut self) {
        self.alphabet = self.automaton.alphabets.wide();
        let decoder = self.alphabet.decoder();
        self.columns = *decoder.columns();
        self.table.reshape(decoder.column_count() + OTHER_COLUMNS, self.alphabet.classes.count());
        (self.patterns, self.pattern_lists) = Default::default();
    }

    /// How many bytes of an unfinished symbol `state` has read.
    pub(crate) fn pending(&self, state: State) -> usize {
        self.alphabet.decoder().pending(header_of(self.key(state)).node)
    }

    /// Whether `state` has stopped looking for new matches, as it does once it has one.
    pub(crate) fn is_closing(&self, state: State) -> bool {
        header_of(self.key(state)).phase != Phase::Seeking
    }

    /// Whether `state` has threads that are known to fail.
    pub(crate) fn has_failures(&self, state: State) -> bool {
        groups_of(self.key(state)).next().is_some_and(|(origin, _)| origin.is_failing())
    }

    /// Makes `threads` those of `state`.
    pub(crate) fn copy_threads(&self, state: State, threads: &mut Vec<u32>) {
        threads.clear();
        groups_of(self.key(state)).for_each(|(_, group)| threads.extend_from_slice(group));
    }

    /// The patterns that the `END` entry at `place` reports, in order.
    #[inline]
    pub(super) fn patterns(&self, place: Place) -> &[PatternId] {
        const ONLY: &[PatternId] = &[PatternId::new(0)];
        match place {
            _ if !self.mode.reports_patterns => ONLY,
            Place::UNCACHED => &self.scratch.patterns,
            _ => {
                let [first, end] = self.patterns[&place];
                &self.pattern_lists[first as usize..end as usize]
            }
        }
    }

    /// The patterns that would match if the text ended `here`, in `state`. Changes no state.
    pub(super) fn patterns_at_end(&mut self, state: State, here: Here<'_>) -> &[PatternId] {
        self.load(state);
        let key = self.current.clone();
        let flags = self.step_current(Input::Edge, here);
        self.current = key;
        if flags.is_some_and(|flags| flags.has(Flags::END)) { &self.scratch.patterns } else { &[] }
    }
}
