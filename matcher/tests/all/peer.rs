//! Putting a pattern to the `regex` crate. The fuzz target uses this too.

use regex_syntax_mini::Ast;

/// `ast` with each branch in a group. The `regex` crate lifts a common prefix out of bare branches,
/// which can change what it prefers.
pub(crate) fn with_grouped_branches(ast: &Ast) -> Ast {
    let inner = ast.children().iter().map(with_grouped_branches);
    match ast {
        Ast::Alternation(_) => Ast::alternation(inner.map(|branch| branch.group(1, None))),
        Ast::Concat(_) | Ast::Group(_) => Ast::concat(inner),
        Ast::Repeat(old) => {
            let new = Ast::concat(inner).group(1, None).repeat(old.min(), old.max()).unwrap();
            if old.is_greedy() { new } else { new.lazy() }
        }
        _ => ast.clone(),
    }
}
