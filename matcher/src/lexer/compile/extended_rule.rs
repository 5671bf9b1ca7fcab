//! A rule with look-ahead, atomic groups, `&` or `~`.
//!
//! Look-ahead may read on past the token, as flex's trailing context does. So such a rule's frame
//! does not end with one letter for the next symbol, but has as many as it takes to settle whether
//! the rule matches. The rule's [framed](super::framing) pattern gets a DFA of its own, by
//! derivatives, and that is copied in among the other rules.
//!
//! The letters that settle it must be bounded in number. That keeps lexing linear in the text.

use indexmap::IndexSet;
use kleene_dfa::Dfa;
use kleene_nfa::{Limits, NfaBuilder, StateId};
use regex_syntax_mini::Ast;
use rustc_hash::FxBuildHasher;

use super::framing::{Framing, Role};
use super::letters::Letters;
use crate::{Error, PatternId};

/// The pattern of rule `id` with look-ahead in place of its atomic groups, if it is extended.
pub(super) fn prepare(id: PatternId, ast: &Ast) -> Result<Option<Ast>, Error> {
    if !ast.is_extended() {
        return Ok(None);
    }
    if ast.nodes().any(|node| matches!(node, Ast::LookAround(around) if around.is_behind())) {
        return Err(unfit(id, "a lexer takes look-behind of one character only"));
    }
    let plain = ast.without_atomic_groups().map_err(|error| unfit(id, error))?;
    if !has_free_lazy_repeat(ast) {
        return Ok(Some(plain));
    }
    let preferred = ast.clone().atomic().without_atomic_groups();
    let why = "its lazy repeat makes it an atomic group, and";
    preferred.map(Some).map_err(|error| unfit(id, format_args!("{why} {error}")))
}

/// Whether a lazy repeat has a say in which match of `ast` is preferred.
fn has_free_lazy_repeat(ast: &Ast) -> bool {
    match ast {
        Ast::Repeat(repeat) if !repeat.is_greedy() => true,
        Ast::Concat(_) | Ast::Alternation(_) | Ast::Repeat(_) | Ast::Group(_) => {
            ast.children().iter().any(has_free_lazy_repeat)
        }
        _ => false,
    }
}

fn unfit(id: PatternId, cause: impl ToString) -> Error {
    Error::UnfitRule(id, cause.to_string())
}

/// What was found out about a rule on the way.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Findings {
    pub(super) is_nullable: bool,
    /// Whether it may need more than one symbol after the token.
    pub(super) looks_far: bool,
}

/// Adds the DFA of `ast`, which is from [`prepare`], in between `entry` and `accept`.
pub(super) fn add_extended_rule(
    builder: &mut NfaBuilder<PatternId>,
    (id, ast): (PatternId, &Ast),
    letters: &Letters,
    [entry, accept]: [StateId; 2],
    limits: &Limits,
) -> Result<Findings, Error> {
    let framing = Framing::new(letters).ok_or_else(|| unfit(id, "it has too many characters"))?;
    let dfa = kleene_dfa::derivatives_with([(&framing.frame(ast), ())], |(), ()| (), limits)?;
    let dfa = kleene_minimize::minimize(&dfa, limits)?;
    let labels = framing.labels(dfa.classes(), builder);
    let afters = Vec::from_iter(framing.characters(Role::After));
    let is_settled = |state| afters.iter().all(|&after| dfa.next(state, after) == Some(state));

    // A place is a state of the DFA and the role of the letter that led to it. Place `i` is the
    // builder's state `first + i`.
    let (first, mut places) = (builder.state_count(), IndexSet::<_, FxBuildHasher>::default());
    let mut pending = Vec::from_iter(dfa.start_state().map(|start| (entry, start, None)));
    let mut findings = Findings::default();
    while let Some((from, state, last)) = pending.pop() {
        for transition in dfa.transitions(state) {
            for &(role, label) in &labels[transition.class().index()] {
                let target = transition.target();
                match (last, role) {
                    // A token is never empty.
                    (Some(Role::Before), Role::After) => findings.is_nullable = true,
                    (_, Role::After) if is_settled(target) => {
                        builder.add_labelled_edge(from, label, accept);
                    }
                    _ => {
                        let (index, is_new) = places.insert_full((target, role));
                        if is_new {
                            pending.push((builder.add_state(), target, Some(role)));
                        }
                        builder.add_labelled_edge(from, label, StateId::new(first + index));
                    }
                }
            }
        }
        builder.check(limits)?;
    }
    let unsettled = Vec::from_iter(places.iter().filter(|it| it.1 == Role::After).map(|it| it.0));
    if has_cycle(&dfa, &unsettled) {
        let cause = "a lexer does not take unbounded look-ahead past the token, which an atomic \
                     group can need too; give the repeat a bound, such as {0,20} for *";
        return Err(unfit(id, cause));
    }
    Ok(Findings { looks_far: !unsettled.is_empty(), ..findings })
}

/// Whether there is a cycle among `states`: whether any is left once those that no edge enters
/// have been taken away, again and again (Kahn, 1962).
fn has_cycle(dfa: &Dfa, states: &[StateId]) -> bool {
    let mut is_among = vec![false; dfa.state_count()];
    states.iter().for_each(|state| is_among[state.index()] = true);
    let targets = |state| {
        dfa.transitions(state).iter().map(|it| it.target()).filter(|it| is_among[it.index()])
    };
    let mut entries = vec![0usize; dfa.state_count()];
    states.iter().flat_map(|&state| targets(state)).for_each(|it| entries[it.index()] += 1);
    let mut free = Vec::from_iter(states.iter().copied().filter(|it| entries[it.index()] == 0));
    while let Some(state) = free.pop() {
        for target in targets(state) {
            entries[target.index()] -= 1;
            free.extend((entries[target.index()] == 0).then_some(target));
        }
    }
    entries.iter().any(|&count| count > 0)
}
