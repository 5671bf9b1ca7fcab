//! Walks over a tree that do not recurse, and the simple questions that they answer.

use std::{iter, slice};

use crate::tree::Ast;

impl Ast {
    /// Every node of the tree, parents before children and from left to right.
    pub fn nodes(&self) -> impl Iterator<Item = &Ast> {
        self.nodes_with_depth().map(|(node, _)| node)
    }

    /// The number of nodes on the longest path from the root. A leaf has depth 1.
    ///
    /// It does not recurse, so it can check any tree against [`Ast::MAX_DEPTH`].
    pub fn depth(&self) -> usize {
        self.nodes_with_depth().map(|(_, depth)| depth).fold(1, usize::max)
    }

    /// Whether the expression can match the empty string somewhere. Assertions are taken to hold.
    pub fn is_nullable(&self) -> bool {
        // Most calls are settled at the root, and should not pay for a stack.
        match self {
            Ast::Repeat(repeat) if repeat.min() == 0 => true,
            _ if self.children().is_empty() => self.is_nullable_given(iter::empty()),
            _ => self.fold(|node, children| node.is_nullable_given(children)),
        }
    }

    /// Whether this node is nullable, given which of its children are.
    pub(crate) fn is_nullable_given(&self, mut children: impl Iterator<Item = bool>) -> bool {
        match self {
            Ast::Empty | Ast::Assertion(_) => true,
            Ast::Nothing | Ast::Class(_) => false,
            Ast::Literal(text) => text.is_empty(),
            Ast::Repeat(repeat) if repeat.min() == 0 => true,
            Ast::Alternation(_) => children.any(|nullable| nullable),
            Ast::Concat(_) | Ast::Repeat(_) | Ast::Group(_) => children.all(|nullable| nullable),
        }
    }

    /// Whether some repeat in the tree is lazy, as `a*?` is.
    pub fn has_lazy_repeat(&self) -> bool {
        self.nodes().any(|node| matches!(node, Ast::Repeat(repeat) if !repeat.is_greedy()))
    }

    /// The literals that occur in the pattern, from left to right.
    pub fn literals(&self) -> impl Iterator<Item = &str> {
        self.nodes().filter_map(|node| match node {
            Ast::Literal(text) => Some(text.as_str()),
            _ => None,
        })
    }

    fn nodes_with_depth(&self) -> impl Iterator<Item = (&Ast, usize)> {
        let mut path = vec![slice::from_ref(self).iter()];
        iter::from_fn(move || {
            loop {
                let depth = path.len();
                let Some(node) = path.last_mut()?.next() else {
                    path.pop();
                    continue;
                };
                if !node.children().is_empty() {
                    path.push(node.children().iter());
                }
                return Some((node, depth));
            }
        })
    }

    /// Computes a value for each node from those of its children, and returns the root's.
    pub(crate) fn fold<'a, T>(
        &'a self,
        mut combine: impl FnMut(&'a Ast, std::vec::Drain<'_, T>) -> T,
    ) -> T {
        let mut path = vec![(self, self.children().iter())];
        let mut values = Vec::new();
        while let Some((node, unvisited)) = path.last_mut() {
            if let Some(child) = unvisited.next() {
                path.push((child, child.children().iter()));
            } else {
                let first = values.len() - node.children().len();
                let value = combine(node, values.drain(first..));
                values.push(value);
                path.pop();
            }
        }
        values.pop().expect("the root has a value")
    }
}
