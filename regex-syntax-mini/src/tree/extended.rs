//! The operators beyond Kleene's: look-around, atomic groups, intersection and complement.
//!
//! They keep a language regular, but no fragment of an NFA stands for one of them.

use crate::class::Class;
use crate::tree::assertion::{Assertion, Look, Neighbour};
use crate::tree::ast::{Ast, Atomic, Complement, LookAround};

impl Look {
    pub(crate) fn at_class(self, class: Class) -> Ast {
        Ast::Assertion(match self {
            Look::Ahead => Assertion::LookAhead(class),
            Look::NotAhead => Assertion::NotLookAhead(class),
            Look::Behind => Assertion::LookBehind(class),
            Look::NotBehind => Assertion::NotLookBehind(class),
        })
    }

    /// A node of its own, even for one character.
    pub(crate) fn at_tree(self, ast: Ast) -> Ast {
        Ast::LookAround(Box::new(LookAround { ast, look: self }))
    }

    /// An assertion if `ast` is a choice among single characters.
    pub(crate) fn at(self, ast: Ast) -> Ast {
        match single_characters(&ast) {
            Some(class) => self.at_class(class),
            None => self.at_tree(ast),
        }
    }
}

fn single_characters(ast: &Ast) -> Option<Class> {
    ast.nodes().try_fold(Class::empty(), |all, node| match node {
        Ast::Nothing | Ast::Alternation(_) => Some(all),
        Ast::Class(class) => Some(all.union(class)),
        Ast::Literal(text) if text.chars().count() == 1 => Some(all.union(&text.chars().collect())),
        _ => None,
    })
}

impl Assertion {
    /// The assertion written out as look-around and the two ends of the text. A boundary takes
    /// `word` for its word characters, if it is given. `symbol` makes the tree for one of a class.
    pub(crate) fn as_look_around<E>(
        &self,
        word: Option<&Class>,
        mut symbol: impl FnMut(Class) -> Result<Ast, E>,
    ) -> Result<Ast, E> {
        let mut side = |neighbour: &Neighbour, [look, not_look]: [Look; 2], edge: Assertion| {
            let class = neighbour.class().clone();
            Ok(match (neighbour.allows_edge(), neighbour.allows_invalid()) {
                _ if neighbour.is_any() => Ast::Empty,
                (true, true) => not_look.at(symbol(class.complement())?),
                (true, false) if class.is_empty() => edge.into(),
                (true, false) => Ast::alternation([edge.into(), look.at(symbol(class)?)]),
                (false, _) => look.at(symbol(class)?),
            })
        };
        let mut branches = Vec::new();
        for (before, after) in self.cases_with(word) {
            let before = side(&before, [Look::Behind, Look::NotBehind], Assertion::StartText)?;
            let after = side(&after, [Look::Ahead, Look::NotAhead], Assertion::EndText)?;
            branches.push(Ast::concat([before, after]));
        }
        Ok(Ast::alternation(branches))
    }
}

impl Ast {
    /// `(?=self)`. Like the other three, it is an [`Assertion`] if `self` is one character.
    #[must_use]
    pub fn look_ahead(self) -> Ast {
        Look::Ahead.at(self)
    }

    /// `(?!self)`.
    #[must_use]
    pub fn not_look_ahead(self) -> Ast {
        Look::NotAhead.at(self)
    }

    /// `(?<=self)`.
    #[must_use]
    pub fn look_behind(self) -> Ast {
        Look::Behind.at(self)
    }

    /// `(?<!self)`.
    #[must_use]
    pub fn not_look_behind(self) -> Ast {
        Look::NotBehind.at(self)
    }

    /// `(?>self)`.
    #[must_use]
    pub fn atomic(self) -> Ast {
        Ast::Atomic(Box::new(Atomic { ast: self }))
    }

    /// `~self`.
    #[must_use]
    pub fn complement(self) -> Ast {
        Ast::Complement(Box::new(Complement { ast: self }))
    }

    /// Matches what all of `parts` match. With no parts it matches every string.
    pub fn intersection(parts: impl IntoIterator<Item = Ast>) -> Ast {
        let mut all = Vec::new();
        for part in parts {
            match part {
                Ast::Intersection(inner) => all.extend(inner),
                part => all.push(part),
            }
        }
        if all.len() > 1 {
            return Ast::Intersection(all);
        }
        all.pop().unwrap_or_else(|| Ast::Nothing.complement())
    }

    /// Whether the tree has an [`Ast::LookAround`], an atomic group, `&` or `~` anywhere in it.
    pub fn is_extended(&self) -> bool {
        // A list of words asks this of each, and should not pay for a stack.
        !matches!(self, Ast::Literal(_))
            && self.nodes().any(|node| {
                node.is_boolean_operator() || matches!(node, Ast::LookAround(_) | Ast::Atomic(_))
            })
    }

    pub(crate) fn is_boolean_operator(&self) -> bool {
        matches!(self, Ast::Intersection(_) | Ast::Complement(_))
    }

    /// A node like this one, with other children. A leaf is copied.
    #[doc(hidden)]
    pub fn with_children(&self, children: Vec<Ast>) -> Ast {
        // The concatenation of an only child is that child.
        let only = Ast::concat;
        match self {
            Ast::Concat(_) => Ast::concat(children),
            Ast::Alternation(_) => Ast::alternation(children),
            Ast::Intersection(_) => Ast::Intersection(children),
            Ast::Repeat(it) => only(children).repeated(it.min(), it.max(), it.is_greedy()),
            Ast::Group(group) => only(children).group(group.index(), group.name()),
            Ast::LookAround(around) => around.look.at(only(children)),
            Ast::Atomic(_) => only(children).atomic(),
            Ast::Complement(_) => only(children).complement(),
            leaf => leaf.clone(),
        }
    }
}
