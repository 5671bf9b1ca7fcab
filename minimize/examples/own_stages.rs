//! A construction, a determiniser and a minimiser of one's own, from the documented API alone.
//!
//! Each takes and gives the same plain data as Kleene's stage, so it can stand in for that one
//! alone. Each also stops at the [`Limits`], by reporting its work and its size to a [`Budget`].

use std::collections::HashMap;

use kleene_dfa::{Dfa, RowBuilder, Transition};
use kleene_nfa::{
    Budget, Context, Limit, Limits, Nfa, NfaBuilder, Size, StateId, StateSet, Work, table_bytes,
};
use regex_syntax_mini::Ast;

/// Each part of the pattern starts at the state where the part before it ended.
fn construct(ast: &Ast, limits: &Limits) -> Result<Nfa, kleene_nfa::Error> {
    let mut construction = Construction { builder: NfaBuilder::new(), budget: Budget::new(limits) };
    let start = construction.builder.add_state();
    let end = construction.add(ast, start)?;
    construction.builder.add_start(start).set_accepting(end, ());
    construction.builder.build_with(limits)
}

struct Construction {
    builder: NfaBuilder,
    budget: Budget,
}

impl Construction {
    /// Adds paths from `at` for the strings of `ast`, and returns the state where they end. No edge
    /// is added into `at`, which other parts may share.
    fn add(&mut self, ast: &Ast, mut at: StateId) -> Result<StateId, kleene_nfa::Error> {
        self.budget.spend(Work::Allocate, 1);
        self.budget.check(self.builder.size())?;
        let end = self.builder.add_state();
        match ast {
            Ast::Nothing => return Ok(end),
            Ast::Empty => {}
            Ast::Literal(text) => {
                for character in text.chars() {
                    let next = self.builder.add_state();
                    self.builder.add_edge(at, character, next);
                    at = next;
                }
            }
            Ast::Class(class) => {
                self.builder.add_edge(at, class, end);
                return Ok(end);
            }
            Ast::Concat(_) | Ast::Group(_) => {
                for part in ast.children() {
                    at = self.add(part, at)?;
                }
            }
            Ast::Alternation(branches) => {
                for branch in branches {
                    let last = self.add(branch, at)?;
                    self.builder.add_epsilon(last, end);
                }
                return Ok(end);
            }
            Ast::Repeat(repeat) => {
                for _ in 0..repeat.min() {
                    at = self.add(repeat.ast(), at)?;
                }
                for _ in repeat.min()..repeat.max().unwrap_or(0) {
                    self.builder.add_epsilon(at, end);
                    at = self.add(repeat.ast(), at)?;
                }
                if repeat.max().is_none() {
                    let again = self.builder.add_state();
                    let last = self.add(repeat.ast(), again)?;
                    self.builder.add_epsilon(at, again).add_epsilon(last, again);
                    at = again;
                }
            }
            _ => return Err(kleene_nfa::Error::UnknownOperator),
        }
        self.builder.add_epsilon(at, end);
        Ok(end)
    }
}

/// The powerset construction, on sorted lists of states.
fn determinize(nfa: &Nfa, limits: &Limits) -> Result<Dfa, kleene_dfa::Error> {
    let nfa = kleene_nfa::resolve_guards(nfa, limits)?;
    let mut rows = RowBuilder::new(nfa.classes().clone());
    let mut budget = Budget::new(limits);
    let mut scratch = StateSet::new(nfa.state_count());
    let mut closure = |states: &[StateId]| {
        scratch.clear();
        scratch.extend(states.iter().copied());
        nfa.close(&mut scratch, Context::UNKNOWN);
        let mut set = scratch.as_slice().to_vec();
        set.sort_unstable();
        set
    };
    let mut sets = vec![closure(nfa.starts())];
    let mut numbers = HashMap::from([(sets[0].clone(), StateId::new(0))]);
    let (mut done, mut bytes) = (0, 0);
    while let Some(set) = sets.get(done).cloned() {
        let mut row = Vec::new();
        for class in nfa.classes().ids() {
            let mut targets = Vec::new();
            for &state in &set {
                nfa.for_each_target(state, class, |target| targets.push(target));
            }
            let next = closure(&targets);
            budget.spend(Work::Lookup, set.len() + next.len());
            if next.is_empty() {
                continue;
            }
            let number = *numbers.entry(next).or_insert_with_key(|next| {
                bytes += 2 * size_of_val(&next[..]) + table_bytes::<[Vec<StateId>; 2]>(1);
                sets.push(next.clone());
                StateId::new(sets.len() - 1)
            });
            row.push(Transition::new(class, number));
        }
        rows.push_state(set.iter().any(|&state| nfa.is_accepting(state)).then_some(()), row);
        budget.check(rows.size().and_bytes(bytes))?;
        done += 1;
    }
    rows.build(Some(StateId::new(0)))
}

/// Moore's algorithm: split the blocks by where their states go, until no block splits.
fn minimize(dfa: &Dfa, limits: &Limits) -> Result<Dfa, kleene_minimize::Error> {
    // With no useless state, a missing transition differs from every other.
    let dfa = kleene_dfa::trim(dfa, limits)?;
    let mut budget = Budget::new(limits);
    let mut blocks = Vec::from_iter(dfa.states().map(|state| usize::from(dfa.is_accepting(state))));
    let mut block_count = 0;
    loop {
        let items = dfa.state_count() + dfa.transition_count();
        budget.spend(Work::Allocate, items);
        budget.check(Size::dfa(dfa.state_count(), table_bytes::<[usize; 2]>(items)))?;

        let mut numbers = HashMap::new();
        let new_block = |state: StateId| {
            let row = dfa.transitions(state).iter();
            let row = Vec::from_iter(row.map(|t| (t.class(), blocks[t.target().index()])));
            let next = numbers.len();
            *numbers.entry((blocks[state.index()], row)).or_insert(next)
        };
        blocks = dfa.states().map(new_block).collect();
        if numbers.len() == block_count {
            return kleene_minimize::quotient(&dfa, |state| blocks[state.index()], limits);
        }
        block_count = numbers.len();
    }
}

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Takes `pattern` through all eight mixtures of our stages and Kleene's, which must agree.
fn minimal_by_every_mixture(pattern: &str) -> Outcome<Dfa> {
    let (ast, limits) = (regex_syntax_mini::parse(pattern)?, Limits::new());
    let mut results = Vec::new();
    for nfa in [construct(&ast, &limits)?, kleene_nfa::thompson(&ast)?] {
        for dfa in [determinize(&nfa, &limits)?, kleene_dfa::powerset(&nfa)?] {
            results.push(minimize(&dfa, &limits)?);
            results.push(kleene_minimize::minimize(&dfa, &limits)?);
        }
    }
    results.dedup();
    assert_eq!(results.len(), 1, "the stages disagree on {pattern}");
    Ok(results.remove(0))
}

/// Each of our stages, with too little of each thing that it needs.
fn show_refusals() -> Outcome<()> {
    let ast = regex_syntax_mini::parse("(a|b)*a(a|b){8}")?;
    let nfa = kleene_nfa::thompson(&ast)?;
    let dfa = kleene_dfa::powerset(&nfa)?;
    for (limit, limits) in [
        (Limit::NfaStates, Limits::new().max_nfa_states(10)),
        (Limit::DfaStates, Limits::new().max_dfa_states(100)),
        (Limit::Memory, Limits::new().max_memory(200)),
        (Limit::Steps, Limits::new().max_steps(1000)),
    ] {
        let refusal = limits.check(limit, usize::MAX).unwrap_err();
        if limit != Limit::DfaStates {
            assert_eq!(construct(&ast, &limits), Err(refusal.into()));
        }
        if limit != Limit::NfaStates {
            assert_eq!(determinize(&nfa, &limits), Err(refusal.into()));
            assert_eq!(minimize(&dfa, &limits), Err(refusal.into()));
        }
        println!("refused: {refusal}");
    }
    Ok(())
}

#[cfg_attr(test, test)]
fn main() -> Outcome<()> {
    for pattern in ["(a|b)*abb", r"\w+@\w+(\.\w+){1,3}", "(a*|b){2,}c?", "(a+|b*)?a", r"a[^\s\S]"] {
        let states = minimal_by_every_mixture(pattern)?.state_count();
        println!("{pattern}: {states} states, by every mixture of stages");
    }
    show_refusals()
}
