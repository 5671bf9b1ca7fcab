//! Bounded backtracking: the groups of a short match whose span is known.
//!
//! It tries the paths through the program in order of preference, with one set of slots, and never
//! tries an instruction twice at one position (Cox, "Regular expression matching in the wild", 2010).
//! It copies no slots, and so is several times as fast as the PikeVM; but its O(*n m*) marks, for *n*
//! bytes and *m* instructions, must fit in memory.

use super::program::{Address, Instruction, Program};
use super::slots::{END, START, Slot, Slots, UNSET, saved_by};
use crate::Match;
use crate::text::Encoding;

/// Clearing this many bytes of marks takes a microsecond or so.
const MOST_BYTES: usize = 64 << 10;
const MARKS_A_WORD: usize = u64::BITS as usize;

/// What to do on backing up.
#[derive(Clone, Copy, Debug)]
enum Job {
    Try(Address, usize),
    Restore(Slot, usize),
}

#[derive(Debug, Default)]
pub(super) struct Backtracker {
    jobs: Vec<Job>,
    tried: Vec<u64>,
    slots: Vec<usize>,
}

impl Backtracker {
    /// Whether `capacity` bytes are room enough to find the groups of `span`.
    pub(super) fn suits(program: &Program, span: Match, capacity: usize) -> bool {
        let marks = capacity.min(MOST_BYTES) * u8::BITS as usize;
        span.len() < marks / program.instructions.len()
    }

    /// Puts the groups of `span`, which is a match in `text`, in `found`.
    pub(super) fn run(
        &mut self,
        program: &Program,
        encoding: Encoding,
        text: &[u8],
        span: Match,
        found: &mut Slots,
    ) {
        let Self { jobs, tried, slots } = self;
        let size = program.instructions.len();
        tried.clear();
        tried.resize(((span.len() + 1) * size).div_ceil(MARKS_A_WORD), 0);
        let mut is_new = |address: Address, at: usize| {
            let mark = (at - span.start()) * size + address.index();
            let (word, bit) = (&mut tried[mark / MARKS_A_WORD], 1 << (mark % MARKS_A_WORD));
            std::mem::replace(word, *word | bit) & bit == 0
        };
        slots.clear();
        slots.resize(program.width(), UNSET);
        (slots[START], slots[END]) = (span.start(), span.end());
        jobs.clear();
        jobs.push(Job::Try(program.start, span.start()));
        while let Some(job) = jobs.pop() {
            let (mut address, mut at) = match job {
                Job::Try(address, at) => (address, at),
                Job::Restore(slot, old) => {
                    slots[slot as usize] = old;
                    continue;
                }
            };
            while at <= span.end() && is_new(address, at) {
                address = match program.instructions[address.index()] {
                    Instruction::Read(set, next) => {
                        let (symbol, len) = encoding.symbol_at(text, at);
                        if !program.reads(set, symbol) {
                            break;
                        }
                        at += len;
                        next
                    }
                    Instruction::Split(first, second) => {
                        jobs.push(Job::Try(second, at));
                        first
                    }
                    Instruction::Save { slot, nested, next } => {
                        for slot in saved_by(slot, nested) {
                            jobs.push(Job::Restore(slot, slots[slot as usize]));
                            slots[slot as usize] = at;
                        }
                        next
                    }
                    Instruction::Guard(guard, next)
                        if program.holds(guard, encoding.symbols_around(text, at)) =>
                    {
                        next
                    }
                    Instruction::Match(pattern)
                        if (pattern, at) == (span.pattern(), span.end()) =>
                    {
                        return found.assign(&slots[..2 * program.group_counts[pattern.index()]]);
                    }
                    _ => break,
                };
            }
        }
        debug_assert!(false, "{span:?} is no match");
    }
}
