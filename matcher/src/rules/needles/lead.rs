//! How far before a hit a match can begin.

use regex_syntax_mini::Ast;

use crate::prefilter::ByteSet;

/// Bounds on the *lead* of a match: its text up to the end of a needle.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lead {
    /// The bytes that it can have.
    pub(crate) bytes: ByteSet,
    /// Its greatest length, or `usize::MAX`.
    pub(crate) reach: usize,
}

impl Lead {
    /// The bounds on a match of `ast`. Recursion is bounded by [`Ast::MAX_DEPTH`].
    pub(crate) fn of(ast: &Ast, bytes: bool) -> Self {
        let parts = ast.children().iter().map(|part| Self::of(part, bytes));
        match ast {
            Ast::Nothing | Ast::Empty | Ast::Assertion(_) => Self::default(),
            Ast::Literal(text) if bytes => {
                Self { bytes: text.chars().map(|c| c as u8).collect(), reach: text.len() }
            }
            Ast::Literal(text) => Self { bytes: text.bytes().collect(), reach: text.len() },
            Ast::Class(class) if bytes || class.is_ascii() => {
                Self { bytes: ByteSet::of_class(class, u8::MAX), reach: 1 }
            }
            Ast::Class(class) => Self {
                bytes: ByteSet::of_class(class, 0x7F).union(ByteSet::BEYOND_ASCII),
                reach: char::MAX_LEN_UTF8,
            },
            Ast::Concat(_) | Ast::Group(_) => parts.fold(Self::default(), Self::then),
            Ast::Alternation(_) => parts.fold(Self::default(), Self::or),
            Ast::Repeat(repeat) => {
                let once = Self::of(repeat.ast(), bytes);
                let rounds = repeat.max().map_or(usize::MAX, |max| max as usize);
                Self { reach: once.reach.saturating_mul(rounds), ..once }
            }
            _ => Self { bytes: ByteSet::ALL, reach: usize::MAX },
        }
    }

    /// Whether it can be any amount of nearly anything, as `[^"]*` can and `.*` cannot.
    pub(super) fn is_endless(&self) -> bool {
        const MOST_BYTES_LEFT_OUT: usize = 6;
        let left_out = ByteSet::ALL.len() - self.bytes.len();
        self.reach == usize::MAX && self.bytes.contains(b'\n') && left_out <= MOST_BYTES_LEFT_OUT
    }

    pub(super) fn then(self, next: Self) -> Self {
        Self { bytes: self.bytes.union(next.bytes), reach: self.reach.saturating_add(next.reach) }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self { bytes: self.bytes.union(other.bytes), reach: self.reach.max(other.reach) }
    }

    /// The least position from `floor` on at which a lead can begin that ends at `end` or later. The
    /// bytes from `known` to `end` are taken to fit.
    #[inline]
    pub(crate) fn start(&self, text: &[u8], floor: usize, known: usize, end: usize) -> usize {
        let floor = floor.max(end.saturating_sub(self.reach));
        if self.bytes == ByteSet::ALL {
            return floor;
        }
        let before = text.get(floor..known).unwrap_or_default();
        floor + before.iter().rposition(|&byte| !self.bytes.contains(byte)).map_or(0, |at| at + 1)
    }
}
