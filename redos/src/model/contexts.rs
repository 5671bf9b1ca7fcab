//! All that the text around a position can mean to a backtracker.
//!
//! A backtracker tries the second way of a choice only if the first one fails, and that depends on
//! the rest of the text. Weideman and others ("Analyzing matching time behavior of backtracking
//! regular expression matchers by using ambiguity of NFA", 2016) showed that a finite automaton can
//! keep track of it. Here that is a DFA that reads the text backward. Its state is the *future*: the
//! states that read the next character and go on to succeed. Look-ahead and atomic groups need
//! nothing more. Look-behind is the mirror image, so a DFA that reads forward knows the *past*.
//!
//! A *context* is a past and a future. Given one, every choice at that position is settled. A text
//! has exactly one path through the contexts, from one with no past to one with no future. As in
//! any powerset construction, there can be exponentially many.

use kleene_nfa::{Limit, LimitError, StateId};

use super::letters::{Letter, Letters};
use super::program::{Op, Program};
use crate::budget::{Budget, Numbered};

/// An index into [`Contexts::all`]. A lesser one is no further from the end of a text.
pub(crate) type ContextId = u32;

/// How many of the groups around a state the search from it gets out of. Only atomic groups count,
/// and the pattern or the look-around as a whole. So 0 is a failure that backtracks as usual.
type Exits = u16;

/// A past or a future.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Side {
    /// The neighbour on this side, as far as assertions can tell. `None` is the edge of the text.
    neighbour: Option<char>,
    /// The states that read that character, and do not simply fail afterwards.
    winners: Vec<(StateId, Exits)>,
}

/// The number of the side at an edge of the text, and of any side that is just like it.
const EDGE: usize = 0;

pub(crate) struct Context {
    pub(crate) is_first: bool,
    is_last: bool,
    exits: Vec<Exits>,
    holds: Vec<bool>,
    /// Each next letter, with a context that can follow it. The first is nearest to the end.
    pub(crate) moves: Vec<(Letter, ContextId)>,
}

impl Context {
    /// Whether the search from `state` reaches the end of the group, look-around or pattern.
    pub(crate) fn succeeds(&self, state: StateId) -> bool {
        self.exits[state.index()] > 0
    }

    /// The states that a backtracker tries from `state`, without reading.
    pub(crate) fn tried(&self, program: &Program<'_>, state: StateId) -> [Option<StateId>; 2] {
        let next = program[state].next;
        match program[state].op {
            Op::Choice(_) if self.succeeds(next) => [Some(next), None],
            Op::Assert(assertion) if !self.holds[assertion] => [None, None],
            Op::Look { body, wanted } if self.succeeds(body) != wanted => [None, Some(body)],
            _ => program[state].successors(),
        }
    }
}

pub(crate) struct Contexts {
    pub(crate) letters: Letters,
    all: Vec<Context>,
}

impl std::ops::Index<ContextId> for Contexts {
    type Output = Context;

    fn index(&self, context: ContextId) -> &Context {
        &self.all[context as usize]
    }
}

impl Contexts {
    pub(crate) fn new(program: &Program<'_>, budget: &mut Budget<'_>) -> Result<Self, LimitError> {
        let letters = Letters::new(program, budget)?;
        let mut builder =
            Builder { program, letters: &letters, order: program.successors_first(), budget };
        let (pasts, arrivals) = builder.pasts()?;
        let all = builder.contexts(&pasts, &arrivals)?;
        Ok(Self { letters, all })
    }

    /// The contexts at the start of a text.
    pub(crate) fn firsts(&self) -> impl Iterator<Item = ContextId> {
        (0..).zip(&self.all).filter(|(_, context)| context.is_first).map(|(id, _)| id)
    }

    /// A shortest text that can follow in `context`.
    pub(crate) fn ending(&self, mut context: ContextId) -> Vec<Letter> {
        let mut letters = Vec::new();
        while !self[context].is_last {
            let (letter, next) = self[context].moves[0];
            letters.push(letter);
            context = next;
        }
        letters
    }
}

/// For each past, the pasts and letters that lead to it.
type Arrivals = Vec<Vec<(usize, Letter)>>;

struct Builder<'a, 'b> {
    program: &'a Program<'a>,
    letters: &'a Letters,
    order: Vec<StateId>,
    budget: &'a mut Budget<'b>,
}

impl Builder<'_, '_> {
    /// The DFA that reads forward.
    fn pasts(&mut self) -> Result<(Numbered<Side>, Arrivals), LimitError> {
        let readers = self.readers(true);
        let mut pasts = Numbered::from_iter([Side::default()]);
        let mut arrivals = vec![Vec::new()];
        let mut from = 0;
        while from < pasts.len() {
            for (letter, &c) in (0..).zip(&self.letters.chars) {
                let neighbour = self.letters.as_previous[letter as usize];
                let mut past = Side { neighbour, winners: Vec::new() };
                if !readers.is_empty() {
                    let future = Side { neighbour: Some(c), winners: Vec::new() };
                    let here = self.context(&pasts[from], &future)?;
                    let readers = readers.iter().filter(|it| self.letters.is_in(letter, it.1));
                    let outcomes =
                        readers.map(|&(state, _, next)| (state, here.exits[next.index()]));
                    past.winners.extend(outcomes.filter(|&(_, exits)| exits > 0));
                }
                let to = self.number(&mut pasts, &past)?;
                arrivals.resize(pasts.len(), Vec::new());
                arrivals[to].push((from, letter));
            }
            from += 1;
        }
        Ok((pasts, arrivals))
    }

    /// Every context, breadth-first from the end of the text.
    fn contexts(
        &mut self,
        pasts: &Numbered<Side>,
        arrivals: &Arrivals,
    ) -> Result<Vec<Context>, LimitError> {
        let readers = self.readers(false);
        let mut futures = Numbered::from_iter([Side::default()]);
        let mut pairs = Numbered::from_iter((0..pasts.len()).map(|past| (past, EDGE)));
        let mut all = Vec::new();
        let mut moves = vec![Vec::new(); pairs.len()];
        // The future one step earlier, for each letter.
        let side = |&neighbour| Side { neighbour, winners: Vec::new() };
        let mut earlier: Vec<Side> = self.letters.as_next.iter().map(side).collect();
        while let Some(&(past, future)) = pairs.get_index(all.len()) {
            let context = self.context(&pasts[past], &futures[future])?;
            if !arrivals[past].is_empty() {
                self.step_back(&context, &readers, &mut earlier)?;
            }
            for &(past, letter) in &arrivals[past] {
                let future = self.number(&mut futures, &earlier[letter as usize])?;
                let from = self.budget.number(&mut pairs, (past, future))?;
                moves.resize(pairs.len(), Vec::new());
                moves[from].push((letter, all.len() as ContextId));
            }
            self.budget.store(&arrivals[past])?;
            self.budget.limits().check(Limit::DfaStates, pairs.len())?;
            all.push(context);
        }
        all.iter_mut().zip(moves).for_each(|(context, moves)| context.moves = moves);
        Ok(all)
    }

    /// The states that can be winners.
    fn readers(&self, is_backward: bool) -> Vec<(StateId, usize, StateId)> {
        if self.program.doubts_reading { Vec::new() } else { self.program.readers(is_backward) }
    }

    /// Finds the winners among `readers` for each letter that may come before `context`.
    fn step_back(
        &mut self,
        context: &Context,
        readers: &[(StateId, usize, StateId)],
        earlier: &mut [Side],
    ) -> Result<(), LimitError> {
        earlier.iter_mut().for_each(|future| future.winners.clear());
        for &(state, set, next) in readers.iter().filter(|it| context.succeeds(it.2)) {
            self.budget.visit(self.letters.of_set[set].len())?;
            for &letter in &self.letters.of_set[set] {
                earlier[letter as usize].winners.push((state, context.exits[next.index()]));
            }
        }
        Ok(())
    }

    /// Works out what comes of every state between `past` and `future`.
    fn context(&mut self, past: &Side, future: &Side) -> Result<Context, LimitError> {
        let assertions = self.program.assertions.iter();
        let holds: Vec<_> =
            assertions.map(|it| it.holds(past.neighbour, future.neighbour)).collect();
        let mut exits = vec![0; self.order.len()];
        self.budget.store(&exits)?;
        for &(state, outcome) in past.winners.iter().chain(&future.winners) {
            exits[state.index()] = outcome;
        }
        for &state in &self.order {
            let next: Exits = exits[self.program[state].next.index()];
            exits[state.index()] = match self.program[state].op {
                Op::Read { .. } => continue,
                Op::Choice(other) if next == 0 => exits[other.index()],
                Op::Assert(assertion) if !holds[assertion] => 0,
                Op::Look { body, wanted } if (exits[body.index()] > 0) != wanted => 0,
                Op::Enter => next.saturating_sub(1),
                Op::Leave => next + 1,
                Op::Doubt | Op::Fail => 0,
                Op::Accept => 1,
                _ => next,
            };
        }
        let (is_first, is_last) = (*past == Side::default(), *future == Side::default());
        Ok(Context { is_first, is_last, exits, holds, moves: Vec::new() })
    }

    fn number(&mut self, sides: &mut Numbered<Side>, side: &Side) -> Result<usize, LimitError> {
        self.budget.visit(2 + side.winners.len())?;
        if let Some(number) = sides.get_index_of(side) {
            return Ok(number);
        }
        self.budget.store(&side.winners)?;
        Ok(sides.insert_full(side.clone()).0)
    }
}
