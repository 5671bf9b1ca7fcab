//! The PikeVM: NFA simulation in which each thread carries the positions of its groups.
//!
//! From Pike, "The text editor sam" (1987). All threads move through the text together, and a new
//! thread copies its parent's slots. A text of *n* symbols takes O(*n m g*) time and O(*m g*) space,
//! for *m* instructions and *g* groups.

use std::mem;
use std::ops::RangeInclusive;

use super::program::{Address, Program};
use super::slots::{END, START, Slots, UNSET};
use super::step::{Outcome, Stepper};
use crate::PatternId;
use crate::text::Encoding;

/// Threads in order of preference, with a row of slots for each.
#[derive(Debug, Default)]
struct Threads {
    addresses: Vec<Address>,
    slots: Vec<usize>,
}

impl Threads {
    fn clear(&mut self) {
        self.addresses.clear();
        self.slots.clear();
    }
}

#[derive(Debug, Default)]
pub(super) struct PikeVm {
    current: Threads,
    next: Threads,
    /// The slots of the best match so far.
    best: Vec<usize>,
}

impl PikeVm {
    /// The best match that begins at the start of `within` and ends in it. Its groups go in `found`.
    pub(super) fn run(
        &mut self,
        program: &Program,
        stepper: &mut Stepper,
        encoding: Encoding,
        text: &[u8],
        within: RangeInclusive<usize>,
        found: &mut Slots,
    ) -> Option<PatternId> {
        let (Self { current, next, best }, width) = (self, program.width());
        let (mut at, mut matched) = (*within.start(), None);
        current.clear();
        current.addresses.push(program.start);
        current.slots.resize(width, UNSET);
        current.slots[START] = at;

        let (mut before, _) = encoding.symbol_before(text, at);
        while within.contains(&at) && !current.addresses.is_empty() {
            let (after, len) = encoding.symbol_at(text, at);
            next.clear();
            let threads = current.addresses.iter().copied();
            stepper.step(program, threads, [before, after], |outcome, parent, saved| {
                let inherited = &current.slots[parent * width..][..width];
                let slots = match outcome {
                    Outcome::Thread(address) => {
                        next.addresses.push(address);
                        next.slots.extend_from_slice(inherited);
                        &mut next.slots[(next.addresses.len() - 1) * width..]
                    }
                    // It is from a thread that the last match did not cut, so it is better.
                    Outcome::Match(pattern) => {
                        matched = Some(pattern);
                        best.clear();
                        best.extend(&inherited[..2 * program.group_counts[pattern.index()]]);
                        best[END] = at;
                        best.as_mut_slice()
                    }
                };
                saved.iter().for_each(|&slot| slots[slot as usize] = at);
            });
            mem::swap(current, next);
            (before, at) = (after, at + len);
        }
        matched.inspect(|_| found.assign(best))
    }
}
