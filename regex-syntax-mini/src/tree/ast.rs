//! The syntax tree, and how to build one by hand.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::{mem, slice};

use crate::class::Class;
use crate::error::{Error, ErrorKind};
use crate::tree::assertion::{Assertion, Look};

/// A regular expression as a tree.
///
/// Flags leave no trace (`(?i)a` is a class), nor does `(?:…)`. In byte mode the character U+00NN
/// stands for the byte NN.
///
/// The functions that build a tree keep it tidy, as the parser does: adjacent literals are one,
/// and no concatenation or alternation holds another of its kind or has fewer than two parts.
///
/// ```
/// use regex_syntax_mini::Ast;
///
/// let a_or_b = Ast::alternation([Ast::literal("a"), Ast::literal("b")]);
/// let ast = Ast::concat([a_or_b.star(), Ast::literal("ab"), Ast::literal("b")]);
/// assert_eq!(ast.children()[1], Ast::literal("abb"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ast {
    /// The empty language, ∅: it matches no string.
    Nothing,
    /// The empty string, ε.
    Empty,
    /// These characters, in order.
    Literal(String),
    /// Any one character of the class.
    Class(Class),
    /// Each part in turn.
    Concat(Vec<Ast>),
    /// Any of the branches. A leftmost-first search prefers the earlier.
    Alternation(Vec<Ast>),
    /// `*`, `+`, `?` or `{m,n}`.
    Repeat(Box<Repeat>),
    /// A capture group.
    Group(Box<Group>),
    /// The empty string, where a condition holds.
    Assertion(Assertion),
    /// Look-ahead or look-behind. For one character the parser makes an [`Ast::Assertion`].
    LookAround(Box<LookAround>),
    /// An atomic group, or a possessive repeat.
    Atomic(Box<Atomic>),
    /// `x&y`: what all of the parts match. A search prefers its longest match.
    Intersection(Vec<Ast>),
    /// `~x`: what `x` does not match. A search prefers its longest match.
    Complement(Box<Complement>),
}

/// An expression, repeated between a least and a greatest number of times.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Repeat {
    ast: Ast,
    min: u32,
    max: Option<u32>,
    greedy: bool,
    place: Place,
}

/// Where a repeat was written. It is no part of the repeat's meaning, so all places are equal.
#[derive(Clone, Debug, Default, Eq)]
struct Place(Option<[usize; 3]>);

impl PartialEq for Place {
    fn eq(&self, _: &Place) -> bool {
        true
    }
}

impl Hash for Place {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Repeat {
    /// What is repeated.
    pub fn ast(&self) -> &Ast {
        &self.ast
    }

    /// The least number of times.
    pub fn min(&self) -> u32 {
        self.min
    }

    /// The greatest number of times, if there is one. It is never below [`min`](Repeat::min).
    pub fn max(&self) -> Option<u32> {
        self.max
    }

    /// Whether a leftmost-first search prefers more repetitions to fewer.
    pub fn is_greedy(&self) -> bool {
        self.greedy
    }

    /// Where the operand and the operator are in the pattern, as byte offsets. Only a repeat that
    /// the parser read in the pattern itself has them, and `==` ignores them.
    ///
    /// ```
    /// use regex_syntax_mini::{Ast, parse};
    ///
    /// let Ast::Repeat(repeat) = &parse("(?i)(?:ab)+?")? else { unreachable!() };
    /// assert_eq!(repeat.spans(), Some([4..10, 10..12]));
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn spans(&self) -> Option<[Range<usize>; 2]> {
        self.place.0.map(|[start, operator, end]| [start..operator, operator..end])
    }
}

/// A capture group. It matches what its expression does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Group {
    ast: Ast,
    index: u32,
    name: Option<Box<str>>,
}

impl Group {
    /// What the parentheses hold.
    pub fn ast(&self) -> &Ast {
        &self.ast
    }

    /// The group's number. The parser counts opening parentheses from 1. In PCRE's dialect, groups
    /// may share a number, and `\K` is an empty group 0.
    pub fn index(&self) -> u32 {
        self.index
    }

    /// The name in `(?<name>…)`.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }
}

/// `(?=x)`, `(?!x)`, `(?<=x)` or `(?<!x)`. It matches the empty string where some match of `x`
/// starts, or for a look-behind ends; a negative one matches where none does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LookAround {
    pub(super) ast: Ast,
    pub(crate) look: Look,
}

impl LookAround {
    /// What is looked for.
    pub fn ast(&self) -> &Ast {
        &self.ast
    }

    /// Whether it looks at the text before the position.
    pub fn is_behind(&self) -> bool {
        self.look.is_behind()
    }

    /// Whether it holds where its expression does not match.
    pub fn is_negative(&self) -> bool {
        matches!(self.look, Look::NotAhead | Look::NotBehind)
    }
}

/// `(?>x)`. From each start it has only the [preferred match](Ast::preferred_match) of `x`.
/// A possessive repeat, such as `a*+`, is an atomic group round a greedy repeat.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Atomic {
    pub(super) ast: Ast,
}

impl Atomic {
    /// What the group holds.
    pub fn ast(&self) -> &Ast {
        &self.ast
    }
}

/// `~x`. It matches each string of characters that `x` does not match in the same place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Complement {
    pub(super) ast: Ast,
}

impl Complement {
    /// What must not match.
    pub fn ast(&self) -> &Ast {
        &self.ast
    }
}

impl Ast {
    /// The greatest [depth](Ast::depth) of a tree that this crate makes or promises to handle.
    ///
    /// It leaves four levels (group, alternation, concatenation, repeat) for each of the 250
    /// parentheses that may nest, and a recursive walk of that depth fits in a 2 MiB stack in a
    /// debug build. Check a tree built by hand before recursing on it: `Clone`, `==`, `Hash` and
    /// `Debug` recurse too, and so does dropping a chain of nothing but sequences and alternations.
    pub const MAX_DEPTH: usize = crate::limits::MAX_DEPTH;

    /// Matches exactly `text`.
    pub fn literal(text: &str) -> Ast {
        if text.is_empty() { Ast::Empty } else { Ast::Literal(text.to_owned()) }
    }

    /// Matches one character of `class`. A class of one character becomes a literal, and a class
    /// of none becomes [`Ast::Nothing`].
    pub fn class(class: Class) -> Ast {
        match class.single() {
            Some(c) => Ast::Literal(c.into()),
            None if class.is_empty() => Ast::Nothing,
            None => Ast::Class(class),
        }
    }

    /// Matches each of `parts` in turn. With no parts it is [`Ast::Empty`].
    pub fn concat(parts: impl IntoIterator<Item = Ast>) -> Ast {
        fn push(all: &mut Vec<Ast>, part: Ast) {
            match (all.last_mut(), part) {
                (_, Ast::Empty) => {}
                (Some(Ast::Literal(text)), Ast::Literal(more)) => text.push_str(&more),
                (_, part) => all.push(part),
            }
        }
        let parts = parts.into_iter();
        let mut all = Vec::with_capacity(parts.size_hint().0);
        for part in parts {
            match part {
                Ast::Concat(inner) => inner.into_iter().for_each(|part| push(&mut all, part)),
                part => push(&mut all, part),
            }
        }
        if all.len() > 1 { Ast::Concat(all) } else { all.pop().unwrap_or(Ast::Empty) }
    }

    /// Matches any of `branches`. With no branches it is [`Ast::Nothing`].
    pub fn alternation(branches: impl IntoIterator<Item = Ast>) -> Ast {
        let branches = branches.into_iter();
        let mut all = Vec::with_capacity(branches.size_hint().0);
        for branch in branches {
            match branch {
                Ast::Alternation(inner) => all.extend(inner),
                branch => all.push(branch),
            }
        }
        if all.len() > 1 { Ast::Alternation(all) } else { all.pop().unwrap_or(Ast::Nothing) }
    }

    /// `self*`: any number of times.
    #[must_use]
    pub fn star(self) -> Ast {
        self.repeated(0, None, true)
    }

    /// `self+`: once or more.
    #[must_use]
    pub fn plus(self) -> Ast {
        self.repeated(1, None, true)
    }

    /// `self?`: once or not at all.
    #[must_use]
    pub fn optional(self) -> Ast {
        self.repeated(0, Some(1), true)
    }

    /// `self{min,max}`, or `self{min,}` if there is no `max`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::BackwardsRepeat`] if `max` is less than `min`.
    pub fn repeat(self, min: u32, max: Option<u32>) -> Result<Ast, Error> {
        if max.is_some_and(|max| max < min) {
            return Err(Error::without_pattern(ErrorKind::BackwardsRepeat));
        }
        Ok(self.repeated(min, max, true))
    }

    /// Makes a repeat prefer fewer repetitions: `a.star().lazy()` is `a*?`. Anything that is not
    /// a repeat stays as it is.
    #[must_use]
    pub fn lazy(mut self) -> Ast {
        if let Ast::Repeat(repeat) = &mut self {
            repeat.greedy = false;
        }
        self
    }

    /// `(self)` or `(?<name>self)`, as capture group number `index`.
    #[must_use]
    pub fn group(self, index: u32, name: Option<&str>) -> Ast {
        Ast::Group(Box::new(Group { ast: self, index, name: name.map(Box::from) }))
    }

    /// `min` must not exceed `max`.
    pub(crate) fn repeated(self, min: u32, max: Option<u32>, greedy: bool) -> Ast {
        Ast::Repeat(Box::new(Repeat { ast: self, min, max, greedy, place: Place::default() }))
    }

    /// Tells a repeat where it starts, where its operator starts, and where it ends.
    pub(crate) fn written_at(mut self, offsets: Option<[usize; 3]>) -> Ast {
        if let Ast::Repeat(repeat) = &mut self {
            repeat.place = Place(offsets);
        }
        self
    }

    /// The expressions directly inside this one, from left to right.
    pub fn children(&self) -> &[Ast] {
        match self {
            Ast::Concat(children) | Ast::Alternation(children) | Ast::Intersection(children) => {
                children
            }
            Ast::Repeat(repeat) => slice::from_ref(&repeat.ast),
            Ast::Group(group) => slice::from_ref(&group.ast),
            Ast::LookAround(around) => slice::from_ref(&around.ast),
            Ast::Atomic(atomic) => slice::from_ref(&atomic.ast),
            Ast::Complement(complement) => slice::from_ref(&complement.ast),
            _ => &[],
        }
    }

    /// Takes the tree apart with a stack on the heap. The boxed nodes call it when dropped, so
    /// that a tree which was refused as too deep can still be freed.
    pub(super) fn dismantle(&mut self) {
        if self
            .children()
            .iter()
            .all(|child| child.children().iter().all(|it| it.children().is_empty()))
        {
            return;
        }
        let mut pending = vec![mem::replace(self, Ast::Empty)];
        while let Some(mut ast) = pending.pop() {
            match &mut ast {
                Ast::Concat(children)
                | Ast::Alternation(children)
                | Ast::Intersection(children) => pending.append(children),
                Ast::Repeat(repeat) => pending.push(mem::replace(&mut repeat.ast, Ast::Empty)),
                Ast::Group(group) => pending.push(mem::replace(&mut group.ast, Ast::Empty)),
                Ast::LookAround(it) => pending.push(mem::replace(&mut it.ast, Ast::Empty)),
                Ast::Atomic(it) => pending.push(mem::replace(&mut it.ast, Ast::Empty)),
                Ast::Complement(it) => pending.push(mem::replace(&mut it.ast, Ast::Empty)),
                _ => {}
            }
        }
    }
}

impl Drop for Repeat {
    fn drop(&mut self) {
        self.ast.dismantle();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.ast.dismantle();
    }
}

impl Drop for LookAround {
    fn drop(&mut self) {
        self.ast.dismantle();
    }
}

impl Drop for Atomic {
    fn drop(&mut self) {
        self.ast.dismantle();
    }
}

impl Drop for Complement {
    fn drop(&mut self) {
        self.ast.dismantle();
    }
}

impl From<Class> for Ast {
    fn from(class: Class) -> Ast {
        Ast::class(class)
    }
}

impl From<Assertion> for Ast {
    fn from(assertion: Assertion) -> Ast {
        Ast::Assertion(assertion)
    }
}

// A word list has a node a word, so the size of a node matters.
const _: () = assert!(size_of::<Ast>() <= 32);
