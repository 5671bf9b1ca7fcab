//! The names of an alphabet that are longer than a character.

use crate::symbols::interner::Interner;
use crate::symbols::symbol::Symbol;

/// Names, numbered from 0. Bit vectors come first. They are not stored: one's number is its value.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    /// The length of the bit vectors, if there are any.
    pub(super) width: Option<usize>,
    listed: Interner<String>,
}

impl Names {
    pub(super) fn bit_vectors(width: usize) -> Self {
        Self { width: Some(width), listed: Interner::new() }
    }

    pub(super) fn vector_count(&self) -> u32 {
        self.width.map_or(0, |width| 1 << width)
    }

    pub(super) fn count(&self) -> u32 {
        self.vector_count() + self.listed.values().len() as u32
    }

    pub(super) fn number(&self, name: &str) -> Option<u32> {
        let listed = || Some(self.vector_count() + self.listed.symbol(name)?.value());
        self.as_vector(name).or_else(listed)
    }

    /// The number of `name`, which is added if it is new.
    pub(super) fn intern(&mut self, name: &str) -> u32 {
        self.as_vector(name)
            .unwrap_or_else(|| self.vector_count() + self.listed.intern(name.to_owned()).value())
    }

    pub(super) fn name(&self, number: u32) -> Option<String> {
        match number.checked_sub(self.vector_count()) {
            Some(place) => self.listed.value(Symbol::new(place)).cloned(),
            None => self.width.map(|width| format!("{number:0width$b}")),
        }
    }

    fn as_vector(&self, name: &str) -> Option<u32> {
        let append = |value: u32, bit: char| Some(2 * value + bit.to_digit(2)?);
        self.width.filter(|&width| width == name.len())?;
        name.chars().try_fold(0, append)
    }
}

/// The same names with the same numbers, whether or not they are stored.
impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        if self.width == other.width {
            return self.listed == other.listed;
        }
        self.count() == other.count() && (0..self.count()).all(|n| self.name(n) == other.name(n))
    }
}

impl Eq for Names {}
