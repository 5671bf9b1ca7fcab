//! Antimirov's construction: a state for each *partial derivative*, a pattern for what may be left
//! to read.
//!
//! From Antimirov, "Partial derivatives of regular expressions and finite automaton constructions"
//! (1996). Each way in which a term can begin is an edge, to the term for the rest. Positions with
//! the same rest are one state, so there are no more states than in Glushkov's automaton, and often
//! far fewer. There is no ε-edge, and up to *n*² others.
//!
//! An assertion is a way to begin that is entered through guards. These are resolved at the end.

use regex_syntax_mini::Ast;

use super::leaves::check_size;
use super::terms::{Node, Term, Terms};
use crate::data::{Guard, Nfa, NfaBuilder, Side};
use crate::error::Error;
use crate::graph::{Label, StateId};
use crate::limits::{Budget, Limits, Work};
use crate::transform::remove_epsilons_with;

/// The NFA of a pattern by Antimirov's construction, within the default limits. It has no ε-edges,
/// and keeps the pattern's language but not its order of preference.
///
/// ```
/// let nfa = kleene_nfa::antimirov(&regex_syntax_mini::parse("(a|b)*abb")?)?;
/// assert_eq!((nfa.state_count(), nfa.epsilon_count()), (4, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn antimirov(ast: &Ast) -> Result<Nfa, Error> {
    antimirov_with([(ast, ())], &Limits::default())
}

/// One NFA for several patterns, each with a start of its own and accepting with its payload.
///
/// ```
/// use regex_syntax_mini::parse;
///
/// let (word, number) = (parse("[a-z]+")?, parse("[0-9]+")?);
/// let nfa = kleene_nfa::antimirov_with([(&word, 'w'), (&number, 'n')], &Default::default())?;
/// assert_eq!((nfa.starts().len(), nfa.state_count()), (2, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn antimirov_with<'a, P: Clone>(
    patterns: impl IntoIterator<Item = (&'a Ast, P)>,
    limits: &Limits,
) -> Result<Nfa<P>, Error> {
    let patterns = Vec::from_iter(patterns);
    check_size(patterns.iter().map(|&(ast, _)| ast), limits)?;
    let (terms, wholes, payloads) = Terms::new(patterns)?;
    let mut builder = NfaBuilder::new();
    let labels = terms.sets().map(|set| builder.label(set.clone())).collect();
    let (states, pending, budget) = (Vec::new(), Vec::new(), Budget::new(limits));
    let mut it = Antimirov { terms, payloads, labels, builder, states, pending, budget };
    for whole in wholes {
        let start = it.state(whole);
        it.builder.add_start(start);
    }
    while let Some((from, term)) = it.pending.pop() {
        it.add_edges(from, term, Term::EMPTY);
        it.budget.check(it.builder.size().and_bytes(it.terms.memory_usage()))?;
    }
    let nfa = it.builder.build_with(limits)?;
    // A closure stays inside one pattern, so its payloads are all the same.
    if nfa.epsilon_count() == 0 { Ok(nfa) } else { remove_epsilons_with(&nfa, |p, _| p, limits) }
}

struct Antimirov<P> {
    terms: Terms,
    /// For each end, and for each set, of `terms`.
    payloads: Vec<P>,
    labels: Vec<Label>,
    builder: NfaBuilder<P>,
    /// The state of each term that is one.
    states: Vec<Option<StateId>>,
    /// The states that have no edges yet.
    pending: Vec<(StateId, Term)>,
    budget: Budget,
}

impl<P: Clone> Antimirov<P> {
    fn state(&mut self, term: Term) -> StateId {
        self.states.resize(self.terms.count(), None);
        *self.states[term.index()].get_or_insert_with(|| {
            let state = self.builder.add_state();
            self.pending.push((state, term));
            state
        })
    }

    /// Adds an edge for each way in which `term` can begin, to what is left of it and then `rest`.
    /// The depth of the pattern bounds the recursion.
    fn add_edges(&mut self, from: StateId, term: Term, rest: Term) {
        self.budget.spend(Work::Allocate, 1);
        match self.terms.node(term) {
            Node::Nothing | Node::Empty => {}
            Node::End(end) => {
                _ = self.builder.set_accepting(from, self.payloads[end as usize].clone())
            }
            Node::Read(set) => {
                let to = self.state(rest);
                self.builder.add_labelled_edge(from, self.labels[set as usize], to);
            }
            Node::Between(behind, ahead) => {
                let guard = |side, set: Option<u32>| {
                    Some(Guard { side, label: self.labels[set? as usize] })
                };
                let (behind, ahead) = (guard(Side::Behind, behind), guard(Side::Ahead, ahead));
                let (between, to) = (self.builder.add_state(), self.state(rest));
                self.builder.add_silent(from, behind, between).add_silent(between, ahead, to);
            }
            Node::Intersection(_) | Node::Not(_) | Node::Ahead(_) | Node::Behind(_) => {
                unreachable!("`check_size` has refused these")
            }
            Node::Then(..) => self.add_sequence(from, term, rest),
            Node::Union(union) => {
                for at in 0..self.terms.branches(union).len() {
                    self.add_edges(from, self.terms.branches(union)[at], rest);
                }
            }
            Node::Repeat(body, min, max) => {
                let later = self.terms.repeat_once_less(body, min, max);
                let rest = self.terms.then(later, rest);
                self.add_edges(from, body, rest);
            }
        }
    }

    /// A sequence begins as its first part does, or as a later one if all before are nullable.
    fn add_sequence(&mut self, from: StateId, mut term: Term, rest: Term) {
        while let Node::Then(head, tail) = self.terms.node(term) {
            let after = self.terms.then(tail, rest);
            self.add_edges(from, head, after);
            if !self.terms.is_nullable(head) {
                return;
            }
            term = tail;
        }
        self.add_edges(from, term, rest);
    }
}
