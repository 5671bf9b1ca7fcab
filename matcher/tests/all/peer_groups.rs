//! Asking the `regex` crate for groups. The fuzz target uses this too.

use std::ops::Range;

use kleene_matcher::Regex;
use regex_syntax_mini::Ast;

/// The number and the span of each group that took part in a match.
pub(crate) type Groups = Vec<(usize, Range<usize>)>;

/// `ast` as a pattern in which group `n` is named `gn`, and each branch is in a further group. Before
/// version 1.13.2, the `regex` crate lifts a repeat out of bare branches, which changes what it prefers.
pub(crate) fn pattern_for_peer(ast: &Ast) -> String {
    fn convert(ast: &Ast) -> Ast {
        let inner = ast.children().iter().map(convert);
        match ast {
            Ast::Alternation(_) => Ast::alternation(inner.map(|branch| branch.group(1, None))),
            Ast::Concat(_) => Ast::concat(inner),
            Ast::Group(group) => Ast::concat(inner).group(1, Some(&format!("g{}", group.index()))),
            Ast::Repeat(old) => {
                let new = Ast::concat(inner).repeat(old.min(), old.max()).unwrap();
                if old.is_greedy() { new } else { new.lazy() }
            }
            // It takes `∅` to have no least length, and builds a star around it as if it could be empty.
            Ast::Nothing => Ast::literal("\u{10FFFD}"),
            _ => ast.clone(),
        }
    }
    convert(ast).group(1, Some("g0")).to_string()
}

/// The groups of each match of a regex made with [`pattern_for_peer`].
pub(crate) fn theirs(regex: &regex::Regex, text: &str) -> Vec<Groups> {
    let groups = |found: regex::Captures<'_>| {
        let both = regex.capture_names().zip(found.iter());
        both.filter_map(|(name, it)| Some((name?[1..].parse().unwrap(), it?.range()))).collect()
    };
    regex.captures_iter(text).map(groups).collect()
}

pub(crate) fn ours(regex: &Regex, text: &str) -> Vec<Groups> {
    let groups = |found: kleene_matcher::Captures<'_, '_>| {
        found.iter().enumerate().filter_map(|(number, it)| Some((number, it?.range()))).collect()
    };
    regex.captures_iter(text).map(groups).collect()
}
