//! Patterns as a program: Thompson's NFA, with instructions that note where groups begin and end.
//!
//! The form is that of Cox, "Regular expression matching: the virtual machine approach" (2009). Each
//! node of the tree is compiled after what follows it, so only a loop needs patching. Time and size
//! are linear in the pattern with its counted repeats written out, which the search's own NFA has
//! already kept within the limits.

use indexmap::IndexMap;
use kleene_nfa::Symbol;
use regex_syntax_mini::{Assertion, Ast, Class, Group, Neighbour, Repeat};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::names::Names;
use super::slots::Slot;
use crate::PatternId;

/// The address of an instruction: a state of the NFA.
pub(crate) use kleene_nfa::StateId as Address;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction {
    /// Reads one symbol.
    Read(Set, Address),
    /// Goes both ways, and prefers the first.
    Split(Address, Address),
    /// Notes the position in `slot`, and in the like slot of the `nested` groups that follow it.
    Save {
        slot: Slot,
        nested: u32,
        next: Address,
    },
    /// Goes on if one of [`Program::guards`] holds.
    Guard(u32, Address),
    /// A look-around or a Boolean part, by its number. Only [`crate::look_around`] has these.
    Other(u32, Address),
    Match(PatternId),
    Fail,
}

/// The characters that an instruction reads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Set {
    Char(char),
    /// One of [`Program::classes`].
    Class(u32),
}

/// The way in which a program reads the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Direction {
    #[default]
    Forward,
    Backward,
}

/// An assertion, as its [cases](Assertion::cases).
type Guard = Vec<(Neighbour, Neighbour)>;

#[derive(Debug, Default)]
pub(crate) struct Program {
    pub(crate) instructions: Vec<Instruction>,
    pub(crate) start: Address,
    /// Each with a bit for each of its ASCII characters, which spares them a binary search.
    classes: Vec<(Class, u128)>,
    guards: Vec<Guard>,
    /// For each address, whether a match follows with no symbol read and no guard passed.
    pub(super) surely_matches: Vec<bool>,
    /// The number of groups of each pattern.
    pub(crate) group_counts: Vec<usize>,
    /// For each group of the pattern that has most, whether one match can pass through it twice.
    pub(super) repeats: Vec<bool>,
}

impl Program {
    pub(super) fn new(patterns: &[Ast], names: &[Names]) -> Self {
        Self::with_other_nodes(patterns, names, Direction::Forward).0
    }

    /// Also returns the node of each [`Instruction::Other`].
    pub(crate) fn with_other_nodes<'a>(
        patterns: &'a [Ast],
        names: &[Names],
        direction: Direction,
    ) -> (Self, Vec<&'a Ast>) {
        let group_counts = Vec::from_iter(names.iter().map(Names::count));
        let repeats = vec![false; group_counts.iter().copied().max().unwrap_or(1)];
        let program = Self { group_counts, repeats, ..Self::default() };
        let mut compiler = Compiler { program, direction, ..Compiler::default() };
        let mut starts = Vec::with_capacity(patterns.len());
        for (index, (pattern, names)) in patterns.iter().zip(names).enumerate() {
            compiler.is_compiled = vec![false; names.count()];
            let end = compiler.push(Instruction::Match(PatternId::new(index)));
            starts.push(compiler.node(pattern, end));
        }
        compiler.program.start = compiler.choice(starts);
        (compiler.program, compiler.others.into_values().collect())
    }

    /// The number of groups of the pattern that has most.
    #[inline]
    pub(super) fn most_groups(&self) -> usize {
        self.repeats.len()
    }

    /// The number of slots that a thread needs.
    pub(crate) fn width(&self) -> usize {
        2 * self.most_groups()
    }

    #[inline]
    pub(crate) fn reads(&self, set: Set, symbol: Symbol) -> bool {
        match set {
            Set::Char(c) => symbol == c.into(),
            Set::Class(index) => {
                let (class, ascii) = &self.classes[index as usize];
                match ascii.checked_shr(symbol.value()) {
                    Some(bits) => bits & 1 == 1,
                    None => symbol.to_char().is_some_and(|c| class.contains(c)),
                }
            }
        }
    }

    /// Whether a guard holds between two symbols.
    pub(crate) fn holds(&self, guard: u32, [before, after]: [Symbol; 2]) -> bool {
        let allows = |neighbour: &Neighbour, symbol: Symbol| match symbol.to_char() {
            Some(c) => neighbour.class().contains(c),
            None if symbol == Symbol::EDGE => neighbour.allows_edge(),
            None => neighbour.allows_invalid(),
        };
        let mut cases = self.guards[guard as usize].iter();
        cases.any(|(left, right)| allows(left, before) && allows(right, after))
    }
}

#[derive(Default)]
struct Compiler<'a> {
    program: Program,
    direction: Direction,
    /// By address too, as a repeat copies them.
    others: IndexMap<*const Ast, &'a Ast, FxBuildHasher>,
    /// By address: hashing `\w` by content would cost more than copying it.
    classes: FxHashMap<*const Class, u32>,
    guards: FxHashMap<&'a Assertion, u32>,
    /// For each group of the current pattern, whether it has been met.
    is_compiled: Vec<bool>,
    /// How many loops hold the current node.
    loops: usize,
}

impl<'a> Compiler<'a> {
    /// Compiles `ast` to go on at `next`, and returns where it begins.
    fn node(&mut self, ast: &'a Ast, next: Address) -> Address {
        match ast {
            Ast::Empty => next,
            Ast::Literal(text) => self.sequence(text.chars(), next, |this, c, next| {
                this.push(Instruction::Read(Set::Char(c), next))
            }),
            Ast::Class(class) => self.class(class, next),
            Ast::Assertion(assertion) => self.assertion(assertion, next),
            Ast::Concat(parts) => self.sequence(parts.iter(), next, Self::node),
            Ast::Alternation(branches) => {
                let mut starts = Vec::with_capacity(branches.len());
                for branch in branches {
                    starts.push(self.node(branch, next));
                }
                self.choice(starts)
            }
            Ast::Repeat(repeat) => self.repeat(repeat, next),
            Ast::Group(group) => self.group(group, next),
            Ast::Nothing => self.push(Instruction::Fail),
            _ => {
                let number = self.others.insert_full(ast, ast).0;
                self.push(Instruction::Other(number as u32, next))
            }
        }
    }

    /// Compiles `parts`, from the one that is read last.
    fn sequence<T>(
        &mut self,
        mut parts: impl DoubleEndedIterator<Item = T>,
        mut next: Address,
        compile: impl Fn(&mut Self, T, Address) -> Address,
    ) -> Address {
        let is_forward = self.direction == Direction::Forward;
        while let Some(part) = if is_forward { parts.next_back() } else { parts.next() } {
            next = compile(self, part, next);
        }
        next
    }

    fn class(&mut self, class: &Class, next: Address) -> Address {
        let classes = &mut self.program.classes;
        let index = *self.classes.entry(class).or_insert_with(|| {
            let ascii = class.chars().take_while(char::is_ascii);
            classes.push((class.clone(), ascii.fold(0, |bits, c| bits | 1 << c as u32)));
            classes.len() as u32 - 1
        });
        self.push(Instruction::Read(Set::Class(index), next))
    }

    fn assertion(&mut self, assertion: &'a Assertion, next: Address) -> Address {
        let guards = &mut self.program.guards;
        let guard = *self.guards.entry(assertion).or_insert_with(|| {
            guards.push(assertion.cases());
            guards.len() as u32 - 1
        });
        self.push(Instruction::Guard(guard, next))
    }

    /// Goes to each of `starts`, and prefers the earlier.
    fn choice(&mut self, mut starts: Vec<Address>) -> Address {
        let last = starts.pop().unwrap_or_else(|| self.push(Instruction::Fail));
        starts.into_iter().rfold(last, |rest, start| self.push(Instruction::Split(start, rest)))
    }

    fn repeat(&mut self, repeat: &'a Repeat, exit: Address) -> Address {
        let body = repeat.ast();
        let round_or_exit = |round| match repeat.is_greedy() {
            true => Instruction::Split(round, exit),
            false => Instruction::Split(exit, round),
        };
        let (mut start, mut required) = (exit, repeat.min());
        if let Some(max) = repeat.max() {
            for _ in required..max {
                let round = self.node(body, start);
                start = self.push(round_or_exit(round));
            }
        } else {
            let again = self.push(round_or_exit(exit));
            self.loops += 1;
            let round = self.node(body, again);
            self.loops -= 1;
            self.program.instructions[again.index()] = round_or_exit(round);
            start = match required {
                // `x*` as `(x+)?`: a round that reads nothing must be able to leave, and would be
                // dropped on coming back to a choice that it has already passed.
                0 if body.is_nullable() => self.push(round_or_exit(round)),
                0 => again,
                _ => round,
            };
            required = required.saturating_sub(1);
        }
        (0..required).fold(start, |next, _| self.node(body, next))
    }

    fn group(&mut self, group: &'a Group, next: Address) -> Address {
        let (first, count) = (group.index(), self.is_compiled.len() as u32);
        if !(1..count).contains(&first) {
            return self.node(group.ast(), next);
        }
        // The limits do not count groups, so `(((x)))` must take no more instructions than `(x)`.
        let (mut last, mut body) = (first, group.ast());
        while let Ast::Group(inner) = body
            && inner.index() == last + 1
            && inner.index() < count
        {
            (last, body) = (inner.index(), inner.ast());
        }
        for number in first as usize..=last as usize {
            self.program.repeats[number] |= self.loops > 0 || self.is_compiled[number];
            self.is_compiled[number] = true;
        }
        let nested = last - first;
        let close = self.push(Instruction::Save { slot: 2 * first + 1, nested, next });
        let next = self.node(body, close);
        self.push(Instruction::Save { slot: 2 * first, nested, next })
    }

    fn push(&mut self, instruction: Instruction) -> Address {
        let is_sure = |address: Address| self.program.surely_matches[address.index()];
        let surely_matches = match instruction {
            Instruction::Match(_) => true,
            Instruction::Save { next, .. } => is_sure(next),
            Instruction::Split(first, second) => is_sure(first) || is_sure(second),
            _ => false,
        };
        self.program.surely_matches.push(surely_matches);
        self.program.instructions.push(instruction);
        Address::new(self.program.instructions.len() - 1)
    }
}
