//! `Serialize` and `Deserialize`, checked on reading.
//!
//! A tree is written flat, as its nodes with children before parents, so that neither we nor the
//! format recurse on its depth.

use std::borrow::Cow;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::class::Class;
use crate::tree::{Assertion, Ast, Look};

/// A node without its children, which are the last trees before it.
#[derive(Serialize, Deserialize)]
enum Node<'a> {
    Nothing,
    Empty,
    Literal(Cow<'a, str>),
    Class(Class),
    Concat(usize),
    Alternation(usize),
    Repeat { min: u32, max: Option<u32>, greedy: bool },
    Group { index: u32, name: Option<Cow<'a, str>> },
    Assertion(Assertion),
    // Some formats store a variant's number, so new ones go last.
    LookAround(Look),
    Atomic,
    Intersection(usize),
    Complement,
}

impl Node<'_> {
    fn of(ast: &Ast) -> Node<'_> {
        match ast {
            Ast::Nothing => Node::Nothing,
            Ast::Empty => Node::Empty,
            Ast::Literal(text) => Node::Literal(text.into()),
            Ast::Class(class) => Node::Class(class.clone()),
            Ast::Concat(parts) => Node::Concat(parts.len()),
            Ast::Alternation(branches) => Node::Alternation(branches.len()),
            Ast::Repeat(repeat) => {
                Node::Repeat { min: repeat.min(), max: repeat.max(), greedy: repeat.is_greedy() }
            }
            Ast::Group(group) => {
                Node::Group { index: group.index(), name: group.name().map(Cow::from) }
            }
            Ast::Assertion(assertion) => Node::Assertion(assertion.clone()),
            Ast::LookAround(around) => Node::LookAround(around.look),
            Ast::Atomic(_) => Node::Atomic,
            Ast::Intersection(parts) => Node::Intersection(parts.len()),
            Ast::Complement(_) => Node::Complement,
        }
    }

    fn child_count(&self) -> usize {
        match *self {
            Node::Concat(count) | Node::Alternation(count) | Node::Intersection(count) => count,
            Node::Repeat { .. } | Node::Group { .. } => 1,
            Node::LookAround(_) | Node::Atomic | Node::Complement => 1,
            _ => 0,
        }
    }

    fn into_ast(self, mut children: Vec<Ast>) -> Result<Ast, crate::Error> {
        Ok(match self {
            Node::Nothing => Ast::Nothing,
            Node::Empty => Ast::Empty,
            Node::Literal(text) => Ast::Literal(text.into_owned()),
            Node::Class(class) => Ast::Class(class),
            Node::Concat(_) => Ast::Concat(children),
            Node::Alternation(_) => Ast::Alternation(children),
            Node::Repeat { min, max, greedy } => {
                let repeat = children.remove(0).repeat(min, max)?;
                if greedy { repeat } else { repeat.lazy() }
            }
            Node::Group { index, name } => children.remove(0).group(index, name.as_deref()),
            Node::Assertion(assertion) => Ast::Assertion(assertion),
            Node::LookAround(look) => look.at_tree(children.remove(0)),
            Node::Atomic => children.remove(0).atomic(),
            Node::Intersection(_) => Ast::Intersection(children),
            Node::Complement => children.remove(0).complement(),
        })
    }
}

impl Serialize for Ast {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut nodes = Vec::new();
        self.fold(|node, _| nodes.push(Node::of(node)));
        nodes.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Ast {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Ast, D::Error> {
        let (mut trees, mut depths) = (Vec::new(), Vec::new());
        for node in Vec::<Node<'_>>::deserialize(deserializer)? {
            let Some(first) = trees.len().checked_sub(node.child_count()) else {
                return Err(D::Error::custom("a node has more children than come before it"));
            };
            let depth = 1 + depths.drain(first..).max().unwrap_or(0);
            if depth > Ast::MAX_DEPTH {
                let limit = Ast::MAX_DEPTH;
                return Err(D::Error::custom(format!(
                    "the tree is deeper than the limit of {limit}"
                )));
            }
            let tree = node.into_ast(trees.drain(first..).collect()).map_err(D::Error::custom)?;
            trees.push(tree);
            depths.push(depth);
        }
        match trees.pop() {
            Some(root) if trees.is_empty() => Ok(root),
            _ => Err(D::Error::custom("the nodes do not make exactly one tree")),
        }
    }
}

impl Serialize for Class {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.pairs().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Class {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Class, D::Error> {
        let mut pairs = Vec::<(char, char)>::deserialize(deserializer)?;
        match pairs.iter().find(|(first, last)| first > last) {
            Some(pair) => Err(D::Error::custom(format!("the range {pair:?} runs backwards"))),
            None => Ok(Class::from_unsorted(&mut pairs)),
        }
    }
}
