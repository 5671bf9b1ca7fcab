//! The fragments for repeats. In the drawings, `[x]` is a copy of the body, and every arrow is an
//! ε-edge.

use regex_syntax_mini::{Ast, Repeat};

use super::Thompson;
use crate::graph::StateId;

impl<'a, P> Thompson<'a, P> {
    /// Builds the copies that must be there, and then a fragment for those that may.
    pub(super) fn repeat(&mut self, repeat: &'a Repeat, from: StateId) -> StateId {
        let body = repeat.ast();
        match (repeat.min(), repeat.max()) {
            (min, Some(max)) if min == max => self.exactly(body, min, from),
            (min, Some(max)) => {
                let at = self.exactly(body, min, from);
                self.at_most(repeat, max - min, at)
            }
            (0, None) if body.is_nullable() => self.optional_plus(repeat, from),
            (0, None) => self.star(repeat, from),
            (min, None) => {
                let at = self.exactly(body, min - 1, from);
                self.plus(repeat, at)
            }
        }
    }

    /// `x{3}`:
    ///
    /// ```text
    /// from [x] [x] [x] end
    /// ```
    fn exactly(&mut self, body: &'a Ast, times: u32, from: StateId) -> StateId {
        (0..times).fold(from, |at, _| self.node(body, at))
    }

    /// `x?`, and `x{0,2}` as `(xx?)?`:
    ///
    /// ```text
    /// from ──▶ round [x] ○ ──▶ round [x] ○ ──▶ exit
    ///   │                │                     ▲
    ///   └────────────────┴─────────────────────┘
    /// ```
    fn at_most(&mut self, repeat: &'a Repeat, times: u32, from: StateId) -> StateId {
        let (mut at, mut choices) = (from, Vec::new());
        for _ in 0..times {
            let round = self.builder.add_state();
            choices.push((at, round));
            at = self.node(repeat.ast(), round);
        }
        let exit = self.fork(at);
        for (choice, round) in choices {
            self.choose(repeat, choice, round, exit);
        }
        exit
    }

    /// `x*`:
    ///
    /// ```text
    ///   ┌─────────────────┐
    ///   ▼                 │
    /// from ──▶ round [x] end    exit
    ///   │                        ▲
    ///   └────────────────────────┘
    /// ```
    fn star(&mut self, repeat: &'a Repeat, from: StateId) -> StateId {
        let round = self.builder.add_state();
        let end = self.node(repeat.ast(), round);
        let exit = self.builder.add_state();
        self.builder.add_epsilon(end, from);
        self.choose(repeat, from, round, exit);
        exit
    }

    /// `x+`:
    ///
    /// ```text
    ///   ┌───────┐
    ///   ▼       │
    /// from [x] end ──▶ exit
    /// ```
    fn plus(&mut self, repeat: &'a Repeat, from: StateId) -> StateId {
        let mut end = self.node(repeat.ast(), from);
        if end == from {
            // The body is empty, and the choice needs a state of its own.
            end = self.fork(from);
        }
        let exit = self.builder.add_state();
        self.choose(repeat, end, from, exit);
        exit
    }

    /// `x*` as `(x+)?`, where `x` can be empty. In [`star`](Self::star), a round that reads nothing
    /// would come back to a choice that it has already passed, and be dropped. Here it can leave.
    ///
    /// ```text
    /// from ──▶ round [x+] exit
    ///   │                  ▲
    ///   └──────────────────┘
    /// ```
    fn optional_plus(&mut self, repeat: &'a Repeat, from: StateId) -> StateId {
        let round = self.builder.add_state();
        let exit = self.plus(repeat, round);
        self.choose(repeat, from, round, exit);
        exit
    }

    /// Lets `choice` go on to one more `round` or to the `exit`. A greedy repeat prefers the round.
    fn choose(&mut self, repeat: &Repeat, choice: StateId, round: StateId, exit: StateId) {
        let [first, second] = if repeat.is_greedy() { [round, exit] } else { [exit, round] };
        self.builder.add_epsilon(choice, first).add_epsilon(choice, second);
    }
}
