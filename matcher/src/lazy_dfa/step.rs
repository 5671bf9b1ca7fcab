//! What a state of the table stands for, and where a byte takes it.
//!
//! The simple idea is the powerset construction for "anything, then the pattern": each symbol
//! starts a new thread, less preferred than the older ones. Three things are added.
//!
//! - A state may be part-way through a symbol, so that the table can be indexed by bytes.
//! - The threads that began together after all others had died are kept as a group. A match from
//!   that group has a known start, and needs no reverse scan.
//! - The step that ends a search begins the next, so that finding all matches is one walk.

use kleene_dfa::{Successor, Threads};
use kleene_nfa::ClassId;

use super::entry::Flags;
use super::program::{Goal, Program};
use crate::PatternId;
use crate::text::{Decoded, Decoder, Node};

/// What a transition reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Input {
    Byte(u8),
    /// The edge of the text.
    Edge,
    /// The first pending byte of a symbol that is never finished, as a symbol of its own.
    Stray,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Phase {
    /// Each symbol starts a thread.
    #[default]
    Seeking,
    /// None does, as there is a match or the search is anchored.
    Closing,
    /// The line has a match, and only its end matters.
    Skipping,
}

/// Where the threads of a group began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// At the last `START`.
    Known,
    /// Some time after it.
    Unknown,
    /// At the symbol being read.
    Here,
}

/// All that a state stands for.
#[derive(Clone, Debug, Default)]
pub(super) struct Key {
    pub(super) threads: Threads<Origin>,
    pub(super) behind: ClassId,
    pub(super) phase: Phase,
    pub(super) node: Node,
}

impl Key {
    /// Becomes the state in which a search begins.
    pub(super) fn restart(&mut self, program: &Program, behind: ClassId) {
        self.threads.clear();
        (self.behind, self.phase, self.node) = (behind, Phase::Seeking, Node::ROOT);
        if program.is_anchored {
            self.threads.push_group(Origin::Unknown, program.goal.order(), &program.starts);
            self.phase = Phase::Closing;
        }
    }
}

/// Scratch space for moving keys.
#[derive(Clone, Debug)]
pub(super) struct Stepper {
    successor: Successor,
    next: Threads<Origin>,
    /// The patterns of the last step's `END`, in order.
    pub(super) patterns: Vec<PatternId>,
}

impl Stepper {
    pub(super) fn new(program: &Program) -> Self {
        let successor = Successor::new(&program.nfa, program.goal.cut());
        Self { successor, next: Threads::new(), patterns: Vec::new() }
    }

    /// Moves `key` over `input`. Returns `None` for [`Entry::BROKEN`](super::Entry::BROKEN), and may
    /// then have changed `key`.
    pub(super) fn step(
        &mut self,
        program: &Program,
        decoder: &Decoder,
        key: &mut Key,
        input: Input,
    ) -> Option<Flags> {
        let pending = decoder.pending(key.node);
        let byte = match input {
            Input::Byte(byte) => byte,
            Input::Edge if pending > 0 => return None,
            Input::Edge => return Some(self.symbol(program, key, decoder.edge(), true)),
            Input::Stray => return Some(self.symbol(program, key, decoder.stray(key.node), false)),
        };
        let ends_line = program.encoding.ends_line(byte);
        if key.phase == Phase::Skipping && !ends_line {
            return Some(Flags::NONE);
        }
        match decoder.next(key.node, byte) {
            Decoded::Class(class) => {
                Some(self.symbol(program, key, class, ends_line) | Flags::symbol_len(pending + 1))
            }
            Decoded::Partial(node) => {
                key.node = node;
                Some(Flags::NONE)
            }
            // Strays that have nothing to report are passed in this same transition.
            Decoded::Broken => {
                let class = decoder.stray(key.node);
                for _ in 0..pending {
                    if self.symbol(program, key, class, false).has(Flags::END | Flags::DONE) {
                        return None;
                    }
                }
                self.step(program, decoder, key, input)
            }
        }
    }

    /// Moves `key` over a whole symbol.
    fn symbol(
        &mut self,
        program: &Program,
        key: &mut Key,
        class: ClassId,
        ends_line: bool,
    ) -> Flags {
        let mut flags = self.advance(program, key, class);
        if program.goal == Goal::Lines {
            if flags.has(Flags::END) || key.phase == Phase::Skipping {
                *key = Key { phase: Phase::Skipping, ..Key::default() };
                if !ends_line {
                    return Flags::END;
                }
                key.phase = Phase::Seeking;
                flags = Flags::DONE;
            }
        } else if key.phase == Phase::Closing && key.threads.is_empty() {
            flags |= Flags::DONE;
            if program.restarts {
                key.phase = Phase::Seeking;
                flags |= self.advance(program, key, class);
            }
        }
        (key.behind, key.node) = (program.remember(class), Node::ROOT);
        flags | Flags::START.when(key.phase == Phase::Seeking && key.threads.is_empty())
    }

    /// Moves the threads of `key` over a symbol of `class`.
    fn advance(&mut self, program: &Program, key: &mut Key, class: ClassId) -> Flags {
        let Self { successor, next, patterns } = self;
        let (goal, order) = (program.goal, program.goal.order());
        if key.phase == Phase::Seeking {
            key.threads.push_group(Origin::Here, order, &program.starts);
        }
        let mut winner = None;
        let on_match = |origin, &pattern: &PatternId| {
            if winner.is_none() {
                winner = Some(origin);
                patterns.clear();
            }
            patterns.push(pattern);
        };
        successor.step(&program.nfa, &key.threads, [key.behind, class], next, on_match);
        patterns.sort_unstable();
        patterns.dedup();

        let oldest = next.groups().next().map(|(origin, ..)| origin).or(winner);
        let all_began_here =
            oldest == Some(Origin::Here) && winner.is_none_or(|origin| origin == Origin::Here);
        let settle = |origin| match origin {
            Origin::Here if all_began_here => Origin::Known,
            Origin::Here => Origin::Unknown,
            older => older,
        };
        // Keep apart only the groups that the goal tells apart, so that equal states are equal keys.
        key.threads.clear();
        let mut others = next.states();
        for (origin, _, states) in next.groups() {
            if goal == Goal::Longest || goal == Goal::First && settle(origin) == Origin::Known {
                key.threads.push_group(settle(origin), order, states);
                others = &others[states.len()..];
            }
        }
        key.threads.push_group(Origin::Unknown, order, others);
        if winner.is_some() && goal.is_leftmost() {
            key.phase = Phase::Closing;
        }
        Flags::END.when(winner.is_some())
            | Flags::START_UNKNOWN.when(winner.map(settle) == Some(Origin::Unknown))
            | Flags::START.when(all_began_here)
    }
}
