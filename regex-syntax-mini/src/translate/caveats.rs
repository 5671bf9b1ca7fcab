//! What engines do differently in a loop, which no spelling can change.

use crate::dialect::Dialect;
use crate::tree::Ast;

/// The caveats for running `ast` in one of two engines in place of the other.
pub(super) fn of(ast: &Ast, dialects: [Dialect; 2]) -> Vec<String> {
    let has_javascript = dialects.contains(&Dialect::JavaScript);
    let mut caveats = Vec::new();
    if dialects[0] == dialects[1] || dialects.iter().all(|dialect| dialect.is_rust()) {
        return caveats;
    }
    let (mut stale_group, mut has_empty_round) = (None, false);
    for node in ast.nodes() {
        let Ast::Repeat(repeat) = node else { continue };
        let is_loop = repeat.max().is_none_or(|max| max > 1);
        if is_loop && has_javascript {
            stale_group = stale_group.or_else(|| optional_group(repeat.ast()));
        }
        has_empty_round |= (is_loop || has_javascript)
            && repeat.max() != Some(repeat.min())
            && repeat.ast().is_nullable();
    }
    if let Some(index) = stale_group {
        caveats.push(format!(
            "group {index} may differ: JavaScript clears it on each round of its loop, and other \
             engines keep its value from an earlier round"
        ));
    }
    if has_empty_round {
        caveats.push(
            "a repeated part can match the empty string, and engines differ on the groups and the \
             length of such a match"
                .to_owned(),
        );
    }
    caveats
}

/// The number of a group that a match of `ast` need not set.
fn optional_group(ast: &Ast) -> Option<u32> {
    let is_choice = |node: &&Ast| match node {
        Ast::Repeat(repeat) => repeat.min() == 0,
        _ => matches!(node, Ast::Alternation(_)),
    };
    ast.nodes().filter(is_choice).flat_map(Ast::nodes).find_map(|node| match node {
        Ast::Group(group) => Some(group.index()),
        _ => None,
    })
}
