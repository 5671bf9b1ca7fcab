//! Proves that two searches give the same answers on every text.
//!
//! Both are compiled into one program, so that a context says what each does. They find a match in
//! the same texts if they agree in every first context. They find the same matches and groups if
//! their winning paths, followed side by side, note the same positions.

use kleene_nfa::{LimitError, StateId};
use regex_syntax_mini::Ast;

use crate::budget::{Budget, Numbered};
use crate::error::Error;
use crate::model::{ContextId, Contexts, Op, Program, compile_pair};
use crate::search::Search;

/// What has been proved of two searches. More is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Unproved,
    /// They find a match in the same texts.
    SameTexts,
    /// They find the same matches, with the same groups.
    SameMatches,
}

pub(super) fn compare(
    searches: [Search<'_>; 2],
    budget: &mut Budget<'_>,
) -> Result<Likeness, Error> {
    let program = compile_pair(searches, budget)?;
    let contexts = Contexts::new(&program, budget)?;
    let entries = [program.entries[0], program.entries[1]];
    let agree = |it| contexts[it].succeeds(entries[0]) == contexts[it].succeeds(entries[1]);
    if program.skips_a_look || !contexts.firsts().all(agree) {
        return Ok(Likeness::Unproved);
    }
    let is_same = !searches.iter().any(|search| looks_at_a_group(search.ast))
        && same_matches(&program, &contexts, entries, budget)?;
    Ok(if is_same { Likeness::SameMatches } else { Likeness::SameTexts })
}

/// A group in a look-around is not on the winning path.
fn looks_at_a_group(ast: &Ast) -> bool {
    let mut looks = ast.nodes().filter(|node| matches!(node, Ast::LookAround(_)));
    looks.any(|look| look.nodes().any(|node| matches!(node, Ast::Group(_))))
}

fn same_matches(
    program: &Program<'_>,
    contexts: &Contexts,
    entries: [StateId; 2],
    budget: &mut Budget<'_>,
) -> Result<bool, LimitError> {
    let mut found = Numbered::from_iter(contexts.firsts().map(|context| (entries, context)));
    let mut done = 0;
    while let Some(&(states, context)) = found.get_index(done) {
        done += 1;
        let [first, second] = states.map(|state| winning_way(program, contexts, state, context));
        let (Some((first, slots)), Some((second, other_slots))) = (&first, &second) else {
            if first.is_some() || second.is_some() {
                return Ok(false);
            }
            continue;
        };
        if slots != other_slots {
            return Ok(false);
        }
        let mut after = [program[*first].next, program[*second].next];
        if program[*first].op == Op::Accept {
            // The next search begins here, or after an empty match one character on.
            budget.number(&mut found, (entries, context))?;
            if states != entries {
                continue;
            }
            after = entries;
        }
        for &(_, next) in &contexts[context].moves {
            budget.number(&mut found, (after, next))?;
        }
    }
    Ok(true)
}

/// Where the path that succeeds from `state` next reads or accepts, and the slots that it notes.
fn winning_way(
    program: &Program<'_>,
    contexts: &Contexts,
    mut state: StateId,
    context: ContextId,
) -> Option<(StateId, Vec<u64>)> {
    let mut slots = Vec::new();
    while contexts[context].succeeds(state) {
        let next = program[state].next;
        state = match program[state].op {
            Op::Read { .. } | Op::Accept => {
                slots.sort_unstable();
                slots.dedup();
                return Some((state, slots));
            }
            Op::Choice(other) if !contexts[context].succeeds(next) => other,
            Op::Save(slot) => {
                slots.push(slot);
                next
            }
            _ => next,
        };
    }
    None
}
