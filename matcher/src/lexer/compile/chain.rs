//! From a [`Machine`] to the dense table that runs from token to token.
//!
//! A row is a state of the machine, and what the next token would see behind it if this one ended
//! here. Unless a rule looks behind, the second is always the same.

use indexmap::IndexSet;
use kleene_nfa::{Limit, Limits};
use rustc_hash::FxBuildHasher;

use crate::lexer::runtime::block::{ASKS, BLANK, ENDS, Mark, RULE_SHIFT, STOPS, STUCK, SWITCHES};
use crate::lexer::runtime::chain::{Chain, Row};
use crate::lexer::runtime::item::{NO_RULE, RuleId};
use crate::lexer::runtime::lanes::{CONTINUATION, FIRST_CLASS_CODE};
use crate::lexer::runtime::machine::{Class, Machine, QUESTION, State};
use crate::lexer::runtime::modes::{Action, MAIN, Mode};
use crate::lexer::runtime::text::EDGE;

/// These take 8 MiB. A larger table would mostly miss the cache.
const MOST_STEPS: usize = 1 << 20;
/// What a mark has bits for.
const MOST_RULES: usize = (ASKS >> RULE_SHIFT) as usize;

/// The table, unless it is too large.
pub(super) fn chain(machine: &Machine, limits: &Limits) -> Option<Chain> {
    let class_count = machine.lookaheads.len() as Class;
    let (continuation_column, end_column) = (class_count as usize, class_count as usize + 1);
    let width = end_column + 1;
    let most_rows = MOST_STEPS.min(limits.get(Limit::Memory) / size_of::<u64>()) / width;
    if machine.rows.len() > most_rows || machine.effects.len() > MOST_RULES {
        return None;
    }
    let guesses = guesses(machine);

    let mut rows = IndexSet::<(State, u32), FxBuildHasher>::default();
    let number = |rows: &mut IndexSet<_, _>, row| (rows.insert_full(row).0 * width) as u32;
    let lookbehinds = (0..machine.lookbehind_count as u32).cycle();
    let starts = machine.starts.iter().copied().zip(lookbehinds);
    let starts = starts.map(|start| number(&mut rows, start) as Row).collect();
    let mut steps = Vec::new();
    while let Some(&(state, lookbehind)) = rows.get_index(steps.len() / width) {
        let own_row = steps.len() as u32;
        for class in 0..class_count {
            let rule = machine.accepted(state, class);
            let next_token = || {
                let mode = machine.effects.get(rule as usize)?.next_mode;
                machine.next(start(machine, mode, lookbehind), class)
            };
            let (next, mark) = match (machine.next(state, class), next_token()) {
                (Some(next), _) => (next, rule_bits(rule)),
                (None, Some(next)) => (next, end_mark(machine, rule)),
                (None, None) => (guesses[class as usize], rule_bits(rule) | STOPS | STUCK),
            };
            steps.push((number(&mut rows, (next, machine.lookbehinds[class as usize])), mark));
        }
        steps.push((own_row, BLANK));
        steps.push((own_row, end_mark(machine, machine.accepted(state, machine.class_of(EDGE)))));
        if rows.len() > most_rows {
            return None;
        }
    }

    let pack = |(row, mark): (u32, Mark)| u64::from(row) << Mark::BITS | u64::from(mark);
    let steps = steps.into_iter().map(pack).collect();
    let mut columns = std::array::from_fn(|byte| machine.low_classes[byte] as usize);
    if !machine.is_bytes {
        for (column, class) in columns[usize::from(FIRST_CLASS_CODE)..].iter_mut().zip(0..) {
            *column = continuation_column.min(class);
        }
        columns[usize::from(CONTINUATION)] = continuation_column;
    }
    let suits_lanes = machine.is_bytes || class_count <= (CONTINUATION - FIRST_CLASS_CODE).into();
    Some(Chain { steps, columns, end_column, starts, suits_lanes })
}

fn start(machine: &Machine, mode: Mode, lookbehind: u32) -> State {
    machine.starts[mode as usize * machine.lookbehind_count + lookbehind as usize]
}

fn rule_bits(rule: RuleId) -> Mark {
    match rule {
        NO_RULE => BLANK,
        QUESTION.. => ASKS,
        _ => (rule as Mark) << RULE_SHIFT,
    }
}

/// The mark where a token can go no further, and `rule` is what it matches.
fn end_mark(machine: &Machine, rule: RuleId) -> Mark {
    let flags = match machine.effects.get(rule as usize) {
        None => STOPS | STUCK,
        Some(effect) if effect.action != Action::Stay => ENDS | STOPS | SWITCHES,
        Some(effect) if effect.is_skipped => ENDS,
        Some(_) => ENDS | STOPS,
    };
    rule_bits(rule) | flags
}

/// For each class, the state in which a lane goes on after it got stuck there. Any would be correct.
///
/// Most likely the lane began in the middle of a string or a comment. So unless the class starts
/// a token, take the state that loops on it and on the most others.
fn guesses(machine: &Machine) -> Vec<State> {
    let first = start(machine, MAIN, 0);
    let mut widest = vec![(0, first); machine.lookaheads.len()];
    for state in 0..machine.rows.len() as State - 1 {
        let loops = machine.edges_of(state).iter().filter(|edge| edge.2 == state);
        let classes = loops.flat_map(|edge| edge.0 as usize..=edge.1 as usize);
        let width = classes.clone().count();
        classes.for_each(|class| widest[class] = widest[class].max((width, state)));
    }
    (0..)
        .zip(widest)
        .map(|(class, (_, state))| machine.next(first, class).unwrap_or(state))
        .collect()
}
