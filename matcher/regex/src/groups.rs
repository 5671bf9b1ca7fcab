//! The numbers and names of a pattern's groups, as the `regex` crate counts them.

use std::ops::Deref;
use std::sync::{Arc, Mutex, PoisonError};

use regex_syntax_mini::Ast;
use rustc_hash::FxHashMap;

/// The most tables that are kept for good, and the most bytes in each.
const MOST_KEPT: usize = 256;
const LARGEST_KEPT: usize = 2048;

#[derive(Debug)]
pub(crate) struct Groups {
    /// The name of each group, from group 0 on.
    pub(crate) names: Vec<Option<Box<str>>>,
    /// How many take part in a match, if that is the same for all matches.
    pub(crate) static_len: Option<usize>,
    numbers: FxHashMap<Box<str>, usize>,
}

impl Groups {
    #[inline]
    pub(crate) fn number_of(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }
}

/// A `Captures` may outlive its `Regex`, so it owns a share of the table. To count shares would make
/// all threads write to one cache line for every match. So the first small tables are kept for good,
/// each for all the patterns that have the same groups, and only the rest are counted.
#[derive(Clone, Debug)]
pub(crate) enum SharedGroups {
    Kept(&'static Groups),
    Counted(Arc<Groups>),
}

impl SharedGroups {
    pub(crate) fn of(pattern: &Ast) -> Self {
        static KEPT: Mutex<Vec<&'static Groups>> = Mutex::new(Vec::new());

        let mut names = vec![None];
        add_names(pattern, &mut names);
        let static_len = groups_in_every_match(pattern).map(|count| count + 1);

        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(same) = kept.iter().find(|it| it.static_len == static_len && it.names == names)
        {
            return Self::Kept(same);
        }
        let named =
            names.iter().zip(0..).filter_map(|(name, number)| Some((name.clone()?, number)));
        let groups = Groups { numbers: named.collect(), names, static_len };
        let letters: usize = groups.numbers.keys().map(|name| name.len()).sum();
        if kept.len() == MOST_KEPT || size_of_val(&groups.names[..]) + letters > LARGEST_KEPT {
            return Self::Counted(Arc::new(groups));
        }
        let groups = Box::leak(Box::new(groups));
        kept.push(groups);
        Self::Kept(groups)
    }
}

impl Deref for SharedGroups {
    type Target = Groups;

    #[inline]
    fn deref(&self) -> &Groups {
        match self {
            Self::Kept(groups) => groups,
            Self::Counted(groups) => groups,
        }
    }
}

/// A group under `{0}` loses its name, and is counted only if another comes after it.
fn add_names(ast: &Ast, names: &mut Vec<Option<Box<str>>>) {
    match ast {
        Ast::Repeat(repeat) if repeat.max() == Some(0) => return,
        Ast::Group(group) => {
            names.resize(group.index() as usize, None);
            names.push(group.name().map(Box::from));
        }
        _ => {}
    }
    for child in ast.children() {
        add_names(child, names);
    }
}

/// Without group 0.
fn groups_in_every_match(ast: &Ast) -> Option<usize> {
    let mut children = ast.children().iter().map(groups_in_every_match);
    match ast {
        Ast::Repeat(repeat) if repeat.max() == Some(0) => Some(0),
        Ast::Repeat(repeat) if repeat.min() == 0 => children.next()?.filter(|&count| count == 0),
        Ast::LookAround(around) if around.is_negative() => Some(0),
        Ast::Group(_) => Some(children.next()?? + 1),
        Ast::Alternation(_) => {
            let first = children.next()?;
            first.filter(|_| children.all(|count| count == first))
        }
        _ => children.sum(),
    }
}
