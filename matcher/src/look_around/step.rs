//! Taking threads over one symbol, as [`crate::captures`] does, but through look-around, `&` and `~`.
//!
//! Threads are in order of preference. Each in turn runs, depth first, through the instructions that
//! read nothing, and the first to reach an instruction takes it.

use std::ops::ControlFlow;

use kleene_nfa::{StateSet, Symbol};

use super::compile::{Nfa, OracleId, Part};
use crate::PatternId;
use crate::captures::{Address, Instruction, Program, Slot, saved_by};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Thread {
    At(Address),
    /// Part-way through the Boolean part at this address, with the threads of each operand, sorted.
    Inside(Address, Box<[Vec<Thread>]>),
}

impl Thread {
    /// The bytes that it takes.
    pub(super) fn memory_usage(&self) -> usize {
        let of_set =
            |set: &Vec<Self>| size_of_val(set) + set.iter().map(Self::memory_usage).sum::<usize>();
        size_of::<Self>()
            + match self {
                Self::At(_) => 0,
                Self::Inside(_, operands) => operands.iter().map(of_set).sum(),
            }
    }
}

/// What one path of a step leads to.
#[derive(Debug)]
pub(super) enum Outcome {
    /// It read the symbol.
    Thread(Thread),
    /// It matched before the symbol.
    Match(PatternId),
}

/// What a path passed that bears on groups.
#[derive(Clone, Copy, Debug)]
pub(super) enum Passed {
    Save(Slot),
    LookAround(OracleId),
}

/// Where a step is taken.
pub(super) struct Spot<'a> {
    /// The symbols on the left and on the right, and the one of them that is read.
    pub(super) around: [Symbol; 2],
    pub(super) read: Symbol,
    /// An oracle's answer here. If it has none, the step fails with that oracle.
    pub(super) ask: &'a mut dyn FnMut(OracleId) -> Option<bool>,
}

/// Gets each outcome, the index of the thread that it comes from, and what it passed. It may cut off
/// all that are less preferred.
pub(super) type Report<'a> = dyn FnMut(Outcome, usize, &[Passed]) -> ControlFlow<()> + 'a;

/// Scratch space for steps, which nest.
#[derive(Debug)]
pub(super) struct Stepper {
    most_instructions: usize,
    spare: Vec<Scratch>,
}

#[derive(Debug)]
struct Scratch {
    visited: StateSet,
    /// The threads after the step.
    reached: StateSet,
    reached_inside: Vec<Thread>,
    /// Choices still to try, each with the length that `passed` had there.
    pending: Vec<(Address, usize)>,
    passed: Vec<Passed>,
}

impl Stepper {
    pub(super) fn new(most_instructions: usize) -> Self {
        Self { most_instructions, spare: Vec::new() }
    }

    fn with_scratch<T>(&mut self, work: impl FnOnce(&mut Self, &mut Scratch) -> T) -> T {
        let mut scratch = self.spare.pop().unwrap_or_else(|| Scratch {
            visited: StateSet::new(self.most_instructions),
            reached: StateSet::new(self.most_instructions),
            reached_inside: Vec::new(),
            pending: Vec::new(),
            passed: Vec::new(),
        });
        scratch.visited.clear();
        scratch.reached.clear();
        scratch.reached_inside.clear();
        scratch.pending.clear();
        let result = work(self, &mut scratch);
        self.spare.push(scratch);
        result
    }

    /// Steps `threads`, and reports the outcomes in order of preference.
    pub(super) fn step(
        &mut self,
        nfa: &Nfa,
        threads: &[Thread],
        spot: &mut Spot<'_>,
        report: &mut Report<'_>,
    ) -> Result<(), OracleId> {
        self.with_scratch(|stepper, scratch| {
            for (parent, thread) in threads.iter().enumerate() {
                scratch.passed.clear();
                let mut outcome = match thread {
                    Thread::At(address) => stepper.follow(nfa, *address, spot, scratch)?,
                    Thread::Inside(address, sets) => {
                        stepper.inside(nfa, *address, sets, spot, scratch)?
                    }
                };
                loop {
                    if outcome.is_some_and(|it| report(it, parent, &scratch.passed).is_break()) {
                        return Ok(());
                    }
                    let Some((address, passed)) = scratch.pending.pop() else { break };
                    scratch.passed.truncate(passed);
                    outcome = stepper.follow(nfa, address, spot, scratch)?;
                }
            }
            Ok(())
        })
    }

    /// The set of threads that `threads` step to, and whether one of them matched.
    pub(super) fn step_set(
        &mut self,
        nfa: &Nfa,
        threads: &[Thread],
        spot: &mut Spot<'_>,
    ) -> Result<(Vec<Thread>, bool), OracleId> {
        let (mut next, mut has_matched) = (Vec::new(), false);
        self.step(nfa, threads, spot, &mut |outcome, _, _| {
            match outcome {
                Outcome::Thread(thread) => next.push(thread),
                Outcome::Match(_) => has_matched = true,
            }
            ControlFlow::Continue(())
        })?;
        next.sort_unstable();
        Ok((next, has_matched))
    }

    /// Runs from `address` by the preferred side of each choice, until the path reads, matches or dies.
    fn follow(
        &mut self,
        nfa: &Nfa,
        mut address: Address,
        spot: &mut Spot<'_>,
        scratch: &mut Scratch,
    ) -> Result<Option<Outcome>, OracleId> {
        let program = &nfa.program;
        while scratch.visited.insert(address) {
            address = match program.instructions[address.index()] {
                Instruction::Read(set, next) => {
                    let is_new = program.reads(set, spot.read) && scratch.reached.insert(next);
                    return Ok(is_new.then_some(Outcome::Thread(Thread::At(next))));
                }
                Instruction::Split(first, second) => {
                    scratch.pending.push((second, scratch.passed.len()));
                    first
                }
                Instruction::Save { slot, nested, next } => {
                    scratch.passed.extend(saved_by(slot, nested).map(Passed::Save));
                    next
                }
                Instruction::Guard(guard, next) if program.holds(guard, spot.around) => next,
                Instruction::Match(pattern) => return Ok(Some(Outcome::Match(pattern))),
                Instruction::Guard(..) | Instruction::Fail => break,
                Instruction::Other(part, next) => match &nfa.parts[part as usize] {
                    &Part::Ask { oracle, wanted } => {
                        if !self.may_go_on(nfa, next, spot)
                            || (spot.ask)(oracle).ok_or(oracle)? != wanted
                        {
                            break;
                        }
                        scratch.passed.extend(wanted.then_some(Passed::LookAround(oracle)));
                        next
                    }
                    Part::Intersection(operands) | Part::Complement(operands) => {
                        let start = |operand: &Nfa| vec![Thread::At(operand.program.start)];
                        let sets = Vec::from_iter(operands.iter().map(start));
                        return self.inside(nfa, address, &sets, spot, scratch);
                    }
                },
            };
        }
        Ok(None)
    }

    /// Steps the Boolean part at `address`, whose operands have the threads `sets`. It prefers reading
    /// on to leaving, and so its longest match.
    fn inside(
        &mut self,
        nfa: &Nfa,
        address: Address,
        sets: &[Vec<Thread>],
        spot: &mut Spot<'_>,
        scratch: &mut Scratch,
    ) -> Result<Option<Outcome>, OracleId> {
        let Instruction::Other(part, exit) = nfa.program.instructions[address.index()] else {
            unreachable!("a thread is inside only a Boolean part")
        };
        let (operands, is_complement) = match &nfa.parts[part as usize] {
            Part::Intersection(operands) => (operands, false),
            Part::Complement(operands) => (operands, true),
            Part::Ask { .. } => unreachable!("a thread is inside only a Boolean part"),
        };
        let (mut next, mut all_match) = (Vec::new(), true);
        for (operand, set) in operands.iter().zip(sets) {
            let (set, has_matched) = self.step_set(operand, set, spot)?;
            next.push(set);
            all_match &= has_matched;
        }
        if all_match != is_complement {
            scratch.pending.push((exit, scratch.passed.len()));
        }
        let is_alive =
            spot.read.to_char().is_some() && (is_complement || !next.iter().any(Vec::is_empty));
        let thread = Thread::Inside(address, next.into());
        if !is_alive || scratch.reached_inside.contains(&thread) {
            return Ok(None);
        }
        scratch.reached_inside.push(thread.clone());
        Ok(Some(Outcome::Thread(thread)))
    }

    /// Whether a path from `address` might read the symbol or match. If not, there is no need to ask.
    fn may_go_on(&mut self, nfa: &Nfa, address: Address, spot: &Spot<'_>) -> bool {
        let program: &Program = &nfa.program;
        self.with_scratch(|_, Scratch { visited, .. }| {
            visited.insert(address);
            let mut done = 0;
            while let Some(address) = visited.as_slice().get(done) {
                match program.instructions[address.index()] {
                    Instruction::Read(set, _) if !program.reads(set, spot.read) => {}
                    Instruction::Guard(guard, _) if !program.holds(guard, spot.around) => {}
                    Instruction::Fail => {}
                    Instruction::Split(first, second) => visited.extend([first, second]),
                    Instruction::Save { next, .. } | Instruction::Guard(_, next) => {
                        visited.extend([next])
                    }
                    Instruction::Other(part, next)
                        if matches!(nfa.parts[part as usize], Part::Ask { .. }) =>
                    {
                        visited.extend([next]);
                    }
                    Instruction::Read(..) | Instruction::Match(_) | Instruction::Other(..) => {
                        return true;
                    }
                }
                done += 1;
            }
            false
        })
    }
}
