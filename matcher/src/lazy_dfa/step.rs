//! What a state of the scan table stands for, and where a byte takes it.
//!
//! The simple idea is the powerset construction for "anything, then the pattern": each symbol
//! starts a new thread, less preferred than the older ones. Three things are added.
//!
//! - A state may be part-way through a symbol, so that the table can be indexed by bytes.
//! - The threads that began together after all others had died are kept as a group. A match from
//!   that group has a known start, and needs no backward scan.
//! - The step that ends a search begins the next, so that finding all matches is one walk.

use kleene_dfa::{Successor, Threads};
use kleene_nfa::ClassId;

use super::entry::Flags;
use crate::PatternId;
use crate::lazy_dfa::{Goal, Program};
use crate::text::{Decoded, Node};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Phase {
    /// Each symbol starts a thread.
    #[default]
    Seeking,
    /// None does, as there is a match or the search is anchored.
    Closing,
    /// The line has a match, and only its end matters.
    Skipping,
}

/// Where the threads of a group began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Origin {
    /// At the last `FRESH` symbol.
    Known,
    /// Some time after it.
    Unknown,
    /// At the symbol being read.
    Here,
}

/// All that a state stands for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Key {
    threads: Threads<Origin>,
    behind: ClassId,
    phase: Phase,
    pub(super) node: Node,
}

impl Key {
    /// The state in which a search begins.
    pub(super) fn start(program: &Program, behind: ClassId) -> Self {
        let mut key = Self { behind, ..Self::default() };
        if program.is_anchored {
            key.threads.push_group(Origin::Unknown, program.goal.order(), &program.starts);
            key.phase = Phase::Closing;
        }
        key
    }

    /// Becomes `other`, without allocating.
    pub(super) fn assign(&mut self, other: &Self) {
        self.threads.clear();
        for (origin, order, states) in other.threads.groups() {
            self.threads.push_group(origin, order, states);
        }
        (self.behind, self.phase, self.node) = (other.behind, other.phase, other.node);
    }

    pub(super) fn memory_usage(&self) -> usize {
        // The rest is the two allocations' headers, and the key's place in the hash table.
        self.threads.memory_usage() + 80
    }

    pub(super) fn is_closing(&self) -> bool {
        self.phase != Phase::Seeking
    }
}

/// Scratch space for moving keys.
#[derive(Clone, Debug)]
pub(super) struct Stepper {
    successor: Successor,
    next: Threads<Origin>,
    /// The patterns of the last step's `MATCH`, in order.
    pub(super) patterns: Vec<PatternId>,
}

impl Stepper {
    pub(super) fn new(program: &Program) -> Self {
        let successor = Successor::new(&program.nfa, program.goal.cut());
        Self { successor, next: Threads::new(), patterns: Vec::new() }
    }

    /// Moves `key` over `byte`. Returns `None` for [`Entry::BROKEN`](super::Entry::BROKEN).
    pub(super) fn byte(&mut self, program: &Program, key: &mut Key, byte: u8) -> Option<Flags> {
        if key.phase == Phase::Skipping {
            let ends_line = program.encoding.ends_line(byte);
            return Some(if ends_line { self.edge(program, key) } else { Flags::NONE });
        }
        let pending = program.decoder.pending(key.node);
        match program.decoder.next(key.node, byte) {
            Decoded::Class(class) => {
                let flags = self.symbol(program, key, class, program.encoding.ends_line(byte));
                Some(flags | Flags::symbol_len(pending + 1))
            }
            Decoded::Partial(node) => {
                key.node = node;
                Some(Flags::NONE)
            }
            Decoded::Broken => {
                let class = program.decoder.alone(key.node);
                for _ in 0..pending {
                    if self.symbol(program, key, class, false).has(Flags::MATCH | Flags::DONE) {
                        return None;
                    }
                }
                self.byte(program, key, byte)
            }
        }
    }

    /// Moves `key` over the edge of the text or, if it is inside a symbol, over the first pending
    /// byte as a symbol of its own.
    pub(super) fn edge(&mut self, program: &Program, key: &mut Key) -> Flags {
        match key.node {
            Node::ROOT => self.symbol(program, key, program.decoder.edge(), true),
            node => self.symbol(program, key, program.decoder.alone(node), false),
        }
    }

    fn symbol(
        &mut self,
        program: &Program,
        key: &mut Key,
        class: ClassId,
        ends_line: bool,
    ) -> Flags {
        let mut flags = self.advance(program, key, class);
        if program.goal == Goal::Lines {
            if flags.has(Flags::MATCH) || key.phase == Phase::Skipping {
                *key = Key { phase: Phase::Skipping, ..Key::default() };
                if !ends_line {
                    return Flags::MATCH;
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
        flags | Flags::IDLE.when(key.phase == Phase::Seeking && key.threads.is_empty())
    }

    /// Moves the threads of `key` over a symbol of `class`.
    fn advance(&mut self, program: &Program, key: &mut Key, class: ClassId) -> Flags {
        let Self { successor, next, patterns } = self;
        let (goal, order) = (program.goal, program.goal.order());
        if key.phase == Phase::Seeking {
            key.threads.push_group(Origin::Here, order, &program.starts);
        }
        let mut winner = None;
        successor.step(
            &program.nfa,
            &key.threads,
            [key.behind, class],
            next,
            |origin, &pattern| {
                if winner.is_none() {
                    winner = Some(origin);
                    patterns.clear();
                }
                patterns.push(pattern);
            },
        );
        patterns.sort_unstable();
        patterns.dedup();

        let oldest = next.groups().next().map(|(origin, ..)| origin).or(winner);
        let is_fresh = oldest == Some(Origin::Here) && winner.is_none_or(|w| w == Origin::Here);
        let settle = |origin| match origin {
            Origin::Here if is_fresh => Origin::Known,
            Origin::Here => Origin::Unknown,
            older => older,
        };
        // Keep apart only the groups that the goal tells apart, so that equal states are equal keys.
        key.threads.clear();
        let mut rest = next.states();
        for (origin, _, states) in next.groups() {
            if goal == Goal::Longest || goal == Goal::First && settle(origin) == Origin::Known {
                key.threads.push_group(settle(origin), order, states);
                rest = &rest[states.len()..];
            }
        }
        key.threads.push_group(Origin::Unknown, order, rest);
        if winner.is_some() && goal.is_leftmost() {
            key.phase = Phase::Closing;
        }
        Flags::MATCH.when(winner.is_some())
            | Flags::KNOWN.when(winner.map(settle) == Some(Origin::Known))
            | Flags::FRESH.when(is_fresh)
    }
}
