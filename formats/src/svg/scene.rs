//! Which circles and arrows a picture of an automaton has.

use std::collections::BTreeMap;

use kleene_nfa::{AlphabetKind, Diagram, Edge, Nfa, StateId};

use super::picture::check_size;
use crate::common::Subject;
use crate::report::Result;

/// More states than these fill several screens, and nobody follows the arrows.
const MOST_STATES: usize = 300;
/// Enough for the most states to have two each.
const MOST_ARROWS: usize = 600;
/// The letters of all the words on the arrows: ten for each of the most arrows. This also ends the
/// walk round a cycle of hidden states.
const MOST_LETTERS: usize = 10 * MOST_ARROWS;

pub(super) struct Scene {
    /// The states that have a circle, in order.
    pub(super) states: Vec<StateId>,
    pub(super) arrows: Vec<Arrow>,
}

pub(super) struct Arrow {
    pub(super) from: StateId,
    pub(super) label: String,
    pub(super) to: StateId,
    /// Whether it stands only for ε-edges.
    pub(super) is_silent: bool,
    /// The hidden states inside its words, each with how far along the arrow it is, from 0 to 1.
    pub(super) hidden: Vec<(StateId, f64)>,
}

impl Scene {
    /// A circle for each state.
    pub(super) fn whole(subject: &Subject<'_>) -> Result<Self> {
        Self::among(subject, subject.nfa.states().collect())
    }

    /// Circles for `states` alone, and the edges between them.
    fn among(subject: &Subject<'_>, states: Vec<StateId>) -> Result<Self> {
        let nfa = subject.nfa;
        check_size("states", states.len(), MOST_STATES)?;
        check_size("arrows", states.iter().map(|&s| target_count(nfa, s)).sum(), MOST_ARROWS)?;
        let arrow = |(from, label, to)| {
            let is_silent = nfa.edges(from).iter().all(|edge| edge.target() != to);
            Arrow { from, label, to, is_silent, hidden: Vec::new() }
        };
        let is_shown = |state| states.binary_search(&state).is_ok();
        let diagram = Diagram::new(nfa, subject.alphabet);
        let arrows = diagram.arrows().filter(|arrow| is_shown(arrow.0) && is_shown(arrow.2));
        Ok(Self { arrows: arrows.map(arrow).collect(), states })
    }

    /// As JFLAP shows it: each path through hidden states is a word on one arrow. There is no such
    /// scene if a hidden state starts, accepts, or is on no such path.
    pub(super) fn with_words(subject: &Subject<'_>, is_hidden: &[bool]) -> Option<Self> {
        let nfa = subject.nfa;
        let (hidden, shown) = nfa.states().partition::<Vec<_>, _>(|state| is_hidden[state.index()]);
        let matters = |state: &StateId| nfa.is_accepting(*state) || nfa.starts().contains(state);
        if hidden.len() > MOST_LETTERS || hidden.iter().any(matters) {
            return None;
        }
        let Self { states, arrows } = Self::among(subject, shown).ok()?;
        let mut arrows = BTreeMap::from_iter(arrows.into_iter().map(|a| ((a.from, a.to), a)));
        let mut is_unplaced = is_hidden.to_vec();
        for (from, path) in hidden_paths(nfa, &states, is_hidden)? {
            let to = path.last()?.target();
            let blank =
                Arrow { from, label: String::new(), to, is_silent: false, hidden: Vec::new() };
            let arrow = arrows.entry((from, to)).or_insert(blank);
            arrow.is_silent = false;
            arrow.label += if arrow.label.is_empty() { "" } else { "," };
            arrow.label += &word(&path, subject);
            for (letters, edge) in (1..).zip(&path) {
                if std::mem::take(&mut is_unplaced[edge.target().index()]) {
                    arrow.hidden.push((edge.target(), f64::from(letters) / path.len() as f64));
                }
            }
        }
        (!is_unplaced.contains(&true) && arrows.len() <= MOST_ARROWS)
            .then(|| Self { states, arrows: arrows.into_values().collect() })
    }
}

/// The paths from one of the `shown` states to another, through one or more that are hidden.
fn hidden_paths(
    nfa: &Nfa,
    shown: &[StateId],
    is_hidden: &[bool],
) -> Option<Vec<(StateId, Vec<Edge>)>> {
    let mut pending = Vec::from_iter(shown.iter().map(|&from| (from, Vec::<Edge>::new())));
    let (mut paths, mut letters) = (Vec::new(), 0);
    while let Some((from, path)) = pending.pop() {
        for &edge in nfa.edges(path.last().map_or(from, |edge| edge.target())) {
            let goes_on = is_hidden[edge.target().index()];
            if goes_on || !path.is_empty() {
                let longer = (from, [&path[..], &[edge]].concat());
                if goes_on {
                    pending.push(longer)
                } else {
                    paths.push(longer)
                }
                letters += 1;
            }
            if letters > MOST_LETTERS {
                return None;
            }
        }
    }
    Some(paths)
}

/// What `path` reads. A word with a comma is in quotes, as commas part the words of an arrow.
fn word(path: &[Edge], subject: &Subject<'_>) -> String {
    let letter = |edge: &Edge| {
        let symbols = subject.nfa.symbols(edge.label());
        match symbols.first() {
            Some(only) if symbols.len() == 1 => subject.symbol_name(only),
            _ => format!("({})", subject.alphabet.describe(symbols)),
        }
    };
    let separator = if subject.alphabet.kind() == AlphabetKind::Names { " " } else { "" };
    let word = Vec::from_iter(path.iter().map(letter)).join(separator);
    if word.contains(',') { format!("'{word}'") } else { word }
}

fn target_count(nfa: &Nfa, state: StateId) -> usize {
    let mut targets: Vec<_> = nfa.edges(state).iter().map(|edge| edge.target()).collect();
    targets.extend(nfa.epsilons(state).iter().map(|edge| edge.target()));
    targets.sort_unstable();
    targets.dedup();
    targets.len()
}
