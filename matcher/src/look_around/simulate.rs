//! Running the NFA with no table, where threads must carry more than a state can: the positions of
//! their groups, or what is known to fail.

use std::ops::{ControlFlow, Range};
use std::rc::Rc;

use super::compile::{Automata, AutomatonId, OracleId};
use super::step::{Outcome, Passed, Report, Spot, Stepper, Thread};
use super::walk::Walker;
use crate::captures::{Slots, UNSET};
use crate::lazy_dfa::Goal;
use crate::{Match, PatternId};

/// A look-ahead with groups that a thread has passed, and those that it passed before.
struct LookedAhead {
    oracle: OracleId,
    at: usize,
    earlier: Option<Rc<LookedAhead>>,
}

impl Drop for LookedAhead {
    /// A loop can make the list as long as the text, so it is not dropped by recursion.
    fn drop(&mut self) {
        while let Some(mut earlier) = self.earlier.take().and_then(Rc::into_inner) {
            self.earlier = earlier.earlier.take();
        }
    }
}

/// What a thread of the PikeVM carries.
#[derive(Clone)]
struct Path {
    slots: Vec<usize>,
    looked_ahead: Option<Rc<LookedAhead>>,
}

/// All that a simulation works with.
pub(super) struct Simulation<'a> {
    pub(super) automata: &'a Automata,
    pub(super) walker: &'a mut Walker,
    pub(super) stepper: &'a mut Stepper,
    pub(super) text: &'a [u8],
}

/// Threads from which no match can be reached, and where they stand.
#[derive(Debug, Default)]
pub(super) struct Failing {
    threads: Vec<Thread>,
    at: usize,
}

impl Simulation<'_> {
    /// Steps `threads` of `id` over the symbol at `at`, and returns the position after it.
    fn step(
        &mut self,
        id: AutomatonId,
        threads: &[Thread],
        at: usize,
        report: &mut Report<'_>,
    ) -> usize {
        let Self { automata, walker, stepper, text } = self;
        let encoding = automata.columns.encoding;
        let (before, (read, len)) =
            (encoding.symbol_before(text, at).0, encoding.symbol_at(text, at));
        let ask = &mut |oracle| Some(walker.holds(automata, oracle, text, at));
        let spot = &mut Spot { around: [before, read], read, ask };
        stepper.step(&automata.get(id).nfa, threads, spot, report).expect("every oracle answers");
        at + len
    }

    /// Puts the groups of `found`, which is a match, in `slots`.
    pub(super) fn groups(&mut self, found: Match, slots: &mut Slots) {
        let id = self.automata.search;
        let count = self.automata.get(id).nfa.program.group_counts[found.pattern().index()];
        if count > 1 {
            let mut positions = self.groups_from(id, found.start(), Some(found));
            positions[..2].copy_from_slice(&[found.start(), found.end()]);
            slots.assign(&positions[..2 * count]);
        } else {
            slots.set_whole(found.range());
        }
    }

    /// The slots of the preferred path of `id` from `at` that gives the match `wanted`, or any match.
    ///
    /// The groups of a look-ahead are found afterwards, by running it again where the path passed it.
    /// The last passes come first, and an earlier one is run only while a group of it is still unset.
    fn groups_from(&mut self, id: AutomatonId, at: usize, wanted: Option<Match>) -> Vec<usize> {
        let path = self.preferred_path(id, at, wanted).expect("there is a match from here");
        let (mut slots, mut next) = (path.slots, path.looked_ahead.as_deref());
        while let Some(LookedAhead { oracle, at, earlier }) = next {
            let oracle = &self.automata.oracles[oracle.0];
            if oracle.groups.clone().any(|group| slots[2 * group] == UNSET) {
                let inner = self.groups_from(oracle.on_the_spot, *at, None);
                let pairs = slots.iter_mut().zip(inner);
                pairs.filter(|(slot, _)| **slot == UNSET).for_each(|(slot, at)| *slot = at);
            }
            next = earlier.as_deref();
        }
        slots
    }

    /// The PikeVM.
    fn preferred_path(
        &mut self,
        id: AutomatonId,
        mut at: usize,
        wanted: Option<Match>,
    ) -> Option<Path> {
        let automata = self.automata;
        let program = &automata.get(id).nfa.program;
        let mut threads = vec![Thread::At(program.start)];
        let mut paths = vec![Path { slots: vec![UNSET; program.width()], looked_ahead: None }];
        let mut best = None;
        while !threads.is_empty() && wanted.is_none_or(|found| at <= found.end()) {
            let (mut next_threads, mut next_paths) = (Vec::new(), Vec::new());
            at = self.step(id, &threads, at, &mut |outcome, parent, passed| {
                let mut path = paths[parent].clone();
                for &passed in passed {
                    match passed {
                        Passed::Save(slot) => path.slots[slot as usize] = at,
                        Passed::LookAround(oracle)
                            if automata.oracles[oracle.0].groups.is_empty() => {}
                        Passed::LookAround(oracle) => {
                            let earlier = path.looked_ahead.take();
                            path.looked_ahead = Some(Rc::new(LookedAhead { oracle, at, earlier }));
                        }
                    }
                }
                match outcome {
                    Outcome::Thread(thread) => {
                        _ = (next_threads.push(thread), next_paths.push(path))
                    }
                    Outcome::Match(id)
                        if wanted.is_none_or(|it| (it.end(), it.pattern()) == (at, id)) =>
                    {
                        best = Some(path);
                        return ControlFlow::Break(());
                    }
                    Outcome::Match(_) => {}
                }
                ControlFlow::Continue(())
            });
            (threads, paths) = (next_threads, next_paths);
        }
        best
    }

    /// The next match from `from` on, by the method of [`crate::search`]'s linear search: the threads
    /// that outlived the last match are known to fail, and go first, so that none follows them again.
    pub(super) fn next_match(&mut self, from: usize, failing: &mut Failing) -> Option<Match> {
        let id = self.automata.search;
        let automaton = self.automata.get(id);
        // Where each thread began. A failing one has no such place.
        let (mut threads, mut starts): (Vec<Thread>, Vec<Option<usize>>) = Default::default();
        let (mut at, mut best): (_, Option<(Range<usize>, PatternId)>) = (from, None);
        let mut known = std::mem::take(failing);
        while at <= self.text.len() {
            if at == known.at {
                starts.splice(..0, known.threads.iter().map(|_| None));
                threads.splice(..0, known.threads.drain(..));
            }
            if best.is_none() && (at == from || !automaton.is_anchored) {
                threads.push(Thread::At(automaton.nfa.program.start));
                starts.push(Some(at));
            }
            if starts.iter().all(Option::is_none) {
                break;
            }
            let (mut next_threads, mut next_starts, mut here) = (Vec::new(), Vec::new(), None);
            let after = self.step(id, &threads, at, &mut |outcome, parent, _| {
                if here.is_some_and(|(start, _)| {
                    automaton.goal == Goal::First || Some(start) != starts[parent]
                }) {
                    return ControlFlow::Break(());
                }
                match (outcome, starts[parent]) {
                    (Outcome::Thread(thread), start) => {
                        _ = (next_threads.push(thread), next_starts.push(start))
                    }
                    (Outcome::Match(pattern), Some(start)) => {
                        here = Some((start, here.map_or(pattern, |(_, other)| pattern.min(other))));
                    }
                    (Outcome::Match(_), None) => {}
                }
                ControlFlow::Continue(())
            });
            (threads, starts) = (next_threads, next_starts);
            if let Some((start, pattern)) = here {
                // Unless one of them finds a better match, all that are alive now fail.
                let mut threads = threads.clone();
                threads.extend(known.threads.iter().filter(|_| known.at == after).cloned());
                (*failing, best) = (Failing { threads, at: after }, Some((start..at, pattern)));
            }
            at = after;
        }
        best.map(|(span, pattern)| Match::new(span, pattern))
    }
}
