//! The numbers and names of a pattern's groups.

use regex_syntax_mini::Ast;
use rustc_hash::FxHashMap;

use crate::tuning::groups::MOST_SPARSE_GROUPS;

/// The groups of one pattern. Group 0 is the whole match, and has no name.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    by_number: Vec<Option<Box<str>>>,
    /// Some dialects let several groups have one name.
    numbers: FxHashMap<Box<str>, Vec<usize>>,
}

impl Default for Names {
    /// Group 0 alone.
    fn default() -> Self {
        Self { by_number: vec![None], numbers: FxHashMap::default() }
    }
}

impl Names {
    pub(crate) fn of(pattern: &Ast) -> Self {
        let most = pattern.nodes().count().max(MOST_SPARSE_GROUPS);
        let mut names = Self::default();
        for node in pattern.nodes() {
            if let Ast::Group(group) = node
                && (1..=most).contains(&(group.index() as usize))
            {
                names.add(group.index() as usize, group.name());
            }
        }
        names
    }

    fn add(&mut self, number: usize, name: Option<&str>) {
        if number >= self.count() {
            self.by_number.resize(number + 1, None);
        }
        if let Some(name) = name {
            self.by_number[number] = Some(name.into());
            self.numbers.entry(name.into()).or_default().push(number);
        }
    }

    /// The number of groups, with group 0.
    pub(crate) fn count(&self) -> usize {
        self.by_number.len()
    }

    /// The groups with this name, in the order of the pattern.
    pub(crate) fn numbers_of(&self, name: &str) -> &[usize] {
        self.numbers.get(name).map_or(&[], Vec::as_slice)
    }

    /// The name of each group, in order.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Option<&str>> + Clone {
        self.by_number.iter().map(Option::as_deref)
    }
}
