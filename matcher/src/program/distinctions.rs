//! Which symbols a program tells apart, so that a table for it can treat the others alike.
//!
//! The symbols beside a position settle most questions there: no `(?!ue)` fails before an `a`. So a
//! program also tells apart what the first step of each of its questions does.

use std::sync::Arc;

use regex_syntax_mini::Class;
use rustc_hash::FxHashSet;

use super::instruction::{Instruction, Program};
use super::questions::Questions;
use super::step::Stepper;
use crate::text::{Alphabets, Direction, Distinctions, Set};

/// A program with its alphabets: all that a table is made from. Threads share it.
#[derive(Debug)]
pub(crate) struct Automaton {
    pub(crate) program: Program,
    pub(crate) alphabets: Arc<Alphabets>,
}

impl Automaton {
    pub(crate) fn new(program: Program, questions: &Questions) -> Arc<Self> {
        let mut all = Distinctions { sets: program.sets.clone(), ..Distinctions::default() };
        let (mut characters, mut asked) = (Characters::default(), Vec::new());
        for &instruction in &program.instructions {
            match instruction {
                Instruction::Char(c, _) => characters.insert(c),
                Instruction::Ask { question, .. } => asked.push(question),
                _ => {}
            }
        }
        program.edges.iter().for_each(|edge| characters.insert(edge.0));
        all.characters = characters.list;
        remember_guards(&program, &mut all);
        asked.sort_unstable_by_key(|question| question.index());
        asked.dedup();
        for &question in &asked {
            add_first_step(&questions.away(question).program, &mut all);
        }
        let alphabets = Arc::new(Alphabets::new(all, questions.encoding));
        Arc::new(Self { program, alphabets })
    }

    /// The automaton of `program`, which is made from the same trees.
    pub(crate) fn with_same_symbols(&self, program: Program) -> Arc<Self> {
        Arc::new(Self { program, alphabets: self.alphabets.clone() })
    }
}

/// A list of characters with no repeats.
#[derive(Default)]
struct Characters {
    list: Vec<char>,
    ascii: u128,
    others: FxHashSet<char>,
}

impl Characters {
    fn insert(&mut self, c: char) {
        let is_new = match 1_u128.checked_shl(c.into()) {
            Some(bit) => self.ascii & bit == 0,
            None => self.others.insert(c),
        };
        if is_new {
            self.ascii |= 1_u128.checked_shl(c.into()).unwrap_or(0);
            self.list.push(c);
        }
    }
}

/// A walk forwards has last read the left side of a guard, and a walk backwards the right.
fn remember_guards(program: &Program, all: &mut Distinctions) {
    for &[left, right] in program.guards.iter().flatten() {
        all.remembered[Direction::Forward as usize].push(program.set(left).clone());
        all.remembered[Direction::Backward as usize].push(program.set(right).clone());
    }
}

/// Adds all that the first step of a question's `body` can test.
fn add_first_step(body: &Program, all: &mut Distinctions) {
    let of_char = |c: char| Set::of_class(&Class::from(c));
    let mut read = Vec::new();
    for address in Stepper::default().closure(body, [body.start], None) {
        match body.at(address) {
            Instruction::Char(c, _) => read.push(of_char(c)),
            Instruction::Class(set, _) => read.push(body.set(set).clone()),
            Instruction::Switch(edges) => {
                read.extend(body.edges(edges).iter().map(|it| of_char(it.0)))
            }
            _ => {}
        }
    }
    remember_guards(body, all);
    all.sets.extend(body.guards.iter().flatten().flatten().map(|&set| body.set(set).clone()));
    all.sets.extend_from_slice(&read);
    all.remembered[body.direction.reversed() as usize].append(&mut read);
}
