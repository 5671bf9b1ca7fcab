//! From an automaton back to a pattern.
//!
//! Both ways see the automaton as a graph whose edges carry patterns, and sum its paths from a new
//! source to a new sink. They share the patterns: [`terms`] stores them, [`simplify`] combines them,
//! and [`tree`] writes out the last one. The result can be exponentially larger than the automaton
//! (Ehrenfeucht and Zeiger, "Complexity measures for regular expressions", 1976), hence
//! [`Limit::PatternLength`](crate::Limit::PatternLength).

mod eliminate;
mod simplify;
mod terms;
mod tree;

use regex_syntax_mini::Ast;

use crate::data::Nfa;
use crate::error::Error;
use crate::graph::StateId;
use crate::limits::Limits;
use crate::paths::{Semiring, all_paths};
use crate::transform::{resolve_guards, trim};
use terms::{Term, Terms};

/// A pattern for the language of `nfa`, by state elimination with simplification.
///
/// The pattern has no assertion and no capture group, and is the same on every run. A minimal DFA
/// often gives the shortest one, though not where it is much larger than an NFA.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("ab|abb+|a")?)?;
/// let pattern = kleene_nfa::pattern_by_elimination(&nfa, &Default::default())?;
/// assert_eq!(pattern.to_string(), "ab*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Besides the limits, [`Error::NotACharacter`] if a string of the language has such a symbol, and
/// [`Error::TooDeep`] if the pattern would nest deeper than parsers allow.
pub fn pattern_by_elimination<P: Clone>(nfa: &Nfa<P>, limits: &Limits) -> Result<Ast, Error> {
    let mut terms = Terms::new(limits);
    let graph = Graph::new(nfa, &mut terms, limits)?;
    let term = eliminate::all_states(graph, &mut terms, limits)?;
    tree::write(&terms, term, limits)
}

/// A pattern for the language of `nfa`, by Kleene's algorithm: [`all_paths`] over patterns.
///
/// It fills a table for all pairs of states, so [`pattern_by_elimination`] is quicker, and usually
/// shorter. The errors are the same.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a(ba)*b")?)?;
/// let pattern = kleene_nfa::pattern_by_closure(&nfa, &Default::default())?;
/// assert_eq!(pattern.to_string(), "(?:ab)+");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn pattern_by_closure<P: Clone>(nfa: &Nfa<P>, limits: &Limits) -> Result<Ast, Error> {
    let mut terms = Terms::new(limits);
    let Graph { edges, source, sink } = Graph::new(nfa, &mut terms, limits)?;
    let paths = all_paths(&mut terms, sink.index() + 1, edges, limits)?;
    tree::write(&terms, *paths.get(source, sink), limits)
}

/// The useful states of an automaton, then a source that no edge enters and a sink that none leaves.
struct Graph {
    edges: Vec<(StateId, Term, StateId)>,
    source: StateId,
    sink: StateId,
}

impl Graph {
    fn new<P: Clone>(nfa: &Nfa<P>, terms: &mut Terms, limits: &Limits) -> Result<Self, Error> {
        let nfa = trim(&*resolve_guards(nfa, limits)?, limits)?;
        let [source, sink] = [0, 1].map(|more| StateId::new(nfa.state_count() + more));
        let mut labels = vec![None; nfa.label_count()];
        let mut edges: Vec<_> = nfa.starts().iter().map(|&to| (source, Term::EMPTY, to)).collect();
        for from in nfa.states() {
            for edge in nfa.edges(from) {
                let term = match &mut labels[edge.label.index()] {
                    Some(term) => *term,
                    unknown => *unknown.insert(terms.symbols(nfa.symbols(edge.label))?),
                };
                edges.push((from, term, edge.target));
            }
            edges.extend(nfa.epsilons(from).iter().map(|edge| (from, Term::EMPTY, edge.target)));
            edges.extend(nfa.is_accepting(from).then_some((from, Term::EMPTY, sink)));
        }
        Ok(Self { edges, source, sink })
    }
}

impl Semiring for Terms {
    type Value = Term;

    fn zero(&self) -> Term {
        Term::NOTHING
    }

    fn one(&self) -> Term {
        Term::EMPTY
    }

    fn plus(&mut self, a: &Term, b: &Term) -> Term {
        self.union(*a, *b)
    }

    fn times(&mut self, a: &Term, b: &Term) -> Term {
        self.concat(&[*a, *b])
    }

    fn star(&mut self, a: &Term) -> Option<Term> {
        Some(self.any_number_of(*a))
    }

    fn check(&self, _: &Limits) -> Result<(), Error> {
        self.check_with(0)
    }
}
