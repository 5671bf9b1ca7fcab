//! A program that is being written.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::instruction::{Address, Edges, GuardId, Instruction, Program, SetId};
use crate::text::{Direction, Set};

#[derive(Debug)]
pub(super) struct Builder {
    pub(super) program: Program,
    sets: IndexSet<Set, FxBuildHasher>,
}

impl Builder {
    pub(super) fn new(direction: Direction) -> Self {
        let (start, instructions, sets, edges, guards, booleans, repeats) = Default::default();
        let program =
            Program { direction, start, instructions, sets, edges, guards, booleans, repeats };
        Self { program, sets: IndexSet::default() }
    }

    pub(super) fn push(&mut self, instruction: Instruction) -> Address {
        self.program.instructions.push(instruction);
        Address(self.program.len() as u32 - 1)
    }

    /// Replaces the instruction at `address`, for one that leads to what had not been written yet.
    pub(super) fn patch(&mut self, address: Address, instruction: Instruction) {
        self.program.instructions[address.index()] = instruction;
    }

    /// Goes to each of `starts`, and prefers the earlier.
    pub(super) fn choice(&mut self, mut starts: Vec<Address>) -> Address {
        let last = starts.pop().unwrap_or_else(|| self.push(Instruction::Fail));
        starts.into_iter().rfold(last, |rest, start| self.push(Instruction::Split(start, rest)))
    }

    /// The edges of a switch, whose characters all differ.
    pub(super) fn edges(&mut self, edges: impl IntoIterator<Item = (char, Address)>) -> Edges {
        let all = &mut self.program.edges;
        let first = all.len();
        all.extend(edges);
        all[first..].sort_unstable_by_key(|edge| edge.0);
        Edges { first: first as u32, end: all.len() as u32 }
    }

    pub(super) fn set(&mut self, set: Set) -> SetId {
        SetId(self.sets.insert_full(set).0 as u32)
    }

    /// A guard that holds in any of `cases`: a set for the left, and one for the right.
    pub(super) fn guard(&mut self, cases: impl IntoIterator<Item = [Set; 2]>) -> GuardId {
        let cases = cases.into_iter().map(|sides| sides.map(|set| self.set(set))).collect();
        self.program.guards.push(cases);
        GuardId(self.program.guards.len() as u32 - 1)
    }

    pub(super) fn finish(self, start: Address) -> Program {
        Program { start, sets: self.sets.into_iter().collect(), ..self.program }
    }
}
