//! A tagged DFA, built lazily: the PikeVM with its steps remembered.
//!
//! A state is a list of threads without their slots, so there are no more states than in a plain
//! DFA. A transition has a *link* for each thread after it, which names its parent and the slots that
//! it saved. A search reads each symbol once, and logs the transitions that do anything to a thread:
//! the *events*. From the match it then follows the links back through the log, and so fills in the
//! slots of the one thread that won. This is the multi-pass TDFA of Borsotti and Trofimovich, "A closer
//! look at TDFA" (2022).
//!
//! In a *one-pass* pattern such as `^(\d+)-(\w+)$`, the next symbol always settles the way, so a slot is
//! the winner's as soon as it is saved (Cox, "Regular expression matching in the wild", 2010). A table
//! begins by taking that for granted, and writes slots at once. It is made again without, if a text ever
//! leaves two threads whose slots differ.
//!
//! A text of *n* symbols takes O(*n*) time once its states are made, and at worst that of the PikeVM.

use std::ops::{ControlFlow, RangeInclusive};
use std::sync::Arc;

use kleene_nfa::{ClassId, Symbol};

use super::columns::Columns;
use super::links::{Event, Links, Path};
use super::log::Log;
use super::slots::{Compact, END, Positions, START, Slots};
use super::tagged::Tagged;
use crate::PatternId;
use crate::dfa::Oracles;
use crate::program::{Outcome, Slot, Spot, Stepper, threads_in};
use crate::table::{Answer, Cell, Entry, Flags, State, Table};
use crate::text::Direction;
use crate::tuning::groups::LEAST_LOG_ROOM;
use crate::tuning::table::{FEWEST_BYTES_TO_SKIP, SKIP_COST};

/// The table does not pay, and the PikeVM must find this match's groups.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GaveUp;

/// Why a run ended with no answer.
enum Stop {
    GaveUp,
    /// It met a symbol that its alphabet lacks.
    TooNarrow,
    /// The pattern has turned out not to be one-pass.
    Ambiguous,
}

/// A cell of the table, in one word so that one test finds every rare case. From the lowest bit:
///
/// - an entry, with no flag but `DONE`, where no thread is left, and `SLOW`;
/// - the event;
/// - two slots that are written at once, of which [`END`] fills an unused one, as it is set last of all;
/// - whether it is a loop. A flag in the entry would have to be masked out between one load and the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Transition(u64);

impl Transition {
    const EVENT_SHIFT: u32 = u32::BITS;
    const SLOT_SHIFTS: [u32; 2] = [48, 56];
    const EVENT: u64 = (u16::MAX as u64) << Self::EVENT_SHIFT;
    const LOOP: u64 = 1 << 63;

    fn new(entry: Entry, event: Event, slots: [u8; 2]) -> Self {
        let slots = [0, 1].map(|place| u64::from(slots[place]) << Self::SLOT_SHIFTS[place]);
        let event = u64::from(event.0) << Self::EVENT_SHIFT;
        Self(u64::from(u32::from(entry)) | event | slots[0] | slots[1])
    }

    #[inline(always)]
    fn event(self) -> Event {
        Event((self.0 >> Self::EVENT_SHIFT) as u16)
    }

    #[inline(always)]
    fn write_slots(self, slots: &mut Compact, distance: usize) {
        for shift in Self::SLOT_SHIFTS {
            slots.set_distance((self.0 >> shift) as usize, distance);
        }
    }
}

impl From<Entry> for Transition {
    #[inline]
    fn from(entry: Entry) -> Self {
        Self::new(entry, Event::NONE, [END as u8; 2])
    }
}

impl Cell for Transition {
    #[inline(always)]
    fn entry(self) -> Entry {
        Entry::of_bits(self.0 as u32)
    }

    fn looping(self) -> Self {
        Self(self.0 | Self::LOOP)
    }
}

/// A key is a symbol that stands for the one last read, whether a match has been logged, and then the
/// threads.
const HEADER_WORDS: usize = 2;

#[derive(Debug)]
pub(super) struct TaggedDfa {
    table: Table<Transition>,
    columns: Columns,
    links: Links,
    log: Log,
    tagged: Arc<Tagged>,
    skips_loops: bool,
    is_one_pass: bool,
    draft: Draft,
}

/// A transition that is being made.
#[derive(Debug, Default)]
struct Draft {
    stepper: Stepper,
    key: Vec<u32>,
    paths: Vec<Path>,
    matched: Option<(PatternId, Path)>,
    saved: Vec<Slot>,
    answers: Vec<Answer>,
}

impl TaggedDfa {
    pub(super) fn new(tagged: &Arc<Tagged>, capacity: usize, skips_loops: bool) -> Self {
        let columns = Columns::new(tagged.automaton.alphabets.first());
        let table = Table::new(columns.count(), columns.count(), capacity);
        let (links, log, draft) = (Links::default(), Log::new(), Draft::default());
        Self {
            table,
            columns,
            links,
            log,
            tagged: tagged.clone(),
            skips_loops,
            is_one_pass: Compact::suits(tagged.groups(), 0),
            draft,
        }
    }

    /// The pattern of the best match that begins at the start of `within` and ends in it. Its groups go
    /// in `found`.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        oracles: &mut Oracles,
        text: &[u8],
        within: RangeInclusive<usize>,
        found: &mut Slots,
    ) -> Result<Option<PatternId>, GaveUp> {
        loop {
            match self.read(oracles, text, within.clone(), found) {
                Ok(()) => return Ok(self.log.conclude(&self.links, self.tagged.groups(), found)),
                Err(Stop::GaveUp) => return Err(GaveUp),
                Err(Stop::TooNarrow) => self.widen(),
                Err(Stop::Ambiguous) => {}
            }
        }
    }

    /// Takes the steps at the positions `within`, for as long as a thread is alive.
    #[inline(always)]
    fn read(
        &mut self,
        oracles: &mut Oracles,
        text: &[u8],
        within: RangeInclusive<usize>,
        found: &mut Slots,
    ) -> Result<(), Stop> {
        let (from, last) = within.into_inner();
        let behind =
            self.columns.alphabet.behind(Direction::Forward, text, from).ok_or(Stop::TooNarrow)?;
        let (mut at, mut state) = match self.table.starts[behind.index()] {
            State::UNCACHED => (from, self.make_start(behind)?),
            state => (from, state),
        };
        let slots = found.reset_compact(self.tagged.groups(), from);
        slots.set(START, from);
        self.log.begin();
        let mut skip = if from + FEWEST_BYTES_TO_SKIP <= text.len() { Transition::LOOP } else { 0 };
        let mut counted = from;
        loop {
            (state, at) = match self.is_one_pass {
                true => self.walk::<true>(
                    &text[..last.min(slots.base + Compact::REACH)],
                    state,
                    at,
                    slots,
                    skip,
                ),
                // Each position logs one event at most.
                false => self.walk::<false>(
                    &text[..last.min(at + self.log.room() - 1)],
                    state,
                    at,
                    slots,
                    skip,
                ),
            };

            // One step with no shortcut, which passes whatever stopped the walk.
            let (column, len) = self.columns.at(text, at).ok_or(Stop::TooNarrow)?;
            let mut transition = self.table.get(self.table.place(state, column));
            if transition.entry().has(Flags::SLOW) {
                self.table.growth.count_bytes(at - std::mem::replace(&mut counted, at));
                transition = self.slow_transition(oracles, text, at, state, column)?;
            }
            transition.write_slots(slots, at - slots.base);
            self.log.len = self.log.add(self.log.len, transition.event(), at - slots.base);
            if transition.entry().has(Flags::DONE) || at >= last {
                self.table.growth.count_bytes(at - counted);
                return Ok(());
            }
            (state, at) = (transition.entry().state(), at + len);
            if transition.0 & skip != 0 {
                let run = oracles.vector.span(self.table.looping_bytes(state), text, at);
                (at, skip) = (last.min(at + run), if run < SKIP_COST { 0 } else { skip });
            }
            if at - slots.base + Log::ROOM > Compact::REACH || self.log.room() < LEAST_LOG_ROOM {
                self.settle(state, at, slots);
            }
        }
    }

    /// Follows transitions from `state` at `at`, up to the end of `text`, the end of the search, a loop
    /// if `skip` has its bit, or a character or a transition that is new. Returns how far it came.
    #[inline(always)]
    fn walk<const IS_ONE_PASS: bool>(
        &mut self,
        text: &[u8],
        mut state: State,
        at: usize,
        slots: &mut Compact,
        skip: u64,
    ) -> (State, usize) {
        let flags = u64::from(u32::from(Entry::new(State::UNCACHED, Flags::DONE | Flags::SLOW)));
        let stop = flags | skip | if IS_ONE_PASS { Transition::EVENT } else { 0 };
        let (base, mut logged) = (slots.base, self.log.len);
        let (text, mut distance) = (&text[base..], at - base);
        while distance < text.len()
            && let Some((column, len)) = self.columns.known_at(text, distance)
        {
            // SAFETY: the table was made for these columns. `state` is one of its starts or from one of its
            // cells, and a run ends when the table is emptied.
            let transition = unsafe { self.table.get_unchecked(state, column) };
            if transition.0 & stop != 0 {
                break;
            } else if IS_ONE_PASS {
                transition.write_slots(slots, distance);
            } else {
                logged = self.log.add(logged, transition.event(), distance);
            }
            (state, distance) = (transition.entry().plain_state(), distance + len);
        }
        self.log.len = logged;
        (state, base + distance)
    }

    /// Notes that the PikeVM has read `bytes` in its place.
    pub(super) fn count_rest(&mut self, bytes: usize) {
        self.table.growth.count_uncached_steps(bytes);
    }

    /// Settles the log, and counts distances from `at` on.
    #[cold]
    fn settle(&mut self, state: State, at: usize, slots: &mut Compact) {
        let threads = threads_in(&self.table.key(state)[HEADER_WORDS..]).count();
        self.log.settle(&self.links, self.tagged.groups(), threads, slots);
        *slots = Compact::unset(at);
    }

    #[cold]
    fn make_start(&mut self, behind: ClassId) -> Result<State, Stop> {
        if self.table.growth.is_resting() {
            return Err(Stop::GaveUp);
        }
        let [start] = self.tagged.automaton.program.start.thread();
        let key = [self.columns.alphabet.sample(behind).value(), false.into(), start];
        self.table.starts[behind.index()] = self.table.state_of(&key);
        Ok(self.table.starts[behind.index()])
    }

    fn empty(&mut self) {
        self.table.empty();
        self.links = Links::default();
    }

    #[cold]
    fn widen(&mut self) {
        self.columns = Columns::new(self.tagged.automaton.alphabets.wide());
        self.table.reshape(self.columns.count(), self.columns.count());
        self.links = Links::default();
    }

    /// The transition of `state` at `at`, with its questions answered, and made if need be.
    #[inline(never)]
    fn slow_transition(
        &mut self,
        oracles: &mut Oracles,
        text: &[u8],
        at: usize,
        state: State,
        column: usize,
    ) -> Result<Transition, Stop> {
        let place = self.table.place(state, column);
        let (known, _) =
            self.table.answered(place, |question, _| oracles.holds(question, text, at));
        if known.entry() != Entry::UNKNOWN {
            return Ok(known);
        } else if self.table.growth.must_empty() || self.links.is_full() {
            self.empty();
            return Err(Stop::GaveUp);
        }
        self.table.growth.count_transition();
        self.step(oracles, (text, at), state, ClassId::new(column));
        let Some(transition) = self.transition_of_draft() else {
            self.is_one_pass = false;
            self.empty();
            return Err(Stop::Ambiguous);
        };
        self.table.store(place, &self.draft.answers, transition);
        if self.skips_loops && transition == Entry::new(state, Flags::NONE).into() {
            self.table.accelerate(transition, self.columns.of_ascii());
        }
        self.table.note_size(self.links.memory_usage());
        Ok(transition)
    }

    /// Drafts the step of `state` over a symbol of `class`, which stands `here`.
    fn step(&mut self, oracles: &mut Oracles, here: (&[u8], usize), state: State, class: ClassId) {
        let Draft { stepper, key, paths, matched, saved, answers } = &mut self.draft;
        let (program, alphabet) = (&self.tagged.automaton.program, &self.columns.alphabet);
        let (header, threads) = self.table.key(state).split_at(HEADER_WORDS);
        let around = [Symbol::new(header[0]), alphabet.sample(class)];
        let behind = alphabet.sample(alphabet.remember(Direction::Forward, class));
        [behind.value(), header[1]][..].clone_into(key);
        *matched = None;
        paths.clear();
        saved.clear();
        answers.clear();
        let ask = &mut |question| oracles.answer(question, around, here, 0, answers);
        let spot = &mut Spot { around, ask };
        stepper.begin(program);
        _ = threads_in(threads).enumerate().try_for_each(|(parent, thread)| {
            stepper.run(program, thread, spot, |outcome, slots| {
                let path = Path { parent, saved: saved.len()..saved.len() + slots.len() };
                saved.extend(slots);
                match outcome {
                    Outcome::Thread(thread) => {
                        key.extend(thread);
                        paths.push(path);
                    }
                    Outcome::Match(pattern) => _ = matched.get_or_insert((pattern, path)),
                }
                if matched.is_some() && self.tagged.cuts {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            })
        });
    }

    /// `None` if the table is one-pass, and the step shows that the pattern is not.
    fn transition_of_draft(&mut self) -> Option<Transition> {
        let Draft { stepper, key, paths, matched, saved, .. } = &mut self.draft;
        let program = &self.tagged.automaton.program;
        // A match is not worth an event if the next step is sure to better it, as in `\w+`.
        matched.take_if(|_| stepper.surely_matches(program, &key[HEADER_WORDS..]));
        // A match that has been logged may yet stand, and a later slot is not its own.
        let may_write = self.is_one_pass && key[1] == 0 && matched.is_none();
        let slots = if may_write { take_shared_slots(saved, paths) } else { [END as u8; 2] };
        key[1] |= u32::from(matched.is_some());

        let changes_threads =
            (0..).zip(&*paths).any(|(index, it)| it.parent != index || !it.saved.is_empty());
        if self.is_one_pass && paths.len() > 1 && changes_threads {
            return None;
        }
        let event = match changes_threads || matched.is_some() {
            true => self.links.add(program, saved, paths, matched.take()),
            false => Event::NONE,
        };
        let entry = match paths.is_empty() {
            true => Entry::new(State::UNCACHED, Flags::DONE),
            false => Entry::new(self.table.state_of(key), Flags::NONE),
        };
        Some(Transition::new(entry, event, slots))
    }
}

/// Takes up to two slots that all of `paths` begin by saving off their lists in `saved`.
fn take_shared_slots(saved: &[Slot], paths: &mut [Path]) -> [u8; 2] {
    [(); 2].map(|()| {
        let first_of = |path: &Path| saved[path.saved.clone()].first().copied();
        let slot = paths.first().and_then(first_of);
        let Some(slot) = slot.filter(|_| paths.iter().all(|path| first_of(path) == slot)) else {
            return END as u8;
        };
        paths.iter_mut().for_each(|path| path.saved.start += 1);
        slot as u8
    })
}
