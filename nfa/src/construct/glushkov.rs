//! Glushkov's construction: a state for each *position*, a place in the pattern that reads a symbol.
//!
//! From Glushkov, "The abstract theory of automata" (1961). For each node we find the positions that
//! can come first and last in its strings. Concatenation and repeats join the last of one part to
//! the first of the next. With *n* positions there are *n* + 1 states, no ε-edge, and up to *n*²
//! edges, and the time is linear in those for each level of nested loops.
//!
//! An assertion is a position that is entered through guards. These are resolved at the end.

use regex_syntax_mini::{Assertion, Ast, Repeat};

use crate::construct::leaves::{Leaves, check_size};
use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::{Label, StateId};
use crate::limits::Limits;
use crate::transform::remove_epsilons_with;

/// The NFA of a pattern by Glushkov's construction, within the default limits. It has no ε-edges,
/// and keeps the pattern's language but not its order of preference.
///
/// ```
/// let nfa = kleene_nfa::glushkov(&regex_syntax_mini::parse("(a|b)*abb")?)?;
/// assert_eq!((nfa.state_count(), nfa.epsilon_count()), (6, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn glushkov(ast: &Ast) -> Result<Nfa, Error> {
    glushkov_with([(ast, ())], &Limits::default())
}

/// One NFA for several patterns, each with a start of its own and accepting with its payload.
///
/// ```
/// use regex_syntax_mini::parse;
///
/// let (word, number) = (parse("[a-z]+")?, parse("[0-9]+")?);
/// let nfa = kleene_nfa::glushkov_with([(&word, 'w'), (&number, 'n')], &Default::default())?;
/// assert_eq!((nfa.starts().len(), nfa.state_count()), (2, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn glushkov_with<'a, P: Clone>(
    patterns: impl IntoIterator<Item = (&'a Ast, P)>,
    limits: &Limits,
) -> Result<Nfa<P>, Error> {
    let patterns = Vec::from_iter(patterns);
    check_size(patterns.iter().map(|&(ast, _)| ast), limits)?;
    let mut glushkov = Glushkov { builder: NfaBuilder::new(), leaves: Leaves::new(), limits };
    for (ast, payload) in patterns {
        let start = glushkov.builder.add_state();
        let whole = glushkov.node(ast)?;
        glushkov.join(&[start], &whole.first)?;
        glushkov.builder.add_start(start);
        for end in whole.last.into_iter().chain(whole.is_nullable.then_some(start)) {
            glushkov.builder.set_accepting(end, payload.clone());
        }
    }
    let nfa = glushkov.builder.build_with(limits)?;
    // A closure stays inside one pattern, so its payloads are all the same.
    if nfa.epsilon_count() == 0 { Ok(nfa) } else { remove_epsilons_with(&nfa, |p, _| p, limits) }
}

/// How a position is entered. It is the same from wherever one comes.
#[derive(Clone, Copy)]
enum Entry<'a> {
    Reading(Label),
    Asserting(&'a Assertion),
}

/// What is known of a node once the edges inside it are made. The default is the empty language.
#[derive(Default)]
struct Part<'a> {
    is_nullable: bool,
    first: Vec<(Entry<'a>, StateId)>,
    last: Vec<StateId>,
}

impl Part<'_> {
    fn empty_string() -> Self {
        Self { is_nullable: true, ..Self::default() }
    }
}

struct Glushkov<'a, 'l, P> {
    builder: NfaBuilder<P>,
    leaves: Leaves<'a>,
    limits: &'l Limits,
}

impl<'a, P> Glushkov<'a, '_, P> {
    /// `check_size` has bounded the recursion.
    fn node(&mut self, ast: &'a Ast) -> Result<Part<'a>, Error> {
        match ast {
            Ast::Concat(_) | Ast::Group(_) => self.sequence(ast.children()),
            Ast::Alternation(branches) => self.alternation(branches),
            Ast::Repeat(repeat) => self.repeat(repeat),
            _ => Ok(self.leaf(ast)),
        }
    }

    fn leaf(&mut self, ast: &'a Ast) -> Part<'a> {
        let Self { builder, leaves, .. } = self;
        let (entry, more) = match ast {
            Ast::Empty => return Part::empty_string(),
            Ast::Class(class) => (Entry::Reading(leaves.class(builder, class)), "".chars()),
            Ast::Assertion(assertion) => (Entry::Asserting(assertion), "".chars()),
            Ast::Literal(text) => {
                let mut chars = text.chars();
                let Some(c) = chars.next() else { return Part::empty_string() };
                (Entry::Reading(leaves.char(builder, c)), chars)
            }
            _ => return Part::default(),
        };
        let first = builder.add_state();
        let last = more.fold(first, |from, c| {
            let (label, to) = (leaves.char(builder, c), builder.add_state());
            builder.add_labelled_edge(from, label, to);
            to
        });
        Part { is_nullable: false, first: vec![(entry, first)], last: vec![last] }
    }

    fn sequence(&mut self, nodes: &'a [Ast]) -> Result<Part<'a>, Error> {
        let mut whole = Part::empty_string();
        for node in nodes {
            let next = self.node(node)?;
            self.append(&mut whole, next)?;
        }
        Ok(whole)
    }

    fn alternation(&mut self, branches: &'a [Ast]) -> Result<Part<'a>, Error> {
        let mut whole = Part::default();
        for branch in branches {
            let branch = self.node(branch)?;
            whole.is_nullable |= branch.is_nullable;
            whole.first.extend(branch.first);
            whole.last.extend(branch.last);
        }
        Ok(whole)
    }

    /// `x{1,3}` is built as `x(x(x)?)?`, whose edges are linear in the count.
    fn repeat(&mut self, repeat: &'a Repeat) -> Result<Part<'a>, Error> {
        let copies = repeat.max().unwrap_or(repeat.min().max(1));
        let (mut whole, mut early_ends) = (Part::empty_string(), Vec::new());
        for done in 0..copies {
            let next = self.node(repeat.ast())?;
            if repeat.max().is_none() && done + 1 == copies {
                self.join(&next.last, &next.first)?;
            }
            if done >= repeat.min() && !next.is_nullable {
                early_ends.extend_from_slice(&whole.last);
            }
            self.append(&mut whole, next)?;
        }
        whole.is_nullable |= repeat.min() == 0;
        whole.last.extend(early_ends);
        Ok(whole)
    }

    /// Makes `whole` stand for itself followed by `next`.
    fn append(&mut self, whole: &mut Part<'a>, next: Part<'a>) -> Result<(), Error> {
        self.join(&whole.last, &next.first)?;
        if whole.is_nullable {
            whole.first.extend(next.first);
        }
        if !next.is_nullable {
            whole.is_nullable = false;
            whole.last.clear();
        }
        whole.last.extend(next.last);
        Ok(())
    }

    /// Lets each of `first` follow each of `last`.
    fn join(&mut self, last: &[StateId], first: &[(Entry<'a>, StateId)]) -> Result<(), Error> {
        for &(entry, to) in first {
            for &from in last {
                match entry {
                    Entry::Reading(label) => _ = self.builder.add_labelled_edge(from, label, to),
                    Entry::Asserting(it) => {
                        self.leaves.add_assertion(&mut self.builder, from, it, to)
                    }
                }
            }
            self.builder.check(self.limits)?;
        }
        Ok(())
    }
}
