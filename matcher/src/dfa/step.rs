//! Where a byte takes a state.
//!
//! The simple idea is the powerset construction for "anything, then the pattern": each symbol
//! starts a new thread, less preferred than the older ones. Three things are added.
//!
//! - A state may be part-way through a symbol, so that the table can be indexed by bytes.
//! - The threads that began together after all others had died are kept as a group. A match from
//!   that group has a known start, and needs no reverse scan.
//! - The step that ends a search begins the next, so that finding all matches is one walk.

use std::ops::{ControlFlow, Range};

use kleene_nfa::{ClassId, Symbol};

use super::goal::{Goal, Mode};
use super::key::{Header, Key, Origin, Phase, groups_of, header_of};
use crate::PatternId;
use crate::program::{Outcome, Program, QuestionId, Spot, Stepper, sort_threads, threads_in};
use crate::table::Flags;
use crate::text::{Alphabet, Decoded, Node};

/// What a transition reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Input {
    Byte(u8),
    /// The edge of the text.
    Edge,
    /// The first pending byte of a symbol that is never finished, as a symbol of its own.
    Stray,
}

/// Scratch space for moving keys.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    stepper: Stepper,
    /// The threads after a step, and where those of each group are among them.
    threads: Vec<u32>,
    groups: Vec<(Origin, Range<usize>)>,
    failing: Vec<u32>,
    /// The patterns of the last step's `END`, in order.
    pub(super) patterns: Vec<PatternId>,
}

/// One transition of one key.
pub(super) struct Step<'a> {
    pub(super) program: &'a Program,
    pub(super) alphabet: &'a Alphabet,
    pub(super) mode: Mode,
    pub(super) key: &'a mut Key,
    pub(super) scratch: &'a mut Scratch,
    /// Answers a question about the position between two symbols, which is so many bytes back.
    pub(super) ask: &'a mut dyn FnMut(QuestionId, [Symbol; 2], usize) -> bool,
}

impl Step<'_> {
    /// Moves the key over `input`. Returns `None` for [`Entry::BROKEN`](crate::table::Entry::BROKEN),
    /// and may then have changed the key.
    pub(super) fn over(&mut self, input: Input) -> Option<Flags> {
        let (decoder, header) = (self.alphabet.decoder(), header_of(&self.key.0));
        let pending = decoder.pending(header.node);
        let byte = match input {
            Input::Byte(byte) => byte,
            Input::Edge if pending > 0 => return None,
            Input::Edge => return Some(self.symbol(decoder.edge(), 0, true)),
            Input::Stray => return Some(self.symbol(decoder.stray(header.node), 0, false)),
        };
        let ends_line = self.alphabet.encoding.ends_line(byte);
        if header.phase == Phase::Skipping && !ends_line {
            return Some(Flags::NONE);
        }
        match decoder.next(header.node, byte) {
            Decoded::Class(class) => {
                Some(self.symbol(class, pending, ends_line) | Flags::symbol_len(pending + 1))
            }
            Decoded::Partial(node) => {
                self.key.set_header(Header { node, ..header });
                Some(Flags::NONE)
            }
            // Strays that have nothing to report are passed in this same transition.
            Decoded::Broken => {
                let class = decoder.stray(header.node);
                for back in (1..=pending).rev() {
                    if self.symbol(class, back, false).has(Flags::END | Flags::DONE) {
                        return None;
                    }
                }
                self.over(input)
            }
        }
    }

    /// Moves the key over a whole symbol, which began `back` bytes ago.
    fn symbol(&mut self, class: ClassId, back: usize, ends_line: bool) -> Flags {
        let (Header { behind, mut phase, .. }, direction) =
            (header_of(&self.key.0), self.program.direction);
        let around = direction.in_text_order([behind, self.alphabet.sample(class)]);
        let mut flags = self.advance(&mut phase, around, back, false);
        let mut behind = self.alphabet.sample(self.alphabet.remember(direction, class));
        if self.mode.goal == Goal::Lines && (flags.has(Flags::END) || phase == Phase::Skipping) {
            (phase, flags) = if ends_line {
                (Phase::Seeking, Flags::DONE)
            } else {
                (Phase::Skipping, Flags::END)
            };
            // All states that skip are one.
            behind = if ends_line { behind } else { Symbol::EDGE };
            self.key.reset(Header { behind, phase, node: Node::ROOT });
        } else if phase == Phase::Closing && self.is_idle() {
            flags |= Flags::DONE;
            if self.mode.restarts {
                phase = Phase::Seeking;
                flags |= self.advance(&mut phase, around, back, true);
            }
        }
        self.key.set_header(Header { behind, phase, node: Node::ROOT });
        flags | Flags::START.when(phase == Phase::Seeking && self.is_idle())
    }

    /// Whether no thread is alive that could match.
    fn is_idle(&self) -> bool {
        groups_of(&self.key.0).all(|(origin, _)| origin.is_failing())
    }

    /// Moves the threads over the symbol between `around`. If it `is_again`, the failing ones have
    /// been moved already.
    fn advance(
        &mut self,
        phase: &mut Phase,
        around: [Symbol; 2],
        back: usize,
        is_again: bool,
    ) -> Flags {
        let winner = self.run_threads(*phase, around, back, is_again);
        let (program, goal) = (self.program, self.mode.goal);
        let Scratch { threads, groups, failing, .. } = self.scratch;

        let oldest = groups.first().map(|group| group.0).or(winner);
        let all_began_here =
            oldest == Some(Origin::Here) && winner.is_none_or(|origin| origin == Origin::Here);
        let settle = |origin| match origin {
            Origin::Here if all_began_here => Origin::Known,
            Origin::Here => Origin::Unknown,
            older => older,
        };

        // Keep apart only the groups that the goal tells apart, so that equal states are equal keys.
        self.key.reset(header_of(&self.key.0));
        sort_threads(program, self.key.push_group(Origin::Failing, failing));
        let mut push = |origin, threads: &[u32]| {
            let threads = self.key.push_group(origin, threads);
            if goal != Goal::First {
                sort_threads(program, threads);
            }
        };
        let mut others = 0;
        for (origin, group) in groups.iter().cloned() {
            if goal == Goal::Longest || goal == Goal::First && settle(origin) == Origin::Known {
                others = group.end;
                push(settle(origin), &threads[group]);
            }
        }
        push(Origin::Unknown, &threads[others..]);

        if winner.is_some() && goal.is_leftmost() {
            *phase = Phase::Closing;
        }
        Flags::END.when(winner.is_some())
            | Flags::START_UNKNOWN.when(winner.map(settle) == Some(Origin::Unknown))
            | Flags::START.when(all_began_here)
    }

    /// Steps each group into the scratch space. Returns the origin of the first that matches.
    fn run_threads(
        &mut self,
        phase: Phase,
        around: [Symbol; 2],
        back: usize,
        is_again: bool,
    ) -> Option<Origin> {
        let Self { program, mode: Mode { goal, .. }, key, ask, .. } = self;
        let Scratch { stepper, threads: next, groups, failing, patterns } = self.scratch;
        let spot = &mut Spot { around, ask: &mut |question| ask(question, around, back) };
        let (start, mut winner) = (program.start.thread(), None);
        let newest = (phase == Phase::Seeking).then_some((Origin::Here, &start[..]));
        next.clear();
        groups.clear();
        failing.clear();
        stepper.begin(program);
        for (origin, threads) in groups_of(&key.0).chain(newest) {
            if origin == Origin::FailingLater || origin == Origin::Failing && is_again {
                failing.extend_from_slice(threads);
                continue;
            }
            let first = next.len();
            let mut report = |outcome: Outcome<'_>, _: &[_]| {
                match outcome {
                    Outcome::Thread(thread) if origin == Origin::Failing => failing.extend(thread),
                    Outcome::Thread(thread) => next.extend(thread),
                    Outcome::Match(_) if origin == Origin::Failing => {}
                    Outcome::Match(pattern) => {
                        if winner.is_none() {
                            patterns.clear();
                        }
                        winner.get_or_insert(origin);
                        patterns.push(pattern);
                        if *goal == Goal::First {
                            return ControlFlow::Break(());
                        }
                    }
                }
                ControlFlow::Continue(())
            };
            _ = threads_in(threads).try_for_each(|it| stepper.run(program, it, spot, &mut report));
            groups.extend((next.len() > first).then_some((origin, first..next.len())));
            if winner.is_some() && goal.is_leftmost() {
                break;
            }
        }
        patterns.sort_unstable();
        patterns.dedup();
        winner
    }
}
