//! From a tree to a [`Program`], by Thompson's construction with nothing merged.
//!
//! It works from the end: each node is given the state that follows it, and returns its first one.
//! The size is that of the pattern with its counts written out, times the depth of its repeats.

use kleene_nfa::{Limit, StateId};
use regex_syntax_mini::{Ast, Class, LookAround, Repeat};
use rustc_hash::FxHashMap;

use super::program::{LoopId, Op, Program, State};
use crate::budget::Budget;
use crate::error::Error;
use crate::search::{EmptyRound, Search};

/// The most rounds that are written out of a repeat that has no choice to make, as in `\d{40}`.
/// It adds no paths, and with it a witness gets the right number of characters.
const MOST_PLAIN_ROUNDS: u32 = 256;

const FAIL: StateId = StateId::new(0);
const END_OF_LOOK: StateId = StateId::new(1);

/// How a pattern is read. A count above the number that is given becomes a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    /// No success can rely on reading more, so the contexts are few. This bounds the steps from above.
    Rough(u32),
    /// No success can rely on such a loop. This is a closer bound from above.
    Wary(u32),
    /// Such a loop is like any other. This is no bound, but its witnesses really fail to match.
    Hopeful(u32),
}

impl Reading {
    /// Every count is written out.
    pub(crate) const EXACT: Self = Self::Wary(u32::MAX);
}

/// The program of a search.
pub(crate) fn compile<'a>(
    search: Search<'a>,
    reading: Reading,
    budget: &mut Budget<'_>,
) -> Result<Program<'a>, Error> {
    let mut compiler = Compiler::new(search, reading, budget);
    compiler.search(search)?;
    Ok(compiler.program)
}

/// One exact program for two searches, which also notes where their groups are.
pub(crate) fn compile_pair<'a>(
    [first, second]: [Search<'a>; 2],
    budget: &mut Budget<'_>,
) -> Result<Program<'a>, Error> {
    let mut compiler = Compiler::new(first, Reading::EXACT, budget);
    compiler.saves_groups = true;
    compiler.search(first)?;
    compiler.search(second)?;
    Ok(compiler.program)
}

struct Compiler<'a, 'b, 'c> {
    program: Program<'a>,
    budget: &'b mut Budget<'c>,
    reading: Reading,
    empty_round: EmptyRound,
    saves_groups: bool,
    is_backward: bool,
    /// How many look-arounds and atomic groups are open.
    nesting: usize,
    /// How many of the states so far count as failures whatever follows them.
    doubts: usize,
}

impl<'a, 'b, 'c> Compiler<'a, 'b, 'c> {
    fn new(search: Search<'a>, reading: Reading, budget: &'b mut Budget<'c>) -> Self {
        let states =
            [Op::Fail, Op::Accept].map(|op| State { op, next: FAIL, is_nested: true }).to_vec();
        let (universe, doubts_reading) = (search.universe(), matches!(reading, Reading::Rough(_)));
        Self {
            program: Program { states, universe, doubts_reading, ..Program::default() },
            budget,
            reading,
            empty_round: search.empty_round,
            saves_groups: false,
            is_backward: false,
            nesting: 0,
            doubts: 0,
        }
    }

    /// Trying every start is a lazy loop over any character.
    fn search(&mut self, search: Search<'a>) -> Result<(), Error> {
        let end = self.add(Op::Accept, FAIL)?;
        let mut entry = self.group(0, search.ast, end)?;
        if !search.is_anchored {
            entry = self.add(Op::Choice(FAIL), entry)?;
            let skip = self.read(&Class::any(), entry)?;
            self.program.states[entry.index()].op = Op::Choice(skip);
        }
        self.program.entries.push(entry);
        Ok(())
    }

    fn node(&mut self, ast: &'a Ast, next: StateId) -> Result<StateId, Error> {
        self.budget.visit(1)?;
        match ast {
            Ast::Nothing => Ok(FAIL),
            Ast::Empty => Ok(next),
            Ast::Literal(text) => self.literal(text, next),
            Ast::Class(class) => self.read(class, next),
            Ast::Concat(parts) => self.sequence(parts, next),
            Ast::Alternation(branches) => self.alternation(branches, next),
            Ast::Repeat(repeat) => self.repeat(repeat, next),
            Ast::Group(group) => self.group(group.index(), group.ast(), next),
            Ast::Assertion(assertion) => {
                let (number, _) = self.program.assertions.insert_full(assertion);
                self.add(Op::Assert(number), next)
            }
            Ast::LookAround(look) => self.look_around(look, next),
            Ast::Atomic(atomic) => self.atomic(atomic.ast(), next),
            _ => Err(Error::BOOLEAN),
        }
    }

    fn literal(&mut self, text: &str, next: StateId) -> Result<StateId, Error> {
        match self.is_backward {
            true => text.chars().try_fold(next, |next, c| self.read(&c.into(), next)),
            false => text.chars().try_rfold(next, |next, c| self.read(&c.into(), next)),
        }
    }

    fn sequence(&mut self, parts: &'a [Ast], mut next: StateId) -> Result<StateId, Error> {
        for done in 0..parts.len() {
            let at = if self.is_backward { done } else { parts.len() - 1 - done };
            next = self.node(&parts[at], next)?;
        }
        Ok(next)
    }

    fn alternation(&mut self, branches: &'a [Ast], next: StateId) -> Result<StateId, Error> {
        let mut others = FAIL;
        for branch in branches.iter().rev() {
            let branch = self.node(branch, next)?;
            others = self.add(Op::Choice(others), branch)?;
        }
        Ok(others)
    }

    fn group(&mut self, index: u32, body: &'a Ast, next: StateId) -> Result<StateId, Error> {
        if !self.saves_groups {
            return self.node(body, next);
        }
        let slot = 2 * u64::from(index);
        let end = self.add(Op::Save(slot + 1), next)?;
        let body = self.node(body, end)?;
        self.add(Op::Save(slot), body)
    }

    fn look_around(&mut self, look: &'a LookAround, next: StateId) -> Result<StateId, Error> {
        if self.is_backward && !look.is_behind() {
            return self.skipped_look_ahead(look, next);
        }
        let doubts = self.doubts;
        let was_backward = std::mem::replace(&mut self.is_backward, look.is_behind());
        let body = self.nested(look.ast(), END_OF_LOOK)?;
        self.is_backward = was_backward;
        if self.doubts == doubts {
            return self.add(Op::Look { body, wanted: !look.is_negative() }, next);
        }
        let next = self.doubt(next)?;
        self.add(Op::Detour(body), next)
    }

    /// What a look-behind finds must depend on no more than one character of what follows.
    fn skipped_look_ahead(&mut self, look: &LookAround, next: StateId) -> Result<StateId, Error> {
        if look.ast().nodes().any(|it| matches!(it, Ast::Repeat(it) if it.max() != Some(1))) {
            return Err(Error::Unsupported("a repeat in a look-ahead in a look-behind"));
        }
        self.program.skips_a_look = true;
        self.doubt(next)
    }

    fn atomic(&mut self, body: &'a Ast, next: StateId) -> Result<StateId, Error> {
        let doubts = self.doubts;
        let leave = self.add(Op::Leave, next)?;
        self.program.states[leave.index()].is_nested = true;
        let body = self.nested(body, leave)?;
        if self.doubts > doubts {
            // The way that really leaves the group first may be another, which then fails.
            self.program.states[leave.index()].next = self.doubt(next)?;
        }
        self.add(Op::Enter, body)
    }

    fn nested(&mut self, body: &'a Ast, end: StateId) -> Result<StateId, Error> {
        self.nesting += 1;
        let body = self.node(body, end)?;
        self.nesting -= 1;
        Ok(body)
    }

    /// `x{2,4}` is `xx(x(x)?)?`, and `x{2,}` is `xx+`.
    fn repeat(&mut self, repeat: &'a Repeat, mut exit: StateId) -> Result<StateId, Error> {
        let (Reading::Rough(large) | Reading::Wary(large) | Reading::Hopeful(large)) = self.reading;
        let (min, optional) = (repeat.min(), repeat.max().map(|max| max - repeat.min()));
        if min > large {
            exit = self.loosen(min, exit)?;
            if min > MOST_PLAIN_ROUNDS || has_choice(repeat.ast()) {
                return self.required_loop(repeat, exit);
            }
        }
        let (mut entry, required) = match optional {
            None if min > 0 => (self.make_loop(repeat, exit)?.round, min - 1),
            Some(rounds) if rounds <= large => (self.optional_rounds(repeat, rounds, exit)?, min),
            _ => (self.make_loop(repeat, exit)?.choice, min),
        };
        for _ in 0..required {
            entry = self.node(repeat.ast(), entry)?;
        }
        Ok(entry)
    }

    fn optional_rounds(
        &mut self,
        repeat: &'a Repeat,
        rounds: u32,
        exit: StateId,
    ) -> Result<StateId, Error> {
        let mut entry = exit;
        for _ in 0..rounds {
            let mut round = self.node(repeat.ast(), entry)?;
            round = self.unless_empty(repeat, round, entry, exit)?;
            entry = self.choice(repeat, round, exit)?;
        }
        Ok(entry)
    }

    /// ```text
    ///            ┌─────────────────────────┐
    ///            ▼                         │
    ///  choice ──(·)──▶ round: x ──▶ Round ─┘
    ///            └───▶ exit
    /// ```
    fn make_loop(&mut self, repeat: &'a Repeat, exit: StateId) -> Result<Loop, Error> {
        let end = self.end_of_round(repeat)?;
        let round = self.node(repeat.ast(), end)?;
        let mut again = self.unless_empty(repeat, round, end, exit)?;
        if let Some(max) = repeat.max() {
            again = self.loosen(max, again)?;
        }
        let choice = self.choice(repeat, again, exit)?;
        self.program.states[end.index()].next = choice;
        Ok(Loop { round, choice })
    }

    /// A loop for a large least count. Required rounds may be empty, and where the empty ones go is
    /// a choice, as in `(a?){30}`. Two rounds in one keep it.
    fn required_loop(&mut self, repeat: &'a Repeat, exit: StateId) -> Result<StateId, Error> {
        if !repeat.ast().is_nullable() {
            return Ok(self.make_loop(repeat, exit)?.round);
        }
        let end = self.end_of_round(repeat)?;
        let second = self.optional_rounds(repeat, 1, end)?;
        let round = self.node(repeat.ast(), second)?;
        let again = self.unless_empty(repeat, round, end, exit)?;
        let again = self.loosen(repeat.max().unwrap_or(repeat.min()), again)?;
        self.program.states[end.index()].next = self.choice(repeat, again, exit)?;
        Ok(round)
    }

    fn end_of_round(&mut self, repeat: &'a Repeat) -> Result<StateId, Error> {
        let id = self.program.loops.len() as LoopId;
        self.program.loops.push(repeat);
        self.program.loops_backward |= self.is_backward;
        self.add(Op::Round(id), FAIL)
    }

    /// The start of an optional round, which runs from `round` to `end`. The states that it reaches
    /// before it has read are copied, and in the copy `end` is what becomes of an empty round.
    fn unless_empty(
        &mut self,
        repeat: &Repeat,
        round: StateId,
        end: StateId,
        exit: StateId,
    ) -> Result<StateId, Error> {
        if !repeat.ast().is_nullable() {
            return Ok(round);
        }
        let if_empty = if self.empty_round == EmptyRound::Fails { FAIL } else { exit };
        let mut copies = FxHashMap::from_iter([(end, if_empty)]);
        let mut unfinished = self.program.states.len();
        let round = self.copy(round, &mut copies)?;
        while let Some(&State { op, next, is_nested }) = self.program.states.get(unfinished) {
            let op = match op {
                Op::Choice(other) => Op::Choice(self.copy(other, &mut copies)?),
                op => op,
            };
            let next = self.copy(next, &mut copies)?;
            self.program.states[unfinished] = State { op, next, is_nested };
            unfinished += 1;
        }
        Ok(round)
    }

    fn copy(
        &mut self,
        original: StateId,
        copies: &mut FxHashMap<StateId, StateId>,
    ) -> Result<StateId, Error> {
        if let Some(&copy) = copies.get(&original) {
            return Ok(copy);
        }
        let State { op, next, is_nested } = self.program[original];
        if matches!(op, Op::Read { .. } | Op::Fail) {
            return Ok(original);
        }
        let copy = self.add(op, next)?;
        self.program.states[copy.index()].is_nested = is_nested;
        copies.insert(original, copy);
        Ok(copy)
    }

    fn choice(&mut self, repeat: &Repeat, round: StateId, exit: StateId) -> Result<StateId, Error> {
        let (first, second) = if repeat.is_greedy() { (round, exit) } else { (exit, round) };
        self.add(Op::Choice(second), first)
    }

    /// Goes on to `next`, where the real pattern would first compare its rounds with `count`.
    fn loosen(&mut self, count: u32, next: StateId) -> Result<StateId, Error> {
        self.program.largest_loose_count = self.program.largest_loose_count.max(Some(count));
        if matches!(self.reading, Reading::Hopeful(_)) { Ok(next) } else { self.doubt(next) }
    }

    fn doubt(&mut self, next: StateId) -> Result<StateId, Error> {
        self.doubts += 1;
        self.add(Op::Doubt, next)
    }

    fn read(&mut self, class: &Class, next: StateId) -> Result<StateId, Error> {
        self.budget.visit(class.ranges().len())?;
        self.doubts += usize::from(self.program.doubts_reading);
        let sets = &mut self.program.sets;
        let set = sets.get_index_of(class).unwrap_or_else(|| sets.insert_full(class.clone()).0);
        self.add(Op::Read { set, is_backward: self.is_backward }, next)
    }

    fn add(&mut self, op: Op, next: StateId) -> Result<StateId, Error> {
        let state = State { op, next, is_nested: self.nesting > 0 };
        self.budget.store(&[state])?;
        self.program.states.push(state);
        self.budget.limits().check(Limit::NfaStates, self.program.states.len())?;
        Ok(StateId::new(self.program.states.len() - 1))
    }
}

/// The two ways into a loop.
struct Loop {
    /// For `x+`.
    round: StateId,
    /// For `x*`.
    choice: StateId,
}

fn has_choice(ast: &Ast) -> bool {
    ast.nodes().any(|node| match node {
        Ast::Repeat(repeat) => repeat.max() != Some(repeat.min()),
        node => matches!(node, Ast::Alternation(_)),
    })
}
