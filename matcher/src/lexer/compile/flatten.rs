//! From the minimal DFA to the flat tables of a [`Machine`].
//!
//! The letters around a token become look-ups: the states after those before it are the starts, and
//! the payloads after the last are what a state accepts. Where one letter after the token does not
//! settle that, the state that it leads to is kept, as a question.

use indexmap::IndexSet;
use kleene_dfa::Dfa;
use kleene_nfa::{ClassId, Limit, Limits, Side, StateId, Symbol};
use rustc_hash::FxBuildHasher;

use super::letters::{Letters, TextClass};
use crate::lexer::runtime::item::{NO_RULE, RuleId};
use crate::lexer::runtime::machine::{Class, Machine, QUESTION, State};
use crate::lexer::runtime::modes::Effect;
use crate::lexer::runtime::text;
use crate::{Error, PatternId};

const _: () = assert!(text::EDGE == Symbol::EDGE.value());
const _: () = assert!(text::INVALID == Symbol::INVALID.value());

/// The symbols whose class is found without a search: those of one or two bytes in UTF-8.
const LOW_SYMBOLS: u32 = 0x800;

type Numbered<T> = IndexSet<T, FxBuildHasher>;

pub(super) fn flatten(
    dfa: &Dfa<PatternId>,
    letters: &Letters,
    mode_count: usize,
    effects: Vec<Effect>,
    limits: &Limits,
) -> Result<Machine, Error> {
    let [lookbehinds, lookaheads] = [Side::Behind, Side::Ahead].map(|side| {
        let class = |&sample| dfa.classes().class_of(letters.neighbour(side, sample));
        Numbered::from_iter(letters.samples.iter().map(class))
    });
    let cells = dfa.state_count().saturating_mul(lookaheads.len());
    limits.check(Limit::Memory, cells.saturating_mul(size_of::<RuleId>()))?;

    // A class of the machine is all that matters of a symbol: in a token, before one, and after one.
    // One that no text can hold may have no column. Any will do.
    let column = |columns: &Numbered<ClassId>, class| columns.get_index_of(&class).unwrap_or(0);
    let (split, text_classes) = letters.text_classes(dfa.classes());
    let mut roles = Numbered::default();
    let (classes, _) = split.merge(|class| {
        let TextClass { inside, before, after } = text_classes[class.index()];
        roles.insert_full((inside, column(&lookbehinds, before), column(&lookaheads, after))).0
    });
    let mut classes_inside = vec![Vec::<Class>::new(); dfa.classes().count()];
    for (class, role) in (0..).zip(&roles) {
        classes_inside[role.0.index()].push(class);
    }

    // States are numbered as they are found. `None` is the start where no token can follow.
    let (mut states, mut starts) = (Numbered::<Option<StateId>>::default(), Vec::new());
    for mode in 0..mode_count {
        let entry = dfa.start_state().and_then(|start| dfa.next(start, letters.mode(mode)));
        for &before in &lookbehinds {
            let start = entry.and_then(|entry| dfa.next_by_class(entry, before));
            starts.push(states.insert_full(start).0 as State);
        }
    }
    let (mut rows, mut edges, mut accepts) = (vec![0], Vec::new(), Vec::new());
    while let Some(&state) = states.get_index(rows.len() - 1) {
        let mut row = Vec::new();
        for transition in state.map_or(&[][..], |state| dfa.transitions(state)) {
            for &class in &classes_inside[transition.class().index()] {
                row.push((class, states.insert_full(Some(transition.target())).0 as State));
            }
        }
        row.sort_unstable();
        let runs = row.chunk_by(|a, b| (a.0 + 1, a.1) == *b);
        edges.extend(runs.map(|run| (run[0].0, run[run.len() - 1].0, run[0].1)));
        rows.push(edges.len() as u32);
        for &after in &lookaheads {
            accepts.push(match state.and_then(|state| dfa.next_by_class(state, after)) {
                Some(next) if !letters.is_settled(dfa, next) => {
                    QUESTION + states.insert_full(Some(next)).0 as State
                }
                next => next
                    .and_then(|it| dfa.payload_of(it))
                    .map_or(NO_RULE, |it| it.index() as RuleId),
            });
        }
        limits.check(Limit::Memory, size_of_val(&edges[..]) + size_of_val(&accepts[..]))?;
    }

    Ok(Machine {
        is_bytes: letters.is_bytes,
        error_is_attempt: false,
        low_classes: (0..LOW_SYMBOLS)
            .map(|symbol| classes.class_of(symbol).index() as Class)
            .collect(),
        ranges: classes.ranges().map(|(r, id)| (r.start().value(), id.index() as Class)).collect(),
        lookbehinds: roles.iter().map(|role| role.1 as u32).collect(),
        lookbehind_count: lookbehinds.len(),
        starts: starts.into(),
        lookaheads: roles.iter().map(|role| role.2 as u32).collect(),
        lookahead_count: lookaheads.len(),
        accepts: accepts.into(),
        rows: rows.into(),
        edges: edges.into(),
        effects: effects.into(),
    })
}
