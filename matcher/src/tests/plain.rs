//! Searching by nothing but steps of the NFA, with no table and no shortcut. A look-around is answered by
//! running its body in the same way.

use std::collections::HashMap;
use std::ops::ControlFlow;

use crate::dfa::Goal;
use crate::plan::Engine;
use crate::program::{Outcome, Program, QuestionId, Spot, Stepper};
use crate::text::Direction;
use crate::{Match, MatchEnd, PatternId};

pub(super) struct Plain<'a> {
    engine: &'a Engine,
    text: &'a [u8],
    answers: HashMap<(usize, usize), bool>,
}

impl<'a> Plain<'a> {
    pub(super) fn new(engine: &'a Engine, text: &'a [u8]) -> Self {
        Self { engine, text, answers: HashMap::new() }
    }

    /// The matches from `from` on, each after the one before.
    pub(super) fn matches(&mut self, from: usize) -> Vec<Match> {
        let (Engine { options, .. }, mut all) = (self.engine, Vec::<Match>::new());
        let mut from = options.encoding.boundary_from(self.text, from);
        while from <= self.text.len()
            && let Some(found) = self
                .run(&self.engine.forward().program, from, options.goal, options.is_anchored)
                .pop()
        {
            if !found.is_empty() || all.last().is_none_or(|last| last.end() != found.end()) {
                all.push(found);
            }
            from = match found.is_empty() {
                true if options.is_anchored => break,
                true => found.end() + options.encoding.symbol_at(self.text, found.end()).1,
                false => found.end(),
            };
        }
        all
    }

    pub(super) fn ends(&mut self) -> Vec<MatchEnd> {
        let matches = self.run(
            &self.engine.forward().program,
            0,
            Goal::Ends,
            self.engine.options.is_anchored,
        );
        let mut ends =
            Vec::from_iter(matches.iter().map(|it| MatchEnd::new(it.end() as u64, it.pattern())));
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    fn holds(&mut self, question: QuestionId, at: usize) -> bool {
        if let Some(&known) = self.answers.get(&(question.index(), at)) {
            return known;
        }
        let body = &self.engine.questions.away(question).program;
        let holds = !self.run(body, at, Goal::Lines, true).is_empty();
        self.answers.insert((question.index(), at), holds);
        holds
    }

    /// The matches that are passed. For a leftmost goal, each is better than the one before. For lines,
    /// the first is enough.
    fn run(&mut self, program: &Program, from: usize, goal: Goal, is_anchored: bool) -> Vec<Match> {
        let (encoding, text) = (self.engine.options.encoding, self.text);
        let (mut at, mut stepper, mut matches) = (from, Stepper::default(), Vec::new());
        let mut threads: Vec<(usize, Vec<u32>)> = Vec::new();
        loop {
            if at == from || !is_anchored && (goal == Goal::Ends || matches.is_empty()) {
                threads.push((at, program.start.thread().into()));
            }
            let around = encoding.symbols_around(text, at);
            let spot = &mut Spot { around, ask: &mut |question| self.holds(question, at) };
            let (mut next, mut here) = (Vec::new(), Vec::<(usize, PatternId)>::new());
            stepper.begin(program);
            for (start, thread) in threads {
                if goal.is_leftmost()
                    && here.first().is_some_and(|it| goal == Goal::First || it.0 != start)
                {
                    break;
                }
                _ = stepper.run(program, &thread, spot, |outcome, _| {
                    match outcome {
                        Outcome::Thread(thread) => next.push((start, thread.to_vec())),
                        Outcome::Match(pattern) => here.push((start, pattern)),
                    }
                    if goal == Goal::First && !here.is_empty() {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                });
            }
            matches
                .extend(here.iter().rev().map(|&(start, pattern)| Match::new(start..at, pattern)));
            let is_seeking =
                !is_anchored && (goal == Goal::Ends || matches.is_empty()) && at < text.len();
            if next.is_empty() && !is_seeking || goal == Goal::Lines && !matches.is_empty() {
                return matches;
            }
            let (_, len) = encoding.next_symbol(program.direction, text, at);
            at = if program.direction == Direction::Forward { at + len } else { at - len };
            threads = next;
        }
    }
}
