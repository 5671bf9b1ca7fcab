//! Taking the threads of a program over one symbol.
//!
//! Threads are in order of preference. Each in turn runs, depth first, through the instructions that
//! read nothing. The first to reach an instruction takes it: a later one could do nothing from there
//! that the first cannot, and is less preferred. A step thus visits each instruction at most once.

use kleene_nfa::{StateSet, Symbol};

use super::program::{Address, Instruction, Program};
use super::slots::{Slot, saved_by};
use crate::PatternId;

/// What a match does to the threads that are less preferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum OnMatch {
    /// They end, so that the preferred match stands.
    Cut,
    /// They go on, and may find a longer one.
    Continue,
}

/// What one path of a step leads to.
#[derive(Clone, Copy, Debug)]
pub(super) enum Outcome {
    /// It read the symbol, and is a thread at this address.
    Thread(Address),
    /// It matched before the symbol. A step reports only its most preferred match.
    Match(PatternId),
}

/// Scratch space for steps.
#[derive(Debug)]
pub(super) struct Stepper {
    on_match: OnMatch,
    visited: StateSet,
    /// The addresses of the threads after the step.
    reached: StateSet,
    /// Choices still to try, each with the length that `saved` had there.
    pending: Vec<(Address, usize)>,
    /// The slots that the current path has saved.
    saved: Vec<Slot>,
}

impl Stepper {
    pub(super) fn new(program: &Program, on_match: OnMatch) -> Self {
        let set = StateSet::new(program.instructions.len());
        Self { on_match, visited: set.clone(), reached: set, pending: vec![], saved: vec![] }
    }

    /// Steps `threads` over the symbol `after` a position. In order of preference, calls `report`
    /// with each outcome, the index of the thread that it comes from, and the slots saved on the way.
    pub(super) fn step(
        &mut self,
        program: &Program,
        threads: impl IntoIterator<Item = Address>,
        [before, after]: [Symbol; 2],
        mut report: impl FnMut(Outcome, usize, &[Slot]),
    ) {
        self.visited.clear();
        self.reached.clear();
        self.pending.clear();
        let mut has_matched = false;
        for (parent, thread) in threads.into_iter().enumerate() {
            self.pending.push((thread, 0));
            while let Some((address, saved)) = self.pending.pop() {
                self.saved.truncate(saved);
                match self.follow(program, address, [before, after]) {
                    Some(outcome @ Outcome::Thread(next)) if self.reached.insert(next) => {
                        report(outcome, parent, &self.saved);
                    }
                    Some(outcome @ Outcome::Match(_)) if !has_matched => {
                        report(outcome, parent, &self.saved);
                        if self.on_match == OnMatch::Cut {
                            return;
                        }
                        has_matched = true;
                    }
                    _ => {}
                }
            }
        }
    }

    /// Runs from `address` by the preferred side of each choice, until the path reads, matches or dies.
    #[inline]
    fn follow(
        &mut self,
        program: &Program,
        mut address: Address,
        [before, after]: [Symbol; 2],
    ) -> Option<Outcome> {
        while self.visited.insert(address) {
            address = match program.instructions[address.index()] {
                Instruction::Read(set, next) => {
                    return program.reads(set, after).then_some(Outcome::Thread(next));
                }
                Instruction::Split(first, second) => {
                    self.pending.push((second, self.saved.len()));
                    first
                }
                Instruction::Save { slot, nested, next } => {
                    for slot in saved_by(slot, nested) {
                        // Each copy of a repeated group saves the same slots.
                        if !(program.repeats[slot as usize / 2] && self.saved.contains(&slot)) {
                            self.saved.push(slot);
                        }
                    }
                    next
                }
                Instruction::Guard(guard, next) if program.holds(guard, [before, after]) => next,
                Instruction::Match(pattern) => return Some(Outcome::Match(pattern)),
                Instruction::Guard(..) | Instruction::Other(..) | Instruction::Fail => return None,
            };
        }
        None
    }
}
