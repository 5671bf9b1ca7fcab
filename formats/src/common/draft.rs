//! What the readers share: an automaton whose states and symbols go by name.

use std::cmp::Ordering;

use indexmap::IndexSet;
use kleene_nfa::{Alphabet, Limits, NfaBuilder, StateId, SymbolSet};

use super::reading::{Loaded, Reading};
use crate::report::Result;

/// An automaton that is being read.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    /// Add states with the methods of the draft, and all else here.
    pub(crate) builder: NfaBuilder,
    names: IndexSet<String>,
}

impl Draft {
    /// The state called `name`, if there is one yet.
    pub(crate) fn find(&self, name: &str) -> Option<StateId> {
        self.names.get_index_of(name).map(StateId::new)
    }

    /// The state called `name`, which is added if it is new.
    pub(crate) fn state(&mut self, name: &str) -> StateId {
        self.find(name).unwrap_or_else(|| self.new_state(name.to_owned()))
    }

    /// Adds a state. If `name` is taken, the state's number goes after it.
    pub(crate) fn new_state(&mut self, mut name: String) -> StateId {
        let state = self.builder.add_state();
        while self.names.contains(&name) {
            name = format!("{name}#{state}");
        }
        self.names.insert(name);
        state
    }

    pub(crate) fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    pub(crate) fn finish(self, alphabet: Alphabet, reading: Reading<'_>) -> Result<Loaded> {
        Ok(Loaded {
            nfa: self.builder.build_with(reading.limits)?,
            alphabet,
            state_names: self.names.into_iter().collect(),
            sketch: None,
            assignments: None,
            warnings: reading.warnings,
        })
    }
}

/// The alphabet of `characters` and `names`. The names are numbered in sorted order, so that no
/// result depends on the order of a file's lines.
pub(crate) fn alphabet_of<'a>(
    characters: &SymbolSet,
    names: impl IntoIterator<Item = &'a str>,
) -> Result<Alphabet> {
    let mut names = IndexSet::<&str>::from_iter(names);
    names.sort_unstable_by(|a, b| natural_order(a, b));
    let mut alphabet = Alphabet::from_names(names);
    let no_automaton = NfaBuilder::<()>::new().build()?;
    alphabet.join(&Alphabet::unicode().restrict(characters), &no_automaton, &Limits::new())?;
    Ok(alphabet)
}

/// The one symbol called `name`, as a set.
pub(crate) fn named(alphabet: &Alphabet, name: &str) -> SymbolSet {
    alphabet.symbol(name).into_iter().collect()
}

/// The order in which `q2` comes before `q10`: by the stem, then by the number at the end.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn key(name: &str) -> (&str, usize, &str) {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem, name.len(), name)
    }
    key(a).cmp(&key(b))
}

pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
