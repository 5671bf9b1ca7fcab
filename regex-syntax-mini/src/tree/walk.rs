//! Walks over a tree that do not recurse, and the simple questions that they answer.

use std::{iter, slice};

use crate::tree::Ast;

/// Where an expression matches the empty string.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nullable {
    Nowhere,
    Perhaps,
    Everywhere,
}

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

    /// Whether the expression can match the empty string somewhere. Assertions and look-around are
    /// taken to hold, or under `~` to fail, and an atomic group to be a plain one.
    pub fn is_nullable(&self) -> bool {
        // Most calls are settled at the root, and should not pay for a stack.
        let nullable = match self {
            Ast::Repeat(repeat) if repeat.min() == 0 => Nullable::Everywhere,
            _ if self.children().is_empty() => self.nullable_given(iter::empty()),
            _ => self.fold(|node, children| node.nullable_given(children)),
        };
        nullable != Nullable::Nowhere
    }

    /// Where this node is nullable, given where its children are.
    fn nullable_given(&self, mut children: impl Iterator<Item = Nullable>) -> Nullable {
        use Nullable::*;
        match self {
            Ast::Empty => Everywhere,
            Ast::Literal(text) if text.is_empty() => Everywhere,
            Ast::Nothing | Ast::Class(_) | Ast::Literal(_) => Nowhere,
            Ast::Assertion(_) | Ast::LookAround(_) => Perhaps,
            Ast::Repeat(repeat) if repeat.min() == 0 => Everywhere,
            Ast::Alternation(_) => children.fold(Nowhere, Nullable::max),
            Ast::Concat(_) | Ast::Intersection(_) | Ast::Repeat(_) | Ast::Group(_) => {
                children.fold(Everywhere, Nullable::min)
            }
            Ast::Atomic(_) => children.fold(Perhaps, Nullable::min),
            Ast::Complement(_) => match children.next() {
                Some(Nowhere) => Everywhere,
                Some(Everywhere) => Nowhere,
                _ => Perhaps,
            },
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
