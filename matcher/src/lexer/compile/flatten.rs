//! From the minimal DFA to the flat tables of a [`Machine`].
//!
//! The first and the last letter of the DFA's strings become look-ups: the states after the first
//! are the starts, and the payloads after the last are what a state accepts.

use indexmap::IndexSet;
use kleene_dfa::Dfa;
use kleene_nfa::{ClassId, Limit, Limits, Side, StateId, Symbol};
use rustc_hash::FxBuildHasher;

use super::letters::TextClass;
use super::rules_nfa::RulesNfa;
use crate::Error;
use crate::lexer::runtime::machine::{self, Machine, NOTHING, Outcome};

const _: () = assert!(machine::EDGE == Symbol::EDGE.value());
const _: () = assert!(machine::INVALID == Symbol::INVALID.value());

pub(crate) fn flatten(
    rules: &RulesNfa,
    dfa: &Dfa<Outcome>,
    limits: &Limits,
) -> Result<Machine, Error> {
    let (split, text_classes) = rules.letters.text_classes(dfa.classes());
    let start_after = |class: &TextClass| {
        let entry = dfa.next(dfa.start_state()?, rules.letters.mode(0))?;
        dfa.next_by_class(entry, class.before)
    };
    let after = |&sample| dfa.classes().class_of(rules.letters.neighbour(Side::Ahead, sample));
    let lookaheads: IndexSet<ClassId, FxBuildHasher> =
        rules.letters.samples.iter().map(after).collect();
    // A class that no text can hold may have no column. Any will do.
    let lookahead = |class: &TextClass| lookaheads.get_index_of(&class.after).unwrap_or(0);
    limits.check(Limit::Memory, dfa.state_count().saturating_mul(lookaheads.len() * 4))?;

    // A class of the machine is all that matters of a symbol: in a token, before one, and after one.
    let mut roles = IndexSet::<_, FxBuildHasher>::default();
    let (classes, _) = split.merge(|class| {
        let class = &text_classes[class.index()];
        roles.insert_full((class.inside, start_after(class), lookahead(class))).0
    });
    let mut classes_of_letter = vec![Vec::new(); dfa.classes().count()];
    for (class, role) in (0u32..).zip(&roles) {
        classes_of_letter[role.0.index()].push(class);
    }

    // States are numbered as they are found. `None` is the start where no token can follow.
    let mut states = IndexSet::<Option<StateId>, FxBuildHasher>::default();
    let starts = roles.iter().map(|role| states.insert_full(role.1).0 as u32).collect();
    let (mut rows, mut edges, mut accepts) = (vec![0], Vec::new(), Vec::new());
    while let Some(&state) = states.get_index(rows.len() - 1) {
        let mut row = Vec::new();
        for transition in state.map_or(&[][..], |state| dfa.transitions(state)) {
            for &class in &classes_of_letter[transition.class().index()] {
                row.push((class, states.insert_full(Some(transition.target())).0 as u32));
            }
        }
        row.sort_unstable();
        let runs = row.chunk_by(|a, b| (a.0 + 1, a.1) == *b);
        edges.extend(runs.map(|run| (run[0].0, run[run.len() - 1].0, run[0].1)));
        rows.push(edges.len() as u32);
        let outcome = |&ahead| dfa.payload_of(dfa.next_by_class(state?, ahead)?).copied();
        accepts.extend(lookaheads.iter().map(|ahead| outcome(ahead).unwrap_or(NOTHING)));
        limits.check(Limit::Memory, size_of_val(&edges[..]) + size_of_val(&accepts[..]))?;
    }

    Ok(Machine {
        is_bytes: rules.letters.is_bytes,
        low_classes: std::array::from_fn(|symbol| classes.class_of(symbol as u32).index() as u32),
        ranges: classes.ranges().map(|(r, id)| (r.start().value(), id.index() as u32)).collect(),
        starts,
        lookaheads: roles.iter().map(|role| role.2 as u32).collect(),
        lookahead_count: lookaheads.len(),
        accepts: accepts.into(),
        rows: rows.into(),
        edges: edges.into(),
    })
}
