//! Taking the threads of a program over one symbol. Every table and the PikeVM are made of this step.
//!
//! Threads are in order of preference. Each in turn runs, depth first, through the instructions that
//! read nothing. The first to reach an instruction takes it: a later one could do nothing from there
//! that the first cannot, and is less preferred. A step thus runs each instruction at most once,
//! though at each look-around it also searches ahead for a path that could go on.
//!
//! An assertion can ask about the next symbol, so a thread moves on only once that is known. A step
//! therefore reports the matches that end *before* the symbol that it reads.

use std::cell::Cell;
use std::ops::ControlFlow;

use kleene_nfa::Symbol;
use rustc_hash::FxHashSet;

use super::instruction::{Address, BooleanId, Instruction, Program, Slot};
use super::questions::QuestionId;
use crate::PatternId;
use crate::tuning::look_around::MOST_QUESTIONS_PASSED;

/// A thread, in words, so that a list of them is a key for a table.
///
/// Nearly always it is one word: its address. Inside an `x&y` or a `~x` it holds the threads of each
/// operand, which are thus determinised only as far as a text needs. It is then the address with
/// [`INSIDE`] set, the number of words that follow, and for each operand a length and its threads.
type Thread = [u32];

const INSIDE: u32 = 1 << 31;

impl Address {
    /// The thread that stands here.
    #[inline]
    pub(crate) fn thread(self) -> [u32; 1] {
        [self.0]
    }

    /// Where `thread` stands.
    #[inline]
    fn of(thread: &Thread) -> Self {
        Self(thread[0] & !INSIDE)
    }
}

/// The threads that are written one after another in `words`.
#[inline]
pub(crate) fn threads_in(mut words: &[u32]) -> impl Iterator<Item = &Thread> {
    std::iter::from_fn(move || {
        let len = if words.first()? & INSIDE == 0 { 1 } else { 2 + words[1] as usize };
        words.split_off(..len)
    })
}

/// Puts the threads in `words` in one order, so that equal sets are equal words.
pub(crate) fn sort_threads(program: &Program, words: &mut [u32]) {
    if !program.has_booleans() {
        return words.sort_unstable();
    }
    let mut threads = Vec::from_iter(threads_in(words));
    threads.sort_unstable();
    let sorted = threads.concat();
    words.copy_from_slice(&sorted);
}

/// Where a step is taken.
pub(crate) struct Spot<'a> {
    /// The symbols on the left and on the right. The program's direction says which is read.
    pub(crate) around: [Symbol; 2],
    /// Answers a question about this position.
    pub(crate) ask: &'a mut dyn FnMut(QuestionId) -> bool,
}

/// What one path of a step leads to.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Outcome<'a> {
    /// It read the symbol.
    Thread(&'a Thread),
    /// It matched before the symbol.
    Match(PatternId),
}

/// The last step in which an instruction was visited, and the last after which a thread stood there.
#[derive(Clone, Copy, Debug, Default)]
struct Stamps {
    visited: u32,
    reached: u32,
}

/// Scratch space for the steps of any program.
#[derive(Debug, Default)]
pub(crate) struct Stepper {
    stamps: Vec<Stamps>,
    step: u32,
    reached_inside: FxHashSet<Vec<u32>>,
    /// Choices still to try, each with the length that `saved` had there.
    pending: Vec<(Address, u32)>,
    /// The slots that the current path has saved.
    saved: Vec<Slot>,
    /// For a step within this one.
    inner: Option<Box<Stepper>>,
}

impl Stepper {
    /// Begins a step.
    #[inline]
    pub(crate) fn begin(&mut self, program: &Program) {
        if self.stamps.len() < program.len() || self.step == u32::MAX {
            (self.stamps, self.step) = (vec![Stamps::default(); program.len()], 0);
        }
        self.step += 1;
        self.reached_inside.clear();
    }

    /// Runs the next thread of the step. In order of preference, `report` gets each outcome and the
    /// slots saved on the way to it, and may cut off the rest.
    #[inline]
    pub(crate) fn run(
        &mut self,
        program: &Program,
        thread: &Thread,
        spot: &mut Spot<'_>,
        mut report: impl FnMut(Outcome<'_>, &[Slot]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let [_, symbol] = program.direction.in_text_order(spot.around);
        self.pending.clear();
        self.saved.clear();
        if let [_, _, operands @ ..] = thread {
            self.boolean(program, Address::of(thread), Some(operands), spot, &mut report)?;
        } else {
            self.pending.push((Address::of(thread), 0));
        }
        while let Some((address, saved)) = self.pending.pop() {
            self.saved.truncate(saved as usize);
            let Some(address) = self.follow(program, address, spot) else { continue };
            match program.at(address) {
                Instruction::Match(pattern) => report(Outcome::Match(pattern), &self.saved)?,
                Instruction::Boolean(..) => {
                    self.boolean(program, address, None, spot, &mut report)?
                }
                reader => {
                    if let Some(next) = program.read(reader, symbol)
                        && is_first(&mut self.stamps[next.index()].reached, self.step)
                    {
                        report(Outcome::Thread(&next.thread()), &self.saved)?;
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Runs from `address` by the preferred side of each choice, up to an instruction that reads or
    /// matches, unless the path dies first.
    #[inline]
    fn follow(
        &mut self,
        program: &Program,
        mut address: Address,
        spot: &mut Spot<'_>,
    ) -> Option<Address> {
        while is_first(&mut self.stamps[address.index()].visited, self.step) {
            address = match program.at(address) {
                Instruction::Split(first, second) => {
                    self.pending.push((second, self.saved.len() as u32));
                    first
                }
                Instruction::Save { slot, nested, next } => {
                    for slot in (0..=nested).map(|inner| slot + 2 * inner) {
                        // Each copy of a repeated group saves the same slots.
                        if !(program.repeats[slot as usize / 2] && self.saved.contains(&slot)) {
                            self.saved.push(slot);
                        }
                    }
                    next
                }
                Instruction::Guard(guard, next) => {
                    program.holds(guard, spot.around).then_some(next)?
                }
                Instruction::Ask { question, wanted, next } => {
                    let is_worth_asking = self.may_go_on(program, next, spot.around);
                    (is_worth_asking && (spot.ask)(question) == wanted).then_some(next)?
                }
                _ => return Some(address),
            };
        }
        None
    }

    /// Whether a path from `address` might read the symbol or match, whatever the answers.
    #[inline(never)]
    fn may_go_on(&mut self, program: &Program, address: Address, around: [Symbol; 2]) -> bool {
        let [_, symbol] = program.direction.in_text_order(around);
        let questions = Cell::new(0);
        let passes = |condition| match condition {
            Instruction::Guard(guard, _) => program.holds(guard, around),
            _ => questions.replace(questions.get() + 1) < MOST_QUESTIONS_PASSED,
        };
        let inner = self.inner.get_or_insert_default();
        let goes_on = |address| match program.at(address) {
            Instruction::Match(_) | Instruction::Boolean(..) => true,
            reader => program.read(reader, symbol).is_some(),
        };
        inner.closure_through(program, [address], passes).any(goes_on)
            || questions.get() > MOST_QUESTIONS_PASSED
    }

    /// The instructions that read or match, and that a path from one of `starts` may reach without
    /// reading. Every question passes, and so does every guard unless the symbols `around` are known.
    pub(super) fn closure<'a>(
        &'a mut self,
        program: &'a Program,
        starts: impl IntoIterator<Item = Address>,
        around: Option<[Symbol; 2]>,
    ) -> impl Iterator<Item = Address> + 'a {
        self.closure_through(program, starts, move |condition| match condition {
            Instruction::Guard(guard, _) => around.is_none_or(|it| program.holds(guard, it)),
            _ => true,
        })
    }

    /// Whether one of `threads` will match at the next position, whatever stands there.
    pub(crate) fn surely_matches(&mut self, program: &Program, threads: &[u32]) -> bool {
        let starts = threads_in(threads).map(Address::of);
        let mut reached = self.closure_through(program, starts, |_| false);
        reached.any(|address| matches!(program.at(address), Instruction::Match(_)))
    }

    /// Like [`closure`](Self::closure), through the guards and questions that `passes`.
    fn closure_through<'a>(
        &'a mut self,
        program: &'a Program,
        starts: impl IntoIterator<Item = Address>,
        passes: impl Fn(Instruction) -> bool + 'a,
    ) -> impl Iterator<Item = Address> + 'a {
        self.begin(program);
        self.pending.clear();
        self.pending.extend(starts.into_iter().map(|address| (address, 0)));
        std::iter::from_fn(move || {
            loop {
                let (address, _) = self.pending.pop()?;
                if !is_first(&mut self.stamps[address.index()].visited, self.step) {
                    continue;
                }
                match program.at(address) {
                    Instruction::Split(first, second) => {
                        self.pending.extend([(second, 0), (first, 0)])
                    }
                    Instruction::Save { next, .. } => self.pending.push((next, 0)),
                    condition @ (Instruction::Guard(_, next) | Instruction::Ask { next, .. }) => {
                        self.pending.extend(passes(condition).then_some((next, 0)));
                    }
                    _ => return Some(address),
                }
            }
        })
    }

    /// Steps the `x&y` or `~x` at `address`, whose operands have the threads `sets` or else are at their
    /// starts. It prefers reading on to leaving, and so its longest match.
    #[inline(never)]
    fn boolean(
        &mut self,
        program: &Program,
        address: Address,
        mut sets: Option<&[u32]>,
        spot: &mut Spot<'_>,
        report: &mut dyn FnMut(Outcome<'_>, &[Slot]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Instruction::Boolean(BooleanId(id), exit) = program.at(address) else {
            unreachable!("a thread is inside only an `x&y` or a `~x`")
        };
        let boolean = &program.booleans[id as usize];
        let inner = self.inner.get_or_insert_default();
        let mut thread = vec![address.0 | INSIDE, 0];
        let (mut all_match, mut all_live) = (true, true);
        for start in &boolean.operands {
            let start = start.thread();
            let set = sets.as_mut().and_then(split_off_set).unwrap_or(&start);
            let first = thread.len() + 1;
            thread.push(0);
            all_match &= inner.step_set(program, set, spot, &mut thread);
            all_live &= thread.len() > first;
            sort_threads(program, &mut thread[first..]);
            thread[first - 1] = (thread.len() - first) as u32;
        }
        thread[1] = thread.len() as u32 - 2;
        if all_match != boolean.is_complement {
            self.pending.push((exit, self.saved.len() as u32));
        }
        let [_, symbol] = program.direction.in_text_order(spot.around);
        let is_alive = symbol.to_char().is_some() && (all_live || boolean.is_complement);
        if is_alive && !self.reached_inside.contains(&thread) {
            report(Outcome::Thread(&thread), &self.saved)?;
            self.reached_inside.insert(thread);
        }
        ControlFlow::Continue(())
    }

    /// A whole step of the threads in `set`, with no order of preference. Appends the next threads to
    /// `next`, and returns whether one matched.
    pub(crate) fn step_set(
        &mut self,
        program: &Program,
        set: &[u32],
        spot: &mut Spot<'_>,
        next: &mut Vec<u32>,
    ) -> bool {
        let mut has_matched = false;
        self.begin(program);
        for thread in threads_in(set) {
            _ = self.run(program, thread, spot, |outcome, _| {
                match outcome {
                    Outcome::Thread(thread) => next.extend_from_slice(thread),
                    Outcome::Match(_) => has_matched = true,
                }
                ControlFlow::Continue(())
            });
        }
        has_matched
    }
}

/// Stamps a mark with `step`, and returns whether that is new.
#[inline]
fn is_first(stamp: &mut u32, step: u32) -> bool {
    std::mem::replace(stamp, step) != step
}

/// Takes the threads of one operand off `sets`.
fn split_off_set<'a>(sets: &mut &'a [u32]) -> Option<&'a [u32]> {
    let len = *sets.split_off_first()?;
    sets.split_off(..len as usize)
}
