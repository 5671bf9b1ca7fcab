//! A transition table, for people: a row a state and a column a class. Where that would be too wide,
//! a row an arrow.

use std::collections::BTreeSet;

use kleene_nfa::{Alphabet, ClassId, Diagram, Nfa, StateId};
use unicode_width::UnicodeWidthStr;

use super::Subject;
use crate::error::Result;
use crate::language::printable;

/// More columns than this do not fit a terminal, and most of their cells are empty.
const MOST_COLUMNS: usize = 16;
/// A wider cell sticks out, so that one long list does not pad every other row.
const MOST_WIDTH: usize = 40;

pub(super) fn write(subject: &Subject<'_>) -> Result<String> {
    let nfa = &*subject.nfa()?;
    if nfa.state_count() == 0 {
        return Ok("no states: the language is empty\n".into());
    }
    let mut is_start = vec![false; nfa.state_count()];
    nfa.starts().iter().for_each(|start| is_start[start.index()] = true);
    let table = Table { subject, nfa, is_start };
    match columns(nfa, subject.alphabet) {
        Some(classes) => table.align(|| table.grid(&classes)),
        None => table.align(|| table.arrows()),
    }
}

/// The classes that edges read, each with its heading, if they suit a grid.
pub(crate) fn columns(nfa: &Nfa, alphabet: &Alphabet) -> Option<Vec<(ClassId, String)>> {
    let mut classes = BTreeSet::new();
    for edge in nfa.states().flat_map(|state| nfa.edges(state)) {
        classes.extend(nfa.label_classes(edge.label()));
        if classes.len() > MOST_COLUMNS {
            return None;
        }
    }
    let sets = nfa.classes().sets();
    let column = |class: ClassId| {
        let heading = alphabet.describe(&sets[class.index()]);
        (heading.width() <= MOST_WIDTH).then_some((class, heading))
    };
    classes.into_iter().map(column).collect::<Option<_>>().filter(|_| !nfa.has_guards())
}

struct Table<'a> {
    subject: &'a Subject<'a>,
    nfa: &'a Nfa,
    is_start: Vec<bool>,
}

impl Table<'_> {
    fn name(&self, state: StateId) -> String {
        printable(&self.subject.state_name(state))
    }

    /// The name, after `→` if it starts and `*` if it accepts.
    fn marked(&self, state: StateId) -> String {
        let start = if self.is_start[state.index()] { '→' } else { ' ' };
        let accept = if self.nfa.is_accepting(state) { '*' } else { ' ' };
        format!("{start}{accept} {}", self.name(state))
    }

    fn cell(&self, mut targets: Vec<StateId>) -> String {
        targets.sort_unstable();
        targets.dedup();
        let names: Vec<String> = targets.into_iter().map(|state| self.name(state)).collect();
        match &names[..] {
            [] => "-".into(),
            [name] => name.clone(),
            _ => format!("{{{}}}", names.join(",")),
        }
    }

    fn grid(&self, classes: &[(ClassId, String)]) -> impl Iterator<Item = Vec<String>> {
        let (nfa, has_epsilons) = (self.nfa, self.nfa.epsilon_count() > 0);
        let mut headings = vec!["   state".to_owned()];
        headings.extend(classes.iter().map(|(_, heading)| heading.clone()));
        headings.extend(has_epsilons.then(|| "ε".into()));
        [headings].into_iter().chain(nfa.states().map(move |state| {
            let mut row = vec![self.marked(state)];
            for &(class, _) in classes {
                let mut targets = Vec::new();
                nfa.for_each_target(state, class, |target| targets.push(target));
                row.push(self.cell(targets));
            }
            let silent = nfa.epsilons(state).iter().map(|edge| edge.target());
            row.extend(has_epsilons.then(|| self.cell(silent.collect())));
            row
        }))
    }

    /// The label is last, as it can be of any length.
    fn arrows(&self) -> impl Iterator<Item = Vec<String>> {
        let headings = ["   state", "to", "on"].map(String::from).to_vec();
        let (diagram, mut rows) = (Diagram::new(self.nfa, self.subject.alphabet), vec![headings]);
        let mut arrows = diagram.arrows().peekable();
        for state in self.nfa.states() {
            let mut first = Some(self.marked(state));
            while let Some((_, label, to)) = arrows.next_if(|arrow| arrow.0 == state) {
                rows.push(vec![first.take().unwrap_or_default(), self.name(to), label]);
            }
            rows.extend(first.map(|first| vec![first, "-".into()]));
        }
        rows.into_iter()
    }

    /// The rows are made twice, to measure and to print, as they take far more room than their text.
    fn align<I: Iterator<Item = Vec<String>>>(&self, rows: impl Fn() -> I) -> Result<String> {
        let mut widths = Vec::new();
        for row in rows() {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().min(MOST_WIDTH).max(*width);
            }
        }
        /// The spaces between columns. One could be taken for part of a cell, such as `{0, 1}`.
        const GAP: usize = 2;
        let mut text = String::new();
        for row in rows() {
            let mut padding = 0;
            for (cell, width) in row.iter().zip(&widths) {
                text.extend(std::iter::repeat_n(' ', padding));
                text += cell;
                padding = GAP + width.saturating_sub(cell.width());
            }
            text += "\n";
            self.subject.check_size(&text)?;
        }
        Ok(text)
    }
}
