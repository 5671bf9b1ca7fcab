//! How the matches of an expression begin. Two choices that begin differently need no guard.

use std::array;

use crate::class::Class;
use crate::tree::Ast;

/// How many characters are compared. It tells `""` from `"[^"]+"`, and most keywords apart.
const REACH: usize = 4;

/// What holds of every match of an expression. Assertions are taken to hold.
#[derive(Clone)]
pub(super) struct Opening {
    /// The characters that can stand at each offset.
    classes: [Class; REACH],
    /// Whether a match can end at each offset.
    can_end: [bool; REACH],
}

impl Opening {
    fn nothing() -> Opening {
        Opening { classes: array::from_fn(|_| Class::empty()), can_end: [false; REACH] }
    }

    pub(super) fn empty() -> Opening {
        Opening { can_end: array::from_fn(|offset| offset == 0), ..Opening::nothing() }
    }

    fn character(class: Class) -> Opening {
        let mut opening = Opening::nothing();
        (opening.classes[0], opening.can_end[1]) = (class, true);
        opening
    }

    pub(super) fn of(ast: &Ast) -> Opening {
        ast.fold(|node, mut children: std::vec::Drain<'_, Opening>| match node {
            Ast::Empty | Ast::Assertion(_) | Ast::LookAround(_) => Opening::empty(),
            Ast::Class(class) => Opening::character(class.clone()),
            Ast::Literal(text) => {
                let characters = text.chars().take(REACH).map(|c| Opening::character(c.into()));
                characters.fold(Opening::empty(), |before, next| before.then(&next))
            }
            Ast::Nothing | Ast::Alternation(_) => {
                children.fold(Opening::nothing(), |others, branch| others.or(&branch))
            }
            Ast::Concat(_) | Ast::Group(_) | Ast::Atomic(_) => {
                children.fold(Opening::empty(), |before, next| before.then(&next))
            }
            Ast::Repeat(repeat) => {
                children.next().expect("a repeat has a body").repeated(repeat.min(), repeat.max())
            }
            Ast::Intersection(_) | Ast::Complement(_) => {
                Opening::character(Class::any()).repeated(0, None)
            }
        })
    }

    fn or(&self, other: &Opening) -> Opening {
        Opening {
            classes: array::from_fn(|offset| self.classes[offset].union(&other.classes[offset])),
            can_end: array::from_fn(|offset| self.can_end[offset] || other.can_end[offset]),
        }
    }

    pub(super) fn then(&self, next: &Opening) -> Opening {
        let mut both = Opening { classes: self.classes.clone(), can_end: [false; REACH] };
        for joint in (0..REACH).filter(|&offset| self.can_end[offset]) {
            for offset in joint..REACH {
                both.classes[offset] = both.classes[offset].union(&next.classes[offset - joint]);
                both.can_end[offset] |= next.can_end[offset - joint];
            }
        }
        both
    }

    pub(super) fn repeated(&self, min: u32, max: Option<u32>) -> Opening {
        let optional = self.or(&Opening::empty());
        let rounds = 0..max.unwrap_or(u32::MAX).min(REACH as u32);
        rounds.fold(Opening::empty(), |before, round| {
            before.then(if round < min { self } else { &optional })
        })
    }

    /// Whether the two can be seen never to match at one position.
    pub(super) fn excludes(&self, other: &Opening) -> bool {
        let mut read_by_both = (0..REACH).take_while(|&at| !self.can_end[at] && !other.can_end[at]);
        read_by_both.any(|at| self.classes[at].intersection(&other.classes[at]).is_empty())
    }
}
