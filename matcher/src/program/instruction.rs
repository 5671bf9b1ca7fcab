//! The program. Its form is that of Cox, "Regular expression matching: the virtual machine approach"
//! (2009).

use kleene_nfa::Symbol;

use super::questions::QuestionId;
use crate::PatternId;
use crate::text::{Direction, Set};

/// The place of an instruction in its program: a state of the NFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Address(pub(super) u32);

impl Address {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One end of one group: group `n` begins at slot `2n` and ends at slot `2n + 1`.
pub(crate) type Slot = u32;

/// The place of a set in [`Program::sets`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct SetId(pub(super) u32);

/// The place of an assertion in [`Program::guards`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct GuardId(pub(super) u32);

/// The place of an `x&y` or a `~x` in [`Program::booleans`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct BooleanId(pub(super) u32);

/// A stretch of [`Program::edges`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edges {
    pub(super) first: u32,
    pub(super) end: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction {
    /// Reads this character.
    Char(char, Address),
    /// Reads a symbol of the set.
    Class(SetId, Address),
    /// Reads the character of one of the edges, and takes that.
    Switch(Edges),
    /// Goes both ways, and prefers the first.
    Split(Address, Address),
    /// Notes the position in `slot`, and in the like slot of the `nested` groups that follow it.
    Save {
        slot: Slot,
        nested: u32,
        next: Address,
    },
    /// Goes on if the symbols on either side allow.
    Guard(GuardId, Address),
    /// Goes on if the answer to a question about the position is the one `wanted`.
    Ask {
        question: QuestionId,
        wanted: bool,
        next: Address,
    },
    /// Reads a match of an `x&y` or a `~x`, and prefers the longest.
    Boolean(BooleanId, Address),
    Match(PatternId),
    Fail,
}

/// The operands of an `x&y`, or the one of a `~x`. Each ends in a match of its own.
#[derive(Debug)]
pub(super) struct Boolean {
    pub(super) operands: Vec<Address>,
    pub(super) is_complement: bool,
}

#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) direction: Direction,
    pub(crate) start: Address,
    pub(super) instructions: Vec<Instruction>,
    pub(super) sets: Vec<Set>,
    /// Those of each switch are in the order of their characters.
    pub(super) edges: Vec<(char, Address)>,
    /// The ways in which each assertion can hold: a set for the left, and one for the right.
    pub(super) guards: Vec<Vec<[SetId; 2]>>,
    pub(super) booleans: Vec<Boolean>,
    /// For each group that is saved, whether one match can pass through it twice.
    pub(crate) repeats: Vec<bool>,
}

impl Program {
    pub(crate) fn len(&self) -> usize {
        self.instructions.len()
    }

    #[inline]
    pub(crate) fn at(&self, address: Address) -> Instruction {
        self.instructions[address.index()]
    }

    #[inline]
    pub(super) fn set(&self, id: SetId) -> &Set {
        &self.sets[id.0 as usize]
    }

    #[inline]
    pub(super) fn edges(&self, edges: Edges) -> &[(char, Address)] {
        &self.edges[edges.first as usize..edges.end as usize]
    }

    /// Where `instruction` goes, if it is one that reads and it takes `symbol`.
    #[inline]
    pub(super) fn read(&self, instruction: Instruction, symbol: Symbol) -> Option<Address> {
        match instruction {
            Instruction::Char(c, next) => (symbol == c.into()).then_some(next),
            Instruction::Class(set, next) => self.set(set).contains(symbol).then_some(next),
            Instruction::Switch(edges) => {
                let edges = self.edges(edges);
                let found = edges.binary_search_by_key(&symbol.value(), |edge| edge.0.into());
                found.ok().map(|index| edges[index].1)
            }
            _ => None,
        }
    }

    /// Whether a guard holds between two symbols.
    pub(super) fn holds(&self, guard: GuardId, [left, right]: [Symbol; 2]) -> bool {
        let mut cases = self.guards[guard.0 as usize].iter();
        cases.any(|&[a, b]| self.set(a).contains(left) && self.set(b).contains(right))
    }

    /// Whether it has an `x&y` or a `~x`.
    pub(crate) fn has_booleans(&self) -> bool {
        !self.booleans.is_empty()
    }

    /// The same program, with a thread beginning at every instruction. It must have no `&` or `~`.
    pub(crate) fn beginning_anywhere(mut self) -> Self {
        for address in 0..self.len() as u32 {
            let choice = Instruction::Split(Address(address), self.start);
            self.start = Address(self.len() as u32);
            self.instructions.push(choice);
        }
        self
    }
}
