//! A tagged DFA, built lazily: the PikeVM with its steps remembered.
//!
//! A state is a list of threads without their slots, so there are no more states than in a plain
//! DFA. A transition has a *link* for each thread after it, which names its parent and the slots that
//! it saved. A search reads each symbol once, and logs the transitions that do anything to a thread:
//! the *events*. From the match it then follows the links back through the log, and so fills in the
//! slots of the one thread that won.
//!
//! This is the multi-pass TDFA of Borsotti and Trofimovich, "A closer look at TDFA" (2022). With no
//! registers to allocate or copy, a state is as quick to make as a step of the PikeVM, and the loop
//! over the text has no branch that depends on groups. A text of *n* symbols takes O(*n*) time once
//! its states are made, and at worst that of the PikeVM.

mod budget;
mod links;
mod log;
mod table;

use std::ops::RangeInclusive;

use super::columns::{Columns, Memo};
use super::program::Program;
use super::rows::Row;
use super::slots::Slots;
use super::step::Stepper;
use crate::PatternId;
use crate::vector::Vector;
use budget::Budget;
use log::Log;
pub(super) use table::Phase;
use table::{FAILED, MATCHED, Table, Transition};

/// A log with less room than this is settled, so that the walk between two checks is not short.
const LEAST_ROOM: usize = Log::ROOM / 8;

/// Why a scan ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// There is no match.
    Failed,
    /// The last match stands, as was clear at this position.
    Matched(usize),
    /// Threads are alive past the last position that was to be read.
    AtLimit,
    /// The states did not fit, and have been dropped.
    Overflowed,
}

#[derive(Debug)]
pub(super) struct TaggedDfa {
    table: Table,
    memo: Memo,
    log: Log,
    pub(super) budget: Budget,
}

impl TaggedDfa {
    pub(super) fn new(program: &Program, columns: &Columns, capacity: usize) -> Self {
        let budget = Budget::new(program, capacity);
        Self { table: Table::new(columns), memo: Memo::default(), log: Log::new(), budget }
    }

    /// Takes the steps at the positions `within`, from a state in `phase`.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        program: &Program,
        columns: &Columns,
        stepper: &mut Stepper,
        text: &[u8],
        within: RangeInclusive<usize>,
        phase: Phase,
    ) -> Stop {
        let (from, last) = within.into_inner();
        let column = columns.before(&mut self.memo, text, from);
        let before = move || columns.encoding.symbol_before(text, from).0;
        let start = self.table.start(columns, phase, column, before);
        self.log.begin(from);
        // Each position logs one event at most. Most scans end in this one walk.
        let (state, at) = self.walk(columns, text, (last + 1).min(from + Log::ROOM), start, from);
        match state {
            FAILED | MATCHED => self.conclude(state, from, at),
            _ => self.go_on(program, columns, stepper, text, from..=last, (state, at)),
        }
    }

    /// Follows transitions from `state` at `at`, up to `limit`, an end of the scan, or a character or
    /// a transition that is new. Returns the state and the position that it has reached.
    #[inline(never)]
    fn walk(
        &mut self,
        columns: &Columns,
        text: &[u8],
        limit: usize,
        mut state: Row,
        mut at: usize,
    ) -> (Row, usize) {
        let (transitions, mut logged) = (&self.table.transitions, self.log.len);
        let mut follow = |state: Row, column: u32, at: usize| {
            // SAFETY: `state` is a start or a target of this table and is not special, and the table
            // was made for `columns`.
            let &Transition { target, event } = unsafe { transitions.get_unchecked(state, column) };
            logged = self.log.add(logged, event, at);
            target
        };
        let bytes = &text[..limit.min(text.len())];
        let mut target = state;
        while at < bytes.len()
            && let Some((column, len)) = columns.known_at(&self.memo, bytes, at)
        {
            target = follow(state, column, at);
            if target.is_special() {
                break;
            }
            (state, at) = (target, at + len);
        }
        if at == text.len() && at < limit {
            target = follow(state, columns.of_edge, at);
        }
        self.log.len = logged;
        (if target == Row::UNKNOWN { state } else { target }, at)
    }

    /// The rest of a scan whose first walk has stopped in `state`, at `at`.
    #[inline(never)]
    fn go_on(
        &mut self,
        program: &Program,
        columns: &Columns,
        stepper: &mut Stepper,
        text: &[u8],
        within: RangeInclusive<usize>,
        (mut state, mut at): (Row, usize),
    ) -> Stop {
        let (from, last) = within.into_inner();
        while !state.is_special() && at <= last {
            if usize::from(self.log.len) > Log::ROOM - LEAST_ROOM {
                self.log.settle(program, &self.table.links, self.table.thread_count(state));
            }
            // One step with no shortcut, which passes whatever stopped the walk.
            let (column, len) = columns.at(&mut self.memo, text, at);
            if self.table.transitions.get(state, column).target == Row::UNKNOWN {
                if !self.budget.allows(self.table.memory(), at - from) {
                    self.table = Table::new(columns);
                    return Stop::Overflowed;
                }
                let symbols = columns.encoding.symbols_around(text, at);
                let made = self.table.transition(program, columns, stepper, state, symbols);
                self.table.transitions.set(state, column, made);
            }
            let Transition { target, event } = self.table.transitions.get(state, column);
            self.log.len = self.log.add(self.log.len, event, at);
            state = target;
            if !state.is_special() {
                let (start, logged) = (at + len, self.log.len);
                let limit = (last + 1).min(at + Log::ROOM - usize::from(logged));
                (state, at) = self.walk(columns, text, limit, state, start);
                // A whole walk that stayed put is likely to be in a long run, as of `.*`.
                let has_stayed = (state, at, self.log.len) == (target, limit, logged);
                if has_stayed && at < last && text[start..at].is_ascii() {
                    let staying = self.table.staying_bytes(columns, state);
                    at += Vector::detect().span(&staying, &text[..last], at);
                }
            }
        }
        self.conclude(state, from, at)
    }

    #[inline]
    fn conclude(&mut self, state: Row, from: usize, at: usize) -> Stop {
        self.budget.note_read(at - from);
        match state {
            FAILED => Stop::Failed,
            MATCHED => Stop::Matched(at),
            _ => Stop::AtLimit,
        }
    }

    /// The pattern of the last match that the last scan passed. Its groups go in `found`.
    #[inline]
    pub(super) fn last_match(&self, program: &Program, found: &mut Slots) -> Option<PatternId> {
        self.log.last_match(program, &self.table.links, found)
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::Gen;

    use super::*;
    use crate::captures::names::Names;
    use crate::captures::step::OnMatch;
    use crate::text::Encoding;

    /// Scans random lines, and returns the most memory held, and how many scans overflowed.
    fn scan_lines(pattern: &str, capacity: usize, repeats: usize) -> (usize, usize) {
        let patterns = [regex_syntax_mini::parse(pattern).unwrap()];
        let program = Program::new(&patterns, &[Names::of(&patterns[0])]);
        let nfa = kleene_nfa::thompson(&patterns[0]).unwrap().map_payloads(|()| PatternId::new(0));
        let columns = Columns::new(&nfa, Encoding::default());
        let mut stepper = Stepper::new(&program, OnMatch::Cut);
        let mut dfa = TaggedDfa::new(&program, &columns, capacity);
        let (mut random, mut most, mut overflows) = (Gen::from_size_and_seed(8, 1), 0, 0);
        for _ in 0..100 {
            let line = Vec::from_iter((0..100).map(|_| *random.choose(b"ab").unwrap()));
            for _ in 0..repeats {
                let stop =
                    dfa.scan(&program, &columns, &mut stepper, &line, 0..=100, Phase::Anchored);
                overflows += usize::from(stop == Stop::Overflowed);
                most = most.max(dfa.table.memory());
            }
        }
        (most, overflows)
    }

    #[test]
    fn a_table_grows_only_within_its_capacity_and_while_it_pays() {
        let (pattern, mebibyte) = ("(.*)a(.{20})", 1 << 20);
        let (most, overflows) = scan_lines(pattern, 64 * mebibyte, 1);
        assert!(most < 3 * mebibyte && overflows > 0, "{most}");
        let (most, overflows) = scan_lines(pattern, 64 * mebibyte, 16);
        assert!(most > 3 * mebibyte && overflows == 0, "{most}");
        let (most, overflows) = scan_lines(pattern, mebibyte, 16);
        assert!(most <= mebibyte && overflows > 0, "{most}");
    }

    #[test]
    fn groups_add_no_states() {
        let (most, overflows) = scan_lines("(?:(aa)|(ab)|(ba)|(bb)|(a)|(b))*", 1 << 20, 1);
        assert!(most < 4000 && overflows == 0, "{most}");
    }
}
