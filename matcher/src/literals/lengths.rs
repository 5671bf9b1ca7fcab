//! How long a match can be. Recursion is bounded by [`Ast::MAX_DEPTH`].

use regex_syntax_mini::Ast;

use crate::text::Encoding;

/// Stands for no bound on a length.
const UNBOUNDED: usize = usize::MAX;

/// The least and the most bytes. A language with no string may have a least that is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Lengths {
    const NO_STRING: Self = Self { least: UNBOUNDED, most: 0 };

    const fn exactly(len: usize) -> Self {
        Self { least: len, most: len }
    }

    pub(crate) const fn at_least(least: usize) -> Self {
        Self { least, most: UNBOUNDED }
    }

    /// The length of every match, if all have one.
    #[inline]
    pub(crate) fn fixed(self) -> Option<usize> {
        (self.least == self.most).then_some(self.least)
    }

    /// The most, if there is one.
    pub(crate) fn bounded(self) -> Option<usize> {
        (self.most != UNBOUNDED).then_some(self.most)
    }

    pub(crate) fn of_choice(branches: &[Ast], encoding: Encoding) -> Self {
        branches.iter().map(|ast| Self::of(ast, encoding)).fold(Self::NO_STRING, |a, b| Self {
            least: a.least.min(b.least),
            most: a.most.max(b.most),
        })
    }

    pub(crate) fn of(ast: &Ast, encoding: Encoding) -> Self {
        let len_of = |c: char| if encoding.bytes { 1 } else { c.len_utf8() };
        match ast {
            Ast::Nothing => Self::NO_STRING,
            Ast::Empty | Ast::Assertion(_) | Ast::LookAround(_) => Self::exactly(0),
            Ast::Literal(text) if encoding.bytes => Self::exactly(text.chars().count()),
            Ast::Literal(text) => Self::exactly(text.len()),
            Ast::Class(class) => match (class.ranges().next(), class.ranges().last()) {
                (Some(low), Some(high)) => {
                    Self { least: len_of(*low.start()), most: len_of(*high.end()) }
                }
                _ => Self::NO_STRING,
            },
            Ast::Alternation(branches) => Self::of_choice(branches, encoding),
            Ast::Concat(_) | Ast::Group(_) => {
                let parts = ast.children().iter().map(|part| Self::of(part, encoding));
                parts.fold(Self::exactly(0), |a, b| Self {
                    least: a.least.saturating_add(b.least),
                    most: a.most.saturating_add(b.most),
                })
            }
            Ast::Repeat(repeat) => {
                let once = Self::of(repeat.ast(), encoding);
                Self {
                    least: once.least.saturating_mul(repeat.min() as usize),
                    most: once.most.saturating_mul(repeat.max().map_or(UNBOUNDED, |n| n as usize)),
                }
            }
            Ast::Intersection(operands) => {
                let each = operands.iter().map(|operand| Self::of(operand, encoding));
                each.fold(Self::at_least(0), |a, b| Self {
                    least: a.least.max(b.least),
                    most: a.most.min(b.most),
                })
            }
            _ => Self::at_least(0),
        }
    }
}

/// The most bytes that the look-around in `ast` reads beyond a position, on either side, if that has a
/// bound.
pub(crate) fn reach(ast: &Ast, encoding: Encoding) -> Option<usize> {
    let inner =
        ast.children().iter().try_fold(0, |most, it| Some(reach(it, encoding)?.max(most)))?;
    match ast {
        Ast::LookAround(it) => Lengths::of(it.ast(), encoding).bounded()?.checked_add(inner),
        _ => Some(inner),
    }
}
