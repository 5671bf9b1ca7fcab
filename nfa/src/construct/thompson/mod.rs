//! Thompson's construction: a few states and ε-edges for each node of the syntax tree.
//!
//! From Thompson, "Regular expression search algorithm" (1968). Each node is built onto a state that
//! has no edge out yet, and returns the state in which it ends, which has none either. Time and
//! size are linear in the pattern with its counted repeats written out.
//!
//! ε-edges are added in the order of preference, so a leftmost-first search finds the match that a
//! backtracking one would.

mod repeat;
mod trie;

use regex_syntax_mini::Ast;

use crate::construct::leaves::{Leaves, check_size};
use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::{Label, StateId};
use crate::limits::Limits;

/// An alternation with more branches shares their prefixes. Smaller ones keep the textbook's shape.
const MOST_PLAIN_BRANCHES: usize = 6;

/// The ε-NFA of a pattern by Thompson's construction, within the default limits.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a|b")?)?;
/// assert_eq!(nfa.state_count(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn thompson(ast: &Ast) -> Result<Nfa, Error> {
    thompson_with([(ast, ())], &Limits::default())
}

/// One ε-NFA for several patterns, each accepting with its payload. Earlier ones are preferred.
///
/// ```
/// use regex_syntax_mini::parse;
///
/// let (word, number) = (parse("[a-z]+")?, parse("[0-9]+")?);
/// let rules = [(&word, "word"), (&number, "number")];
/// let nfa = kleene_nfa::thompson_with(rules, &kleene_nfa::Limits::new())?;
/// let payloads: Vec<_> = nfa.states().filter_map(|state| nfa.payload_of(state)).collect();
/// assert_eq!(payloads, [&"word", &"number"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn thompson_with<'a, P>(
    patterns: impl IntoIterator<Item = (&'a Ast, P)>,
    limits: &Limits,
) -> Result<Nfa<P>, Error> {
    let (asts, payloads): (Vec<&Ast>, Vec<P>) = patterns.into_iter().unzip();
    let size = check_size(asts.iter().copied(), limits)?;
    let mut thompson = Thompson { builder: NfaBuilder::with_room(size), leaves: Leaves::new() };
    let start = thompson.builder.add_state();
    let ends = thompson.branches(&asts, start);
    thompson.builder.add_start(start);
    for (end, payload) in ends.into_iter().zip(payloads) {
        thompson.builder.set_accepting(end, payload);
    }
    thompson.builder.build_with(limits)
}

struct Thompson<'a, P> {
    builder: NfaBuilder<P>,
    leaves: Leaves<'a>,
}

impl<'a, P> Thompson<'a, P> {
    /// Builds `ast` onto `from` and returns its end. `check_size` has bounded the recursion.
    fn node(&mut self, ast: &'a Ast, from: StateId) -> StateId {
        match ast {
            Ast::Empty => from,
            Ast::Literal(text) => self.literal(text, from),
            Ast::Class(class) => {
                let label = self.leaves.class(&mut self.builder, class);
                self.read(from, label)
            }
            Ast::Assertion(assertion) => {
                let to = self.builder.add_state();
                self.leaves.add_assertion(&mut self.builder, from, assertion, to);
                to
            }
            Ast::Concat(_) | Ast::Group(_) => self.sequence(ast.children(), from),
            Ast::Alternation(branches) => self.alternation(branches, from),
            Ast::Repeat(repeat) => self.repeat(repeat, from),
            // The empty language ends in a state that nothing reaches.
            _ => self.builder.add_state(),
        }
    }

    fn literal(&mut self, text: &str, from: StateId) -> StateId {
        text.chars().fold(from, |at, c| {
            let label = self.leaves.char(&mut self.builder, c);
            self.read(at, label)
        })
    }

    fn sequence(&mut self, parts: &'a [Ast], mut at: StateId) -> StateId {
        for part in parts {
            at = self.node(part, at);
        }
        at
    }

    fn alternation(&mut self, branches: &'a [Ast], from: StateId) -> StateId {
        let ends = self.branches(&Vec::from_iter(branches), from);
        let join = self.builder.add_state();
        for end in ends {
            self.builder.add_epsilon(end, join);
        }
        join
    }

    /// Builds a choice of `branches` onto `from`, and returns the end of each.
    fn branches(&mut self, branches: &[&'a Ast], from: StateId) -> Vec<StateId> {
        if branches.len() > MOST_PLAIN_BRANCHES {
            return self.trie(branches, from);
        }
        let mut ends = Vec::with_capacity(branches.len());
        for branch in branches {
            let start = if branches.len() == 1 { from } else { self.fork(from) };
            ends.push(self.node(branch, start));
        }
        ends
    }

    /// A new state, reached from `from` by reading `label`.
    fn read(&mut self, from: StateId, label: Label) -> StateId {
        let to = self.builder.add_state();
        self.builder.add_labelled_edge(from, label, to);
        to
    }

    /// A new state, reached from `from` by its least preferred ε-edge.
    fn fork(&mut self, from: StateId) -> StateId {
        let to = self.builder.add_state();
        self.builder.add_epsilon(from, to);
        to
    }
}
