//! How far before an occurrence of a factor its match can begin.

use regex_syntax_mini::Ast;

use super::byte_set::ByteSet;
use crate::tuning::literals::MOST_BYTES_LEFT_OUT;

/// Bounds on the *lead* of a match: its text before a factor, or up to the end of one.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lead {
    /// The bytes that it can have.
    pub(crate) bytes: ByteSet,
    /// Its greatest length, or `usize::MAX`.
    pub(crate) reach: usize,
    /// Whether it has a loop that takes both letters and spaces.
    is_broad: bool,
}

impl Lead {
    /// The bounds on a match of `ast`. Recursion is bounded by [`Ast::MAX_DEPTH`].
    pub(crate) fn of(ast: &Ast, bytes: bool) -> Self {
        let parts = ast.children().iter().map(|part| Self::of(part, bytes));
        match ast {
            Ast::Nothing | Ast::Empty | Ast::Assertion(_) => Self::default(),
            Ast::Literal(text) if bytes => Self {
                bytes: text.chars().map(|c| c as u8).collect(),
                reach: text.len(),
                is_broad: false,
            },
            Ast::Literal(text) => {
                Self { bytes: text.bytes().collect(), reach: text.len(), is_broad: false }
            }
            Ast::Class(class) if bytes || class.is_ascii() => {
                Self { bytes: ByteSet::of_class(class, u8::MAX), reach: 1, is_broad: false }
            }
            Ast::Class(class) => Self {
                bytes: ByteSet::of_class(class, 0x7F).union(ByteSet::BEYOND_ASCII),
                reach: char::MAX_LEN_UTF8,
                is_broad: false,
            },
            Ast::Concat(_) | Ast::Group(_) => parts.fold(Self::default(), Self::then),
            Ast::Alternation(_) => parts.fold(Self::default(), Self::or),
            Ast::Repeat(repeat) => {
                let once = Self::of(repeat.ast(), bytes);
                let rounds = repeat.max().map_or(usize::MAX, |max| max as usize);
                let takes_prose = once.bytes.contains(b' ') && once.bytes.contains(b'e');
                let is_broad = once.is_broad || takes_prose && repeat.max().is_none();
                Self { reach: once.reach.saturating_mul(rounds), is_broad, ..once }
            }
            _ => Self { bytes: ByteSet::ALL, reach: usize::MAX, is_broad: true },
        }
    }

    /// The bounds on a literal.
    pub(super) fn of_sets(sets: &[ByteSet]) -> Self {
        Self {
            bytes: sets.iter().fold(ByteSet::default(), |all, &set| all.union(set)),
            reach: sets.len(),
            is_broad: false,
        }
    }

    /// Whether it can be any amount of prose.
    pub(super) fn takes_a_line(&self) -> bool {
        self.reach == usize::MAX && self.is_broad
    }

    /// Whether it can be any amount of nearly anything, as `[^"]*` can and `.*` cannot.
    pub(super) fn is_endless(&self) -> bool {
        let left_out = ByteSet::ALL.len() - self.bytes.len();
        self.reach == usize::MAX && self.bytes.contains(b'\n') && left_out <= MOST_BYTES_LEFT_OUT
    }

    pub(super) fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes.union(next.bytes),
            reach: self.reach.saturating_add(next.reach),
            is_broad: self.is_broad || next.is_broad,
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes.union(other.bytes),
            reach: self.reach.max(other.reach),
            is_broad: self.is_broad || other.is_broad,
        }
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
