//! The PikeVM: NFA simulation in which each thread carries the positions of its groups.
//!
//! From Pike, "The text editor sam" (1987). All threads move through the text together, and a new
//! thread copies its parent's slots. A text of *n* symbols takes O(*n m g*) time and O(*m g*) space,
//! for *m* instructions and *g* groups.

use std::mem;
use std::ops::{ControlFlow, RangeInclusive};

use super::slots::{END, START, UNSET};
use super::tagged::Tagged;
use crate::PatternId;
use crate::dfa::Oracles;
use crate::program::{Outcome, Slot, Spot, Stepper, threads_in};
use crate::text::{Direction, Encoding};

/// Threads in order of preference, with a row of slots for each.
#[derive(Debug, Default)]
struct Threads {
    words: Vec<u32>,
    slots: Vec<usize>,
}

/// Saves a position in one slot of a row.
pub(super) type Save<'a> = dyn FnMut(&mut Oracles, &mut [usize], Slot, usize) + 'a;

#[derive(Debug, Default)]
pub(super) struct PikeVm {
    stepper: Stepper,
    current: Threads,
    next: Threads,
    /// What a step saves: where the row begins in `next`, or `None` for the match's, and the slot.
    saved: Vec<(Option<usize>, Slot)>,
    /// The slots of the best match so far.
    pub(super) best: Vec<usize>,
}

impl PikeVm {
    /// The pattern of the best match that begins at the start of `within` and does not end after it.
    pub(super) fn run(
        &mut self,
        tagged: &Tagged,
        oracles: &mut Oracles,
        (text, encoding): (&[u8], Encoding),
        within: RangeInclusive<usize>,
        save: &mut Save<'_>,
    ) -> Option<PatternId> {
        let Self { stepper, current, next, saved, best } = self;
        let (program, width) = (&tagged.automaton.program, 2 * tagged.groups());
        let (mut at, mut winner) = (*within.start(), None);
        program.start.thread()[..].clone_into(&mut current.words);
        current.slots.clear();
        current.slots.resize(width, UNSET);
        current.slots[START] = at;
        while at <= *within.end() && !current.words.is_empty() {
            let around = encoding.symbols_around(text, at);
            let spot = &mut Spot { around, ask: &mut |question| oracles.holds(question, text, at) };
            let mut has_matched = false;
            next.words.clear();
            next.slots.clear();
            stepper.begin(program);
            let rows = current.slots.chunks_exact(width);
            _ = threads_in(&current.words).zip(rows).try_for_each(|(parent, inherited)| {
                stepper.run(program, parent, spot, |outcome, slots| {
                    match outcome {
                        Outcome::Thread(thread) => {
                            saved.extend(slots.iter().map(|&slot| (Some(next.slots.len()), slot)));
                            next.words.extend(thread);
                            next.slots.extend(inherited);
                        }
                        Outcome::Match(_) if has_matched => {}
                        // It is from a thread that the last match did not cut, so it is better.
                        Outcome::Match(pattern) => {
                            (winner, has_matched) = (Some(pattern), true);
                            saved.extend(slots.iter().map(|&slot| (None, slot)));
                            inherited.clone_into(best);
                            best[END] = at;
                        }
                    }
                    if has_matched && tagged.cuts {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                })
            });
            for (row, slot) in saved.drain(..) {
                save(
                    oracles,
                    row.map_or(&mut best[..], |row| &mut next.slots[row..][..width]),
                    slot,
                    at,
                );
            }
            mem::swap(current, next);
            let (_, len) = encoding.next_symbol(program.direction, text, at);
            at = if program.direction == Direction::Forward {
                at + len
            } else {
                at.saturating_sub(len)
            };
        }
        winner
    }
}
