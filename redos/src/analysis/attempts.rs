//! The NFA of a backtracker's attempts: the product of a [`Program`] and its [`Contexts`].
//!
//! It has only the ways that are really tried, and two ways to the same place are two edges. So the
//! steps on a text are, to within a constant factor, its paths on all the prefixes of that text.
//!
//! An attempt of a look-behind runs backward, which no NFA can. If a look-behind has a loop, a path
//! guesses where such an attempt ends and retraces it, until it comes to the look-behind itself.

use std::ops::Range;

use kleene_nfa::{Limit, LimitError, StateId};

use super::graph::shortest_path;
use crate::budget::{Budget, Numbered};
use crate::model::{ContextId, Contexts, Letter, LoopId, Op, Program};

/// An index into [`Attempts::nodes`].
pub(super) type NodeId = usize;
/// An index into [`Attempts::edges`].
pub(super) type EdgeId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    /// An attempt has come to this state.
    At(StateId),
    /// The same, and a look-behind further on will come back here to `reader`.
    Retracing { state: StateId, reader: StateId },
    /// That look-behind has been reached. The path goes on, so that it is still counted.
    Retraced,
}

pub(super) struct Node {
    pub(super) place: Place,
    pub(super) context: ContextId,
    /// Whether a path that ends here is an attempt, and no mere guess.
    pub(super) is_counted: bool,
    /// Whether the search is sure to find a match from here. Only one attempt gets so far.
    pub(super) is_sure: bool,
    /// In the order of their labels.
    pub(super) edges: Range<EdgeId>,
}

pub(super) struct Edge {
    /// Which of the context's moves it makes. Paths on one text have the same labels.
    pub(super) label: u32,
    pub(super) letter: Letter,
    /// The outermost loop of which it ends a round.
    pub(super) round: Option<LoopId>,
    pub(super) to: NodeId,
}

pub(super) struct Attempts {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    start_count: usize,
}

impl Attempts {
    pub(super) fn new(
        program: &Program<'_>,
        contexts: &Contexts,
        budget: &mut Budget<'_>,
    ) -> Result<Self, LimitError> {
        let start = Place::At(program.entries[0]);
        let mut found = Numbered::from_iter(contexts.firsts().map(|context| (start, context)));
        let mut attempts = Self { nodes: Vec::new(), edges: Vec::new(), start_count: found.len() };
        let mut walker = Walker::new(program, contexts);
        while let Some(&(place, context)) = found.get_index(attempts.nodes.len()) {
            let is_counted = walker.list_ways(place, context, budget)?;
            let first = attempts.edges.len();
            for (label, &(letter, next)) in (0..).zip(&contexts[context].moves) {
                budget.visit(walker.ways.len())?;
                let mut ways = walker.ways.iter();
                while let Some(&Way { to, round, .. }) =
                    ways.find(|way| way.reads(letter, contexts))
                {
                    let to = budget.number(&mut found, (to, next))?;
                    attempts.edges.push(Edge { label, letter, round, to });
                }
            }
            budget.store(&attempts.edges[first..])?;
            budget.limits().check(Limit::NfaStates, found.len())?;
            let edges = first..attempts.edges.len();
            let is_sure = matches!(place, Place::At(state)
                if !program[state].is_nested && contexts[context].succeeds(state));
            attempts.nodes.push(Node { place, context, is_counted, is_sure, edges });
        }
        Ok(attempts)
    }

    pub(super) fn starts(&self) -> Range<NodeId> {
        0..self.start_count
    }

    /// Each edge of `node`, with its target.
    pub(super) fn edges_of(&self, node: NodeId) -> impl Iterator<Item = (EdgeId, NodeId)> + Clone {
        self.nodes[node].edges.clone().map(|edge| (edge, self.edges[edge].to))
    }

    /// The edges of `node` that have the label of `edge`, which leaves a node of the same context.
    pub(super) fn beside(
        &self,
        edge: EdgeId,
        node: NodeId,
    ) -> impl Iterator<Item = (EdgeId, NodeId)> {
        let (label, Range { start, end }) =
            (self.edges[edge].label, self.nodes[node].edges.clone());
        let first = start + self.edges[start..end].partition_point(|it| it.label < label);
        let alike = (first..end).take_while(move |&it| self.edges[it].label == label);
        alike.map(|edge| (edge, self.edges[edge].to))
    }

    /// A shortest path from one of `sources` to a goal, which must be within reach, and that goal.
    pub(super) fn path(
        &self,
        sources: Vec<NodeId>,
        is_goal: impl Fn(NodeId) -> bool,
        budget: &mut Budget<'_>,
    ) -> Result<(Vec<EdgeId>, NodeId), LimitError> {
        let path = shortest_path(
            sources,
            |node, add| self.edges_of(node).try_for_each(|(edge, to)| add(edge, to)),
            is_goal,
            budget,
        )?;
        let path = path.expect("the goal is within reach");
        Ok((path.edges, path.to))
    }
}

/// A way from a place to the next position.
#[derive(Clone, Copy)]
struct Way {
    /// The sets that must hold the letter: the attempt's, and that of the attempt being retraced.
    sets: [Option<usize>; 2],
    round: Option<LoopId>,
    to: Place,
}

impl Way {
    fn reads(&self, letter: Letter, contexts: &Contexts) -> bool {
        self.sets.iter().flatten().all(|&set| contexts.letters.is_in(letter, set))
    }
}

/// Follows a program between one character and the next.
struct Walker<'a> {
    program: &'a Program<'a>,
    contexts: &'a Contexts,
    /// The states that read backward, if they need retracing.
    backward_readers: Vec<(StateId, usize, StateId)>,
    ways: Vec<Way>,
    visits: Vec<u8>,
    visited: Vec<(StateId, Option<LoopId>)>,
}

impl<'a> Walker<'a> {
    fn new(program: &'a Program<'a>, contexts: &'a Contexts) -> Self {
        Self {
            program,
            contexts,
            backward_readers: if program.loops_backward {
                program.readers(true)
            } else {
                Vec::new()
            },
            ways: Vec::new(),
            visits: vec![0; program.states.len()],
            visited: Vec::new(),
        }
    }

    /// Lists the ways on from `place`, and says whether it is counted.
    fn list_ways(
        &mut self,
        place: Place,
        context: ContextId,
        budget: &mut Budget<'_>,
    ) -> Result<bool, LimitError> {
        let stay_retraced = Way { sets: [None, None], round: None, to: Place::Retraced };
        self.ways.clear();
        let (state, awaited) = match place {
            Place::At(state) => (state, None),
            Place::Retracing { state, reader } => (state, Some(reader)),
            Place::Retraced => {
                self.ways.push(stay_retraced);
                return Ok(true);
            }
        };
        let guesses = self.guesses(awaited, context, budget)?;
        self.walk(state, context, budget)?;
        for &(visited, round) in &self.visited {
            let Op::Read { set, is_backward: false } = self.program[visited].op else { continue };
            let state = self.program[visited].next;
            if awaited.is_none() {
                self.ways.push(Way { sets: [Some(set), None], round, to: Place::At(state) });
            }
            budget.visit(guesses.len())?;
            self.ways.extend(guesses.iter().map(|&(reader, other_set, other_round)| Way {
                sets: [Some(set), Some(other_set)],
                round: other_round.or(round),
                to: Place::Retracing { state, reader },
            }));
        }
        let is_retraced = self.visited.iter().any(|&(state, _)| Some(state) == awaited);
        if is_retraced {
            self.ways.push(stay_retraced);
        }
        Ok(awaited.is_none() || is_retraced)
    }

    /// The states that may read the next character backward, and then go on to any `awaited` one.
    /// Each comes with its set, and the loop of which that ends a round.
    fn guesses(
        &mut self,
        awaited: Option<StateId>,
        context: ContextId,
        budget: &mut Budget<'_>,
    ) -> Result<Vec<(StateId, usize, Option<LoopId>)>, LimitError> {
        let mut guesses = Vec::new();
        for at in 0..self.backward_readers.len() {
            let (reader, set, next) = self.backward_readers[at];
            if awaited.is_none() {
                guesses.push((reader, set, None));
                continue;
            }
            self.walk(next, context, budget)?;
            let arrivals = self.visited.iter().filter(|&&(state, _)| Some(state) == awaited);
            guesses.extend(arrivals.map(|&(_, round)| (reader, set, round)));
        }
        Ok(guesses)
    }

    /// Lists the states that are tried from `from` without reading, each with the outermost loop of
    /// which a round has ended. A state is listed twice if there are two ways to it, or more.
    fn walk(
        &mut self,
        from: StateId,
        context: ContextId,
        budget: &mut Budget<'_>,
    ) -> Result<(), LimitError> {
        self.visited.drain(..).for_each(|(state, _)| self.visits[state.index()] = 0);
        self.visited.push((from, None));
        let mut at = 0;
        while let Some(&(state, mut round)) = self.visited.get(at) {
            if let Op::Round(id) = self.program[state].op {
                round = Some(round.map_or(id, |outer| outer.min(id)));
            }
            for next in self.contexts[context].tried(self.program, state).into_iter().flatten() {
                if self.visits[next.index()] < 2 {
                    self.visits[next.index()] += 1;
                    self.visited.push((next, round));
                }
            }
            at += 1;
        }
        budget.visit(self.visited.len())
    }
}
