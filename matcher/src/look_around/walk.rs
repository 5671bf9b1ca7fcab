//! Walking a table through a text, and answering the questions on the way by walking others.
//!
//! An automaton asks only about look-arounds inside it, so no walk is ever nested in one of the same
//! table, and the depth of the calls is that of the pattern.

use super::compile::{Automata, AutomatonId, OracleId};
use super::step::{Spot, Stepper, Thread};
use super::table::Table;
use crate::captures::{Direction, Memo};
use crate::lazy_dfa::loops::{FEWEST_BYTES_TO_SKIP, SKIP_COST};
use crate::lazy_dfa::{Entry, Flags, State};
use crate::search::{Shortcuts, Use};
use crate::vector::{Vector, WORD};

/// An oracle marks the text once its walks on the spot have cost half as much as that would, and this
/// many bytes more, which is about what allocating the marks costs.
const FREE_BYTES: usize = 128;
/// Skipping this many bytes of a loop costs as much as reading one.
const SKIPS_A_BYTE: usize = 16;
/// Starting a walk on the spot takes as long as reading this many bytes.
const QUESTION_COST: usize = 8;

/// A bit for each position of a text.
#[derive(Debug)]
struct Marks {
    words: Vec<u64>,
    /// The word that was set last. Reading it back from `words` would stall each step of a walk.
    last: (usize, u64),
}

impl Marks {
    fn new(len: usize) -> Self {
        Self { words: vec![0; len / WORD + 1], last: (0, 0) }
    }

    /// The positions must come in order, up or down.
    #[inline(always)]
    fn set(&mut self, at: usize, is_marked: bool) {
        let (index, so_far) = self.last;
        let word =
            if index == at / WORD { so_far } else { 0 } | u64::from(is_marked) << (at % WORD);
        (self.words[at / WORD], self.last) = (word, (at / WORD, word));
    }

    #[inline]
    fn contains(&self, at: usize) -> bool {
        self.words[at / WORD] >> (at % WORD) & 1 == 1
    }
}

/// What an oracle knows of the current text.
#[derive(Debug, Default)]
struct Knowledge {
    bytes_read: usize,
    marks: Option<Marks>,
}

/// The tables of all automata, and what is known of the current text. Its methods must be given the
/// same automata, and the same text until [`Walker::forget_text`].
#[derive(Debug)]
pub(super) struct Walker {
    pub(super) tables: Vec<Table>,
    knowledge: Vec<Knowledge>,
    memo: Memo,
    stepper: Stepper,
    /// The most bytes for each table.
    capacity: usize,
    marks: Use,
    vector: Vector,
    /// Whether any oracle has been asked about the current text.
    has_knowledge: bool,
    /// The bytes of loops that the last forward walk skipped.
    skipped: usize,
}

/// A position in a text and a state. Going forwards, the edge of the text counts as one more byte.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    pub(super) at: usize,
    pub(super) state: State,
}

impl Walker {
    pub(super) fn new(automata: &Automata, capacity: usize, shortcuts: &Shortcuts) -> Self {
        Self {
            tables: automata.list.iter().map(|_| Table::new(automata.samples.len())).collect(),
            knowledge: automata.oracles.iter().map(|_| Knowledge::default()).collect(),
            memo: Memo::default(),
            stepper: Stepper::new(automata.most_instructions),
            capacity: capacity / automata.list.len(),
            marks: shortcuts.marks,
            vector: shortcuts.vector,
            has_knowledge: false,
            skipped: 0,
        }
    }

    #[inline]
    pub(super) fn forget_text(&mut self) {
        if std::mem::take(&mut self.has_knowledge) {
            self.knowledge.fill_with(Knowledge::default);
        }
    }

    /// Where `id` begins at `at`.
    #[inline(always)]
    pub(super) fn start(
        &mut self,
        automata: &Automata,
        id: AutomatonId,
        text: &[u8],
        at: usize,
    ) -> Cursor {
        let automaton = automata.get(id);
        let column = match automaton.direction {
            Direction::Forward => automata.columns.before(&mut self.memo, text, at),
            Direction::Backward => automata.columns.at(&mut self.memo, text, at).0,
        };
        let remembered = automata.remembered[automaton.direction as usize][column as usize];
        Cursor { at, state: self.tables[id.0].start(automaton, remembered) }
    }

    /// Walks forwards until a transition has one of the flags `stop`, and returns that with the
    /// position of its symbol; or until `limit`. `pass` sees each transition before that.
    /// With [`Flags::LOOP`] in `stop`, loops are skipped, and `pass` sees only their last round.
    #[inline(always)]
    pub(super) fn forwards(
        &mut self,
        (automata, id): (&Automata, AutomatonId),
        text: &[u8],
        cursor: &mut Cursor,
        (limit, stop): (usize, Flags),
        mut pass: impl FnMut(usize, Entry),
    ) -> Option<(usize, Entry)> {
        let (Cursor { mut at, mut state }, columns) = (*cursor, &automata.columns);
        let mut skip = stop & Flags::LOOP.when(at + FEWEST_BYTES_TO_SKIP <= text.len());
        let (stop, readable) = (stop & !Flags::LOOP, &text[..limit.min(text.len())]);
        let mut skipped = 0;
        let stopped = loop {
            let entries = &self.tables[id.0].entries[..];
            // Taking the column first leaves nothing but the load between one state and the next.
            while at < readable.len()
                && let Some((column, len)) = columns.known_at(&self.memo, text, at)
                && let entry = entries[column as usize..][state.index()]
                && !entry.has(stop | skip | Flags::SLOW)
            {
                pass(at, entry);
                (at, state) = (at + len, entry.state());
            }
            if at >= limit {
                break None;
            }
            let (column, len) = columns.at(&mut self.memo, text, at);
            let entry = self.transition(automata, id, text, Cursor { at, state }, column);
            (at, state) = (at + len, entry.state());
            if entry.has(stop) {
                break Some((at - len, entry));
            } else if entry.has(skip) && at < readable.len() {
                // Only ASCII is skipped, so where a longer symbol loops there is little to gain.
                let bytes = self.tables[id.0].looping_bytes(state);
                let run = if len == 1 { self.vector.span(bytes, readable, at) } else { 0 };
                (at, skipped, skip) = (at + run, skipped + run, skip.when(run >= SKIP_COST));
            }
            pass(at - len, entry);
        };
        (*cursor, self.skipped) = (Cursor { at, state }, skipped);
        stopped
    }

    /// Walks backwards from `at`, and tells `go_on` each position, and whether a match ends there. Stops
    /// if that says so, if no thread is left, or at `floor`. Returns where.
    #[inline]
    pub(super) fn backwards(
        &mut self,
        (automata, id): (&Automata, AutomatonId),
        text: &[u8],
        (floor, at): (usize, usize),
        mut go_on: impl FnMut(usize, bool) -> bool,
    ) -> usize {
        let (mut cursor, columns) = (self.start(automata, id, text, at), &automata.columns);
        loop {
            let entries = &self.tables[id.0].entries[..];
            while cursor.at > floor
                && let byte @ ..0x80 = text[cursor.at - 1]
                && let entry =
                    entries[columns.of_byte[usize::from(byte)] as usize..][cursor.state.index()]
                && !entry.has(Flags::DONE | Flags::SLOW)
            {
                if !go_on(cursor.at, entry.has(Flags::END)) {
                    return cursor.at;
                }
                cursor = Cursor { at: cursor.at - 1, state: entry.state() };
            }
            let column = columns.before(&mut self.memo, text, cursor.at);
            let entry = self.transition(automata, id, text, cursor, column);
            if !go_on(cursor.at, entry.has(Flags::END))
                || entry.has(Flags::DONE)
                || cursor.at <= floor
            {
                return cursor.at;
            }
            let len = columns.encoding.symbol_before(text, cursor.at).1;
            cursor = Cursor { at: cursor.at - len, state: entry.state() };
        }
    }

    /// The entry that `cursor` takes on `column`, with every question answered.
    #[inline(always)]
    fn transition(
        &mut self,
        automata: &Automata,
        id: AutomatonId,
        text: &[u8],
        cursor: Cursor,
        column: u32,
    ) -> Entry {
        let mut entry = self.tables[id.0].entries[cursor.state.index() + column as usize];
        while entry.has(Flags::SLOW) {
            let Some(question) = self.tables[id.0].question(entry) else {
                return self.compute(automata, id, text, cursor, column);
            };
            let answer = self.holds(automata, question.oracle, text, cursor.at);
            entry = self.tables[id.0].entries[question.answers + usize::from(answer)];
        }
        entry
    }

    /// The same where the entry, or the one for these answers, is not in the table yet.
    #[cold]
    fn compute(
        &mut self,
        automata: &Automata,
        id: AutomatonId,
        text: &[u8],
        cursor: Cursor,
        column: u32,
    ) -> Entry {
        let (automaton, state) =
            (automata.get(id), self.tables[id.0].make_room(self.capacity, cursor.state));
        let key = self.tables[id.0].key(state).clone();
        let [read, last] = [column, key.remembered].map(|column| automata.samples[column as usize]);
        let around =
            if automaton.direction == Direction::Forward { [last, read] } else { [read, last] };
        let remembered = automata.remembered[automaton.direction as usize][column as usize];
        let (mut slot, mut answers) = (state.index() + column as usize, Vec::new());
        loop {
            if let Some(question) = self.tables[id.0].question(self.tables[id.0].entries[slot]) {
                let answer = self.holds(automata, question.oracle, text, cursor.at);
                answers.push((question.oracle, answer));
                slot = question.answers + usize::from(answer);
                continue;
            }
            let ask = &mut |oracle| answers.iter().find(|it| it.0 == oracle).map(|it| it.1);
            let spot = &mut Spot { around, read, ask };
            match key.next(automaton, &mut self.stepper, spot, remembered) {
                Ok((next, flags)) => {
                    let entry = Entry::new(self.tables[id.0].insert(next), flags);
                    self.tables[id.0].entries[slot] = entry;
                    if entry.state() == state && slot == state.index() + column as usize {
                        self.tables[id.0].accelerate(&automata.columns, entry);
                    }
                    return entry;
                }
                Err(oracle) => match self.settle(automata, oracle, automaton.direction, around) {
                    Some(answer) => answers.push((oracle, answer)),
                    None => {
                        self.tables[id.0].entries[slot] = self.tables[id.0].add_question(oracle)
                    }
                },
            }
        }
    }

    /// The answer of `oracle` between any two symbols like those `around`, if they settle it.
    fn settle(
        &mut self,
        automata: &Automata,
        oracle: OracleId,
        asker: Direction,
        around: [kleene_nfa::Symbol; 2],
    ) -> Option<bool> {
        let body = automata.get(automata.oracles[oracle.0].on_the_spot);
        let read = match (body.direction, asker) {
            (Direction::Backward, _) => around[0],
            (Direction::Forward, Direction::Forward) => around[1],
            // An automaton that reads backwards remembers too little of the symbol on its right.
            (Direction::Forward, Direction::Backward) => return None,
        };
        let (start, spot) =
            ([Thread::At(body.nfa.program.start)], &mut Spot { around, read, ask: &mut |_| None });
        let (threads, has_matched) = self.stepper.step_set(&body.nfa, &start, spot).ok()?;
        (has_matched || threads.is_empty()).then_some(has_matched)
    }

    /// Whether the body of a look-around matches at `at`.
    #[inline(always)]
    pub(super) fn holds(
        &mut self,
        automata: &Automata,
        oracle: OracleId,
        text: &[u8],
        at: usize,
    ) -> bool {
        match &self.knowledge[oracle.0].marks {
            Some(marks) => marks.contains(at),
            None => self.find_out(automata, oracle, text, at),
        }
    }

    #[inline(never)]
    fn find_out(&mut self, automata: &Automata, oracle: OracleId, text: &[u8], at: usize) -> bool {
        self.has_knowledge = true;
        let budget = text.len() / 2 + FREE_BYTES;
        let is_due = self.knowledge[oracle.0].bytes_read > budget;
        if is_due && self.marks != Use::Never || self.marks == Use::Always {
            let marks = self.mark(automata, automata.oracles[oracle.0].marking, text);
            return self.knowledge[oracle.0].marks.insert(marks).contains(at);
        }
        let (id, mut holds) = (automata.oracles[oracle.0].on_the_spot, false);
        let reached = match automata.get(id).direction {
            Direction::Forward => {
                let (mut cursor, until) = (
                    self.start(automata, id, text, at),
                    (text.len() + 1, Flags::END | Flags::DONE | Flags::LOOP),
                );
                let stopped = self.forwards((automata, id), text, &mut cursor, until, |_, _| ());
                holds = stopped.is_some_and(|(_, entry)| entry.has(Flags::END));
                cursor.at - self.skipped + self.skipped / SKIPS_A_BYTE
            }
            Direction::Backward => self.backwards((automata, id), text, (0, at), |_, has_match| {
                holds = has_match;
                !has_match
            }),
        };
        self.knowledge[oracle.0].bytes_read += at.abs_diff(reached) + QUESTION_COST;
        holds
    }

    /// Every position at which the unanchored automaton `id` has a match.
    #[cold]
    fn mark(&mut self, automata: &Automata, id: AutomatonId, text: &[u8]) -> Marks {
        let mut marks = Marks::new(text.len());
        match automata.get(id).direction {
            Direction::Forward => {
                let (mut cursor, until) =
                    (self.start(automata, id, text, 0), (text.len() + 1, Flags::NONE));
                let mark = |at, entry: Entry| marks.set(at, entry.has(Flags::END));
                self.forwards((automata, id), text, &mut cursor, until, mark);
            }
            Direction::Backward => {
                self.backwards((automata, id), text, (0, text.len()), |at, has_match| {
                    marks.set(at, has_match);
                    true
                });
            }
        }
        marks
    }

    /// Whether the anchored automaton `id` has a match from the start of `text`.
    #[inline]
    pub(super) fn accepts(&mut self, automata: &Automata, id: AutomatonId, text: &[u8]) -> bool {
        let mut cursor = self.start(automata, id, text, 0);
        let until = (text.len() + 1, Flags::END | Flags::DONE | Flags::LOOP);
        let stopped = self.forwards((automata, id), text, &mut cursor, until, |_, _| ());
        self.forget_text();
        stopped.is_some_and(|(_, entry)| entry.has(Flags::END))
    }

    /// The bytes that oracles have read on the spot.
    #[cfg(test)]
    pub(super) fn bytes_read(&self) -> usize {
        self.knowledge.iter().map(|it| it.bytes_read).sum()
    }
}
