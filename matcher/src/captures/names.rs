//! The numbers and names of a pattern's groups.

use regex_syntax_mini::Ast;
use rustc_hash::FxHashMap;

/// A tree built by hand can give a group any number, and each match has room for all below it. A
/// group whose number is past both this and the size of its tree does not capture.
const MOST_SPARSE_GROUPS: usize = 1 << 16;

/// The groups of one pattern. Group 0 is the whole match, and has no name.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    by_number: Vec<Option<Box<str>>>,
    numbers: FxHashMap<Box<str>, usize>,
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
            self.numbers.insert(name.into(), number);
        }
    }

    /// The number of groups, with group 0.
    pub(crate) fn count(&self) -> usize {
        self.by_number.len()
    }

    pub(crate) fn number_of(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The name of each group, in order.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Option<&str>> + Clone {
        self.by_number.iter().map(Option::as_deref)
    }
}
